//! From a logic's declaration to its rules: declaration → matrix → separators → rules.
//!
//! This crate is a part of `mvlogic` and promises no stability of its own.

pub mod declaration;
pub mod diagnostic;
pub mod laws;
#[cfg(feature = "files")]
pub mod lgc;
pub mod options;
#[cfg(feature = "files")]
pub mod questions;
pub mod separators;
#[cfg(feature = "files")]
pub mod source;
pub mod steps;
pub mod text;

mod order;
mod rules;
#[cfg(test)]
mod tests;

use mvlogic_runtime::calculus::Calculus;
use mvlogic_runtime::matrix::Matrix;

use crate::options::Options;
pub use crate::separators::SeparationError;

/// Separates `matrix`, which has declared connectives only, and derives its rules.
///
/// # Errors
///
/// Only when the options give separators that are not a separating sequence.
pub fn extract(matrix: &Matrix, options: &Options) -> Result<Calculus, SeparationError> {
    separators::separate(matrix, options).map(rules::derive)
}
