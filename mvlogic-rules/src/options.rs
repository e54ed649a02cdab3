//! The choices that the paper leaves open, as a declaration makes them.

use mvlogic_core::matrix::Term;

/// How a matrix is to be separated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Where θ1, θ2, … come from.
    pub separators: Separators,
    /// What a logic that is not separable gains.
    pub extension: ExtendBy,
}

/// Where the separators after the identity come from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Separators {
    /// Formulas of the logic, found by search.
    #[default]
    Formulas,
    /// New unary connectives (`primseps`).
    Primitive,
    /// These formulas in one variable.
    Given(Vec<Term>),
}

/// The two conservative extensions of `prop:genuine`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ExtendBy {
    /// Sentential constants, which separators then mention.
    #[default]
    Constants,
    /// A unary connective for each separator that the logic lacks.
    Connective,
}
