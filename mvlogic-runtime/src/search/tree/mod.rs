//! The paper's two systems, developed depth first: the branching tableau (`tableau`) and the
//! cut-based one (`tableau-cutbased`).
//!
//! A formula needs no mark to say that it was expanded: it is fulfilled once the branch entails a
//! branch of its rule, and stays so further down. A step none of whose formulas helped to close the
//! tree below it is left out of the proof, and its other branches are never developed.

mod neighbours;
mod order;
mod rules;

use super::{Answer, Context, EventId, LinearStep, Meter, Trail};
use crate::Error;
use crate::formula::{NodeId, Signed};
use crate::kernel::{Branches, Kernel};
use crate::query::Task;
use crate::tableau::{Step, Steps};
use neighbours::Neighbours;
use order::Order;

/// A system and the order in which its rules are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// B-rules by the analytic strategy (`analytic`), those that leave one branch open first.
    Branching,
    /// Linear rules for as long as any applies, then one analytic cut (`slim`).
    LinearFirst,
    /// Cuts on all immediate generalized subformulas of the most complex formula
    /// (`analytic-cut-based`).
    CutsFirst,
    /// Cuts on the basic formulas, then upwards (`th:truth-tables-simulation`).
    TruthTable,
}

/// How much of the tableau is written down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Record {
    /// Nothing.
    Nothing,
    /// A closed tableau.
    Closed,
    /// The tableau, closed or open.
    Always,
}

/// A step on the current branch.
#[derive(Clone, Copy, Debug)]
struct Frame {
    step: Step,
    /// Its branches start here in [`Tree::branches`].
    first: usize,
    /// The branch being developed. They go last to first, so that the record, reversed, is in
    /// preorder.
    current: usize,
    /// The length of the trail, and the positions of both scans, when it was taken.
    events: usize,
    scan: Scan,
    /// The length of the record when it was taken, and when its current branch began.
    recorded: usize,
    branch_recorded: usize,
}

/// How far the search for the next step has come on this branch.
#[derive(Clone, Copy, Debug, Default)]
struct Scan {
    /// Earlier events force no step.
    event: usize,
    /// Nor do the earlier neighbours of that event's node.
    neighbour: usize,
    /// The formulas of earlier nodes in the [`Order`] are fulfilled.
    node: usize,
}

/// The driver's memory, kept between queries.
#[derive(Debug, Default)]
pub struct Tree {
    /// An event's note says whether a closure below has needed it.
    trail: Trail<bool>,
    neighbours: Neighbours,
    order: Order,
    frames: Vec<Frame>,
    branches: Branches,
    scan: Scan,
    /// The finished subtrees, last word first.
    record: Steps,
    blamed: Vec<EventId>,
}

impl Tree {
    /// Develops a tableau for `task` until it is closed or has an exhausted open branch.
    pub fn develop<K: Kernel>(
        &mut self,
        kernel: &K,
        task: Task<'_>,
        system: System,
        record: Record,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error> {
        let context = Context::new(kernel.calculus(), task.graph);
        meter.expect_exponential_work();
        self.order.reset(kernel, task.graph, system);
        let mut closure = self.reset(context, task.root);
        loop {
            let step = match closure {
                Some(node) => Step::Unobtainable(node),
                None => match self.next_step(kernel, context, system, meter)? {
                    Some(step) => step,
                    None => return Ok(self.open(task, record == Record::Always)),
                },
            };
            if !self.take(context, step, record != Record::Nothing) {
                return Ok(Answer { countermodel: None, steps: self.finish(task.root) });
            }
            closure = self.enter(context);
            meter.spend(1)?;
            meter.hold(self.record.bytes())?;
        }
    }

    /// Starts the branch with `root`, and returns the node on which it closes, if it does.
    fn reset(&mut self, context: Context<'_>, root: &[Signed]) -> Option<NodeId> {
        self.trail.reset(context.graph.len(), context.labels.all());
        self.neighbours.reset(context.graph);
        self.frames.clear();
        self.branches.truncate(0);
        self.scan = Scan::default();
        self.record.0.clear();
        add(&mut self.trail, context, root)
    }

    /// Takes `step`, whose branches are on top of the stack. Returns whether any branch of the
    /// tableau is left to develop.
    fn take(&mut self, context: Context<'_>, step: Step, recording: bool) -> bool {
        if step.children() == 0 {
            self.keep(context, step, &[], recording);
            return self.backtrack(context, recording);
        }
        let recorded = self.record.0.len();
        self.frames.push(Frame {
            step,
            first: self.branches.len() - step.children(),
            current: self.branches.len() - 1,
            events: self.trail.events.len(),
            scan: self.scan,
            recorded,
            branch_recorded: recorded,
        });
        true
    }

    /// Adds the formulas of the current branch of the last step.
    fn enter(&mut self, context: Context<'_>) -> Option<NodeId> {
        add(&mut self.trail, context, self.branches.get(self.frames.last()?.current))
    }

    /// Climbs from a closed branch to the next one to develop, if there is one.
    fn backtrack(&mut self, context: Context<'_>, recording: bool) -> bool {
        let mut needed = Vec::new();
        while let Some(mut frame) = self.frames.pop() {
            needed.clear();
            needed.extend(
                self.trail.events[frame.events..].iter().filter(|e| e.note).map(|e| e.formula),
            );
            self.trail.truncate(frame.events, |_, _| {});
            if needed.is_empty() {
                self.record.0.drain(frame.recorded..frame.branch_recorded);
                self.branches.truncate(frame.first);
                continue;
            }
            if recording {
                let is_linear = matches!(frame.step, Step::Linear(_));
                let formulas = if is_linear { &needed } else { self.branches.get(frame.current) };
                self.record.formulas(formulas.iter().rev().copied());
            }
            self.branches.truncate(frame.current);
            if frame.current > frame.first {
                frame.current -= 1;
                frame.branch_recorded = self.record.0.len();
                self.scan = frame.scan;
                self.frames.push(frame);
                return true;
            }
            self.keep(context, frame.step, &needed, recording);
        }
        false
    }

    /// Makes `step` a part of the proof, and with it the events that it rests on.
    fn keep(&mut self, context: Context<'_>, step: Step, conclusions: &[Signed], recording: bool) {
        let Self { trail, blamed, .. } = self;
        let labels = context.labels;
        let time = EventId(trail.events.len() as u32);
        let mut blame = |event, _| blamed.push(event);
        match step {
            Step::Expand(premise, _) | Step::Reread(premise) | Step::Ground(premise) => {
                trail.blame(labels, premise.node(), labels.set(premise.label().conjugate()), blame);
            }
            Step::Unobtainable(node) => trail.blame(labels, node, labels.all(), blame),
            Step::LinearClosure(node) => {
                context.premises(trail, LinearStep { node, conclusion: None, time }, blame)
            }
            Step::Linear(node) => conclusions.iter().for_each(|&formula| {
                context.premises(
                    trail,
                    LinearStep { node, conclusion: Some(formula), time },
                    &mut blame,
                );
            }),
            _ => {}
        }
        blamed.drain(..).for_each(|event| trail.events[event.index()].note = true);
        if recording {
            self.record.step_reversed(step);
        }
    }

    /// Reads the countermodel off the exhausted branch, and writes down the steps that led to it.
    fn open(&mut self, task: Task<'_>, recording: bool) -> Answer {
        let countermodel = Some(self.trail.assignment(task.graph));
        if !recording {
            return Answer { countermodel, steps: Steps::default() };
        }
        self.record.step_reversed(Step::Open);
        for frame in self.frames.iter().rev() {
            for branch in (frame.first..=frame.current).rev() {
                if branch != frame.current {
                    self.record.step_reversed(Step::Unfinished);
                }
                self.record.formulas(self.branches.get(branch).iter().rev().copied());
            }
            self.record.step_reversed(frame.step);
        }
        Answer { countermodel, steps: self.finish(task.root) }
    }

    fn finish(&mut self, root: &[Signed]) -> Steps {
        if self.record.0.is_empty() {
            return Steps::default();
        }
        self.record.formulas(root.iter().rev().copied());
        self.record.0.reverse();
        std::mem::take(&mut self.record)
    }
}

/// Adds `formulas` up to one that leaves its node no value, and returns that node.
fn add(trail: &mut Trail<bool>, context: Context<'_>, formulas: &[Signed]) -> Option<NodeId> {
    formulas.iter().find_map(|&formula| {
        if !trail.holds(context.labels, formula) {
            trail.push(context.labels, formula, false);
        }
        trail.values(formula.node()).is_empty().then_some(formula.node())
    })
}
