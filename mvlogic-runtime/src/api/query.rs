//! Queries built from formulas, and everything that can stand for one.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use super::logic::same_logic;
use super::part::Part;
use super::{Formula, Logic};
use crate::calculus::{Calculus, Label, SeparatorId, Sign};
use crate::formula::Signed;
use crate::query::{Grammar, Parser, Problem, Task};
use crate::{Error, ErrorKind};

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
    problem: Problem,
    fault: Result<(), Error>,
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
        let mut query = Self::new(logic);
        Parser::default().parse(
            query.logic.calculus(),
            Grammar::Query,
            text,
            &mut query.problem,
        )?;
        Ok(query)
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
        self.problem.formulas.graph().names().map(str::to_owned).collect()
    }

    /// The root and its formulas.
    #[doc(hidden)]
    pub fn task(&self) -> Result<Task<'_>, Error> {
        self.fault.clone().map(|()| self.problem.task())
    }

    /// Any kind of query as this one.
    #[doc(hidden)]
    pub fn of(logic: L, query: &impl IntoQuery<L>) -> Result<Self, Error> {
        let mut this = Self::new(logic);
        match query.source() {
            Source::Built(calculus, built) => {
                same_logic(this.logic.calculus(), calculus)?;
                this.problem = built?.clone();
            }
            source => drop(source.task(
                this.logic.calculus(),
                &mut Parser::default(),
                &mut this.problem,
            )?),
        }
        Ok(this)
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
pub struct Sides<'a>(Side<'a>, Option<Side<'a>>);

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
    if separator >= calculus.separators.len() {
        let (name, last) = (&calculus.matrix.name, calculus.separators.len() - 1);
        return Err(Error::new(
            ErrorKind::Argument,
            format!("{name} has no separator θ{separator}; its last is θ{last}"),
        ));
    }
    let mut intern = |(own, part): Side<'_>| {
        same_logic(calculus, own).map(|()| part.intern(&mut problem.formulas))
    };
    let mut node = intern(sides.0)?;
    if let Some(right) = sides.1.map(intern).transpose()? {
        node = problem.formulas.apply(calculus.equation(), &[node, right]);
    }
    problem.within_limit()?;
    problem.root.push(Signed::new(Label::new(sign, SeparatorId(separator as u8)), node));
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
        f.pad(&self.problem.task().spell(self.logic.calculus(), crate::limits::QUERY_BYTES))
    }
}

impl<L: Logic> fmt::Debug for Query<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Query({self})")
    }
}

/// A query in any of its forms, whatever its logic.
pub enum Source<'a> {
    Text(&'a str),
    Claim(Sides<'a>),
    Built(&'a Calculus, Result<&'a Problem, Error>),
}

impl<'a> Source<'a> {
    /// The task that it states, built in `scratch` unless it is built already.
    pub(crate) fn task(
        self,
        calculus: &Calculus,
        parser: &mut Parser,
        scratch: &'a mut Problem,
    ) -> Result<Task<'a>, Error> {
        match self {
            Self::Text(text) => parser.parse(calculus, Grammar::Query, text, scratch)?,
            Self::Claim(sides) => {
                scratch.clear();
                add(calculus, scratch, Sign::F, 0, sides)?;
            }
            Self::Built(own, built) => {
                return same_logic(calculus, own).and(built).map(Problem::task);
            }
        }
        Ok(scratch.task())
    }

    pub(crate) fn text(&self) -> Option<&'a str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

/// What a prover for `L` can be asked: the text of a query, a [`Formula`] or an equation (is it
/// always satisfied?), or a [`Query`]. It is not meant to be implemented by hand.
pub trait IntoQuery<L> {
    #[doc(hidden)]
    fn source(&self) -> Source<'_>;
}

macro_rules! text_is_a_query {
    ($($text:ty),*) => {$(
        impl<L> IntoQuery<L> for $text {
            fn source(&self) -> Source<'_> {
                Source::Text(self)
            }
        }
    )*};
}

text_is_a_query!(str, String, Box<str>, Cow<'_, str>);

impl<L: Logic> IntoQuery<L> for Formula<L> {
    fn source(&self) -> Source<'_> {
        Source::Claim(Sides(side(self), None))
    }
}

impl<L: Logic> IntoQuery<L> for Claim<L> {
    fn source(&self) -> Source<'_> {
        Source::Claim(self.sides())
    }
}

impl<L: Logic> IntoQuery<L> for Query<L> {
    fn source(&self) -> Source<'_> {
        Source::Built(self.logic.calculus(), self.fault.clone().map(|()| &self.problem))
    }
}

impl<L, Q: IntoQuery<L> + ?Sized> IntoQuery<L> for &Q {
    fn source(&self) -> Source<'_> {
        (**self).source()
    }
}
