//! Partial prints as the sets of values that extend them (`partial`).
//!
//! A set is *closed* if it is that of a partial print: exactly the sets that signed separators,
//! side by side on a branch, can describe. Every single value is closed.

use std::collections::HashMap;
use std::rc::Rc;

use mvlogic_core::calculus::{Label, Print};
use mvlogic_core::matrix::ValueSet;

use crate::fuel::{Fuel, OutOfFuel};

/// A partial print with the values that extend it.
#[derive(Clone, Copy, Debug)]
pub struct PartialPrint {
    /// The signed separators.
    pub print: Print,
    /// The values that satisfy them all.
    pub values: ValueSet,
}

/// The partial prints of one separating sequence.
pub struct Prints {
    all: ValueSet,
    /// The values of each label.
    labels: Vec<ValueSet>,
    inside: HashMap<ValueSet, Rc<[PartialPrint]>>,
    largest: HashMap<ValueSet, Rc<[ValueSet]>>,
    irredundant: HashMap<ValueSet, Print>,
}

impl Prints {
    /// The prints of separators that accept these of `all` values.
    pub fn new(all: ValueSet, accepts: impl IntoIterator<Item = ValueSet>) -> Self {
        let labels = accepts.into_iter().flat_map(|accepts| [all - accepts, accepts]).collect();
        let (inside, largest, irredundant) = Default::default();
        Self { all, labels, inside, largest, irredundant }
    }

    /// Every value.
    pub fn all(&self) -> ValueSet {
        self.all
    }

    /// The values of each label, in the order of the labels.
    pub fn labels(&self) -> &[ValueSet] {
        &self.labels
    }

    /// The smallest closed set around `values`.
    pub fn closure(&self, values: ValueSet) -> ValueSet {
        let (mut closure, mut rest) = (self.all.0, &self.labels[..]);
        while let [ValueSet(label), later @ ..] = rest {
            if values.0 & !label == 0 {
                closure &= label;
            }
            rest = later;
        }
        ValueSet(closure)
    }

    /// A print of the closed set `values` from which no label can be dropped.
    pub fn irredundant(&mut self, values: ValueSet) -> Print {
        *self.irredundant.entry(values).or_insert_with(|| Print::irredundant(&self.labels, values))
    }

    /// The closed sets within `bound` that are worth writing, each with fewest labels: those that
    /// lie in no other that is written as briefly.
    pub fn inside(
        &mut self,
        bound: ValueSet,
        steps: &mut Fuel,
    ) -> Result<Rc<[PartialPrint]>, OutOfFuel> {
        if let Some(known) = self.inside.get(&bound) {
            return Ok(known.clone());
        }
        let found: Rc<[PartialPrint]> = self.search(bound, steps)?.into();
        self.inside.insert(bound, found.clone());
        Ok(found)
    }

    /// The maximal closed sets within `bound`.
    pub fn largest(
        &mut self,
        bound: ValueSet,
        steps: &mut Fuel,
    ) -> Result<Rc<[ValueSet]>, OutOfFuel> {
        if let Some(known) = self.largest.get(&bound) {
            return Ok(known.clone());
        }
        let inside = self.inside(bound, steps)?;
        steps.take(inside.len() * inside.len())?;
        let sets = inside.iter().map(|description| description.values);
        let is_maximal = |&set: &ValueSet| sets.clone().all(|o| o == set || !set.within(o));
        let found: Rc<[ValueSet]> = sets.clone().filter(is_maximal).collect();
        self.largest.insert(bound, found.clone());
        Ok(found)
    }

    /// Breadth first by the number of labels; each step excludes the first value outside `bound`.
    fn search(&self, bound: ValueSet, steps: &mut Fuel) -> Result<Vec<PartialPrint>, OutOfFuel> {
        let mut found: Vec<PartialPrint> = Vec::new();
        let mut level = vec![PartialPrint { print: Print::UNDEFINED, values: self.all }];
        while !level.is_empty() {
            found.extend(level.iter().filter(|description| description.values.within(bound)));
            let mut next = Vec::new();
            for PartialPrint { print, values } in level {
                steps.take(1 + found.len())?;
                if found.iter().any(|done| (values & bound).within(done.values)) {
                    continue;
                }
                let stray = (values - bound).first();
                for (label, &set) in (0..).map(Label).zip(&self.labels) {
                    let (print, values) = (print.with(label), values & set);
                    if set.contains(stray) || !values.meets(bound) {
                        continue;
                    }
                    steps.take(1 + found.len() + 2 * next.len())?;
                    if !found.iter().any(|done| (values & bound).within(done.values)) {
                        keep_best(&mut next, PartialPrint { print, values }, bound);
                    }
                }
            }
            level = next;
        }
        Ok(found)
    }
}

/// Adds `new` to `level`, in which no set keeps all that another keeps of `bound` while leaving no
/// more to exclude.
fn keep_best(level: &mut Vec<PartialPrint>, new: PartialPrint, bound: ValueSet) {
    let beats = |a: ValueSet, b: ValueSet| (b.0 & !a.0 & bound.0) | (a.0 & !b.0 & !bound.0) == 0;
    if !level.iter().any(|old| beats(old.values, new.values)) {
        level.retain(|old| !beats(new.values, old.values));
        level.push(new);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_gives_way_to_one_that_keeps_as_much_and_leaves_no_more_to_exclude() {
        let bound = ValueSet(0b0011);
        let beats = |a: ValueSet, b: ValueSet| (b & bound).within(a) && (a - bound).within(b);
        for [old, new] in (0..256).map(|pair| [ValueSet(pair / 16), ValueSet(pair % 16)]) {
            let description = |values| PartialPrint { print: Print::UNDEFINED, values };
            let mut level = vec![description(old)];
            keep_best(&mut level, description(new), bound);
            let expected = match (beats(old, new), beats(new, old)) {
                (true, _) => vec![old],
                (false, true) => vec![new],
                (false, false) => vec![old, new],
            };
            assert_eq!(Vec::from_iter(level.iter().map(|kept| kept.values)), expected);
        }
    }
}
