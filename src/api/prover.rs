//! The reusable prover and its options.

use std::fmt;
use std::time::Duration;

use mvlogic_core::Error;
use mvlogic_core::formula::Problem;
use mvlogic_core::proof::Answer;
use mvlogic_runtime::budget::Cancellation;
use mvlogic_runtime::search::{CutStrategy, Engine, Goal, Phase, Settings};

use super::workspace::Workspace;
use super::{AnyLogic, Countermodel, Countermodels, IntoQuery, Logic, Query, Tableau, Verdict};

/// A prover for one logic, with options. It keeps its buffers between queries.
///
/// Budgets hold for each query by itself. Running out of one is an [`Error`] of the kind
/// [`Budget`](mvlogic_core::ErrorKind::Budget), never a verdict.
pub struct Prover<L> {
    logic: L,
    erased: AnyLogic,
    settings: Settings,
    workspace: Box<Workspace>,
}

impl<L: Logic> Prover<L> {
    /// A prover with the default options.
    pub fn new(logic: L) -> Self {
        Self {
            erased: logic.erase(),
            logic,
            settings: Settings::default(),
            workspace: Box::default(),
        }
    }

    /// Sets the engine.
    #[must_use]
    pub fn engine(mut self, engine: Engine) -> Self {
        self.settings.engine = engine;
        self
    }

    /// Sets the strategy of [`Engine::Cut`].
    #[must_use]
    pub fn cut_strategy(mut self, strategy: CutStrategy) -> Self {
        self.settings.cut_strategy = strategy;
        self
    }

    /// Limits the work on a query. A step is about one rule application, and the count is the same
    /// on every machine.
    ///
    /// With neither this nor a [timeout](Self::timeout), the branching, cut and sweep engines stop
    /// after some seconds' worth of steps, and the others run until they have a verdict.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.settings.budget.steps = Some(steps);
        self
    }

    /// Limits the time of a search.
    #[must_use]
    pub fn timeout(mut self, time: Duration) -> Self {
        self.settings.budget.time = Some(time);
        self
    }

    /// Limits the bytes of proof and of lemmas that a search may hold. The default is 512 MiB.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.settings.budget.memory = bytes;
        self
    }

    /// Lets another thread stop the search through a clone of `cancellation`.
    #[must_use]
    pub fn cancellation(mut self, cancellation: Cancellation) -> Self {
        self.settings.budget.cancellation = Some(cancellation);
        self
    }

    /// Lets a long sweep use up to `threads` threads. The default is one.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Makes [`Engine::Auto`] start at `phase`, which small queries never reach. For tests.
    #[doc(hidden)]
    #[must_use]
    pub fn first_phase(mut self, phase: Phase) -> Self {
        self.settings.first_phase = phase;
        self
    }

    /// The logic that it proves in.
    pub fn logic(&self) -> &L {
        &self.logic
    }

    /// Finds a proof of `query` or a countermodel.
    ///
    /// # Errors
    /// If the query is faulty, a budget runs out, or the search is cancelled.
    pub fn prove(&mut self, query: impl IntoQuery<L>) -> Result<Verdict<L>, Error> {
        let logic = self.logic.clone();
        self.answer(&query, Goal::Proof)
            .map(|(problem, answer)| Verdict::new(&logic, problem, answer))
    }

    /// Whether `query` is valid. No proof is recorded.
    ///
    /// # Errors
    /// As for [`Self::prove`].
    pub fn decide(&mut self, query: impl IntoQuery<L>) -> Result<bool, Error> {
        self.answer(&query, Goal::Verdict).map(|(_, answer)| answer.assignment.is_none())
    }

    /// A countermodel of `query`, or `None` if it is valid. No proof is recorded.
    ///
    /// # Errors
    /// As for [`Self::prove`].
    pub fn countermodel(
        &mut self,
        query: impl IntoQuery<L>,
    ) -> Result<Option<Countermodel<L>>, Error> {
        self.solve(query, Goal::Verdict).map(|(countermodel, _)| countermodel)
    }

    /// Every countermodel of `query`, lazily.
    ///
    /// # Errors
    /// If the query is faulty.
    pub fn countermodels(
        &mut self,
        query: impl IntoQuery<L>,
    ) -> Result<Countermodels<'_, L>, Error> {
        let query = Query::of(self.logic.clone(), &query)?;
        Ok(Countermodels::new(self, query))
    }

    /// A tableau for `query`: closed, or developed up to its first exhausted open branch.
    ///
    /// It is cut-based under [`Engine::Cut`] and [`Engine::Learning`], and otherwise branching.
    /// Lemmas do not make a tree that can be left open, so it has none.
    ///
    /// # Errors
    /// As for [`Self::prove`].
    pub fn tableau(&mut self, query: impl IntoQuery<L>) -> Result<Tableau, Error> {
        let logic = self.erased.clone();
        self.answer(&query, Goal::Tableau)
            .map(|(problem, answer)| Tableau::new(logic, problem, answer))
    }

    /// The countermodel of `query` if it has one, and a tableau if `goal` yields one. For the command.
    #[doc(hidden)]
    pub fn solve(
        &mut self,
        query: impl IntoQuery<L>,
        goal: Goal,
    ) -> Result<(Option<Countermodel<L>>, Option<Tableau>), Error> {
        let Self { logic, erased, settings, workspace } = self;
        let (problem, answer) = workspace.answer(erased, &query, goal, settings)?;
        let model = answer
            .assignment
            .as_ref()
            .map(|values| Countermodel::new(logic.clone(), &problem.graph, values));
        Ok((
            model,
            answer.evidence.is_some().then(|| Tableau::new(erased.clone(), problem, answer)),
        ))
    }

    pub(crate) fn answer<'a>(
        &'a mut self,
        query: &'a impl IntoQuery<L>,
        goal: Goal,
    ) -> Result<(&'a Problem, Answer), Error> {
        self.workspace.answer(&self.erased, query, goal, &self.settings)
    }
}

impl<L: Logic> Clone for Prover<L> {
    /// The same options, and buffers of its own.
    fn clone(&self) -> Self {
        Self { settings: self.settings.clone(), ..Self::new(self.logic.clone()) }
    }
}

impl<L: Logic + Default> Default for Prover<L> {
    fn default() -> Self {
        Self::new(L::default())
    }
}

impl<L: Logic> fmt::Debug for Prover<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prover")
            .field("logic", &self.logic.name())
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}
