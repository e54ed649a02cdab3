//! Drawing the consequences of each event, by the generated linear rules and by lemmas.

use super::{Learning, Reason};
use crate::formula::{NodeId, Shape, Signed};
use crate::kernel::Kernel;
use crate::matrix::ValueSet;
use crate::search::{Context, EventId, Meter, Sets};
use crate::{Error, limits};

impl Learning {
    /// Applies linear rules and lemmas until none adds anything, or one closes the branch.
    pub(super) fn propagate<K: Kernel>(
        &mut self,
        kernel: &K,
        context: Context<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Reason>, Error> {
        // Taken out for the loop, which reads it while it changes the rest.
        let neighbours = std::mem::take(&mut self.neighbours);
        let mut sets: Sets = [ValueSet::EMPTY; limits::ARITY + 1];
        let result = 'events: loop {
            let unvisited = [NodeId(self.visited as u32)];
            let nodes = if let Some(event) = self.trail.events.get(self.head) {
                let (id, node) = (EventId(self.head as u32), event.formula.node());
                self.head += 1;
                let level = self.levels.len() as u32;
                if let Some(lemma) =
                    self.lemmas.propagate(context.labels, &mut self.trail, id, level)
                {
                    break Ok(Some(Reason::Lemma(lemma)));
                }
                // Rules read the values that a node has left, so its newest event serves for all.
                if self.trail.is_latest(node, id) { neighbours.of(node) } else { &[] }
            } else if self.visited < context.graph.len() {
                self.visited += 1;
                &unvisited
            } else {
                break Ok(None);
            };
            let mut steps = 1;
            for &node in nodes {
                let Shape::Apply(connective, arguments) = context.graph.shape(node) else {
                    continue;
                };
                let sets = &mut sets[..=arguments.len()];
                sets[0] = self.trail.values(node);
                sets[1..]
                    .iter_mut()
                    .zip(arguments)
                    .for_each(|(set, &a)| *set = self.trail.values(a));
                kernel.narrow(connective, sets);
                steps += context.calculus.narrowing_steps(connective);
                let mut changed = sets[0] != self.trail.values(node);
                sets[1..]
                    .iter()
                    .zip(arguments)
                    .for_each(|(&set, &a)| changed |= set != self.trail.values(a));
                if changed && !self.conclude(context, node, arguments, sets) {
                    break 'events Ok(Some(Reason::Rules(node)));
                }
            }
            if let Err(error) = meter.spend(steps + self.lemmas.take_steps()) {
                break Err(error);
            }
        };
        self.neighbours = neighbours;
        result
    }

    /// Adds the formulas that say that `node` and its arguments have only `sets` left. Returns
    /// whether the branch is still open.
    fn conclude(
        &mut self,
        context: Context<'_>,
        node: NodeId,
        arguments: &[NodeId],
        sets: &[ValueSet],
    ) -> bool {
        if sets.iter().any(|set| set.is_empty()) {
            return false;
        }
        let note = self.note(Reason::Rules(node));
        for (&subject, &kept) in [&node].into_iter().chain(arguments).zip(sets) {
            while !self.trail.values(subject).within(kept) {
                // A repeated argument may have lost all of `kept` in its other place.
                if !self.trail.values(subject).meets(kept) {
                    return false;
                }
                let Some(label) = context.labels.gained(self.trail.values(subject), kept) else {
                    break;
                };
                self.trail.push(context.labels, Signed::new(label, subject), note);
            }
        }
        true
    }
}
