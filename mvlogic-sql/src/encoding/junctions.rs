//! `AND` and `OR`. A long one is put in a normal form, so that the prover can match two spellings of it
//! part by part, however each is ordered or negated.

use super::Encoding;
use super::truth::Truth;
use crate::terms::{Term, TermId, Terms};

/// One of up to so many parts stays as it is written.
const FEW_PARTS: usize = 8;

impl Encoding<'_> {
    pub(super) fn junction(&self, parts: &[TermId], is_or: bool) -> Truth {
        if parts.len() <= FEW_PARTS {
            let truths = parts.iter().map(|part| self.truths[part.0].clone());
            return if is_or { Truth::any(truths) } else { Truth::all(truths) };
        }
        let (extents, mut parts) =
            (self.extents.get_or_init(|| extents(self.terms)), parts.to_vec());
        parts.sort_by_key(|part| extents[part.0]);
        let turned = |truth: &Truth| if is_or { truth.not() } else { truth.clone() };
        turned(&Truth::all(parts.iter().map(|part| turned(&self.truths[part.0]))))
    }
}

fn extents(terms: &Terms) -> Vec<[usize; 2]> {
    let mut extents = Vec::<[usize; 2]>::with_capacity(terms.terms.len());
    for term in &terms.terms {
        let own = if let Term::Column(column) = term { [*column; 2] } else { [usize::MAX, 0] };
        let parts = term.parts().into_iter().map(|part| extents[part.0]);
        extents.push(parts.fold(own, |a, b| [a[0].min(b[0]), a[1].max(b[1])]));
    }
    extents
}
