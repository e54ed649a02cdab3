//! The contracted L-statements (`bivstatements-cutbased`), built from the primes directly.

use std::collections::HashMap;

use mvlogic_core::matrix::ValueSet;
use mvlogic_core::sorting::Arrange;

use super::rows::Cuboid;

/// Past this many clashes, scanning the table propagates as fast as they do.
pub const CLASHES: usize = 4096;

/// The clashes of one connective, as they are gathered label by label.
#[derive(Default)]
pub struct Clashes {
    /// For each box of arguments, the largest sets of labels that none of its rows satisfies.
    refuted: HashMap<Cuboid, Vec<ValueSet>>,
}

impl Clashes {
    /// Records that `primes` are the maximal boxes in which the connective gives none of `results`.
    ///
    /// A clash that contains one of these has the same box, since the box is maximal.
    pub fn add(&mut self, results: ValueSet, primes: &[Cuboid]) {
        if results.is_empty() {
            return;
        }
        for prime in primes {
            let sets = self.refuted.entry(prime.clone()).or_default();
            if !sets.iter().any(|&set| results.within(set)) {
                sets.retain(|set| !set.within(results));
                sets.push(results);
            }
        }
    }

    /// The sets of each clash, one clash after another, unless they are more than `most`.
    pub fn finish(self, most: usize) -> Option<Vec<ValueSet>> {
        let clashes =
            self.refuted.iter().flat_map(|(cuboid, sets)| sets.iter().map(move |s| (s, cuboid)));
        let mut clashes: Vec<(&ValueSet, &Cuboid)> = clashes.collect();
        clashes.arrange(Ord::cmp);
        let sets =
            clashes.iter().flat_map(|&(results, cuboid)| [results].into_iter().chain(cuboid));
        (clashes.len() <= most).then(|| sets.copied().collect())
    }
}
