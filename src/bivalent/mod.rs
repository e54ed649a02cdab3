//! The bivalent semantics of a logic.
//!
//! Forget which value a formula takes and keep only whether it is designated: what is left of a
//! valuation is a [`Bivaluation`]. The sign of a formula no longer follows from the signs of its
//! arguments, but it does follow from the signs of their [`Separated`] forms θ0(φ), θ1(φ), …, by the
//! logic's [statements](crate::rules). That takes truth functions, so a bivaluation of a
//! non-deterministic logic refuses every formula.
//!
//! ```
//! use mvlogic::bivalent::{Bivaluation, Separated};
//! use mvlogic::logics::l3;
//! use mvlogic::{Logic, Sign};
//!
//! // In Ł3, θ1(p) is `~p -> p`. These two signs say that p is neither true nor false.
//! let p = l3::atom("p");
//! let mut signs = Bivaluation::new(l3::Logic);
//! signs.set(&p, Sign::F)?;
//! signs.set(Separated::new(1, &p)?, Sign::T)?;
//! assert_eq!(signs.evaluate(l3::Logic.parse("p | ~p")?)?, Sign::F);
//! assert_eq!(signs.evaluate(l3::Logic.parse("p -> ~p")?)?, Sign::T);
//!
//! // No value of p makes `~p` true as well.
//! signs.set(l3::not(&p), Sign::T)?;
//! let broken = signs.violation().unwrap();
//! assert_eq!(broken.statement(), "T:not(a)  =>  F:θ1(a)");
//! # Ok::<(), mvlogic::Error>(())
//! ```

mod analysis;
mod bivaluation;
mod separated;
mod violation;

pub use bivaluation::Bivaluation;
pub use separated::{Fit, Separated};
pub use violation::Violation;
