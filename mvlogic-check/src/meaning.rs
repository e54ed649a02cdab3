//! What formulas mean, for both kinds of proof.

use mvlogic_core::calculus::{Label, Sign};
use mvlogic_core::matrix::{ConnectiveId, Matrix, Origin, ValueId, ValueSet};

/// A flaw, unless there is none.
pub type Sound = Result<(), &'static str>;

pub fn require(holds: bool, flaw: &'static str) -> Sound {
    if holds { Ok(()) } else { Err(flaw) }
}

/// The values that `connective` allows in `row`. The table of the equation is not the user's, so it
/// is not trusted.
#[inline]
pub fn cell(
    matrix: &Matrix,
    connective: ConnectiveId,
    mut row: impl Iterator<Item = ValueId>,
) -> ValueSet {
    if matrix.connective(connective).origin != Origin::Equation {
        return matrix.cell(connective, row);
    }
    ValueSet::only(
        if row.next() == row.next() { matrix.designated } else { matrix.all() - matrix.designated }
            .first(),
    )
}

/// The values that satisfy `label`.
#[inline]
pub fn accepted(matrix: &Matrix, separators: &[ValueSet], label: Label) -> ValueSet {
    let accepted = separators[label.separator().index()];
    if label.sign() == Sign::T { accepted } else { matrix.all() - accepted }
}
