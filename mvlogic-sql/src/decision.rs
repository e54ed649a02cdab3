//! The queries that prove a pair, or lead to a row on which it differs.

use std::borrow::Cow;
use std::mem;
use std::time::{Duration, Instant};

use mvlogic::logics::sql;
use mvlogic::{Engine, Prover};

use crate::answer::{Ask, Difference, Verdict};
use crate::dialect::Dialect;
use crate::encoding::Encoding;
use crate::encoding::truth::Truth;
use crate::evaluation::evaluate;
use crate::predicate::Predicate;
use crate::row::{self, Row};
use crate::terms::{Term, TermId, Terms};

/// Up to so many atoms, the truth table is the quickest way.
const FEW_ATOMS: usize = 12;
const MANY_TRIANGLES: usize = 50;

/// Two predicates, and what is asked of them.
pub struct Pair<'a> {
    pub dialect: Dialect,
    pub ask: Ask,
    pub terms: &'a Terms,
    pub roots: [TermId; 2],
    pub predicates: [Predicate<'a>; 2],
    pub deadline: Option<Instant>,
}

/// A prover with its budgets.
#[derive(Clone, Debug, Default)]
pub struct Decider {
    pub prover: Prover<sql::Logic>,
    /// The engine that `prover` is set to.
    engine: Engine,
    pub timeout: Option<Duration>,
}

impl Decider {
    pub fn out_of_time(&self) -> String {
        format!("the budget of {:?} ran out before a verdict", self.timeout.unwrap_or_default())
    }

    /// The verdict, or why there is none.
    pub fn decide(&mut self, pair: &Pair<'_>, encoding: &Encoding<'_>) -> Result<Verdict, String> {
        let [left, right] = pair.roots.map(|root| pair.ask.view(&encoding.truths[root.0]));
        let agree = if pair.ask == Ask::Implies {
            left.not().or(&right)
        } else {
            left.not_distinct(&right)
        };
        // Most pairs are settled without transitivity, which is most of the premises if many columns are compared.
        if encoding.order.transitivity().len() > MANY_TRIANGLES {
            let Some(model) = self.refute(pair, encoding, &agree, 0)? else {
                return Ok(Verdict::Valid);
            };
            if let Ok(difference) = pair.difference(encoding, &model) {
                return Ok(Verdict::Invalid(difference));
            }
        }
        let Some(model) = self.refute(pair, encoding, &agree, usize::MAX)? else {
            return Ok(Verdict::Valid);
        };
        let obstacle = match pair.difference(encoding, &model) {
            Err(obstacle) if pair.terms.has_opaque() => obstacle,
            found => return found.map(Verdict::Invalid),
        };
        // Another row may show a difference whatever the opaque terms are.
        let bounds = encoding.bounds();
        let [left, right] =
            pair.roots.map(|root| bounds[root.0].each_ref().map(|bound| pair.ask.view(bound)));
        let is_above = |low: &Truth, high: &Truth| {
            low.not_distinct(high).not().and(&low.and(high).not_distinct(high))
        };
        let differ = is_above(&left[0], &right[1])
            .or(&is_above(&right[0], &left[1]).and(&(pair.ask != Ask::Implies).into()));
        let model = self
            .refute(pair, encoding, &differ.not(), usize::MAX)?
            .ok_or_else(|| obstacle.clone())?;
        pair.difference(encoding, &model).map(Verdict::Invalid).map_err(|_| obstacle)
    }

    /// A countermodel of `claim`, which is never NULL, under the premises, with so many `triangles`.
    fn refute(
        &mut self,
        pair: &Pair<'_>,
        encoding: &Encoding<'_>,
        claim: &Truth,
        triangles: usize,
    ) -> Result<Option<Vec<Option<sql::Value>>>, String> {
        let is_late = || pair.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let premises = encoding.order.premises.iter().chain(&encoding.premises).cloned();
        let premises = premises.chain(encoding.order.transitivity().take(triangles));
        let in_time =
            premises.enumerate().take_while(|(count, _)| count % 1024 < 1023 || !is_late());
        let formula = Truth::all(in_time.map(|(_, premise)| premise)).is_true().not().or(claim);
        if is_late() {
            return Err(self.out_of_time());
        }
        let engine = if encoding.atoms.count <= FEW_ATOMS { Engine::Sweep } else { Engine::Auto };
        if mem::replace(&mut self.engine, engine) != engine {
            self.prover = mem::take(&mut self.prover).engine(engine);
        }
        if let Some(deadline) = pair.deadline {
            self.prover = mem::take(&mut self.prover)
                .timeout(deadline.saturating_duration_since(Instant::now()));
        }
        match self.prover.countermodel(sql::Formula::from(&formula)) {
            Ok(model) => Ok(model.map(|model| encoding.atoms.values(&model))),
            Err(_) if is_late() => Err(self.out_of_time()),
            Err(error) => Err(error.message().to_owned()),
        }
    }
}

impl Pair<'_> {
    /// The row of `model` if the predicates do differ on it, or else what stands in the way.
    fn difference(
        &self,
        encoding: &Encoding<'_>,
        model: &[Option<sql::Value>],
    ) -> Result<Difference, String> {
        let terms = self.terms;
        let Row { data, values } = row::read(terms, encoding, model).map_err(|column| {
            format!(
                "they may differ, but no value of `{}` was found that shows it",
                column.names[0]
            )
        })?;
        let known = evaluate(terms, &data);
        let bounds = self.roots.map(|root| known[root.0].bounds);
        let [left, right] = bounds.map(|bounds| {
            bounds.map(|value| if self.ask == Ask::Value { value } else { value.is_true() })
        });
        let differ = left[0] > right[1] || self.ask != Ask::Implies && right[0] > left[1];
        if !differ || terms.checks.iter().any(|check| known[check.0].bounds[0] == sql::Value::False)
        {
            // A term that only the right one has is the likeliest to be what they differ in.
            let is_opaque = |term: &TermId| {
                matches!(terms[*term], Term::Opaque(_)) && known[term.0].value.is_err()
            };
            let blamed = self.roots.iter().find_map(|root| known[root.0].value.err());
            let unshared = terms
                .ids()
                .filter(|term| *term > self.roots[0] && *term <= self.roots[1])
                .filter(is_opaque)
                .last();
            return Err(match unshared.or(blamed).map(|term| &terms[term]) {
                Some(Term::Opaque(opaque)) if opaque.head.starts_with("volatile") => format!(
                    "the answer depends on `{}`, which may change from one call to the next",
                    opaque.text
                ),
                Some(Term::Opaque(opaque)) if opaque.head.starts_with("literal ") => format!(
                    "the answer depends on how the database reads and compares the literal `{}`",
                    opaque.text
                ),
                Some(Term::Opaque(opaque)) => format!(
                    "the answer depends on `{}`, which is taken as an unknown function",
                    opaque.text
                ),
                _ => "they may differ, but the row that was found does not show it".to_owned(),
            });
        }
        let texts = self.predicates.map(|predicate| match predicate {
            Predicate::Text(text) => Cow::Borrowed(text),
            Predicate::Expr(expr) => Cow::Owned(row::bracketed(expr)),
        });
        let select = row::select(self.dialect, terms, &values, [&texts[0], &texts[1]]);
        let row = terms.columns.iter().zip(&values).flat_map(|(column, value)| {
            column.names.iter().map(move |name| (name.clone(), value.clone()))
        });
        Ok(Difference { row: row.collect(), bounds, select })
    }
}

impl Ask {
    /// As much of a predicate's value as matters.
    fn view(self, truth: &Truth) -> Truth {
        if self == Self::Value { truth.clone() } else { truth.is_true() }
    }
}
