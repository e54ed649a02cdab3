//! From a closed branch to a lemma.
//!
//! An event is needed only to rule out certain values of its node, so it enters a lemma, and the
//! proof, as the weakest signed formula that rules them out.

mod minimization;

use mvlogic_core::formula::Signed;
use mvlogic_core::matrix::ValueSet;
use mvlogic_core::proof::Step;

use super::{Learning, Note, Reason};
use crate::branch::{Context, EventId, LinearStep, Trail};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum State {
    #[default]
    Unseen,
    /// The closure needs it, and it is in the lemma unless it is replaced by its premises.
    Needed,
    /// It follows from the lemma's formulas.
    Implied,
    /// No such derivation was found.
    Independent,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    /// The values that the event must, or is known to, rule out.
    excluded: ValueSet,
    status: State,
}

/// An event and the values that it must rule out.
type Premise = (EventId, ValueSet);

#[derive(Debug, Default)]
pub struct Analysis {
    /// By event; all unseen between two analyses.
    marks: Vec<Mark>,
    seen: Vec<EventId>,
    premises: Vec<Premise>,
    /// The needed events of earlier levels.
    kept: Vec<EventId>,
    formulas: Vec<Signed>,
    /// For each level, the count at which it last had a formula.
    level_stamps: Vec<u64>,
    stamp: u64,
    steps: u64,
}

impl Analysis {
    /// The work that the last lemma took.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Counts the distinct `levels`, and leaves them stamped.
    fn count_levels(&mut self, levels: impl Iterator<Item = u32>) -> u32 {
        self.stamp += 1;
        levels
            .filter(|&level| {
                std::mem::replace(&mut self.level_stamps[level as usize], self.stamp) != self.stamp
            })
            .count() as u32
    }
}

impl Learning {
    /// Learns a lemma from `closure`, jumps back and applies it. Returns false if the closure
    /// depends on no cut, and so ends the proof.
    pub(super) fn learn(&mut self, context: Context<'_>, closure: Reason) -> bool {
        let end = EventId(self.trail.events.len() as u32);
        self.analysis.steps = 0;
        self.analysis.premises.clear();
        self.push_premises(context, closure, None, end);
        let level_of = |&(id, _): &Premise| self.trail.events[id.index()].note.level;
        let level = self.analysis.premises.iter().map(level_of).max().unwrap_or(0);
        if level == 0 {
            self.analysis.premises.iter().for_each(|&(id, _)| self.log.need_fact(id));
            self.write_facts(context);
            self.log.close(self.step(closure, true));
            return false;
        }
        if self.analysis.marks.len() < end.index() {
            self.analysis.marks.resize(end.index(), Mark::default());
        }
        if self.analysis.level_stamps.len() <= self.levels.len() {
            self.analysis.level_stamps.resize(self.levels.len() + 1, 0);
        }
        self.cuts.prepare(context);
        let pivot = self.resolve(context, level);
        let (glue, back) = self.minimize(context, pivot);

        self.write_facts(context);
        let number = self.log.lemma(&self.analysis.formulas, self.step(closure, true));
        let lemma = self.lemmas.add(context.labels, &self.analysis.formulas, glue, number);
        let Analysis { marks, seen, .. } = &mut self.analysis;
        seen.drain(..).for_each(|id| marks[id.index()] = Mark::default());
        self.schedule.learned(glue);
        self.cuts.decay();
        self.backjump(back as usize);
        self.trail.push(
            context.labels,
            self.analysis.formulas[0].conjugate(),
            self.note(Reason::Lemma(lemma)),
        );
        true
    }

    /// Replaces needed events of `level` by their premises, newest first, until one is left.
    fn resolve(&mut self, context: Context<'_>, level: u32) -> EventId {
        self.analysis.kept.clear();
        let mut pending = 0;
        let mut position = self.trail.events.len();
        loop {
            while let Some((id, excluded)) = self.analysis.premises.pop() {
                let event = &self.trail.events[id.index()];
                if event.note.level == 0 {
                    self.log.need_fact(id);
                    continue;
                }
                let mark = &mut self.analysis.marks[id.index()];
                mark.excluded |= excluded;
                if std::mem::replace(&mut mark.status, State::Needed) == State::Unseen {
                    self.analysis.seen.push(id);
                    if event.note.level == level {
                        pending += 1;
                    } else {
                        self.analysis.kept.push(id);
                    }
                }
            }
            position = self.analysis.marks[..position]
                .iter()
                .rposition(|mark| mark.status == State::Needed)
                .unwrap_or(0);
            let id = EventId(position as u32);
            let formula = self.weakened(context, id);
            self.cuts.bump(formula);
            pending -= 1;
            if pending == 0 {
                return id;
            }
            let reason = self.trail.events[position].note.reason;
            self.push_premises(context, reason, Some(formula), id);
            if let Reason::Lemma(lemma) = reason {
                let premises = std::mem::take(&mut self.analysis.premises);
                let levels =
                    premises.iter().map(|(id, _)| self.trail.events[id.index()].note.level);
                self.lemmas.used(lemma, self.analysis.count_levels(levels));
                self.analysis.premises = premises;
            }
            self.log.derive(id, self.step(reason, false), formula);
        }
    }

    /// Settles on the formula that stands for a needed event.
    #[inline]
    fn weakened(&mut self, context: Context<'_>, id: EventId) -> Signed {
        let formula = self.formula(context, id);
        self.analysis.marks[id.index()].excluded = context.labels.set(formula.label().conjugate());
        formula
    }

    /// The weakest formula that does what the event `id` is needed for.
    #[inline]
    fn formula(&self, context: Context<'_>, id: EventId) -> Signed {
        let formula = self.trail.events[id.index()].formula;
        Signed::new(
            context.labels.weakest(formula.label(), self.analysis.marks[id.index()].excluded),
            formula.node(),
        )
    }

    /// Pushes the events before `time` by which `reason` gives `conclusion`, or closes the branch.
    #[inline]
    fn push_premises(
        &mut self,
        context: Context<'_>,
        reason: Reason,
        conclusion: Option<Signed>,
        time: EventId,
    ) {
        let premises = &mut self.analysis.premises;
        let mut push = |id, excluded| premises.push((id, excluded));
        let (trail, labels): (&Trail<Note>, _) = (&self.trail, context.labels);
        match reason {
            Reason::Assumed => {}
            Reason::Rules(node) => {
                context.premises(trail, LinearStep { node, conclusion, time }, push)
            }
            Reason::Unobtainable(node) => trail.blame(labels, node, labels.all(), push),
            // A lemma that gave a formula has its conjugate first.
            Reason::Lemma(lemma) => {
                for formula in self.lemmas.formulas(lemma).skip(usize::from(conclusion.is_some())) {
                    trail.blame(
                        labels,
                        formula.node(),
                        labels.set(formula.label().conjugate()),
                        &mut push,
                    );
                }
            }
        }
        self.analysis.steps += 2;
    }

    /// Writes down the steps of level 0 that have come to be needed, and those that they need.
    fn write_facts(&mut self, context: Context<'_>) {
        while let Some(id) = self.log.next_needed_fact() {
            let event = self.trail.events[id.index()];
            if event.note.reason != Reason::Assumed {
                self.analysis.premises.clear();
                self.push_premises(context, event.note.reason, Some(event.formula), id);
                self.analysis.premises.iter().for_each(|&(id, _)| self.log.need_fact(id));
                self.log.fact(id, self.step(event.note.reason, false), event.formula);
            }
        }
        self.log.write_facts();
    }

    /// The step that `reason` is in a proof.
    #[inline]
    fn step(&self, reason: Reason, closes: bool) -> Step {
        match (reason, closes) {
            (Reason::Rules(node), false) => Step::Linear(node),
            (Reason::Rules(node), true) => Step::LinearClosure(node),
            (Reason::Lemma(lemma), false) => Step::Use(self.lemmas.number(lemma)),
            (Reason::Lemma(lemma), true) => Step::UseClosure(self.lemmas.number(lemma)),
            (Reason::Unobtainable(node), _) => Step::Unobtainable(node),
            (Reason::Assumed, _) => Step::Cut,
        }
    }
}
