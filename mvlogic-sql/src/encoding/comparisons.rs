//! What each variable is compared with, once `CASE`s are multiplied out.

use std::ops::Range;

use crate::error::Error;
use crate::limits;
use crate::terms::{Term, TermId, Terms};
use crate::types::{Datum, Kind};

#[derive(Default)]
pub struct Comparisons<'a> {
    /// A variable, a constant, and the list that has it; `None` if its order matters.
    pub constants: Vec<(TermId, &'a Datum, Option<usize>)>,
    pub pairs: Vec<[TermId; 2]>,
}

/// The constants and variables that each term can be, but for NULL.
struct Leaves {
    all: Vec<TermId>,
    /// By term.
    ranges: Vec<Range<usize>>,
}

impl Leaves {
    fn of(&self, term: TermId) -> &[TermId] {
        &self.all[self.ranges[term.0].clone()]
    }

    fn add(&mut self, terms: &Terms, term: TermId) {
        let start = self.all.len();
        match &terms[term] {
            Term::Case(branches, otherwise) => {
                let results = branches.iter().map(|[_, result]| result).chain([otherwise]);
                let mut own = Vec::from_iter(results.flat_map(|&result| self.of(result)).copied());
                own.sort_unstable();
                own.dedup();
                self.all.append(&mut own);
            }
            Term::Column(_) | Term::Opaque(_) | Term::Constant(Some(_))
                if terms.kind(term) != Kind::Boolean =>
            {
                self.all.push(term)
            }
            _ => {}
        }
        self.ranges.push(start..self.all.len());
    }
}

impl<'a> Comparisons<'a> {
    pub fn of(terms: &'a Terms) -> Result<Self, Error> {
        let size = terms.terms.len();
        let mut leaves = Leaves { all: Vec::with_capacity(size), ranges: Vec::with_capacity(size) };
        let (mut all, mut count) = (Self::default(), 0);
        let mut spend = |more: usize| {
            count += more;
            let what = "the comparisons, once each CASE is multiplied out, are";
            if count > limits::PARTS { Err(Error::too_large(what, limits::PARTS)) } else { Ok(()) }
        };
        for term in terms.ids() {
            leaves.add(terms, term);
            spend(leaves.of(term).len())?;
            let (subject, items, is_list) = match &terms[term] {
                Term::Less(low, high) => (*low, std::slice::from_ref(high), false),
                Term::In(subject, items) => (*subject, &items[..], true),
                _ => continue,
            };
            for (&a, &item) in
                leaves.of(subject).iter().flat_map(|a| items.iter().map(move |item| (a, item)))
            {
                spend(leaves.of(item).len().max(1))?;
                for &b in leaves.of(item) {
                    // The constants that stand in a list are asked about together, and any other alone.
                    let list = is_list.then(|| if item == b { 2 * term.0 } else { 2 * b.0 + 1 });
                    match (terms.constant(a), terms.constant(b)) {
                        (None, None) => all.pairs.push([a, b]),
                        (None, Some(datum)) => all.constants.push((a, datum, list)),
                        (Some(datum), None) => {
                            all.constants.push((b, datum, list.map(|_| 2 * a.0 + 1)))
                        }
                        (Some(_), Some(_)) => {}
                    }
                }
            }
        }
        Ok(all)
    }
}
