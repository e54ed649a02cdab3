//! Separators, prints and extensions.

use mvlogic::Sign::{F, T};
use mvlogic::logics::{cpl, g3, g4, g5, k3, l3, l5, l16, lp};
use mvlogic::rules::Rules;
use mvlogic::separability::{inseparable_values, is_separable, separator};
use mvlogic::workbench::unary_functions;
use mvlogic::{ErrorKind, Logic, Sign, logics};

use super::{g4_by_connective, g4_plus, l3_primitive, twofold};

fn formulas(rules: Rules) -> Vec<String> {
    rules.separators().iter().map(|separator| separator.formula()).collect()
}

fn prints(rules: Rules) -> Vec<Vec<Sign>> {
    rules.prints().iter().map(|print| print.signs()).collect()
}

fn unobtainable(rules: Rules) -> Vec<Vec<Option<Sign>>> {
    rules.branching().unobtainable().iter().map(|print| print.signs()).collect()
}

// ex:separatingTF
#[test]
fn classical_logic_needs_only_the_identity_and_kleene_and_priest_need_negation() {
    assert_eq!(formulas(cpl::rules()), ["p"]);
    assert_eq!(formulas(k3::rules()), ["p", "~p"]);
    assert_eq!(formulas(lp::rules()), ["p", "~p"]);
}

// ex:separatingTF
#[test]
fn lukasiewicz_logics_are_separated_by_their_thresholds_from_the_top_down() {
    for rules in [l5::rules(), l16::rules()] {
        let prints = prints(rules);
        assert!(rules.extension().is_none());
        assert_eq!(rules.separators().len(), prints.len() - 1);
        // θr accepts the top r + 1 values, or else just the others.
        for (rank, print) in prints.iter().rev().enumerate() {
            let as_the_top = print.iter().zip(&prints[prints.len() - 1]).map(|(a, b)| a == b);
            assert!(as_the_top.eq((0..print.len()).map(|r| rank <= r)));
        }
    }
}

// sepbounds, binprint
#[test]
fn every_logic_of_the_catalogue_has_distinct_prints_within_the_bounds_on_their_length() {
    for logic in logics::all() {
        let mut prints = prints(logic.rules());
        let (values, length) = (prints.len(), prints[0].len());
        assert!(values <= 1 << length && length < values, "{}", logic.name());
        prints.sort();
        prints.dedup();
        assert_eq!(prints.len(), values);
    }
}

// lukas2, ex:partialunobtainable
#[test]
fn l3_has_the_papers_prints_and_one_that_is_unobtainable() {
    assert_eq!(formulas(l3::rules()), ["p", "~p -> p"]);
    assert_eq!(prints(l3::rules()), [[F, F], [F, T], [T, T]]);
    assert_eq!(unobtainable(l3::rules()), [[Some(T), Some(F)]]);
}

// godel, ex:partialunobtainable, tab:ubps
#[test]
fn g4_plus_has_four_unobtainable_total_prints_and_three_minimal_ones() {
    let rules = g4_plus::rules();
    assert_eq!(prints(rules), [[F, F, F], [F, T, F], [F, F, T], [T, F, F]]);
    let t = Some(T);
    assert_eq!(unobtainable(rules), [[t, t, None], [t, None, t], [None, t, t]]);
    let total: Vec<_> = rules.raw().unwrap().unobtainable().iter().map(|p| p.signs()).collect();
    assert_eq!(total, [[F, T, T], [T, F, T], [T, T, F], [T, T, T]].map(|signs| signs.map(Some)));
}

// cleversearch, godel
#[test]
fn g4_has_six_definable_unary_functions_and_none_separates_its_middle_values() {
    use g4::Value::{V1, V2};
    let functions = unary_functions(&g4::Logic).unwrap();
    assert_eq!(functions.len(), 6);
    for function in functions {
        let results: Vec<_> = function.function().rows().map(|(_, result)| result).collect();
        assert_eq!(results[1].is_designated(), results[2].is_designated());
    }
    assert_eq!(separator(&g4::Logic, &V1, &V2), Ok(None));
    assert_eq!(inseparable_values(&g4::Logic), Ok(vec![vec![V1, V2]]));
}

// godel
#[test]
fn goedel_logics_are_separable_up_to_three_values_or_with_constants() {
    assert_eq!(is_separable(&g3::Logic), Ok(true));
    assert_eq!(is_separable(&g5::Logic), Ok(false));
    assert_eq!(is_separable(&g4_plus::Logic), Ok(true));
}

#[test]
fn a_question_on_separability_refuses_a_foreign_value_and_a_clone_too_large_to_list() {
    let (three, four) = (l3::Logic.erase(), g4::Logic.erase());
    let error = separator(&three, &three.values()[0], &four.values()[1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Argument);
    assert_eq!(unary_functions(&l16::Logic).unwrap_err().kind(), ErrorKind::Budget);
}

// prop:genuine
#[test]
fn g4_is_extended_by_a_constant_or_by_a_unary_connective() {
    let extension = g4::rules().extension().unwrap();
    assert_eq!(extension.inseparable(), Some(["V1", "V2"]));
    assert!(extension.indistinguishable().is_empty() && extension.smaller_matrix().is_none());
    let added = extension.connectives();
    assert_eq!((added.len(), added[0].arity(), added[0].table()), (1, 0, vec!["V2"]));
    assert!(formulas(g4::rules()).contains(&"a2 -> p".to_owned()));

    let added = g4_by_connective::rules().extension().unwrap().connectives();
    assert_eq!((added.len(), added[0].arity()), (1, 1));
    assert_ne!(added[0].table()[1], added[0].table()[2]);
}

// prop:genuine
#[test]
fn an_extension_is_conservative() {
    let chain = "(p -> q) -> r, (q -> p) -> r |- r";
    assert!(g4::decide(chain).unwrap() && g4_by_connective::decide(chain).unwrap());
    // To a query, the added constant is an atom like any other.
    assert!(!g4::decide("~~a2").unwrap());
}

// primseps
#[test]
fn a_primitive_separator_leaves_each_formula_a_single_fit() {
    assert_eq!(formulas(l3_primitive::rules()), ["p", "sep1(p)"]);
    assert!(l3_primitive::rules().extension().unwrap().reason().contains("asks for primitive"));
    let formula = l3_primitive::Logic.parse("~(p -> q) -> p -> q").unwrap();
    assert_eq!(mvlogic::bivalent::Separated::from(formula).fits().len(), 1);
}

// nval
#[test]
fn values_that_nothing_tells_apart_are_reported_and_kept() {
    let extension = twofold::rules().extension().unwrap();
    assert_eq!(extension.indistinguishable(), [["No", "Nay"]]);
    let classical = "values: [No, Yes];\ndesignated: [Yes];\nnot(a) = [Yes, No];\n\
                     and(a, b) = [[No, No], [No, Yes]];";
    assert_eq!(extension.smaller_matrix().unwrap(), classical);
    let mvlogic::Verdict::Invalid(model) = twofold::prove("~~p == p").unwrap() else {
        panic!("`~~Nay` is `No`");
    };
    assert_eq!(model.get("p"), Some(twofold::Value::Nay));
}
