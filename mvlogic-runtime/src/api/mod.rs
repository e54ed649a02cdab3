//! The typed interface that users see. Each item is a thin shell over code that is compiled once.

mod countermodel;
mod formula;
mod logic;
mod operators;
mod part;
mod prover;
mod query;
mod verdict;
mod workspace;

pub use countermodel::{Countermodel, Countermodels};
pub use formula::{Formula, operate};
pub use logic::{AnyLogic, AnyValue, Logic, generated, tabled};
pub use operators::Symbol;
pub use prover::{CutStrategy, Engine, Prover};
pub use query::{Claim, IntoQuery, Query};
pub use verdict::Verdict;
