//! The minimal unobtainable partial prints (`partial`), which give the closure rules.

use mvlogic_core::calculus::{Label, Print};
use mvlogic_core::matrix::ValueSet;
use mvlogic_core::sorting::Arrange;

use super::prints::Prints;
use crate::fuel::{Fuel, OutOfFuel};

/// The longest list that is kept; 64 values in a chain have 1,953.
const PRINTS: usize = 4096;

const STEPS: usize = 2_000_000;

/// The prints, shortest first, and whether they are all that there are.
pub fn minimal(prints: &Prints) -> (Vec<Print>, bool) {
    excluding(prints, prints.all(), &mut Fuel::new(STEPS))
}

/// The same for the minimal prints that none of `values` has.
pub fn excluding(prints: &Prints, values: ValueSet, steps: &mut Fuel) -> (Vec<Print>, bool) {
    let mut search = PrintSearch { labels: prints.labels(), found: Vec::new(), steps };
    let complete = search.extend(Print::UNDEFINED, values, &[], Print::UNDEFINED).is_ok();
    let mut found = search.found;
    found.arrange_by(|print| (print.labels().count(), print.labels().collect::<Vec<_>>()));
    (found, complete)
}

struct PrintSearch<'a> {
    labels: &'a [ValueSet],
    found: Vec<Print>,
    steps: &'a mut Fuel,
}

impl PrintSearch<'_> {
    /// Finds the minimal prints that extend `print`, which `left` satisfy, and have no label of
    /// `barred`. Each label of `print` has in `alone` the values that it alone excludes; a print is
    /// minimal when none of those sets is empty.
    fn extend(
        &mut self,
        print: Print,
        left: ValueSet,
        alone: &[ValueSet],
        mut barred: Print,
    ) -> Result<(), OutOfFuel> {
        if left.is_empty() {
            if self.found.len() == PRINTS {
                return Err(OutOfFuel);
            }
            self.found.push(print);
            return Ok(());
        }
        self.steps.take(self.labels.len())?;
        for (label, &set) in (0..).map(Label).zip(self.labels) {
            if set.contains(left.first())
                || barred.extends(Print::UNDEFINED.with(label))
                || print.sign(label.separator()).is_some()
                || !alone.iter().all(|own| own.meets(set))
            {
                continue;
            }
            let alone: Vec<ValueSet> =
                alone.iter().map(|&own| own & set).chain([left - set]).collect();
            self.extend(print.with(label), left & set, &alone, barred)?;
            barred = barred.with(label);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_list_is_cut_short_and_says_so() {
        let all = ValueSet::all(64);
        let scattered = (1..=20u64).map(|r| ValueSet(r.pow(3).wrapping_mul(0x9E37_79B9_7F4A_7C15)));
        let prints = Prints::new(all, scattered);
        let (found, complete) = minimal(&prints);
        assert_eq!((found.len(), complete), (PRINTS, false));
        let values =
            |print: Print| print.labels().fold(all, |set, l| set & prints.labels()[l.index()]);
        assert!(found.into_iter().all(|print| values(print).is_empty()));
    }
}
