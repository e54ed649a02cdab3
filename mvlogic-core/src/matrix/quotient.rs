//! A matrix modulo a congruence.

use super::{Matrix, ValueId, ValueSet, tabulate};

impl Matrix {
    /// The declared connectives modulo a congruence that respects designation. `classes` has at
    /// least its classes of several values, and the first member of each stands for it.
    pub fn quotient(&self, classes: &[ValueSet]) -> Self {
        let leader = |v| classes.iter().find(|class| class.contains(v)).map_or(v, |c| c.first());
        let leaders: ValueSet = self.all().iter().map(leader).collect();
        let rank = |value| leaders.iter().take_while(|&other| other != leader(value)).count();
        let image: Vec<ValueId> = self.all().iter().map(|v| ValueId(rank(v) as u8)).collect();
        let (mut quotient, original) = (self.reduct(), Vec::from_iter(leaders.iter()));
        quotient.values = leaders.iter().map(|value| self.value(value).clone()).collect();
        quotient.orders = Default::default();
        quotient.designated = self.designated.iter().map(|value| image[value.index()]).collect();
        quotient.concluded = self.concluded.iter().map(|value| image[value.index()]).collect();
        for ((id, _), connective) in self.declared().zip(quotient.connectives.to_mut()) {
            let result = |row: &[ValueId]| self.apply(id, row.iter().map(|v| original[v.index()]));
            connective.table =
                tabulate(original.len(), connective.arity, |row| image[result(row).index()]).into();
        }
        quotient
    }
}
