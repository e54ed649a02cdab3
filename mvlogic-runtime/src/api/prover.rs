//! The reusable prover and its options.

use std::fmt;
use std::time::Duration;

use super::workspace::{Options, Workspace};
use super::{AnyLogic, Countermodel, Countermodels, IntoQuery, Logic, Query, Verdict};
use crate::Error;
use crate::matrix::ValueId;
use crate::query::Task;
use crate::search::Cancellation;
use crate::tableau::Tableau;

/// A way of answering queries. All give the same verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The fastest means to what is asked for: [`Engine::Learning`] for a proof, with a local search
    /// for a countermodel beside it, and a mix of methods where no proof is wanted.
    #[default]
    Auto,
    /// The paper's branching tableau.
    Branching,
    /// The paper's cut-based tableau, by a [`CutStrategy`].
    Cut,
    /// The cut-based tableau with lemma learning.
    Learning,
    /// The truth table, many rows at a time. It makes no proof, so for one [`Engine::Learning`]
    /// stands in.
    Sweep,
}

/// The order in which [`Engine::Cut`] applies its rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CutStrategy {
    /// Linear rules for as long as any applies, then one analytic cut (`slim`).
    #[default]
    Slim,
    /// Cuts on all immediate generalized subformulas of the most complex formula, then its linear
    /// rules (`analytic-cut-based`).
    Analytic,
    /// Cuts on every basic formula, then upwards as a truth table goes
    /// (`th:truth-tables-simulation`).
    TruthTable,
}

/// A prover for one logic, with options. It keeps its buffers between queries.
///
/// Budgets hold for each query by itself. Running out of one is an [`Error`] of the kind
/// [`Budget`](crate::ErrorKind::Budget), never a verdict.
pub struct Prover<L> {
    logic: L,
    erased: AnyLogic,
    options: Options,
    workspace: Box<Workspace>,
}

impl<L: Logic> Prover<L> {
    /// A prover with the default options.
    pub fn new(logic: L) -> Self {
        Self {
            erased: logic.erase(),
            logic,
            options: Options::default(),
            workspace: Box::default(),
        }
    }

    /// Sets the engine.
    #[must_use]
    pub fn engine(mut self, engine: Engine) -> Self {
        self.options.engine = engine;
        self
    }

    /// Sets the strategy of [`Engine::Cut`].
    #[must_use]
    pub fn cut_strategy(mut self, strategy: CutStrategy) -> Self {
        self.options.strategy = strategy;
        self
    }

    /// Limits the work on a query. A step is about one rule application, and the count is the same
    /// on every machine.
    ///
    /// With neither this nor a [timeout](Self::timeout), the branching, cut and sweep engines stop
    /// after some seconds' worth of steps, and the others run until they have a verdict.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.options.budget.steps = Some(steps);
        self
    }

    /// Limits the time of a search.
    #[must_use]
    pub fn timeout(mut self, time: Duration) -> Self {
        self.options.budget.time = Some(time);
        self
    }

    /// Limits the bytes of proof and of lemmas that a search may hold. The default is 512 MiB.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.options.budget.memory = bytes;
        self
    }

    /// Lets another thread stop the search through a clone of `cancellation`.
    #[must_use]
    pub fn cancellation(mut self, cancellation: Cancellation) -> Self {
        self.options.budget.cancellation = Some(cancellation);
        self
    }

    /// Lets a long sweep use up to `threads` threads. The default is one.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.options.threads = threads;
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
        self.workspace
            .prove(&self.erased, query.source(), &self.options)
            .map(|found| found.typed(&self.logic))
    }

    /// Whether `query` is valid. No proof is recorded.
    ///
    /// # Errors
    /// As for [`Self::prove`].
    pub fn decide(&mut self, query: impl IntoQuery<L>) -> Result<bool, Error> {
        self.workspace.decide(&self.erased, query.source(), &self.options)
    }

    /// A countermodel of `query`, or `None` if it is valid. No proof is recorded.
    ///
    /// # Errors
    /// As for [`Self::prove`].
    pub fn countermodel(
        &mut self,
        query: impl IntoQuery<L>,
    ) -> Result<Option<Countermodel<L>>, Error> {
        let found = self.workspace.refute(&self.erased, query.source(), &self.options)?;
        Ok(found.map(|assignment| Countermodel::with(self.logic.clone(), assignment)))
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
        Ok(Countermodels::new(self, query.task()?))
    }

    /// A tableau for `query`: closed, or developed up to its first exhausted open branch.
    ///
    /// It is cut-based under [`Engine::Cut`] and [`Engine::Learning`], and otherwise branching.
    /// Lemmas do not make a tree that can be left open, so it has none.
    ///
    /// # Errors
    /// As for [`Self::prove`].
    pub fn tableau(&mut self, query: impl IntoQuery<L>) -> Result<Tableau, Error> {
        self.workspace.tableau(&self.erased, query.source(), &self.options)
    }

    pub(super) fn satisfy(&mut self, task: Task<'_>) -> Result<Option<Vec<ValueId>>, Error> {
        self.workspace.engines.satisfy(&self.erased, task, &self.options)
    }
}

impl<L: Logic> Clone for Prover<L> {
    /// The same options, and buffers of its own.
    fn clone(&self) -> Self {
        Self { options: self.options.clone(), ..Self::new(self.logic.clone()) }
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
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
