//! A prover for many-valued logics.
//!
//! Declare a logic by its truth tables with [`logic!`], or take one from the catalogue, [`logics`].
//! Its tableau rules are derived at compile time, and its module has a prover specialized to them.
//!
//! ```
//! use mvlogic::Verdict;
//!
//! mvlogic::logic! {
//!     mod l3 {
//!         values: [F, U, T];
//!         designated: [T];
//!         #[op(prefix = "~")]         not(a) = [T, U, F];
//!         #[op(infix = "->", right)]  imp(a, b) = [[T, T, T], [U, T, T], [F, U, T]];
//!     }
//! }
//!
//! assert!(l3::decide("p, p -> q |- q")?);
//! match l3::prove("(~p -> p) -> p")? {
//!     Verdict::Valid(proof) => println!("{proof}"),
//!     Verdict::Invalid(model) => assert_eq!(model.get("p"), Some(l3::Value::U)),
//! }
//! # Ok::<(), mvlogic::Error>(())
//! ```
//!
//! | Query | Asks |
//! |---|---|
//! | `p -> p` | Is it designated under every valuation? |
//! | `p, p -> q \|- q` | Does it follow? There may be several conclusions, or none. |
//! | `~~p == p` | Do both sides always take the same value? |
//!
//! A [`Prover`] takes an [`Engine`] and budgets. A [`Formula`] or a [`Query`] can stand in for text.
//! The modules `load`, `render`, `json`, `batch` and `solver` each need the feature of their name,
//! and `workbench` and `separability` need `load`.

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
#[cfg(doctest)]
mod manual;
