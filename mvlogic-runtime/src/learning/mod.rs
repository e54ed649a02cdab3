//! The cut-based tableau with lemmas. Linear rules propagate, a cut decides, and each closed branch
//! yields a lemma: a few of its formulas that close by linear steps alone. The search then jumps
//! back to the last cut that the lemma depends on.
//!
//! The cuts on the branch divide the trail into levels. Level 0 follows from the root.

mod analysis;
mod cuts;
mod heap;
mod lemmas;
mod log;
mod propagation;
mod relevance;
mod schedule;
mod watches;

use mvlogic_core::Error;
use mvlogic_core::formula::NodeId;
use mvlogic_core::matrix::ValueSet;
use mvlogic_core::proof::Answer;

use crate::branch::{Context, Trail, refill};
use crate::budget::Meter;
use crate::kernel::Kernel;
use analysis::Analysis;
use cuts::Cuts;
use lemmas::{LemmaId, Lemmas};
use log::Log;
use relevance::Relevance;
use schedule::Schedule;

/// Why a formula is on the branch, or why the branch closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    /// It is in the root, or one side of a cut.
    Assumed,
    /// By the linear rules of this node.
    Rules(NodeId),
    /// By this lemma.
    Lemma(LemmaId),
    /// This node has no value left.
    Unobtainable(NodeId),
}

/// What the engine keeps about an event.
#[derive(Clone, Copy, Debug)]
struct Note {
    reason: Reason,
    level: u32,
}

/// The engine's state. A search can be paused and resumed, and its memory serves the next query.
#[derive(Debug, Default)]
pub struct Learning {
    trail: Trail<Note>,
    /// Where each level after 0 starts on the trail.
    levels: Vec<u32>,
    /// Earlier events have had their consequences drawn.
    head: usize,
    /// Earlier nodes have had their rules applied once.
    visited: usize,
    /// By node, the labels that it gained and that its dependents have not been told of, folded.
    postponed: Vec<u32>,
    relevance: Relevance,
    lemmas: Lemmas,
    analysis: Analysis,
    cuts: Cuts,
    schedule: Schedule,
    log: Log,
    /// Set when the root alone closes the branch.
    closure: Option<Reason>,
}

impl Learning {
    /// Starts on `problem`, and with `recording` writes the proof down.
    pub fn start(&mut self, context: Context<'_>, recording: bool) {
        let Context { labels, graph, root, .. } = context;
        self.trail.reset(graph.len(), labels.all());
        self.levels.clear();
        (self.head, self.visited, self.closure) = (0, 0, None);
        refill(&mut self.postponed, graph.len(), 0);
        self.relevance.reset(context);
        self.lemmas.reset(graph.len());
        self.cuts.reset();
        self.schedule = Schedule::default();
        self.log.reset(root, recording);
        for &formula in root {
            if !self.trail.holds(labels, formula) {
                self.trail.push(labels, formula, Note { reason: Reason::Assumed, level: 0 });
            }
            if self.trail.values(formula.node()).is_empty() {
                self.closure = Some(Reason::Unobtainable(formula.node()));
                break;
            }
        }
    }

    /// Searches until there is an answer, or the meter has counted `pause` steps.
    pub fn search<K: Kernel>(
        &mut self,
        kernel: &K,
        context: Context<'_>,
        pause: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error> {
        // Taken out for the loop, which reads it while it changes the rest.
        let relevance = std::mem::take(&mut self.relevance);
        let mut answer = Ok(None);
        while meter.spent() < pause && matches!(answer, Ok(None)) {
            let closure = match self.closure {
                None => self.propagate(kernel, &relevance, context, meter),
                closure => Ok(closure),
            };
            answer = closure.and_then(|closure| self.respond(&relevance, context, closure, meter));
        }
        self.relevance = relevance;
        answer
    }

    /// The values that each node may take, as far as the search has shown that from the root alone.
    pub fn known(&mut self) -> impl Fn(NodeId) -> ValueSet {
        self.backjump(0);
        |node| self.trail.values(node)
    }

    /// Learns from a closed branch, or cuts on an open one.
    fn respond(
        &mut self,
        relevance: &Relevance,
        context: Context<'_>,
        closure: Option<Reason>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error> {
        if let Some(closure) = closure {
            if !self.levels.is_empty() {
                meter.hold(Cuts::bytes(context))?;
            }
            if !self.learn(context, closure) {
                return Ok(Some(Answer { assignment: None, steps: self.log.finish() }));
            }
            meter.spend(self.analysis.steps())?;
            meter.hold(self.log.bytes() + self.lemmas.bytes())?;
            return Ok(None);
        }
        if self.schedule.restart_is_due() {
            self.restart(context);
        }
        let Some(formula) = self.cuts.choose(relevance, context, &self.trail) else {
            return Ok(Some(Some(self.trail.assignment(context.graph)).into()));
        };
        self.levels.push(self.trail.events.len() as u32);
        self.trail.push(context.labels, formula, self.note(Reason::Assumed));
        Ok(None)
    }

    fn restart(&mut self, context: Context<'_>) {
        self.backjump(0);
        if self.schedule.restart() {
            self.lemmas.delete_unused(context.labels, &mut self.trail);
        }
    }

    /// Undoes every level after `level`.
    fn backjump(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else { return };
        self.levels.truncate(level);
        self.head = start as usize;
        self.cuts.rewind();
        self.trail.truncate(start as usize, |node, values| self.cuts.release(node, values));
    }

    #[inline]
    fn note(&self, reason: Reason) -> Note {
        Note { reason, level: self.levels.len() as u32 }
    }
}
