//! Queries built from formulas, and everything that can stand for one.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use mvlogic_core::calculus::{Calculus, Label, Sign};
use mvlogic_core::formula::{Problem, Signed};
use mvlogic_core::syntax::{Grammar, Parser, spell_query};
use mvlogic_core::{Error, limits};

use super::logic::same_logic;
use super::part::Part;
use super::{AnyLogic, Formula, Logic};

/// A premise or a conclusion: a formula, or an equation made by [`Formula::equals`].
#[derive(Clone, Debug)]
pub struct Claim<L: Logic> {
    pub(super) left: Formula<L>,
    pub(super) right: Option<Formula<L>>,
}

impl<L: Logic> From<Formula<L>> for Claim<L> {
    fn from(left: Formula<L>) -> Self {
        Self { left, right: None }
    }
}

impl<L: Logic> From<&Formula<L>> for Claim<L> {
    fn from(formula: &Formula<L>) -> Self {
        formula.clone().into()
    }
}

/// Premises and conclusions. It is valid if no valuation satisfies all the premises and none of the
/// conclusions.
///
/// The root of its tableau has `T` for each premise and `F` for each conclusion, and
/// [`Query::signed`] adds any other signed formula. A fault in a part is reported when the query
/// is asked.
#[derive(Clone)]
pub struct Query<L> {
    logic: L,
    pub(crate) problem: Problem,
    pub(crate) fault: Result<(), Error>,
}

impl<L: Logic> Query<L> {
    /// A query with no premise and no conclusion yet.
    pub fn new(logic: L) -> Self {
        Self { logic, problem: Problem::default(), fault: Ok(()) }
    }

    /// Reads a query once, to ask it many times or to add to it.
    ///
    /// # Errors
    /// If `text` is not a query of `logic`, or is past a limit.
    pub fn parse(logic: L, text: &str) -> Result<Self, Error> {
        Self::of(logic, &text)
    }

    /// Adds a premise.
    #[must_use]
    pub fn premise(self, premise: impl Into<Claim<L>>) -> Self {
        self.with(Sign::T, 0, &premise.into())
    }

    /// Adds a conclusion.
    #[must_use]
    pub fn conclusion(self, conclusion: impl Into<Claim<L>>) -> Self {
        self.with(Sign::F, 0, &conclusion.into())
    }

    /// Adds `sign:θseparator(formula)` to the root. Separator 0 is the identity.
    #[must_use]
    pub fn signed(self, sign: Sign, separator: usize, formula: impl Into<Formula<L>>) -> Self {
        self.with(sign, separator, &formula.into().into())
    }

    /// The logic that it belongs to.
    pub fn logic(&self) -> &L {
        &self.logic
    }

    /// The names of its atoms, in the order in which they first occur.
    pub fn atoms(&self) -> Vec<String> {
        self.problem.graph.names().map(str::to_owned).collect()
    }

    /// The root and its formulas, for the benchmarks' plain loop.
    #[doc(hidden)]
    pub fn as_problem(&self) -> &Problem {
        &self.problem
    }

    /// Any kind of query as this one, which then has no fault.
    pub(crate) fn of(logic: L, query: &impl IntoQuery<L>) -> Result<Self, Error> {
        let mut scratch = Scratch::default();
        let own = std::ptr::from_ref(&scratch.problem);
        let problem = query.problem(&logic.erase(), &mut scratch)?;
        let copy = (!std::ptr::eq(problem, own)).then(|| problem.clone());
        Ok(Self { logic, problem: copy.unwrap_or(scratch.problem), fault: Ok(()) })
    }

    fn with(mut self, sign: Sign, separator: usize, claim: &Claim<L>) -> Self {
        if self.fault.is_ok() {
            self.fault =
                add(self.logic.calculus(), &mut self.problem, sign, separator, claim.sides());
        }
        self
    }
}

/// A formula with the calculus of its logic.
type Side<'a> = (&'a Calculus, &'a Part);

/// A formula, or the two sides of an equation.
#[derive(Clone, Copy)]
struct Sides<'a>(Side<'a>, Option<Side<'a>>);

fn side<L: Logic>(formula: &Formula<L>) -> Side<'_> {
    (formula.logic().calculus(), &formula.part)
}

impl<L: Logic> Claim<L> {
    fn sides(&self) -> Sides<'_> {
        Sides(side(&self.left), self.right.as_ref().map(side))
    }
}

fn add(
    calculus: &Calculus,
    problem: &mut Problem,
    sign: Sign,
    separator: usize,
    sides: Sides<'_>,
) -> Result<(), Error> {
    let label = Label::new(sign, calculus.separator(separator)?);
    let mut intern =
        |(own, part): Side<'_>| same_logic(calculus, own).map(|()| part.intern(&mut problem.graph));
    let mut node = intern(sides.0)?;
    if let Some(right) = sides.1.map(intern).transpose()? {
        node = problem.graph.apply(calculus.equation(), &[node, right]);
    }
    problem.within_limit()?;
    problem.text.clear();
    problem.root.push(Signed::new(label, node));
    Ok(())
}

impl<L: Logic + Default> Default for Query<L> {
    fn default() -> Self {
        Self::new(L::default())
    }
}

impl<L: Logic + Default> FromStr for Query<L> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(L::default(), text)
    }
}

impl<L: Logic> fmt::Display for Query<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&spell_query(self.logic.calculus(), &self.problem, limits::QUERY_BYTES))
    }
}

impl<L: Logic> fmt::Debug for Query<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Query({self})")
    }
}

/// Where a query is built, unless it is built already.
#[derive(Debug, Default)]
pub struct Scratch {
    parser: Parser,
    problem: Problem,
}

impl Scratch {
    fn claim(&mut self, logic: &AnyLogic, sides: Sides<'_>) -> Result<&Problem, Error> {
        self.problem.clear();
        add(logic.calculus(), &mut self.problem, Sign::F, 0, sides).map(|()| &self.problem)
    }
}

/// What a prover for `L` can be asked: the text of a query, a [`Formula`] or an equation (is it
/// always satisfied?), or a [`Query`]. It is not meant to be implemented by hand.
pub trait IntoQuery<L> {
    #[doc(hidden)]
    fn problem<'a>(
        &'a self,
        logic: &AnyLogic,
        scratch: &'a mut Scratch,
    ) -> Result<&'a Problem, Error>;
}

macro_rules! text_is_a_query {
    ($($text:ty),*) => {$(
        impl<L> IntoQuery<L> for $text {
            fn problem<'a>(
                &'a self,
                logic: &AnyLogic,
                Scratch { parser, problem }: &'a mut Scratch,
            ) -> Result<&'a Problem, Error> {
                logic.read(parser, Grammar::Query, self, problem).map(|()| &*problem)
            }
        }
    )*};
}

text_is_a_query!(str, String, Box<str>, Cow<'_, str>);

impl<L: Logic> IntoQuery<L> for Formula<L> {
    fn problem<'a>(
        &'a self,
        logic: &AnyLogic,
        scratch: &'a mut Scratch,
    ) -> Result<&'a Problem, Error> {
        scratch.claim(logic, Sides(side(self), None))
    }
}

impl<L: Logic> IntoQuery<L> for Claim<L> {
    fn problem<'a>(
        &'a self,
        logic: &AnyLogic,
        scratch: &'a mut Scratch,
    ) -> Result<&'a Problem, Error> {
        scratch.claim(logic, self.sides())
    }
}

impl<L: Logic> IntoQuery<L> for Query<L> {
    fn problem<'a>(&'a self, logic: &AnyLogic, _: &'a mut Scratch) -> Result<&'a Problem, Error> {
        same_logic(logic.calculus(), self.logic.calculus())?;
        self.fault.clone().map(|()| &self.problem)
    }
}

impl<L, Q: IntoQuery<L> + ?Sized> IntoQuery<L> for &Q {
    fn problem<'a>(
        &'a self,
        logic: &AnyLogic,
        scratch: &'a mut Scratch,
    ) -> Result<&'a Problem, Error> {
        (**self).problem(logic, scratch)
    }
}
