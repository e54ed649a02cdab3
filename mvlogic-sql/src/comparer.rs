//! The one way through: two predicates are read, translated and proved, or told apart by a row.

use std::borrow::Cow;
use std::mem;
use std::time::{Duration, Instant};

use mvlogic::logics::sql;
use mvlogic::{Cancellation, Engine, Prover};
use sqlparser::ast::Expr;

use crate::answer::{Answer, Ask, Difference, Verdict};
use crate::dialect::Dialect;
use crate::encoding::Encoding;
use crate::encoding::truth::Truth;
use crate::error::{Error, ErrorKind, Source};
use crate::evaluation::evaluate;
use crate::lowering::Lowering;
use crate::row::Row;
use crate::table::Table;
use crate::terms::{Term, TermId, Terms};
use crate::{parse, rejection, row, schema};

/// Up to so many atoms, the truth table is the quickest way.
const FEW_ATOMS: usize = 12;
const MANY_TRIANGLES: usize = 50;

/// A condition: its text, or a tree of `sqlparser`. Each converts into this.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Predicate<'a> {
    /// Text, perhaps with a `WHERE` before it and a `;` after it.
    Text(&'a str),
    /// A tree, which needs no nodes for brackets.
    Expr(&'a Expr),
}

impl<'a> From<&'a str> for Predicate<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a String> for Predicate<'a> {
    fn from(text: &'a String) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a Expr> for Predicate<'a> {
    fn from(expr: &'a Expr) -> Self {
        Self::Expr(expr)
    }
}

/// Compares predicates of one dialect, under one schema. It keeps its buffers between pairs.
///
/// A budget holds for each pair by itself. Running out of one gives [`Verdict::Unknown`].
#[derive(Clone, Debug, Default)]
pub struct Comparer {
    dialect: Dialect,
    tables: std::sync::Arc<Vec<Table>>,
    prover: Prover<sql::Logic>,
    /// The engine that `prover` is set to.
    engine: Engine,
    timeout: Option<Duration>,
}

impl Comparer {
    /// A comparer that takes the types of columns from their use.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    /// Takes types, `NOT NULL` and `CHECK`s from the `CREATE TABLE` statements of `text`.
    ///
    /// # Errors
    /// If it has none, one is faulty, or it is past a limit.
    pub fn schema(self, text: &str) -> Result<Self, Error> {
        let tables = parse::with_stack(text, || schema::read(self.dialect, text));
        Ok(Self { tables: tables.map_err(|error| error.within(Source::Schema))?.into(), ..self })
    }

    /// Limits the time of a pair.
    #[must_use]
    pub fn timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }

    /// Limits the steps of each search, of which a pair with opaque terms may need two.
    #[must_use]
    pub fn max_steps(self, steps: u64) -> Self {
        Self { prover: self.prover.max_steps(steps), ..self }
    }

    /// Limits the bytes of lemmas that a search may hold. The default is 512 MiB.
    #[must_use]
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { prover: self.prover.max_memory(bytes), ..self }
    }

    /// Lets another thread stop the search through a clone of `cancellation`.
    #[must_use]
    pub fn cancellation(self, cancellation: Cancellation) -> Self {
        Self { prover: self.prover.cancellation(cancellation), ..self }
    }

    /// Whether `left` and `right` agree, in the sense that is asked.
    ///
    /// # Errors
    /// If one is not a predicate of the dialect, has a clash of types, or is past a limit.
    pub fn compare<'a>(
        &mut self,
        ask: Ask,
        left: impl Into<Predicate<'a>>,
        right: impl Into<Predicate<'a>>,
    ) -> Result<Answer, Error> {
        let deadline = self.timeout.and_then(|time| Instant::now().checked_add(time));
        self.answer(ask, [left.into(), right.into()], deadline).or_else(|error| {
            let is_late = error.kind() == ErrorKind::Limit
                && deadline.is_some_and(|deadline| Instant::now() >= deadline);
            if is_late {
                Ok(Answer {
                    verdict: Verdict::Unknown(self.out_of_time()),
                    assumptions: Vec::new(),
                })
            } else {
                Err(error)
            }
        })
    }

    fn out_of_time(&self) -> String {
        format!("the budget of {:?} ran out before a verdict", self.timeout.unwrap_or_default())
    }

    fn answer(
        &mut self,
        ask: Ask,
        predicates: [Predicate<'_>; 2],
        deadline: Option<Instant>,
    ) -> Result<Answer, Error> {
        let tables = self.tables.clone();
        let mut lowering = Lowering::new(self.dialect, &tables);
        lowering.deadline = deadline;
        let (left, right) = (
            self.lower(&mut lowering, predicates[0], Source::Left)?,
            self.lower(&mut lowering, predicates[1], Source::Right)?,
        );
        lowering.add_checks()?;
        lowering.finish(&|term| {
            if term <= left.0 {
                Source::Left
            } else if term <= right.0 {
                Source::Right
            } else {
                Source::Schema
            }
        })?;
        rejection::forbid_idle_nulls(&mut lowering.terms, ask, [left.0, right.0]);
        let pair = Pair {
            ask,
            terms: &lowering.terms,
            roots: [left.0, right.0],
            predicates: [left.1, right.1],
            deadline,
        };
        let verdict = match lowering.obstacle.take() {
            Some(obstacle) => Verdict::Unknown(obstacle),
            None => {
                self.decide(&pair, &Encoding::new(pair.terms)?).unwrap_or_else(Verdict::Unknown)
            }
        };
        Ok(Answer { verdict, assumptions: lowering.assumptions })
    }

    /// The term of `predicate`, and that without what stands around it.
    fn lower<'a>(
        &self,
        lowering: &mut Lowering<'_>,
        predicate: Predicate<'a>,
        source: Source,
    ) -> Result<(TermId, Predicate<'a>), Error> {
        lowering.is_parsed = matches!(predicate, Predicate::Text(_));
        let lowered = match predicate {
            Predicate::Expr(expr) => lowering.condition(expr).map(|term| (term, predicate)),
            Predicate::Text(text) => parse::with_stack(text, || {
                let (expr, text) = parse::predicate(self.dialect, text)?;
                Ok((lowering.condition(&expr)?, Predicate::Text(text)))
            }),
        };
        lowered.map_err(|error| error.within(source))
    }

    /// The verdict, or why there is none.
    fn decide(&mut self, pair: &Pair<'_>, encoding: &Encoding<'_>) -> Result<Verdict, String> {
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
            if let Ok(difference) = self.difference(pair, encoding, &model) {
                return Ok(Verdict::Invalid(difference));
            }
        }
        let Some(model) = self.refute(pair, encoding, &agree, usize::MAX)? else {
            return Ok(Verdict::Valid);
        };
        let obstacle = match self.difference(pair, encoding, &model) {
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
        self.difference(pair, encoding, &model).map(Verdict::Invalid).map_err(|_| obstacle)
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

    /// The row of `model` if the predicates do differ on it, or else what stands in the way.
    fn difference(
        &self,
        pair: &Pair<'_>,
        encoding: &Encoding<'_>,
        model: &[Option<sql::Value>],
    ) -> Result<Difference, String> {
        let terms = pair.terms;
        let Row { data, values } = row::read(terms, encoding, model).map_err(|column| {
            format!(
                "they may differ, but no value of `{}` was found that shows it",
                column.names[0]
            )
        })?;
        let known = evaluate(terms, &data);
        let bounds = pair.roots.map(|root| known[root.0].bounds);
        let [left, right] = bounds.map(|bounds| {
            bounds.map(|value| if pair.ask == Ask::Value { value } else { value.is_true() })
        });
        let differ = left[0] > right[1] || pair.ask != Ask::Implies && right[0] > left[1];
        if !differ || terms.checks.iter().any(|check| known[check.0].bounds[0] == sql::Value::False)
        {
            // A term that only the right one has is the likeliest to be what they differ in.
            let is_opaque = |term: &TermId| {
                matches!(terms[*term], Term::Opaque(_)) && known[term.0].value.is_err()
            };
            let blamed = pair.roots.iter().find_map(|root| known[root.0].value.err());
            let unshared = terms
                .ids()
                .filter(|term| *term > pair.roots[0] && *term <= pair.roots[1])
                .filter(is_opaque)
                .last();
            return Err(match unshared.or(blamed).map(|term| &terms[term]) {
                Some(Term::Opaque(opaque)) if opaque.head.starts_with("volatile") => format!(
                    "the answer depends on `{}`, which may change from one call to the next",
                    opaque.text
                ),
                Some(Term::Opaque(opaque)) => format!(
                    "the answer depends on `{}`, which is taken as an unknown function",
                    opaque.text
                ),
                _ => "they may differ, but the row that was found does not show it".to_owned(),
            });
        }
        let texts = pair.predicates.map(|predicate| match predicate {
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

/// Two predicates, and what is asked of them.
struct Pair<'a> {
    ask: Ask,
    terms: &'a Terms,
    roots: [TermId; 2],
    predicates: [Predicate<'a>; 2],
    deadline: Option<Instant>,
}

impl Ask {
    /// As much of a predicate's value as matters.
    fn view(self, truth: &Truth) -> Truth {
        if self == Self::Value { truth.clone() } else { truth.is_true() }
    }
}
