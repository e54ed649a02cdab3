//! The fastest way to a verdict or a countermodel.
//!
//! No one method wins everywhere, so they take turns, each for a number of steps that follows from
//! the size of the query. Nothing depends on the clock, so neither does the countermodel.

use mvlogic_core::Error;
use mvlogic_core::proof::Answer;

use super::{Job, Phase, Search};
use crate::branch::Context;
use crate::budget::Meter;
use crate::normal::normalize;
use crate::sweep::Plan;
use crate::walk::Walk;

/// A sweep of up to this many steps for each node beats even setting a search up.
const SHORT_SWEEP: u64 = 12;
/// A sweep that takes more memory is slowed down by it.
const SWEEP_BYTES: usize = 1 << 26;
/// The steps for each node that the search gets before the query is normalized.
const FIRST_TRY: u64 = 40;
/// How many steps of a sweep take the time of a step of search, with a margin in favour of the sweep,
/// whose cost is known.
const SWEEP_SHARE: u64 = 16;
/// The steps that every turn has, however small the query.
const LEAST_TURN: u64 = 2000;
/// The walk's turn is twice the search's at first, and falls to a sixth.
const LAST_WALK_DIVISOR: u64 = 24;

impl Search {
    /// A countermodel or a verdict, and with `recording` a proof. Only the search with lemmas gives one.
    pub(super) fn auto(
        &mut self,
        job: Job<'_>,
        recording: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error> {
        let (context, first) = (job.context, job.settings.first_phase);
        let nodes = context.graph.len() as u64;
        let sweep_steps = |context| {
            if recording || first != Phase::Opening { u64::MAX } else { sweep_steps(context) }
        };
        let steps = sweep_steps(context);
        if steps <= SHORT_SWEEP * nodes {
            return self.sweep(job, meter);
        }
        let turn = FIRST_TRY * nodes + LEAST_TURN;
        self.learning.start(context, recording);
        if first == Phase::Opening {
            if let Some(answer) =
                job.drivers.learn(&mut self.learning, context, turn.min(steps / 2), meter)?
            {
                return Ok(answer);
            }
            if steps <= SWEEP_SHARE * meter.spent() {
                return self.sweep(job, meter);
            }
        }
        let normal =
            (!recording && first <= Phase::Normalizing).then(|| normalize(context)).flatten();
        let mut job = job;
        if let Some(problem) = &normal {
            job.context = Context::new(context.calculus, context.indexes, problem);
            self.learning.start(job.context, false);
        }
        let sweep_at = meter.spent().saturating_add(sweep_steps(job.context) / SWEEP_SHARE);
        match self.take_turns(job, turn, sweep_at, meter)? {
            Some(answer) => Ok(answer),
            None => self.sweep(job, meter),
        }
    }

    /// Alternates the search, which has been started, with a walk, in turns that grow from `turn`
    /// steps, until the meter has counted `end`.
    fn take_turns(
        &mut self,
        job: Job<'_>,
        mut turn: u64,
        end: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error> {
        let Job { drivers, context, settings } = job;
        let mut walk = None;
        for round in 0.. {
            // One step draws what follows from the root, which the walk starts from.
            let own = if round == 0 && settings.first_phase == Phase::Walking { 1 } else { turn };
            let pause = meter.spent().saturating_add(own).min(end);
            if let Some(answer) = drivers.learn(&mut self.learning, context, pause, meter)? {
                return Ok(Some(answer));
            }
            if meter.spent() >= end {
                break;
            }
            if round == 0 {
                walk = Walk::new(drivers, context, self.learning.known());
            }
            if let Some(walk) = &mut walk {
                // A walk that can succeed mostly does so soon, so its share shrinks.
                let share = turn.saturating_mul(4) / (2 + round).min(LAST_WALK_DIVISOR);
                if walk.run(drivers, context, meter.spent().saturating_add(share), meter)? {
                    return Ok(Some(Some(walk.assignment().to_vec()).into()));
                }
            }
            turn = turn.saturating_add(turn / 4);
        }
        Ok(None)
    }
}

/// What a sweep takes at most; more than any budget if it is out of the question.
fn sweep_steps(context: Context<'_>) -> u64 {
    if Plan::bytes(context) <= SWEEP_BYTES { Plan::steps(context) } else { u64::MAX }
}
