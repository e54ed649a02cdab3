//! Many-valued logics from their truth tables.

#[cfg(feature = "batch")]
pub mod batch;
pub mod bivalent;
pub mod export;
#[cfg(feature = "json")]
pub mod json;
#[cfg(feature = "load")]
pub mod load;
#[cfg(feature = "render")]
pub mod render;
pub mod rules;
#[cfg(feature = "load")]
pub mod separability;
#[cfg(feature = "solver")]
pub mod solver;
#[cfg(feature = "load")]
pub mod workbench;

pub use mvlogic_runtime::api::{
    AnyLogic, AnyValue, Claim, Countermodel, Countermodels, CutStrategy, Engine, Formula,
    IntoQuery, Logic, Prover, Query, Verdict,
};
pub use mvlogic_runtime::calculus::Sign;
pub use mvlogic_runtime::search::Cancellation;
pub use mvlogic_runtime::tableau::{Measures, Proof, Tableau};
pub use mvlogic_runtime::{Error, ErrorKind};

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod declare;
pub mod logics;
