//! What the formulas in one variable of a matrix can express, asked for its own sake.

use mvlogic_core::matrix::{Matrix, Term, ValueId, ValueSet};

use super::subalgebra::Subalgebra;
use super::{Survey, families, leibniz};
use crate::fuel::{Fuel, OutOfFuel};

/// Applications of connectives for one question: enough for every unary function of five values.
const STEPS: usize = 50_000_000;

/// The most unary functions that are listed.
const FUNCTIONS: usize = 50_000;

/// A definable unary function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnaryFunction {
    /// Its result at each value.
    pub table: Vec<ValueId>,
    /// A smallest formula that defines it, in the variable 0 or ground.
    pub formula: Term,
}

/// The fixpoint of `cleversearch`, smallest formula first.
pub fn unary_functions(matrix: &Matrix) -> Result<Vec<UnaryFunction>, OutOfFuel> {
    let values: Vec<ValueId> = matrix.all().iter().collect();
    let every = values.len().saturating_pow(values.len() as u32);
    let mut subalgebra = Subalgebra::new(matrix, &values, |_| true);
    let (mut steps, mut functions) = (Fuel::new(STEPS), Vec::new());
    while let Some(position) = subalgebra.settle() {
        let table = subalgebra.members()[position].values.iter().copied().map(ValueId).collect();
        functions.push(UnaryFunction { table, formula: subalgebra.formula(position) });
        if functions.len() == every {
            break;
        }
        subalgebra.combine_newest(&mut steps, &|_| false)?;
        if subalgebra.members().len() > FUNCTIONS {
            return Err(OutOfFuel);
        }
    }
    Ok(functions)
}

/// A smallest formula that is designated at just one of `pair`, or `None` if there is none.
pub fn smallest_separator(matrix: &Matrix, pair: [ValueId; 2]) -> Result<Option<Term>, OutOfFuel> {
    let mut subalgebra = Subalgebra::new(matrix, &pair, |_| true);
    let mut steps = Fuel::new(STEPS);
    while let Some(position) = subalgebra.settle() {
        let values = &subalgebra.members()[position].values;
        let [x, y] = [0, 1].map(|side| matrix.designated.contains(ValueId(values[side])));
        if x != y {
            return Ok(Some(subalgebra.formula(position)));
        }
        subalgebra.combine_newest(&mut steps, &|_| false)?;
    }
    Ok(None)
}

/// The groups of values that no formula in one variable tells apart; none if the matrix is
/// separable.
pub fn inseparable(matrix: &Matrix) -> Result<Vec<ValueSet>, OutOfFuel> {
    let survey = Survey::new(matrix, &families::candidates(matrix), &leibniz::congruence(matrix))?;
    Ok(survey.witnesses.partition.merged().collect())
}
