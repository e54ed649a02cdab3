//! Every engine against truth tables, on random logics and random queries.

use fastrand::Rng;
use mvlogic::{AnyLogic, CutStrategy, Engine, ErrorKind, Logic, Prover, Query, Verdict, logics};
use mvlogic_runtime::check::check;
use mvlogic_runtime::formula::Signed;
use mvlogic_runtime::query::Task;
use mvlogic_runtime::tableau::{Block, Step, Steps};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::oracle::{Sequent, Tables, Term, load};

/// The paper's engines take exponential time on some small queries in arbitrary logics.
const STEPS: u64 = 300_000;

/// Every engine, and every strategy of the cut-based one.
pub fn provers(logic: &AnyLogic) -> Vec<Prover<AnyLogic>> {
    let new = |engine| Prover::new(logic.clone()).engine(engine).max_steps(STEPS);
    let cuts = [CutStrategy::Slim, CutStrategy::Analytic, CutStrategy::TruthTable];
    let fast = [Engine::Auto, Engine::Learning, Engine::Sweep]
        .map(|engine| Prover::new(logic.clone()).engine(engine));
    fast.into_iter()
        .chain([new(Engine::Branching)])
        .chain(cuts.map(|strategy| new(Engine::Cut).cut_strategy(strategy)))
        .collect()
}

/// What [`agree`] has seen.
#[derive(Debug, Default)]
struct Counts {
    valid: usize,
    invalid: usize,
    answers: usize,
    out_of_budget: usize,
}

/// Asks each of `provers` for a proof and for a countermodel.
fn agree(
    provers: &mut [Prover<AnyLogic>],
    tables: &Tables,
    sequent: &Sequent,
    counts: &mut Counts,
) {
    let (text, valid) = (sequent.spell(tables), sequent.refuting_rows(tables).next().is_none());
    for prover in provers {
        let case = format!("{prover:?} on {text} in {tables:?}");
        let refutes = |model: &_| assert!(sequent.is_refuted_by(tables, model), "{model}: {case}");
        let verdict = match prover.prove(&text) {
            Err(error) if error.kind() == ErrorKind::Budget => {
                counts.out_of_budget += 1;
                continue;
            }
            verdict => verdict.expect(&case),
        };
        counts.answers += 1;
        assert_eq!(verdict.is_valid(), valid, "{case}");
        match &verdict {
            Verdict::Valid(proof) => proof.check().and(proof.to_cut_based().check()).expect(&case),
            Verdict::Invalid(model) => refutes(model),
        }
        let model = prover.countermodel(&text).expect(&case);
        assert_eq!(model.is_none(), valid, "{case}");
        model.iter().for_each(refutes);
    }
    *(if valid { &mut counts.valid } else { &mut counts.invalid }) += 1;
}

fn random_logic(rng: &mut Rng) -> (Tables, AnyLogic) {
    let tables = Tables::random(rng);
    let logic = load(&tables.declaration(rng));
    (tables, logic)
}

/// How deep a query may be for the paper's engines.
fn depth(tables: &Tables) -> usize {
    if tables.values.len() > 4 { 2 } else { 3 }
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn all_engines_agree_with_the_truth_tables_of_a_random_logic(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (tables, logic) = random_logic(rng);
        let mut provers = provers(&logic);
        let counts = &mut Counts::default(); for _ in 0..8 { agree(&mut provers, &tables, &Sequent::random(&tables, 100, depth(&tables), rng), counts); } prop_assert!(counts.out_of_budget < counts.answers / 2, "{counts:?}");
    }

    #[test]
    fn the_fast_engines_agree_with_larger_truth_tables(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (tables, logic) = random_logic(rng);
        agree(&mut provers(&logic)[..3], &tables, &Sequent::random(&tables, 20_000, 4, rng), &mut Counts::default());
    }

    #[test]
    fn a_tableau_is_open_just_when_its_branch_refutes_the_query(seed: u64, cut: bool) {
        let rng = &mut Rng::with_seed(seed);
        let (tables, logic) = random_logic(rng);
        let sequent = Sequent::random(&tables, 100, 2, rng); let mut prover = Prover::new(logic).engine(if cut { Engine::Cut } else { Engine::Branching });
        let tableau = prover.tableau(sequent.spell(&tables)).unwrap();
        prop_assert_eq!(tableau.is_closed(), sequent.refuting_rows(&tables).next().is_none());
        prop_assert!(tableau.countermodel().is_none_or(|model| sequent.is_refuted_by(&tables, &model)));
        prop_assume!(tableau.measures().size <= 2000);
        let drawn = tableau.to_string();
        prop_assert_eq!(drawn.matches('○').count(), usize::from(!tableau.is_closed()));
        prop_assert_eq!(drawn.matches(['○', '×', '⋮']).count(), tableau.measures().branches);
    }

    #[test]
    fn each_countermodel_is_enumerated_once(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (tables, logic) = random_logic(rng);
        let sequent = Sequent::random(&tables, 100, 2, rng);
        let query = Query::parse(logic.clone(), &sequent.spell(&tables)).unwrap();
        let models: Vec<_> = Prover::new(logic).countermodels(&query).unwrap().map(Result::unwrap).collect();
        prop_assert!(models.iter().all(|model| sequent.is_refuted_by(&tables, model)));
        let distinct: std::collections::BTreeSet<String> = models.iter().map(ToString::to_string).collect();
        prop_assert_eq!(distinct.len(), models.len());
        let copies = tables.values.len().pow((sequent.atoms - query.atoms().len()) as u32);
        prop_assert_eq!(models.len() * copies, sequent.refuting_rows(&tables).count());
    }

    #[test]
    fn a_formula_prints_with_no_needless_bracket_and_parses_back(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (tables, logic) = random_logic(rng);
        for _ in 0..10 {
            let formula = logic.parse(&Term::random(&tables, 3, 4, rng).spell(&tables)).unwrap();
            let text = formula.to_string();
            prop_assert_eq!(logic.parse(&text), Ok(formula.clone()), "{}", text);
            let mut open = Vec::new();
            for (place, bracket) in text.match_indices(['(', ')']) {
                if bracket == "(" {
                    open.push(place);
                } else if let Some(start) = open.pop() {
                    let without = format!("{} {} {}", &text[..start], &text[start + 1..place], &text[place + 1..]);
                    prop_assert_ne!(logic.parse(&without), Ok(formula.clone()), "{}", text);
                }
            }
        }
    }

    /// The proof of a valid query is offered for the same query with a sign flipped, as it is and
    /// with random damage.
    #[test]
    fn no_corrupted_proof_of_an_invalid_query_checks(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (tables, logic) = random_logic(rng);
        let calculus = logic.calculus();
        let separators: Vec<_> = calculus.separators.iter().map(|separator| separator.accepts).collect();
        for mut prover in provers(&logic) {
            let sequent = Sequent::random(&tables, 30, 2, rng);
            let Ok(Verdict::Valid(proof)) = prover.prove(sequent.spell(&tables)) else { continue };
            let Task { graph, root } = proof.tableau().task();
            let mut root = root.to_vec();
            let flipped = rng.usize(..root.len());
            root[flipped] = root[flipped].conjugate();
            let task = Task { graph, root: &root };
            let sets = vec![calculus.matrix.all(); graph.atoms().len()];
            if mvlogic_runtime::matrix::all_rows(&sets, |row| !task.is_satisfied_by(calculus, row)) {
                continue;
            }
            for _ in 0..30 {
                let forged = corrupt(proof.tableau().steps(), &root, rng);
                let refusal = check(&calculus.matrix, &separators, task, &forged).map_err(|error| error.kind());
                prop_assert_eq!(refusal, Err(ErrorKind::Proof));
            }
        }
    }
}

fn corrupt(steps: &Steps, root: &[Signed], rng: &mut Rng) -> Steps {
    let blocks: Vec<Block> = steps.blocks().collect();
    let mut forged = Steps::default();
    for (place, block) in blocks.iter().enumerate() {
        let mut formulas = if place == 0 { root } else { block.formulas }.to_vec();
        let mut step = block.step;
        let other = blocks[rng.usize(..blocks.len())];
        match rng.usize(..4 * blocks.len()) {
            0 if place > 0 => continue,
            1 if place > 0 => {
                formulas.iter_mut().for_each(|formula| formula.0 ^= 1 << rng.u32(..10))
            }
            2 if place > 0 => formulas.extend(other.formulas),
            3 => step = other.step,
            4 => {
                if let Step::Expand(premise, branches) = step {
                    step = Step::Expand(Signed(premise.0 ^ rng.u32(..2)), rng.u32(..=branches));
                }
            }
            _ => {}
        }
        forged.formulas(formulas);
        forged.step(step);
    }
    forged
}

/// Asks all engines `small` queries, and the fast ones a larger one.
fn round(tables: &Tables, logic: &AnyLogic, small: usize, rng: &mut Rng, counts: &mut Counts) {
    let mut provers = provers(logic);
    for _ in 0..small {
        agree(&mut provers, tables, &Sequent::random(tables, 300, depth(tables), rng), counts);
    }
    agree(
        &mut provers[..3],
        tables,
        &Sequent::random(tables, 20_000, rng.usize(4..=5), rng),
        counts,
    );
}

#[test]
fn all_engines_agree_with_the_truth_tables_of_the_catalogue() {
    let (rng, counts) = (&mut Rng::with_seed(2), &mut Counts::default());
    logics::all().for_each(|logic| round(&Tables::of(&logic), &logic, 25, rng, counts));
    assert!(counts.valid > 150 && counts.invalid > 150, "{counts:?}");
    assert!(counts.out_of_budget * 500 < counts.answers, "{counts:?}");
}

/// Half are in the catalogue's generated logics, and half in random loaded ones.
#[test]
#[ignore = "takes minutes, even with --release"]
fn a_million_queries_agree_with_truth_tables() {
    let (rng, counts) = (&mut Rng::with_seed(3), &mut Counts::default());
    for generated in logics::all().cycle().take(5_000) {
        round(&Tables::of(&generated), &generated, 99, rng, counts);
        let (tables, loaded) = random_logic(rng);
        round(&tables, &loaded, 99, rng, counts);
    }
    println!("{counts:?}");
    assert_eq!(counts.valid + counts.invalid, 1_000_000);
}
