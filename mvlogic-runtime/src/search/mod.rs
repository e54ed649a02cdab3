//! The drivers. Each is written once, generic over [`Kernel`], and monomorphized for each logic.

mod auto;
mod budget;
mod labels;
mod learning;

mod premises;
pub mod sweep;
mod trail;
mod tree;

pub(crate) use auto::Laws;
pub use auto::Methods;
pub use budget::{Budget, Cancellation, Meter};
pub(crate) use labels::Labels;
pub use learning::Learning;
pub(crate) use learning::Mentions;
pub(crate) use sweep::Patterns;
pub use sweep::Sweep;
pub use tree::{Record, System, Tree};

use std::ops::Range;

use crate::Error;
use crate::calculus::Calculus;
use crate::formula::{Graph, NodeId};
use crate::kernel::Kernel;
use crate::matrix::ValueId;
use crate::query::Task;
use crate::tableau::Steps;

use premises::{Context, LinearStep, Sets};
use sweep::{Plan, Prints, Row};
use trail::{EventId, Trail};

/// What a search found.
#[derive(Debug)]
pub struct Answer {
    /// A value for each atom that satisfies the root, unless none does.
    pub countermodel: Option<Vec<ValueId>>,
    /// The tableau, if it was recorded.
    pub steps: Steps,
}

/// The drivers of one logic. A query crosses this boundary once or a few times, so all code above
/// it is compiled once, and all code below it is specialized.
pub trait Drivers: Send + Sync {
    /// The logic's rules as data.
    fn rules(&self) -> &Calculus;

    /// [`Tree::develop`].
    fn develop(
        &self,
        tree: &mut Tree,
        task: Task<'_>,
        system: System,
        record: Record,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error>;

    /// [`sweep::scan`].
    fn scan(
        &self,
        task: Task<'_>,
        plan: &Plan,
        blocks: Range<u64>,
        prints: &mut Prints,
    ) -> Option<Row>;

    /// `auto::evaluate`.
    fn evaluate(&self, graph: &Graph, nodes: &[NodeId], prints: &mut [u64]);

    /// [`Learning::search`].
    fn learn(
        &self,
        learning: &mut Learning,
        task: Task<'_>,
        pause: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error>;
}

impl<K: Kernel> Drivers for K {
    fn rules(&self) -> &Calculus {
        self.calculus()
    }

    fn evaluate(&self, graph: &Graph, nodes: &[NodeId], prints: &mut [u64]) {
        auto::evaluate(self, graph, nodes, prints);
    }

    fn scan(
        &self,
        task: Task<'_>,
        plan: &Plan,
        blocks: Range<u64>,
        prints: &mut Prints,
    ) -> Option<Row> {
        sweep::scan(self, task, plan, blocks, prints)
    }

    fn develop(
        &self,
        tree: &mut Tree,
        task: Task<'_>,
        system: System,
        record: Record,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error> {
        tree.develop(self, task, system, record, meter)
    }

    fn learn(
        &self,
        learning: &mut Learning,
        task: Task<'_>,
        pause: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error> {
        learning.search(self, task, pause, meter)
    }
}

/// Makes `buffer` hold `length` copies of `value`, in the memory that it has.
#[inline]
fn refill<T: Clone>(buffer: &mut Vec<T>, length: usize, value: T) {
    buffer.clear();
    buffer.resize(length, value);
}
