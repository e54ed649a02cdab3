//! Dropping from a lemma the formulas that its others give.

use std::cmp::Reverse;

use mvlogic_core::formula::Signed;

use super::{Mark, Premise, State};
use crate::branch::{Context, EventId};
use crate::learning::{Learning, Reason};

/// How deep the search for a reason to drop a formula from a lemma goes.
const MINIMIZATION_DEPTH: u32 = 64;

impl Learning {
    /// Writes the lemma's formulas without those that the others imply: first that of `pivot`, then
    /// the newest. Returns the levels that they span, and the level of the second.
    pub(super) fn minimize(&mut self, context: Context<'_>, pivot: EventId) -> (u32, u32) {
        let mut kept = std::mem::take(&mut self.analysis.kept);
        for &id in &kept {
            let formula = self.weakened(context, id);
            self.cuts.bump(formula);
        }
        self.analysis.count_levels(kept.iter().map(|id| self.trail.events[id.index()].note.level));
        kept.retain(|&id| !self.follows(context, id, self.formula(context, id), 0));

        kept.push(pivot);
        kept.sort_unstable_by_key(|&id| Reverse(id));
        self.analysis.formulas.clear();
        let mut length = 0;
        for position in 0..kept.len() {
            // Newer formulas of the lemma about the same node may entail this one.
            let id = kept[position];
            let formula = self.formula(context, id);
            let newer = self.trail.history(formula.node()).take_while(|&(other, _)| other > id);
            let newer = newer
                .filter(|(other, _)| kept[..length].binary_search_by(|k| other.cmp(k)).is_ok());
            let marks = &self.analysis.marks;
            let excluded = newer.fold(marks[id.index()].excluded, |set, (other, _)| {
                set - marks[other.index()].excluded
            });
            if !excluded.is_empty() {
                self.analysis.formulas.push(formula);
                kept[length] = id;
                length += 1;
            }
        }
        kept.truncate(length);

        let level = |id: &EventId| self.trail.events[id.index()].note.level;
        let result =
            (self.analysis.count_levels(kept[1..].iter().map(level)), kept.get(1).map_or(0, level));
        self.analysis.kept = kept;
        result
    }

    /// Whether the lemma's formulas give `formula`, which the event `id` entails, by its reason.
    fn follows(&mut self, context: Context<'_>, id: EventId, formula: Signed, depth: u32) -> bool {
        let reason = self.trail.events[id.index()].note.reason;
        if reason == Reason::Assumed || depth > MINIMIZATION_DEPTH {
            return false;
        }
        let start = self.analysis.premises.len();
        self.push_premises(context, reason, Some(formula), id);
        let end = self.analysis.premises.len();
        let follows = (start..end)
            .all(|position| self.is_available(context, self.analysis.premises[position], depth));
        if follows {
            let facts = self.analysis.premises[start..]
                .iter()
                .filter(|(id, _)| self.trail.events[id.index()].note.level == 0);
            facts.for_each(|&(id, _)| self.log.need_fact(id));
            self.log.derive(id, self.step(reason, false), formula);
        }
        self.analysis.premises.truncate(start);
        follows
    }

    /// Whether `premise` is in the lemma or follows from it.
    #[inline]
    fn is_available(&mut self, context: Context<'_>, (id, excluded): Premise, depth: u32) -> bool {
        let event = &self.trail.events[id.index()];
        let mark = self.analysis.marks[id.index()];
        if event.note.level == 0
            || (mark.status != State::Independent && excluded.within(mark.excluded))
        {
            return true;
        }
        let is_hopeless =
            self.analysis.level_stamps[event.note.level as usize] != self.analysis.stamp;
        if is_hopeless || matches!(mark.status, State::Needed | State::Independent) {
            return false;
        }
        let label = context.labels.weakest(event.formula.label(), excluded | mark.excluded);
        let follows =
            self.follows(context, id, Signed::new(label, event.formula.node()), depth + 1);
        self.analysis.seen.push(id);
        let status = if follows { State::Implied } else { State::Independent };
        self.analysis.marks[id.index()] =
            Mark { excluded: context.labels.set(label.conjugate()), status };
        follows
    }
}
