//! Drawing the consequences of each event, by the generated linear rules and by lemmas.

use mvlogic_core::formula::{NodeId, Shape, Signed};
use mvlogic_core::matrix::ValueSet;
use mvlogic_core::{Error, limits};

use super::relevance::{Dependent, Relevance};
use super::{Learning, Reason};
use crate::branch::{Context, EventId, Sets};
use crate::budget::Meter;
use crate::indexes::LabelSet;
use crate::kernel::Kernel;

impl Learning {
    /// Applies linear rules and lemmas until none adds anything, or one closes the branch.
    pub(super) fn propagate<K: Kernel>(
        &mut self,
        kernel: &K,
        relevance: &Relevance,
        context: Context<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Reason>, Error> {
        let labels = context.labels;
        let mut sets: Sets = [ValueSet::EMPTY; limits::ARITY + 1];
        loop {
            let unvisited = [Dependent { node: NodeId(self.visited as u32), ranks: 1 }];
            let (dependents, gained) = if let Some(&event) = self.trail.events.get(self.head) {
                let (id, node) = (EventId(self.head as u32), event.formula.node());
                self.head += 1;
                let after = event.before & labels.set(event.formula.label());
                let gained = labels.entailed(after).without(labels.entailed(event.before));
                let level = self.levels.len() as u32;
                if let Some(lemma) =
                    self.lemmas.propagate(labels, &mut self.trail, node, gained, level)
                {
                    return Ok(Some(Reason::Lemma(lemma)));
                }
                // Rules read the values that a node has left, so its newest event serves for all.
                self.postponed[node.index()] |= gained.folded();
                if !self.trail.is_latest(node, id) {
                    continue;
                }
                (relevance.dependents(node), std::mem::take(&mut self.postponed[node.index()]))
            } else if self.visited < context.graph.len() {
                self.visited += 1;
                (&unvisited[..], 1)
            } else {
                return Ok(None);
            };
            let mut steps = 1;
            for &Dependent { node, .. } in
                dependents.iter().filter(|dependent| dependent.ranks & gained != 0)
            {
                let Shape::Apply(connective, arguments) = context.graph.shape(node) else {
                    continue;
                };
                let values = self.trail.values(node);
                let lost = if let [a, b] = *arguments {
                    let (a, b) = (self.trail.values(a), self.trail.values(b));
                    let mut three = [values, a, b];
                    kernel.narrow(connective, &mut three);
                    sets[..3].copy_from_slice(&three);
                    (a - three[1]) | (b - three[2])
                } else {
                    sets[0] = values;
                    sets[1..]
                        .iter_mut()
                        .zip(arguments)
                        .for_each(|(set, &a)| *set = self.trail.values(a));
                    kernel.narrow(connective, &mut sets[..=arguments.len()]);
                    sets[1..].iter().zip(arguments).fold(ValueSet::EMPTY, |lost, (&set, &a)| {
                        lost | (self.trail.values(a) - set)
                    })
                };
                steps += context.narrowing_steps(connective);
                let upwards = (labels.entailed(sets[0]) & relevance.relevant(node))
                    .without(labels.entailed(values));
                let is_news = !lost.is_empty() || upwards != LabelSet::NONE || sets[0].is_empty();
                if is_news && !self.conclude(context, node, upwards, &sets) {
                    return Ok(Some(Reason::Rules(node)));
                }
            }
            meter.spend(steps + self.lemmas.take_steps())?;
        }
    }

    /// Adds the labels `upwards` for `node`, and all that `sets` says of its arguments. Returns
    /// whether the branch is still open.
    fn conclude(
        &mut self,
        context: Context<'_>,
        node: NodeId,
        upwards: LabelSet,
        sets: &Sets,
    ) -> bool {
        let Context { labels, graph, .. } = context;
        let arguments = graph.arguments(node);
        if sets[..=arguments.len()].iter().any(|set| set.is_empty()) {
            return false;
        }
        let note = self.note(Reason::Rules(node));
        for formula in upwards.map(|rank| Signed::new(labels.label(rank), node)) {
            if !self.trail.holds(labels, formula) {
                self.trail.push(labels, formula, note);
            }
        }
        for (&argument, &kept) in arguments.iter().zip(&sets[1..]) {
            while !self.trail.values(argument).within(kept) {
                // A repeated argument may have lost all of `kept` in its other position.
                if !self.trail.values(argument).meets(kept) {
                    return false;
                }
                let Some(label) = labels.gained(self.trail.values(argument), kept) else { break };
                self.trail.push(labels, Signed::new(label, argument), note);
            }
        }
        true
    }
}
