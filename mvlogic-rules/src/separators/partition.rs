//! Which values have been told apart so far.

use mvlogic_core::matrix::{Matrix, ValueId, ValueSet};
use mvlogic_core::sorting::Arrange;

/// A partition of the values; the classes are in the order of their first members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition(Vec<ValueSet>);

impl Partition {
    /// What θ0 tells apart: the designated values from the others.
    pub fn by_designation(matrix: &Matrix) -> Self {
        let mut partition = Self(vec![matrix.all()]);
        partition.split(matrix.designated);
        partition
    }

    /// Tells the members of `set` from the other values, and returns whether that is news.
    pub fn split(&mut self, set: ValueSet) -> bool {
        let count = self.0.len();
        for position in 0..count {
            let class = self.0[position];
            if class.meets(set) && !class.within(set) {
                self.0[position] = class & set;
                self.0.push(class - set);
            }
        }
        if self.0.len() > count {
            self.0.arrange_by(|class| class.first());
        }
        self.0.len() > count
    }

    /// The classes of several values.
    pub fn merged(&self) -> impl Iterator<Item = ValueSet> {
        self.0.iter().copied().filter(|class| class.has_several())
    }

    /// The class of `value`.
    pub fn class(&self, value: ValueId) -> ValueSet {
        self.0.iter().copied().find(|class| class.contains(value)).unwrap_or_default()
    }

    /// The first two values that share a class.
    pub fn pair(&self) -> Option<[ValueId; 2]> {
        let class = self.merged().next()?;
        Some([class.first(), (class - ValueSet::only(class.first())).first()])
    }

    /// The first two values that share a class here but not in `finer`.
    pub fn pair_split_by(&self, finer: &Self) -> Option<[ValueId; 2]> {
        self.merged().find_map(|class| {
            let rest = class - finer.class(class.first());
            (!rest.is_empty()).then(|| [class.first(), rest.first()])
        })
    }
}
