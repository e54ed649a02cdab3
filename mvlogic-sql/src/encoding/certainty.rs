//! What a row says of a term whatever the opaque terms are.

use super::Encoding;
use super::truth::{FALSE, TRUE, Truth};
use crate::terms::{Nulls, Term, TermId};
use crate::types::Kind;

impl Encoding<'_> {
    /// By term, the least and the greatest value that it can have if it is Boolean, where
    /// `False < Null < True`.
    pub fn bounds(&self) -> Vec<[Truth; 2]> {
        let (mut bounds, mut known) = (Vec::<[Truth; 2]>::new(), Vec::<Truth>::new());
        let mut is_exact: Vec<bool> = Vec::new();
        for id in self.terms.ids() {
            let (term, own) = (&self.terms[id], &self.truths[id.0]);
            is_exact.push(
                !matches!(term, Term::Opaque(_))
                    && term.parts().iter().all(|part| is_exact[part.0]),
            );
            let each = |parts: &[TermId], side: usize| {
                Vec::from_iter(parts.iter().map(|part| bounds[part.0][side].clone()))
            };
            let is_null = |part: &TermId| known[part.0].and(&self.is_null(*part));
            let both = |a: &TermId, b: &TermId| {
                known[a.0].and(&known[b.0]).or(&is_null(a)).or(&is_null(b))
            };
            let by_parts = match term {
                _ if is_exact[id.0] => Err(TRUE),
                Term::Not(inner) => Ok([1, 0].map(|side| bounds[inner.0][side].not())),
                Term::IsTrue(inner) => Ok([0, 1].map(|side| bounds[inner.0][side].is_true())),
                Term::And(parts) => Ok([0, 1].map(|side| Truth::all(each(parts, side)))),
                Term::Or(parts) => Ok([0, 1].map(|side| Truth::any(each(parts, side)))),
                Term::IsNull(inner) => Err(known[inner.0].clone()),
                Term::Less(low, high) => Err(both(low, high)),
                Term::In(subject, items) => {
                    Err(Truth::all(items.iter().map(|item| both(subject, item))))
                }
                Term::Case(branches, otherwise) => Err(branches.iter().rfold(
                    known[otherwise.0].clone(),
                    |rest, [test, result]| {
                        bounds[test.0][0]
                            .choose(&known[result.0], &bounds[test.0][1].choose(&FALSE, &rest))
                    },
                )),
                Term::Opaque(opaque) if opaque.nulls == Nulls::Strict => {
                    Err(Truth::any(opaque.arguments.iter().map(is_null)))
                }
                Term::Opaque(_) | Term::Column(_) | Term::Constant(_) => Err(FALSE),
            };
            let (own_bounds, is_known) = match by_parts {
                Ok([low, high]) => ([low.clone(), high.clone()], low.not_distinct(&high)),
                Err(is_known) if self.terms.kind(id) == Kind::Boolean => {
                    ([FALSE, TRUE].map(|extreme| is_known.choose(own, &extreme)), is_known)
                }
                Err(is_known) => ([FALSE, TRUE], is_known),
            };
            bounds.push(own_bounds);
            known.push(is_known);
        }
        bounds
    }
}
