//! Which searches answer a query, given what is to be printed.

use std::time::Duration;

use clap::{Args, ValueEnum};
use mvlogic::solver::Solver;
use mvlogic::{AnyLogic, Countermodel, CutStrategy, Error, Prover, Tableau, Verdict};

use super::Wanted;
use crate::arguments::{Format, quantities};
use crate::console::{Failure, interruption};

/// The steps given to a tableau that the verdict does not need. They take some milliseconds.
const CHEAP_STEPS: u64 = 500_000;

/// The signed formulas of a proof that fits on a screen.
const SHORT: usize = 40;

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct Means {
    /// How to search [default: auto, or cut with --strategy]
    #[arg(long)]
    engine: Option<Engine>,

    /// The order in which the cut engine applies its rules [default: slim]
    #[arg(long)]
    strategy: Option<Strategy>,

    /// Ask this SAT solver instead; the file of clauses replaces {} or is its last argument
    #[arg(long, value_name = "COMMAND")]
    #[arg(conflicts_with_all = ["engine", "strategy", "max_steps", "max_memory"])]
    #[arg(conflicts_with_all = ["proof", "tableau", "translate", "stats"])]
    solver: Option<Solver>,

    /// Threads to use; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(..=4096))]
    pub jobs: usize,

    /// Give up on a query after this time: 10, 0.5, 250ms, 2m
    #[arg(long, value_name = "TIME", value_parser = quantities::time)]
    timeout: Option<Duration>,

    /// Give up on a query after this many steps, which are the same on every machine
    #[arg(long, value_name = "N", value_parser = quantities::steps)]
    max_steps: Option<u64>,

    /// Give up on a query whose proof and lemmas outgrow this size [default: 512MiB]
    #[arg(long, value_name = "SIZE", value_parser = quantities::bytes)]
    max_memory: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Engine {
    /// The fastest means to what is asked for
    Auto,
    /// The branching tableau
    Branching,
    /// The cut-based tableau
    Cut,
    /// The cut-based tableau with lemma learning
    Learning,
    /// The truth table, many rows at a time; learning stands in for a proof
    Sweep,
}

#[derive(Clone, Copy, ValueEnum)]
enum Strategy {
    /// Linear rules for as long as any applies, then one analytic cut
    Slim,
    /// Cuts on the parts of the most complex formula, then its linear rules
    Analytic,
    /// Cuts on every atom, then upwards as a truth table goes
    TruthTable,
}

/// How much a query's search must produce.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Verdict,
    /// A proof too, if one comes within [`CHEAP_STEPS`].
    CheapProof,
    Proof,
    /// A proof, or an open tableau if one comes within [`CHEAP_STEPS`].
    ProofOrCheapTableau,
    Tableau,
}

/// The answer to a query.
pub struct Found {
    pub countermodel: Option<Countermodel<AnyLogic>>,
    pub tableau: Option<Tableau>,
}

pub struct Search {
    prover: Prover<AnyLogic>,
    cheap: Prover<AnyLogic>,
    solver: Option<Solver>,
    goal: Goal,
    is_auto: bool,
    translates: bool,
}

impl Search {
    pub fn new(
        logic: &AnyLogic,
        means: &Means,
        wanted: Wanted,
        format: Format,
        is_single: bool,
    ) -> Result<Self, Failure> {
        let engine = match (means.engine, means.strategy) {
            (None | Some(Engine::Cut), Some(_)) => Engine::Cut,
            (Some(_), Some(_)) => return Err(Failure::new("--strategy is for --engine cut only")),
            (None, None) if wanted.translate => Engine::Branching,
            (engine, None) => engine.unwrap_or(Engine::Auto),
        };
        if means.solver.is_some() && format.drawn().is_some() {
            let failure = Failure::new("a solver gives no tableau to draw");
            return Err(failure.help("use --solver with --format text or json"));
        }
        let wants_open = wanted.stats || format.drawn().is_some();
        let is_plain = matches!(engine, Engine::Branching | Engine::Cut);
        let is_shown = is_single && format == Format::Text && engine != Engine::Sweep;
        let goal = match () {
            () if wanted.tableau || (wants_open && is_plain) => Goal::Tableau,
            () if wants_open => Goal::ProofOrCheapTableau,
            () if wanted.proof => Goal::Proof,
            () if is_shown && !wanted.no_proof => Goal::CheapProof,
            () => Goal::Verdict,
        };
        let prover = means.prover(logic, engine);
        let cheap_steps = means.max_steps.map_or(CHEAP_STEPS, |steps| steps.min(CHEAP_STEPS));
        let solver = means.solver.clone().map(|solver| {
            let solver = solver.cancellation(interruption::STOP.clone());
            means.timeout.into_iter().fold(solver, Solver::timeout)
        });
        let cheap = prover.clone().max_steps(cheap_steps);
        Ok(Self {
            prover,
            cheap,
            solver,
            goal,
            is_auto: engine == Engine::Auto,
            translates: wanted.translate,
        })
    }

    /// A prover to pass to [`Self::find`].
    pub fn prover(&self) -> Prover<AnyLogic> {
        self.prover.clone()
    }

    pub fn find(&self, prover: &mut Prover<AnyLogic>, query: &str) -> Result<Found, Error> {
        let refuted = |countermodel| Found { countermodel, tableau: None };
        if let Some(solver) = &self.solver {
            let ask = || solver.countermodel(prover.logic().clone(), query);
            return interruption::uninterrupted(ask).map(refuted);
        }
        Ok(match self.goal {
            Goal::Verdict => refuted(prover.countermodel(query)?),
            Goal::CheapProof => match prover.countermodel(query)? {
                None => self.cheap_proof(query).map_or(refuted(None), |v| self.verdict(v)),
                model => refuted(model),
            },
            Goal::Proof => self.verdict(prover.prove(query)?),
            Goal::ProofOrCheapTableau => match prover.prove(query)? {
                Verdict::Invalid(model) => {
                    let open = self.cheap.clone().tableau(query);
                    open.map_or(refuted(Some(model)), |open| self.tableau(open))
                }
                valid => self.verdict(valid),
            },
            Goal::Tableau => self.tableau(prover.tableau(query)?),
        })
    }

    /// Where any engine will do, a short branching proof is the easiest to read.
    fn cheap_proof(&self, query: &str) -> Option<Verdict<AnyLogic>> {
        let branching = || self.cheap.clone().engine(mvlogic::Engine::Branching).prove(query).ok();
        let is_short =
            |found: &Verdict<_>| found.proof().is_some_and(|p| p.measures().size <= SHORT);
        let short = self.is_auto.then(branching).flatten().filter(is_short);
        short.or_else(|| self.cheap.clone().prove(query).ok())
    }

    fn verdict(&self, verdict: Verdict<AnyLogic>) -> Found {
        match verdict {
            Verdict::Valid(proof) => self.tableau(proof.tableau().clone()),
            Verdict::Invalid(model) => Found { countermodel: Some(model), tableau: None },
        }
    }

    fn tableau(&self, tableau: Tableau) -> Found {
        let tableau = match tableau.proof().filter(|_| self.translates) {
            Some(proof) => proof.to_cut_based().tableau().clone(),
            None => tableau,
        };
        Found { countermodel: tableau.countermodel(), tableau: Some(tableau) }
    }
}

impl Means {
    fn prover(&self, logic: &AnyLogic, engine: Engine) -> Prover<AnyLogic> {
        let engine = match engine {
            Engine::Auto => mvlogic::Engine::Auto,
            Engine::Branching => mvlogic::Engine::Branching,
            Engine::Cut => mvlogic::Engine::Cut,
            Engine::Learning => mvlogic::Engine::Learning,
            Engine::Sweep => mvlogic::Engine::Sweep,
        };
        let strategy = match self.strategy {
            None | Some(Strategy::Slim) => CutStrategy::Slim,
            Some(Strategy::Analytic) => CutStrategy::Analytic,
            Some(Strategy::TruthTable) => CutStrategy::TruthTable,
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let prover = Prover::new(logic.clone())
            .engine(engine)
            .cut_strategy(strategy)
            .threads(if self.jobs == 0 { cores() } else { self.jobs })
            .cancellation(interruption::STOP.clone());
        let prover = self.timeout.into_iter().fold(prover, Prover::timeout);
        let prover = self.max_steps.into_iter().fold(prover, Prover::max_steps);
        self.max_memory.into_iter().fold(prover, Prover::max_memory)
    }
}
