//! The fastest way to a verdict or a countermodel.
//!
//! No one method wins everywhere, so they take turns, each for a number of steps that follows from
//! the size of the query. Nothing depends on the clock, so neither does the countermodel.

mod laws;
mod normal;
mod walk;

pub(crate) use laws::Laws;
use walk::Walk;
pub use walk::evaluate;

use super::sweep::Plan;
use super::{Answer, Drivers, Learning, Meter, Sweep};
use crate::Error;
use crate::calculus::Calculus;
use crate::matrix::ValueId;
use crate::query::Task;
use crate::tableau::Steps;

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

/// The memory of the methods, kept between queries.
pub struct Methods<'a> {
    /// The search with lemmas.
    pub learning: &'a mut Learning,
    /// The truth table.
    pub sweep: &'a mut Sweep,
    /// The threads that a long sweep may use.
    pub threads: usize,
}

impl Methods<'_> {
    /// A value for each atom that satisfies the root, unless none does.
    pub fn satisfy(
        &mut self,
        drivers: &dyn Drivers,
        task: Task<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<ValueId>>, Error> {
        let calculus = drivers.rules();
        let nodes = task.graph.len() as u64;
        let steps = sweep_steps(calculus, task);
        if steps <= SHORT_SWEEP * nodes {
            return self.sweep.run(drivers, task, 1, meter);
        }
        let turn = FIRST_TRY * nodes + LEAST_TURN;
        self.learning.start(calculus, task, false);
        if let Some(answer) = drivers.learn(self.learning, task, turn.min(steps / 2), meter)? {
            return Ok(answer.countermodel);
        }
        if steps <= SWEEP_SHARE * meter.spent() {
            return self.sweep.run(drivers, task, self.threads, meter);
        }

        let normal = normal::normalize(calculus, task);
        let task = normal.as_ref().map_or(task, |problem| problem.task());
        if normal.is_some() {
            self.learning.start(calculus, task, false);
        }
        let sweep_at = meter.spent().saturating_add(sweep_steps(calculus, task) / SWEEP_SHARE);
        match self.take_turns(drivers, task, turn, sweep_at, meter)? {
            Some(answer) => Ok(answer.countermodel),
            None => self.sweep.run(drivers, task, self.threads, meter),
        }
    }

    /// A proof by the search with lemmas, or a countermodel by that search or by a walk.
    pub fn prove(
        &mut self,
        drivers: &dyn Drivers,
        task: Task<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error> {
        let turn = FIRST_TRY * task.graph.len() as u64 + LEAST_TURN;
        self.learning.start(drivers.rules(), task, true);
        loop {
            if let Some(answer) = self.take_turns(drivers, task, turn, u64::MAX, meter)? {
                return Ok(answer);
            }
        }
    }

    /// Alternates the search, which has been started, with a walk, in turns that grow from `turn`
    /// steps, until the meter has counted `end`.
    fn take_turns(
        &mut self,
        drivers: &dyn Drivers,
        task: Task<'_>,
        mut turn: u64,
        end: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error> {
        let mut walk = None;
        for round in 0.. {
            let pause = meter.spent().saturating_add(turn).min(end);
            if let Some(answer) = drivers.learn(self.learning, task, pause, meter)? {
                return Ok(Some(answer));
            }
            if meter.spent() >= end {
                break;
            }
            if round == 0 {
                walk = Walk::new(drivers, task, self.learning.known());
            }
            if let Some(walk) = &mut walk {
                // A walk that can succeed mostly does so soon, so its share shrinks.
                let share = turn.saturating_mul(4) / (2 + round).min(LAST_WALK_DIVISOR);
                if walk.run(drivers, task.graph, meter.spent().saturating_add(share), meter)? {
                    let countermodel = Some(walk.assignment().to_vec());
                    return Ok(Some(Answer { countermodel, steps: Steps::default() }));
                }
            }
            turn = turn.saturating_add(turn / 4);
        }
        Ok(None)
    }
}

/// What a sweep of `task` takes at most; more than any budget if it is out of the question.
fn sweep_steps(calculus: &Calculus, task: Task<'_>) -> u64 {
    let fits = Plan::bytes(calculus, task.graph) <= SWEEP_BYTES;
    if fits { Plan::steps(calculus, task) } else { u64::MAX }
}
