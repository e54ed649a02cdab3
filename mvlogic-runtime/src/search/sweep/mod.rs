//! The truth table, a block of rows at a time.
//!
//! A few atoms take all their values within one block, each row in a lane of its own. The others
//! are the digits of a counter, and from one block to the next only the formulas above a changed
//! digit are computed again.

mod block;
mod plan;
mod threads;

pub(crate) use block::{Block, Patterns};
pub use plan::Plan;

use std::ops::Range;

use super::{Drivers, Meter};
use crate::Error;
use crate::calculus::Sign;
use crate::formula::Shape;
use crate::kernel::{Kernel, Lanes};
use crate::matrix::ValueId;
use crate::query::Task;

/// A row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    block: u64,
    lane: usize,
}

/// The print of each node in each row of a block.
#[derive(Debug, Default)]
pub struct Prints(Vec<Block>);

/// The sweep's memory, kept between queries.
#[derive(Debug, Default)]
pub struct Sweep {
    plan: Plan,
    prints: Prints,
}

impl Sweep {
    /// The first valuation that satisfies the root of `task`, unless none does.
    pub fn run(
        &mut self,
        drivers: &dyn Drivers,
        task: Task<'_>,
        threads: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<ValueId>>, Error> {
        let calculus = drivers.rules();
        self.plan.reset(calculus, task);
        let threads = if self.plan.is_long() { threads.max(1) } else { 1 };
        meter.hold(threads.saturating_mul(Plan::bytes(calculus, task.graph)))?;
        let row = threads::share(drivers, task, &self.plan, &mut self.prints, threads, meter)?;
        Ok(row.map(|row| self.plan.assignment(row)))
    }
}

/// The first row of `blocks` that satisfies the root.
pub fn scan<K: Kernel>(
    kernel: &K,
    task: Task<'_>,
    plan: &Plan,
    blocks: Range<u64>,
    prints: &mut Prints,
) -> Option<Row> {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<K: Kernel>(
            kernel: &K,
            task: Task<'_>,
            plan: &Plan,
            blocks: Range<u64>,
            prints: &mut Prints,
        ) -> Option<Row> {
            scan_portably(kernel, task, plan, blocks, prints)
        }
        // SAFETY: all that `with_avx2` asks is that the processor has AVX2, which it has just said.
        #[allow(unsafe_code)]
        return unsafe { with_avx2(kernel, task, plan, blocks, prints) };
    }
    scan_portably(kernel, task, plan, blocks, prints)
}

/// [`scan`], with the instructions that the caller is compiled for.
#[inline(always)]
pub fn scan_portably<K: Kernel>(
    kernel: &K,
    task: Task<'_>,
    plan: &Plan,
    blocks: Range<u64>,
    prints: &mut Prints,
) -> Option<Row> {
    let (calculus, width) = (kernel.calculus(), kernel.separators());
    let prints = &mut prints.0;
    if prints.len() < task.graph.len() * width {
        prints.resize(task.graph.len() * width, Block::NONE);
    }
    for block in blocks.clone() {
        for &node in plan.stale(block, block == blocks.start) {
            let (below, out) = prints.split_at_mut(node.index() * width);
            match task.graph.shape(node) {
                Shape::Apply(connective, arguments) => {
                    kernel.gate(connective, arguments, below, &mut out[..width])
                }
                Shape::Atom(atom) => plan.write_atom(calculus, atom, block, &mut out[..width]),
            }
        }
        let mut rows = Block::ALL;
        for formula in task.root {
            let accepted =
                prints[formula.node().index() * width + formula.label().separator().index()];
            rows = rows & if formula.label().sign() == Sign::T { accepted } else { !accepted };
        }
        if let Some(lane) = rows.first() {
            return Some(Row { block, lane });
        }
    }
    None
}
