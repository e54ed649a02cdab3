//! From a query's text to the root of its tableau.

mod cleaning;
mod faults;
mod lexicon;
mod parser;
mod quoting;
mod symbol;

pub use cleaning::{clean, is_blank};
pub use lexicon::Lexicon;
pub use parser::{Grammar, Parser};
pub(crate) use quoting::spell_atom;

use crate::calculus::{Calculus, SeparatorId, Sign};
use crate::formula::{Builder, Graph, NodeId, Signed, spell};
use crate::matrix::ValueId;
use crate::{Error, ErrorKind, limits};

/// The question that every engine answers: can these signed formulas all hold?
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    /// The formulas.
    pub graph: &'a Graph,
    /// `T` for each premise and `F` for each conclusion.
    pub root: &'a [Signed],
}

/// A [`Task`] in the making.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// The formulas.
    pub formulas: Builder,
    /// The signed formulas so far.
    pub root: Vec<Signed>,
}

impl Problem {
    /// What the engines take.
    #[inline]
    pub fn task(&self) -> Task<'_> {
        Task { graph: self.formulas.graph(), root: &self.root }
    }

    /// Forgets the query and keeps the memory.
    pub fn clear(&mut self) {
        self.formulas.clear();
        self.root.clear();
    }

    /// Refuses a graph that has outgrown the limit.
    #[inline]
    pub fn within_limit(&self) -> Result<(), Error> {
        if self.formulas.graph().len() <= limits::NODES { Ok(()) } else { Err(too_many_nodes()) }
    }
}

#[cold]
fn too_many_nodes() -> Error {
    let limit = limits::NODES;
    let message = format!(
        "the query has more than {limit} distinct subformulas once abbreviations are expanded, which is the limit"
    );
    Error::new(ErrorKind::Limit, message)
}

impl Task<'_> {
    /// Whether the root holds, by the truth tables, when the atoms take `assignment`.
    pub fn is_satisfied_by(&self, calculus: &Calculus, assignment: &[ValueId]) -> bool {
        let mut values = Vec::new();
        self.graph.evaluate(&calculus.matrix, assignment, &mut values);
        self.root.iter().all(|formula| {
            calculus.values(formula.label()).contains(values[formula.node().index()])
        })
    }

    /// The query as text, each formula cut short after `limit` tokens.
    pub fn spell(&self, calculus: &Calculus, limit: usize) -> String {
        let side = |sign: Sign| {
            let members = self.root.iter().filter(|signed| signed.label().sign() == sign);
            let spelt = members
                .map(|s| spell_under(calculus, self.graph, s.label().separator(), s.node(), limit));
            spelt.collect::<Vec<_>>().join(", ")
        };
        format!("{} |- {}", side(Sign::T), side(Sign::F)).trim().to_owned()
    }
}

/// `θr(φ)` as text, which for the identity is `φ`.
pub fn spell_under(
    calculus: &Calculus,
    graph: &Graph,
    separator: SeparatorId,
    node: NodeId,
    limit: usize,
) -> String {
    let formula = spell(&calculus.matrix, graph, node, limit);
    if separator == SeparatorId::IDENTITY {
        formula
    } else {
        format!("θ{}({formula})", separator.0)
    }
}
