//! Deciding separability (`separable`) pair by pair, in polynomial time.

use mvlogic_core::calculus::Separator;
use mvlogic_core::matrix::{ConnectiveId, Matrix, ValueId, ValueSet};

use super::form;
use super::partition::Partition;
use super::subalgebra::Subalgebra;
use crate::fuel::{Fuel, OutOfFuel};

/// Separators that each tell apart two values that those before them do not.
#[derive(Clone)]
pub struct Witnesses {
    /// The separators, without the identity.
    pub separators: Vec<Separator>,
    /// What they and the identity tell apart.
    pub partition: Partition,
}

impl Witnesses {
    /// Those of `candidates` that are needed after the ones before them.
    pub fn among(matrix: &Matrix, candidates: impl IntoIterator<Item = Separator>) -> Self {
        let mut partition = Partition::by_designation(matrix);
        let separators = candidates.into_iter().filter(|s| partition.split(s.accepts)).collect();
        Self { separators, partition }
    }

    /// Adds formulas over the `usable` connectives until all values that such formulas separate are
    /// apart. The classes of `leibniz` are known to be inseparable.
    ///
    /// Inseparability is an equivalence, so fewer than 2n searches settle every pair.
    pub fn complete(
        &mut self,
        matrix: &Matrix,
        leibniz: &Partition,
        usable: impl Fn(ConnectiveId) -> bool,
        steps: &mut Fuel,
    ) -> Result<(), OutOfFuel> {
        let mut left = matrix.all();
        while !left.is_empty() {
            let x = left.first();
            left -= leibniz.class(x);
            while let Some(y) = (self.partition.class(x) & left).iter().next() {
                match self.separate(matrix, [x, y], &usable, steps)? {
                    Some(separator) => {
                        self.partition.split(separator.accepts);
                        self.separators.push(separator);
                    }
                    None => left -= leibniz.class(y),
                }
            }
        }
        Ok(())
    }

    /// A separator of `pair`, if there is one. It is enough to send the pair to values that are
    /// apart already.
    pub fn separate(
        &self,
        matrix: &Matrix,
        pair: [ValueId; 2],
        usable: impl Fn(ConnectiveId) -> bool,
        steps: &mut Fuel,
    ) -> Result<Option<Separator>, OutOfFuel> {
        let splits = |set: ValueSet, values: &[u8]| {
            set.contains(ValueId(values[0])) != set.contains(ValueId(values[1]))
        };
        let apart = |values: &[u8]| splits(self.partition.class(ValueId(values[0])), values);
        let mut subalgebra = Subalgebra::new(matrix, &pair, usable);
        let Some(found) = subalgebra.grow(steps, apart)? else { return Ok(None) };
        let values = &subalgebra.members()[found].values;
        let mut formula = subalgebra.formula(found);
        if !splits(matrix.designated, values) {
            let known = self.separators.iter().find(|known| splits(known.accepts, values));
            formula = form::compose(&known.expect("the values are apart").formula, &formula);
        }
        Ok(Some(form::separator(matrix, formula)))
    }
}
