//! A branch of a tableau, and what else the drivers that develop one share.

mod adjacency;
mod premises;
mod trail;

use mvlogic_core::calculus::Calculus;
use mvlogic_core::formula::{Graph, Problem, Signed};
use mvlogic_core::matrix::ConnectiveId;

use crate::indexes::{Indexes, Labels};
pub use adjacency::Adjacency;
pub use premises::LinearStep;
pub use trail::{EventId, Trail};

/// What stays the same during a search.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    pub calculus: &'a Calculus,
    pub indexes: &'a Indexes,
    pub labels: &'a Labels,
    pub graph: &'a Graph,
    pub root: &'a [Signed],
}

impl<'a> Context<'a> {
    #[inline]
    pub fn new(calculus: &'a Calculus, indexes: &'a Indexes, problem: &'a Problem) -> Self {
        let Problem { graph, root, .. } = problem;
        Self { calculus, indexes, labels: indexes.labels(calculus), graph, root }
    }

    /// The steps that a budget is charged for the linear rules of `connective`.
    #[inline]
    pub fn narrowing_steps(&self, connective: ConnectiveId) -> u64 {
        match &self.calculus.rules[connective.index()].clashes {
            Some(clashes) => 1 + clashes.len() as u64 / 64,
            None => 1 + self.calculus.matrix.connective(connective).table.len() as u64 / 32,
        }
    }
}

/// Makes `buffer` hold `length` copies of `value`, in the memory that it has.
#[inline]
pub fn refill<T: Clone>(buffer: &mut Vec<T>, length: usize, value: T) {
    buffer.clear();
    buffer.resize(length, value);
}
