//! Partial orders on truth values, as declarations and MUltlog files build them.

use mvlogic_core::matrix::{Order, ValueId, ValueSet};

/// A partial order, which is kept transitively closed.
#[derive(Debug)]
pub struct PartialOrder {
    /// For each value, itself and those above it.
    above: Vec<ValueSet>,
    /// For each value, itself and those below it.
    below: Vec<ValueSet>,
}

/// A kind of bound of two values.
#[derive(Clone, Copy, Debug)]
pub enum Bound {
    Meet,
    Join,
}

impl Bound {
    /// What a message calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Meet => "greatest lower bound",
            Self::Join => "least upper bound",
        }
    }
}

impl PartialOrder {
    /// So many values, none below another.
    pub fn discrete(values: usize) -> Self {
        let identity: Vec<_> = ValueSet::all(values).iter().map(ValueSet::only).collect();
        Self { above: identity.clone(), below: identity }
    }

    /// It as a matrix keeps it.
    pub fn named(&self, name: String) -> Order {
        Order { name: name.into(), above: self.above.clone().into() }
    }

    /// Whether `low` is below `high` or equal to it.
    pub fn le(&self, low: ValueId, high: ValueId) -> bool {
        self.above[low.index()].contains(high)
    }

    /// Puts `lower` below `upper`, or returns a pair of them that is ordered the other way.
    pub fn relate(&mut self, lower: ValueSet, upper: ValueSet) -> Result<(), [ValueId; 2]> {
        for [low, high] in pairs(lower, upper) {
            if self.le(low, high) {
                continue;
            }
            if self.le(high, low) {
                return Err([low, high]);
            }
            let (down, up) = (self.below[low.index()], self.above[high.index()]);
            down.iter().for_each(|value| self.above[value.index()] |= up);
            up.iter().for_each(|value| self.below[value.index()] |= down);
        }
        Ok(())
    }

    /// Every two values, in the order of a table.
    pub fn pairs(&self) -> impl Iterator<Item = [ValueId; 2]> {
        let all = ValueSet::all(self.above.len());
        pairs(all, all)
    }

    /// The table of `bound`, or the first two values that have none.
    pub fn table(&self, bound: Bound) -> Result<Vec<u8>, [ValueId; 2]> {
        let cones = match bound {
            Bound::Meet => &self.below,
            Bound::Join => &self.above,
        };
        let nearest = |pair @ [a, b]: [ValueId; 2]| {
            let shared = cones[a.index()] & cones[b.index()];
            shared.iter().find(|value| cones[value.index()] == shared).map(|v| v.0).ok_or(pair)
        };
        self.pairs().map(nearest).collect()
    }
}

fn pairs(firsts: ValueSet, seconds: ValueSet) -> impl Iterator<Item = [ValueId; 2]> {
    firsts.iter().flat_map(move |first| seconds.iter().map(move |second| [first, second]))
}
