//! The paper's tableaux.

use mvlogic::logics::{cpl, g4, l3};
use mvlogic::{CutStrategy, Engine, Logic, Proof, Prover, Query, Sign};
use mvlogic_benches::families::fat;

use crate::paper_rules::g4_plus;

const PEIRCE: &str = "((p -> ~p) -> p) -> p";

fn proof<L: Logic>(prover: Prover<L>, query: &str) -> Proof {
    let proof = { prover }.prove(query).unwrap().proof().unwrap().clone();
    proof.check().unwrap();
    proof
}

fn branching<L: Logic>(logic: L) -> Prover<L> {
    Prover::new(logic).engine(Engine::Branching)
}

/// `closed-tableau`
#[test]
fn the_closed_tableau_of_l3_has_the_seven_branches_of_the_figure() {
    let proof = proof(branching(l3::Logic), PEIRCE);
    assert_eq!(proof.measures().branches, 7, "{proof}");
    insta::assert_snapshot!(proof);
}

/// `open-tableau`
#[test]
fn g4_has_just_the_two_middle_values_as_countermodels() {
    let tableau = branching(g4_plus::Logic).tableau(PEIRCE).unwrap();
    assert!(!tableau.is_closed() && tableau.proof().is_none());
    insta::assert_snapshot!(tableau);
    let mut prover = branching(g4::Logic);
    let mut values: Vec<_> = prover
        .countermodels(PEIRCE)
        .unwrap()
        .map(|model| model.unwrap().get("p").unwrap())
        .collect();
    values.sort();
    assert_eq!(values, [g4::Value::V1, g4::Value::V2]);
}

/// `infinite-tableau`
#[test]
fn the_search_on_a_separated_atom_ends_at_once() {
    let as_formula = Query::parse(l3::Logic, "~p -> p |-").unwrap();
    let as_label = Query::new(l3::Logic).signed(Sign::T, 1, l3::atom("p"));
    for root in [as_formula, as_label] {
        let tableau = branching(l3::Logic).tableau(root).unwrap();
        assert_eq!(tableau.measures().size, 1);
        assert_ne!(tableau.countermodel().unwrap().get("p").unwrap().name(), "F");
    }
}

/// `synt-coincidence-1`
#[test]
fn a_formula_is_expanded_at_its_most_concrete_fit() {
    let proof = proof(branching(l3::Logic), "~(p & q) -> p & q |- ~p -> p");
    assert!(
        proof.to_string().contains("rule T:θ1(and) (3)") && !proof.to_string().contains(":imp"),
        "{proof}"
    );
}

/// `synt-coincidence-3`
#[test]
fn an_intersection_formula_closes_by_its_g_rule() {
    let text = proof(branching(g4_plus::Logic), "iff(a1, a2) |-").to_string();
    assert!(text.contains("wrong sign (1)"), "{text}");
    // Here the separator's argument is also a part of the separator.
    proof(branching(g4_plus::Logic), "iff(a2, a2)");
}

#[test]
fn any_signed_formulas_may_be_the_root() {
    let p = l3::atom("p");
    let root = Query::new(l3::Logic).signed(Sign::T, 0, &p).signed(Sign::F, 1, &p);
    let verdict = l3::prove(&root).unwrap();
    assert!(verdict.to_string().contains("no such value (1, 2)"), "{verdict}");
    verdict.proof().unwrap().check().unwrap();
    assert!(l3::prove(root.signed(Sign::T, 2, p)).is_err());
}

/// `def:complexity-measures`
#[test]
fn measures_count_formulas_nodes_and_the_largest_node() {
    // The root has three formulas, and each of two branches one.
    let measures = proof(branching(cpl::Logic), "p | q |- p, q").measures();
    assert_eq!((measures.size, measures.lambda, measures.rho, measures.branches), (5, 3, 3, 2));
}

/// `fat-tableau`
#[test]
fn a_branching_proof_of_a_fat_formula_has_more_than_k_factorial_branches() {
    for k in 2..=4 {
        assert!(proof(branching(l3::Logic), &fat(k)).measures().branches > (1..=k).product());
    }
}

/// `slim`
#[test]
fn a_cut_based_proof_of_a_fat_formula_stays_within_k_times_its_size() {
    for k in 2..=10 {
        // Its atoms and connectives: 2^k clauses of k atoms, half of them negated.
        let own = (1 << k) * (2 * k + k / 2) - 1;
        assert!(
            proof(Prover::new(l3::Logic).engine(Engine::Cut), &fat(k)).measures().size <= k * own
        );
    }
}

/// `th:truth-tables-simulation`
#[test]
fn the_truth_table_simulation_is_within_the_papers_bound() {
    let prover = Prover::new(l3::Logic).engine(Engine::Cut).cut_strategy(CutStrategy::TruthTable);
    let text = "(p -> q) -> (q -> r) -> p -> r";
    let subformulas = l3::Logic.parse(text).unwrap().subformulas().len();
    let proof = proof(prover, text);
    assert!(proof.measures().lambda <= 2 * subformulas * 2 * (1 << 6));
    assert!(!proof.to_string().contains("  rule "));
}

/// `thm:tabsim`, with its erratum.
#[test]
fn a_translated_proof_has_no_branching_rule_and_grows_by_a_constant_factor() {
    let translated = proof(branching(cpl::Logic), "a | b |- a, b").to_cut_based();
    assert_eq!(translated.measures().size, 3 + 3);
    for query in [PEIRCE.to_owned(), fat(3), fat(4)] {
        let original = proof(branching(l3::Logic), &query);
        let translated = original.to_cut_based();
        translated.check().unwrap();
        assert!(!translated.to_string().contains("  rule "));
        assert!(translated.measures().size <= 3 * original.measures().size);
    }
}

#[test]
fn a_small_query_gets_a_plain_tree_and_a_hard_one_a_summary() {
    for engine in [Engine::Auto, Engine::Learning] {
        let text = proof(Prover::new(l3::Logic).engine(engine), PEIRCE).to_string();
        assert!(text.contains("cut") && !text.contains("lemma"), "{text}");
        let hard =
            proof(Prover::new(l3::Logic).engine(engine), &mvlogic_benches::families::pigeons(7));
        assert!(
            hard.to_string().starts_with("a closed tableau with lemmas, which is not drawn: size ")
        );
        assert_eq!(hard.to_cut_based().measures(), hard.measures());
    }
}
