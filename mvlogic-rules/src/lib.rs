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

mod error;
mod order;
mod rules;
#[cfg(test)]
mod tests;

use mvlogic_runtime::calculus::Calculus;
use mvlogic_runtime::limits;
use mvlogic_runtime::matrix::Matrix;

pub use crate::error::ExtractError;
use crate::options::Options;

/// Separates `matrix`, which has declared connectives only, and derives its rules.
///
/// # Errors
///
/// If the options give separators that are not a separating sequence, or the rules have more than
/// [`limits::BRANCHES`] branches.
pub fn extract(matrix: &Matrix, options: &Options) -> Result<Calculus, ExtractError> {
    extract_within(matrix, options, limits::BRANCHES)
}

/// As [`extract`], with another limit on the `branches` of all the rules.
///
/// # Errors
///
/// As for [`extract`].
pub fn extract_within(
    matrix: &Matrix,
    options: &Options,
    branches: usize,
) -> Result<Calculus, ExtractError> {
    rules::derive(separators::separate(matrix, options)?, branches)
}
