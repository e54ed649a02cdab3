//! Questions about matrices, and matrices made from others.
//!
//! Every matrix here has declared connectives only. A search takes an allowance of steps, each
//! about one look-up in a truth table, and says so when that ends it.

pub mod completeness;
pub mod constructions;
pub mod containment;
pub mod definability;
pub mod distinction;
pub mod duality;
pub mod isomorphism;
pub mod signature;

mod abelian;
mod enumeration;
mod interpolation;
#[cfg(test)]
#[allow(dead_code)]
#[path = "../../../mvlogic-rules/src/tests/matrices.rs"]
mod matrices;
#[cfg(test)]
mod tests;
