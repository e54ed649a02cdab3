//! From terms to formulas of the logic `sql`.
//!
//! A Boolean term is a formula. Any other is some *leaves*, which are constants and variables, each with
//! the two-valued formula that says when the term is that leaf.

mod certainty;
pub mod order;
pub mod regions;
pub mod truth;

use std::collections::BTreeMap;

use mvlogic::logics::sql;

use crate::error::Error;
use crate::limits;
use crate::terms::{Nulls, Term, TermId, Terms};
use crate::types::{Datum, Kind};
use order::{Comparisons, Order};
use truth::{FALSE, NULL, TRUE, Truth};

/// The atom that is a Boolean variable's value, or that is `Null` where another variable is NULL.
pub fn value_atom(variable: TermId) -> String {
    format!("v{}", variable.0)
}

pub struct Encoding<'a> {
    terms: &'a Terms,
    pub order: Order,
    /// By term: its formula if it is Boolean, and otherwise whether it is NULL.
    pub truths: Vec<Truth>,
    choices: Vec<Vec<(TermId, Truth)>>,
    /// What holds of every row, besides the premises of the order.
    pub premises: Vec<Truth>,
}

impl<'a> Encoding<'a> {
    pub fn new(terms: &'a Terms) -> Result<Self, Error> {
        let is_variable = |&term: &TermId| {
            matches!(terms[term], Term::Column(_) | Term::Opaque(_))
                && terms.kind(term) != Kind::Boolean
        };
        let order = Order::new(
            terms,
            &Vec::from_iter(terms.ids().filter(is_variable)),
            comparisons(terms)?,
        )?;
        let mut encoding =
            Self { terms, order, truths: Vec::new(), choices: Vec::new(), premises: Vec::new() };
        for term in terms.ids() {
            let (choices, truth) = match terms.kind(term) {
                Kind::Boolean => (Vec::new(), encoding.condition(term)),
                _ => encoding.scalar(term),
            };
            encoding.choices.push(choices);
            encoding.truths.push(truth);
            if let Term::Opaque(opaque) = &terms[term]
                && opaque.nulls == Nulls::Strict
            {
                let has_null =
                    Truth::any(opaque.arguments.iter().map(|&argument| encoding.is_null(argument)));
                encoding.premises.push(has_null.not().or(&encoding.is_null(term)));
            }
        }
        for check in terms.checks.iter().chain(&terms.congruences) {
            encoding.premises.push(encoding.truths[check.0].is_false().not());
        }
        Ok(encoding)
    }

    /// At most so many atoms occur in its formulas.
    pub fn atoms(&self) -> usize {
        let variables = self
            .terms
            .terms
            .iter()
            .filter(|term| matches!(term, Term::Column(_) | Term::Opaque(_)));
        let regions =
            self.order.groups.iter().map(|group| group.variables.len() * (group.regions.len() / 2));
        variables.count() + regions.sum::<usize>() + self.order.pairs.len()
    }

    fn is_null(&self, term: TermId) -> Truth {
        if self.terms.kind(term) == Kind::Boolean {
            self.truths[term.0].is_null()
        } else {
            self.truths[term.0].clone()
        }
    }

    fn scalar(&self, term: TermId) -> (Vec<(TermId, Truth)>, Truth) {
        let (branches, otherwise) = match &self.terms[term] {
            Term::Case(branches, otherwise) => (branches, *otherwise),
            Term::Constant(datum) => return (vec![(term, TRUE)], datum.is_none().into()),
            _ if !self.terms.is_nullable(term) => return (vec![(term, TRUE)], FALSE),
            _ => return (vec![(term, TRUE)], Truth::Open(sql::atom(&value_atom(term))).is_null()),
        };
        let (mut choices, mut is_left) = (BTreeMap::new(), TRUE);
        for (test, result) in branches
            .iter()
            .map(|&[test, result]| (self.truths[test.0].is_true(), result))
            .chain([(TRUE, otherwise)])
        {
            let is_taken = is_left.and(&test);
            for (leaf, guard) in &self.choices[result.0] {
                let known = choices.entry(*leaf).or_insert(FALSE);
                *known = known.or(&is_taken.and(guard));
            }
            is_left = is_left.and(&test.not());
        }
        let is_null =
            Truth::any(choices.iter().map(|(leaf, guard)| guard.and(&self.truths[leaf.0])));
        (choices.into_iter().collect(), is_null)
    }

    fn condition(&self, term: TermId) -> Truth {
        let (terms, of) = (self.terms, |part: &TermId| self.truths[part.0].clone());
        match &terms[term] {
            Term::Column(_) | Term::Opaque(_) => {
                let atom = Truth::Open(sql::atom(&value_atom(term)));
                if terms.is_nullable(term) { atom } else { atom.is_true() }
            }
            Term::Constant(datum) => {
                datum.as_ref().map_or(NULL, |datum| (*datum == Datum::Boolean(true)).into())
            }
            Term::Not(inner) => of(inner).not(),
            Term::And(parts) => Truth::all(parts.iter().map(of)),
            Term::Or(parts) => Truth::any(parts.iter().map(of)),
            Term::IsTrue(inner) => of(inner).is_true(),
            Term::IsNull(inner) => self.is_null(*inner),
            Term::Case(branches, otherwise) => branches
                .iter()
                .rfold(of(otherwise), |rest, [test, result]| of(test).choose(&of(result), &rest)),
            Term::Less(low, high) if terms.kind(*low) == Kind::Boolean => of(low).lt(&of(high)),
            Term::In(subject, items) if terms.kind(*subject) == Kind::Boolean => {
                Truth::any(items.iter().map(|item| of(subject).eq(&of(item))))
            }
            Term::Less(low, high) => self.for_each_leaf(*low, |a| {
                self.for_each_leaf(*high, |b| self.unless_null(a, b, || self.less(a, b)))
            }),
            Term::In(subject, items) => {
                let list = Vec::from_iter(items.iter().filter_map(|&item| constant(terms, item)));
                self.for_each_leaf(*subject, |a| {
                    let listed =
                        (!list.is_empty()).then(|| self.unless_null(a, a, || self.among(a, &list)));
                    let others = items.iter().filter(|&&item| constant(terms, item).is_none());
                    let equalities = others.map(|&item| {
                        self.for_each_leaf(item, |b| self.unless_null(a, b, || self.equal(a, b)))
                    });
                    Truth::any(listed.into_iter().chain(equalities))
                })
            }
        }
    }

    /// `test` of whichever leaf `term` is.
    fn for_each_leaf(&self, term: TermId, test: impl Fn(TermId) -> Truth) -> Truth {
        Truth::any(self.choices[term.0].iter().map(|(leaf, guard)| guard.and(&test(*leaf))))
    }

    fn unless_null(&self, a: TermId, b: TermId, test: impl FnOnce() -> Truth) -> Truth {
        match if a == b { self.truths[a.0].clone() } else { self.truths[a.0].or(&self.truths[b.0]) }
        {
            Truth::Known(sql::Value::True) => NULL,
            has_null => has_null.choose(&NULL, &test()),
        }
    }

    fn less(&self, a: TermId, b: TermId) -> Truth {
        match (constant(self.terms, a), constant(self.terms, b)) {
            (Some(low), Some(high)) => (low < high).into(),
            (Some(low), None) => self.order.is_above(b, low),
            (None, Some(high)) => self.order.is_below(a, high),
            (None, None) if a <= b => self.order.sign(a, b).is_false(),
            (None, None) => self.order.sign(b, a).is_true(),
        }
    }

    fn among(&self, leaf: TermId, list: &[&Datum]) -> Truth {
        constant(self.terms, leaf)
            .map_or_else(|| self.order.is_among(leaf, list), |own| list.contains(&own).into())
    }

    fn equal(&self, a: TermId, b: TermId) -> Truth {
        match (constant(self.terms, a), constant(self.terms, b)) {
            (_, Some(datum)) => self.among(a, &[datum]),
            (Some(datum), _) => self.among(b, &[datum]),
            _ => self.order.sign(a.min(b), a.max(b)).is_null(),
        }
    }
}

fn constant(terms: &Terms, term: TermId) -> Option<&Datum> {
    if let Term::Constant(datum) = &terms[term] { datum.as_ref() } else { None }
}

/// What each variable is compared with, once `CASE`s are multiplied out.
fn comparisons(terms: &Terms) -> Result<Comparisons<'_>, Error> {
    let (mut all, mut leaves, mut count) = (Comparisons::default(), Vec::<Vec<TermId>>::new(), 0);
    for term in terms.ids() {
        let mut own = Vec::new();
        match &terms[term] {
            Term::Case(branches, otherwise) => own.extend(
                branches
                    .iter()
                    .map(|[_, result]| result)
                    .chain([otherwise])
                    .flat_map(|result| &leaves[result.0]),
            ),
            Term::Column(_) | Term::Opaque(_) | Term::Constant(Some(_))
                if terms.kind(term) != Kind::Boolean =>
            {
                own.push(term)
            }
            _ => {}
        }
        own.sort_unstable();
        own.dedup();
        count += own.len();
        leaves.push(own);
        let (subject, items, is_list) = match &terms[term] {
            Term::Less(low, high) => (low, std::slice::from_ref(high), false),
            Term::In(subject, items) => (subject, &items[..], true),
            _ => (&term, &[][..], false),
        };
        for (&a, &item) in
            leaves[subject.0].iter().flat_map(|a| items.iter().map(move |item| (a, item)))
        {
            for &b in &leaves[item.0] {
                // The constants that stand in a list are asked about together, and any other alone.
                let list = is_list.then(|| if item == b { 2 * term.0 } else { 2 * b.0 + 1 });
                match (constant(terms, a), constant(terms, b)) {
                    (None, None) => all.pairs.push([a, b]),
                    (None, Some(datum)) => all.constants.push((a, datum, list)),
                    (Some(datum), None) => {
                        all.constants.push((b, datum, list.map(|_| 2 * a.0 + 1)))
                    }
                    (Some(_), Some(_)) => {}
                }
            }
            count += leaves[item.0].len().max(1);
            if count > limits::PARTS {
                break;
            }
        }
        if count > limits::PARTS {
            return Err(Error::too_large(
                "the comparisons, once each CASE is multiplied out, are",
                limits::PARTS,
            ));
        }
    }
    Ok(all)
}
