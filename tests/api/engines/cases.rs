//! Proptest's strategies for logics, formulas and queries.

use std::fmt;

use fastrand::Rng;
use mvlogic::{AnyLogic, Logic};
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, any, prop_oneof};
use proptest::strategy::{BoxedStrategy, Union, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};

use super::oracle::{Claim, Sequent, Tables, Term, load};
use super::shrinking::Shrinking;

/// A logic, and one or more queries in it.
#[derive(Clone)]
pub struct Case {
    pub tables: Tables,
    /// The generated logic that has these tables, if they are not random.
    pub generated: Option<AnyLogic>,
    /// Chooses the symbols and options of a random logic, and what else a test leaves to chance.
    pub seed: u64,
    pub sequents: Vec<Sequent>,
}

impl Case {
    pub fn logic(&self) -> AnyLogic {
        self.generated.clone().unwrap_or_else(|| load(&self.declaration()))
    }

    fn declaration(&self) -> String {
        self.tables.declaration(&mut Rng::with_seed(self.seed))
    }

    /// Every formula that is a premise, a conclusion or a side of an equation.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let claims = self.sequents.iter().flat_map(|sequent| sequent.sides.iter().flatten());
        claims.flat_map(|(left, right)| [left].into_iter().chain(right))
    }
}

/// The logic and the queries, as the command reads them.
impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.generated {
            Some(logic) => write!(f, "{}", logic.name())?,
            None => write!(f, "{}", self.declaration())?,
        }
        self.sequents.iter().try_for_each(|sequent| write!(f, "\n{}", sequent.spell(&self.tables)))
    }
}

/// How large a case may be.
pub struct Size {
    pub queries: usize,
    /// Of each query's truth table.
    pub rows: usize,
    /// Of each formula.
    pub depth: usize,
}

/// A runner that tries so many `cases`, the same on every run.
pub fn runner(cases: u32, seed: u64) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 100_000,
        ..Config::default()
    })
}

/// Tests `count` of `cases`, drawn from `seed`, and panics with a minimal one that fails.
#[track_caller]
pub fn for_all(
    count: u32,
    seed: u64,
    cases: impl Strategy<Value = Case>,
    test: impl Fn(Case) -> TestCaseResult,
) {
    if let Err(failure) = runner(count, seed).run(&Shrinking(cases), test) {
        panic!("{failure}");
    }
}

pub fn in_random_logics(size: impl Fn(&Tables) -> Size) -> impl Strategy<Value = Case> {
    any::<u64>().prop_flat_map(move |seed| {
        let rng = &mut Rng::with_seed(seed);
        let tables = Tables::random(rng);
        cases(size(&tables), tables, None, rng.u64(..))
    })
}

pub fn in_logic(logic: &AnyLogic, size: impl Fn(&Tables) -> Size) -> BoxedStrategy<Case> {
    let tables = Tables::of(logic);
    cases(size(&tables), tables, Some(logic.clone()), 0)
}

fn cases(
    size: Size,
    tables: Tables,
    generated: Option<AnyLogic>,
    seed: u64,
) -> BoxedStrategy<Case> {
    let lists = vec(sequents(&tables, size.rows, size.depth), size.queries);
    let empty = Case { tables, generated, seed, sequents: Vec::new() };
    lists.prop_map(move |sequents| Case { sequents, ..empty.clone() }).boxed()
}

/// Formulas over so many `atoms`, and connectives with these `arities`.
fn terms(arities: &[usize], atoms: usize, depth: usize) -> BoxedStrategy<Term> {
    let atom = (0..atoms).prop_map(Term::Atom);
    if depth == 0 {
        return atom.boxed();
    }
    let argument = terms(arities, atoms, depth - 1);
    let compounds = arities.iter().enumerate().map(|(connective, &arity)| {
        vec(argument.clone(), arity).prop_map(move |arguments| Term::Apply(connective, arguments))
    });
    prop_oneof![1 => atom, 5 => Union::new(compounds)].boxed()
}

/// `term` with some arguments swapped and some brackets moved: equal to it only if the logic has
/// the laws for that.
fn rearrangements(term: &Term) -> BoxedStrategy<Term> {
    let &Term::Apply(connective, ref arguments) = term else { return Just(term.clone()).boxed() };
    let rearrange = move |(choice, mut arguments): (u8, Vec<Term>)| {
        match (choice, arguments.as_slice()) {
            (0, _) => arguments.reverse(),
            (1, [Term::Apply(inner, pair), c]) if *inner == connective => {
                let right = Term::Apply(connective, vec![pair[1].clone(), c.clone()]);
                arguments = vec![pair[0].clone(), right];
            }
            _ => {}
        }
        Term::Apply(connective, arguments)
    };
    (0..4_u8, Vec::from_iter(arguments.iter().map(rearrangements))).prop_map(rearrange).boxed()
}

/// One of `left`, alone or equated with a rearrangement of itself or with one of `right`.
fn claims(left: BoxedStrategy<Term>, right: BoxedStrategy<Term>) -> BoxedStrategy<Claim> {
    let law = |term: Term| (Just(term.clone()), rearrangements(&term).prop_map(Some));
    prop_oneof![
        6 => (left.clone(), Just(None)),
        1 => left.clone().prop_flat_map(law),
        1 => (left, right.prop_map(Some)),
    ]
    .boxed()
}

/// Queries whose truth tables have at most `rows` rows. A quarter of their formulas rearrange the
/// first premise, which makes for shared subformulas and for valid queries.
fn sequents(tables: &Tables, rows: usize, depth: usize) -> impl Strategy<Value = Sequent> + use<> {
    let arities = Vec::from_iter(tables.connectives.iter().map(|(_, arity, _)| *arity));
    let most_atoms = rows.ilog(tables.values.len()).max(1) as usize;
    Union::new((1..=most_atoms).map(|atoms| {
        let terms = terms(&arities, atoms, depth);
        terms.clone().prop_flat_map(move |first| {
            let related = prop_oneof![1 => rearrangements(&first), 3 => terms.clone()].boxed();
            let side = vec(claims(related, terms.clone()), 0..=depth.max(3));
            let first = claims(Just(first).boxed(), terms.clone());
            (first, [side.clone(), side]).prop_map(move |(first, mut sides)| {
                if let Some(premise) = sides[0].first_mut() {
                    *premise = first;
                }
                Sequent { atoms, sides }
            })
        })
    }))
}

impl Sequent {
    /// One of [`sequents`], for a test that proptest does not run.
    pub fn random(tables: &Tables, rows: usize, depth: usize, rng: &mut Rng) -> Self {
        sequents(tables, rows, depth).new_tree(&mut runner(1, rng.u64(..))).unwrap().current()
    }
}
