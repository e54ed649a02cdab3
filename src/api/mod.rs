//! The typed interface that users see. Each item is a thin shell over code that is compiled once.

mod countermodel;
mod countermodels;
mod formula;
mod logic;
mod operators;
mod part;
mod proof;
mod prover;
mod query;
mod tableau;
mod theory;
mod verdict;
mod workspace;

pub use countermodel::Countermodel;
pub use countermodels::Countermodels;
pub(crate) use formula::evaluate;
pub use formula::{Formula, literal, operate};
pub use logic::{AnyLogic, AnyValue, Logic, Prepared, generated};
pub use operators::Symbol;
pub use proof::Proof;
pub use prover::{Prover, Solved};
pub use query::{Claim, IntoQuery, Query, Syntax};
pub use tableau::Tableau;
pub use verdict::Verdict;
