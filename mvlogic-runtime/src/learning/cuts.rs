//! Where to cut next: on the formula that recent closures needed most, with the sign that it last
//! had.

use mvlogic_core::calculus::{Label, SeparatorId, Sign};
use mvlogic_core::formula::{AtomId, NodeId, Signed};
use mvlogic_core::matrix::ValueSet;

use super::Note;
use super::heap::Heap;
use super::relevance::Relevance;
use crate::branch::{Context, Trail, refill};
use crate::indexes::LabelSet;

/// Each lemma makes earlier activity count this much.
const DECAY: f64 = 0.95;

#[derive(Debug, Default)]
pub struct Cuts {
    /// Zero until a branch closes: a query that needs no search pays for none of this.
    separators: usize,
    nodes: Heap,
    /// By node and separator.
    activities: Vec<f64>,
    increment: f64,
    /// The values that each node last had left.
    phases: Vec<ValueSet>,
    /// Earlier atoms have one value left.
    next_atom: usize,
}

impl Cuts {
    pub fn reset(&mut self) {
        (self.separators, self.next_atom) = (0, 0);
        self.nodes.reset(0);
        self.phases.clear();
        self.activities.clear();
    }

    /// The memory that [`Self::prepare`] takes for activities.
    pub fn bytes(context: Context<'_>) -> usize {
        context.graph.len().saturating_mul(context.calculus.separators.len() * size_of::<f64>())
    }

    /// Makes room for activities and phases.
    pub fn prepare(&mut self, context: Context<'_>) {
        if self.separators == 0 {
            self.separators = context.calculus.separators.len();
            self.increment = 1.0;
            self.nodes.reset(context.graph.len());
            refill(&mut self.activities, context.graph.len() * self.separators, 0.0);
            refill(&mut self.phases, context.graph.len(), context.labels.all());
        }
    }

    #[inline]
    pub fn bump(&mut self, formula: Signed) {
        let node = formula.node();
        self.activities[node.index() * self.separators + formula.label().separator().index()] +=
            self.increment;
        self.nodes.raise(node, self.increment);
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > 1e100 {
            self.increment *= 1e-100;
            self.nodes.scale(1e-100);
            self.activities.iter_mut().for_each(|activity| *activity *= 1e-100);
        }
    }

    pub fn rewind(&mut self) {
        self.next_atom = 0;
    }

    /// Notes that `node`, which had `values` left, has more again.
    #[inline]
    pub fn release(&mut self, node: NodeId, values: ValueSet) {
        let Some(phase) = self.phases.get_mut(node.index()) else { return };
        *phase = if phase.meets(values) { *phase & values } else { values };
        self.nodes.insert(node);
    }

    /// The formula to assume next, unless every atom has one value left.
    pub fn choose(
        &mut self,
        relevance: &Relevance,
        context: Context<'_>,
        trail: &Trail<Note>,
    ) -> Option<Signed> {
        while let Some(node) = self.nodes.top() {
            if let Some(formula) = self.split(relevance, context, trail, node, true) {
                return Some(formula);
            }
            self.nodes.pop();
        }
        while self.next_atom < context.graph.atoms().len() {
            let atom = context.graph.atom(AtomId(self.next_atom as u32));
            if let Some(formula) = self.split(relevance, context, trail, atom, false) {
                return Some(formula);
            }
            self.next_atom += 1;
        }
        None
    }

    /// The most active formula about `node` that has no sign yet.
    #[inline]
    fn split(
        &self,
        relevance: &Relevance,
        context: Context<'_>,
        trail: &Trail<Note>,
        node: NodeId,
        active_only: bool,
    ) -> Option<Signed> {
        let values = trail.values(node);
        if !values.has_several() {
            return None;
        }
        let accepted = |r: usize| context.labels.set(Label::new(Sign::T, SeparatorId(r as u8)));
        let activity = |r: usize| {
            self.activities.get(node.index() * self.separators + r).copied().unwrap_or(0.0)
        };
        let undecided = (0..context.labels.count() / 2)
            .filter(|&r| values.meets(accepted(r)) && !values.within(accepted(r)));
        let r = undecided
            .filter(|&r| !active_only || activity(r) > 0.0)
            .reduce(|best, r| if activity(r) > activity(best) { r } else { best })?;
        let separator = SeparatorId(r as u8);
        let is_relevant = |sign| {
            relevance.relevant(node) & context.labels.only(Label::new(sign, separator))
                != LabelSet::NONE
        };
        // Where only one sign is relevant, nothing follows downwards from it, so take the other.
        let is_compound = !context.graph.arguments(node).is_empty();
        let sign = match (is_relevant(Sign::F), is_relevant(Sign::T)) {
            (true, false) if is_compound => Sign::T,
            (false, true) if is_compound => Sign::F,
            _ => Sign::from(
                self.phases.get(node.index()).is_some_and(|phase| phase.within(accepted(r))),
            ),
        };
        Some(Signed::new(Label::new(sign, separator), node))
    }
}
