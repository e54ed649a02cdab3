//! A prover without its type: the buffers, and the choice of driver.

use std::cell::Cell;

use super::countermodel::Assignment;
use super::query::Source;
use super::{AnyLogic, Countermodel, CutStrategy, Engine, Logic, Verdict};
use crate::Error;
use crate::matrix::ValueId;
use crate::query::{Parser, Problem, Task};
use crate::search::{Answer, Budget, Learning, Meter, Methods, Record, Sweep, System, Tree};
use crate::tableau::{Proof, Tableau};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub engine: Engine,
    pub strategy: CutStrategy,
    pub budget: Budget,
    pub threads: usize,
}

impl Options {
    fn system(&self) -> System {
        match (self.engine, self.strategy) {
            (Engine::Auto | Engine::Branching | Engine::Sweep, _) => System::Branching,
            (_, CutStrategy::Slim) => System::LinearFirst,
            (_, CutStrategy::Analytic) => System::CutsFirst,
            (_, CutStrategy::TruthTable) => System::TruthTable,
        }
    }
}

#[derive(Debug, Default)]
pub struct Workspace {
    parser: Parser,
    problem: Problem,
    pub engines: Engines,
}

#[derive(Debug, Default)]
pub struct Engines {
    tree: Tree,
    learning: Learning,
    sweep: Sweep,
}

/// A [`Verdict`] that has no type of values yet.
pub enum Finding {
    Proof(Proof),
    Assignment(Assignment),
}

impl Finding {
    pub fn typed<L: Logic>(self, logic: &L) -> Verdict<L> {
        match self {
            Self::Proof(proof) => Verdict::Valid(proof),
            Self::Assignment(assignment) => {
                Verdict::Invalid(Countermodel::with(logic.clone(), assignment))
            }
        }
    }
}

impl Workspace {
    pub fn prove(
        &mut self,
        logic: &AnyLogic,
        source: Source<'_>,
        options: &Options,
    ) -> Result<Finding, Error> {
        let text = source.text();
        let task = source.task(logic.calculus(), &mut self.parser, &mut self.problem)?;
        let answer = self.engines.search(logic, task, options, Record::Closed)?;
        Ok(match answer.countermodel {
            Some(values) => Finding::Assignment(Assignment::new(task.graph, &values)),
            None => Finding::Proof(Proof::new(Tableau::new(logic.clone(), text, task, answer))),
        })
    }

    pub fn decide(
        &mut self,
        logic: &AnyLogic,
        source: Source<'_>,
        options: &Options,
    ) -> Result<bool, Error> {
        let task = source.task(logic.calculus(), &mut self.parser, &mut self.problem)?;
        Ok(self.engines.satisfy(logic, task, options)?.is_none())
    }

    pub fn refute(
        &mut self,
        logic: &AnyLogic,
        source: Source<'_>,
        options: &Options,
    ) -> Result<Option<Assignment>, Error> {
        let task = source.task(logic.calculus(), &mut self.parser, &mut self.problem)?;
        Ok(self
            .engines
            .satisfy(logic, task, options)?
            .map(|values| Assignment::new(task.graph, &values)))
    }

    pub fn tableau(
        &mut self,
        logic: &AnyLogic,
        source: Source<'_>,
        options: &Options,
    ) -> Result<Tableau, Error> {
        let text = source.text();
        let task = source.task(logic.calculus(), &mut self.parser, &mut self.problem)?;
        let meter = &mut Meter::new(&options.budget);
        let answer = logic.drivers().develop(
            &mut self.engines.tree,
            task,
            options.system(),
            Record::Always,
            meter,
        )?;
        Ok(Tableau::new(logic.clone(), text, task, answer))
    }
}

impl Engines {
    /// A value for each atom that satisfies the root, unless none does.
    pub fn satisfy(
        &mut self,
        logic: &AnyLogic,
        task: Task<'_>,
        options: &Options,
    ) -> Result<Option<Vec<ValueId>>, Error> {
        let Self { learning, sweep, .. } = self;
        let (drivers, threads, meter) =
            (logic.drivers(), options.threads, &mut Meter::new(&options.budget));
        match options.engine {
            Engine::Auto => Methods { learning, sweep, threads }.satisfy(drivers, task, meter),
            Engine::Sweep => {
                meter.expect_exponential_work();
                sweep.run(drivers, task, threads, meter)
            }
            _ => Ok(self.search(logic, task, options, Record::Nothing)?.countermodel),
        }
    }

    fn search(
        &mut self,
        logic: &AnyLogic,
        task: Task<'_>,
        options: &Options,
        record: Record,
    ) -> Result<Answer, Error> {
        let (drivers, meter) = (logic.drivers(), &mut Meter::new(&options.budget));
        if matches!(options.engine, Engine::Branching | Engine::Cut) {
            return drivers.develop(&mut self.tree, task, options.system(), record, meter);
        }
        if options.engine == Engine::Auto && record == Record::Closed {
            let Self { learning, sweep, .. } = self;
            return Methods { learning, sweep, threads: 1 }.prove(drivers, task, meter);
        }
        self.learning.start(drivers.rules(), task, record != Record::Nothing);
        loop {
            if let Some(answer) = drivers.learn(&mut self.learning, task, u64::MAX, meter)? {
                return Ok(answer);
            }
        }
    }
}

/// A thread keeps its buffers only while they are about this small.
const KEPT_NODES: usize = 1 << 12;

/// Runs `work` with this thread's buffers and the default options.
pub fn with_workspace<T>(work: impl FnOnce(&mut Workspace, &Options) -> T) -> T {
    thread_local!(static KEPT: Cell<Option<Box<Workspace>>> = const { Cell::new(None) });
    let mut workspace = KEPT.try_with(Cell::take).ok().flatten().unwrap_or_default();
    let result = work(&mut workspace, &Options::default());
    if workspace.problem.formulas.graph().len() <= KEPT_NODES {
        // This fails only while the thread ends, and then the buffers are simply dropped.
        let _ = KEPT.try_with(|kept| kept.set(Some(workspace)));
    }
    result
}
