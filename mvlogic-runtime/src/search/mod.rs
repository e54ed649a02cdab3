//! Which drivers answer a problem. The first answer that one of them finds is the answer.

mod auto;
mod drivers;
mod settings;
#[cfg(test)]
mod tests;

use mvlogic_core::Error;
use mvlogic_core::formula::Problem;
use mvlogic_core::proof::Answer;

use crate::branch::Context;
use crate::budget::Meter;
use crate::learning::Learning;
use crate::sweep::Sweep;
use crate::tree::{Record, Strategy, Tree};
pub use drivers::{Drivers, Indexed};
pub use settings::{CutStrategy, Engine, Goal, Phase, Settings};

/// The steps given to a tableau that the verdict does not need. They take some milliseconds.
const CHEAP_STEPS: u64 = 500_000;

/// The memory of the drivers, which serves one problem after another.
#[derive(Debug, Default)]
pub struct Search {
    tree: Tree,
    learning: Learning,
    sweep: Sweep,
    nodes: usize,
}

/// One problem's search.
#[derive(Clone, Copy)]
struct Job<'a> {
    drivers: &'a dyn Drivers,
    context: Context<'a>,
    settings: &'a Settings,
}

impl Search {
    /// The nodes of the largest problem so far, which its memory is in proportion to.
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// Answers `problem` in `logic`.
    pub fn solve(
        &mut self,
        logic: &Indexed,
        problem: &Problem,
        goal: Goal,
        settings: &Settings,
    ) -> Result<Answer, Error> {
        self.nodes = self.nodes.max(problem.graph.len());
        let drivers = &logic.kernel;
        let context = Context::new(drivers.rules(), &logic.indexes, problem);
        let (job, meter) = (Job { drivers, context, settings }, &mut Meter::new(&settings.budget));
        // Where any engine will do, a short branching tableau is the easiest to read.
        if matches!(goal, Goal::CheapProof | Goal::Picture)
            && settings.engine == Engine::Auto
            && let Ok(Some(answer)) =
                self.develop(job, Record::Short, &mut meter.aside(CHEAP_STEPS))
        {
            return Ok(answer);
        }
        match (goal, settings.engine) {
            (Goal::Verdict, _) | (Goal::CheapProof, Engine::Sweep) => self.run(job, false, meter),
            (Goal::CheapProof, _) => self
                .run(job, true, &mut meter.aside(CHEAP_STEPS))
                .or_else(|_| self.run(job, false, meter)),
            (Goal::Proof, _) => self.run(job, true, meter),
            (Goal::Tableau, _) | (Goal::Picture, Engine::Branching | Engine::Cut) => {
                self.develop_fully(job, Record::Always, meter)
            }
            (Goal::Picture, _) => {
                self.run(job, true, meter).map(|answer| self.with_open_branch(job, answer, meter))
            }
        }
    }

    /// Runs the engine of the settings, and with `recording` has it write a proof down.
    fn run(
        &mut self,
        job: Job<'_>,
        recording: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error> {
        match job.settings.engine {
            Engine::Auto => self.auto(job, recording, meter),
            Engine::Branching | Engine::Cut => self.develop_fully(
                job,
                if recording { Record::Closed } else { Record::Nothing },
                meter,
            ),
            Engine::Sweep if !recording => {
                meter.expect_exponential_work();
                self.sweep(job, meter)
            }
            Engine::Learning | Engine::Sweep => {
                self.learning.start(job.context, recording);
                let answer = job.drivers.learn(&mut self.learning, job.context, u64::MAX, meter)?;
                Ok(answer.expect("no search takes 2^64 steps"))
            }
        }
    }

    fn sweep(&mut self, job: Job<'_>, meter: &mut Meter<'_>) -> Result<Answer, Error> {
        self.sweep.run(job.drivers, job.context, job.settings.threads, meter).map(Answer::from)
    }

    fn develop(
        &mut self,
        job: Job<'_>,
        record: Record<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Answer>, Error> {
        let strategy = match (job.settings.engine, job.settings.cut_strategy) {
            (Engine::Auto | Engine::Branching | Engine::Sweep, _) => Strategy::Branching,
            (_, CutStrategy::Slim) => Strategy::LinearFirst,
            (_, CutStrategy::Analytic) => Strategy::CutsFirst,
            (_, CutStrategy::TruthTable) => Strategy::TruthTable,
        };
        meter.expect_exponential_work();
        job.drivers.develop(&mut self.tree, job.context, strategy, record, meter)
    }

    fn develop_fully(
        &mut self,
        job: Job<'_>,
        record: Record<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Answer, Error> {
        Ok(self.develop(job, record, meter)?.expect("only a short tableau is given up"))
    }

    /// Adds to a countermodel the branch that it satisfies, unless that is too long to be cheap.
    fn with_open_branch(&mut self, job: Job<'_>, answer: Answer, meter: &Meter<'_>) -> Answer {
        let Some(assignment) = &answer.assignment else { return answer };
        let mut values = Vec::new();
        job.context.graph.evaluate(&job.context.calculus.matrix, assignment, &mut values);
        let open = self.develop_fully(job, Record::Along(&values), &mut meter.aside(CHEAP_STEPS));
        Answer { steps: open.ok().and_then(|open| open.steps), ..answer }
    }
}
