//! The workbench on the catalogue, against what is known of those logics.

use mvlogic::logics::{self, cpl, fde, g3, g4, g5, k3, l3, lp, post3, sql};
use mvlogic::workbench::{self, Budget, Derivability, TruthFunction};
use mvlogic::{AnyLogic, ErrorKind, Logic, load};

fn budget() -> Budget {
    Budget::steps(20_000_000)
}

fn loaded(text: &str) -> AnyLogic {
    load::text("test", text).unwrap().into_logic()
}

#[test]
fn a_description_has_tables_separators_prints_and_the_reason_for_an_extension() {
    let logic = loaded(
        r#"/// A chain.
        mod chain {
            values: [F = "0", U = "1/2", T = "1"]; designated: [T];
            #[op(infix = "&", alias = "∧", precedence = 4)] and(a, b) = min(a, b);
            #[op(prefix = "~")] not(a) = [T, F, F];
            #[op(abbreviation)] surely(a) = not(not(a));
        }"#,
    );
    let expected = "\
chain: A chain.

Values: F = 0, U = 1/2, T = 1
Designated: 1

and(a, b), written a & b  (also ∧; precedence 4)
    &   │ 0  1/2  1
    ────┼────────────
    0   │ 0  0    0
    1/2 │ 0  1/2  1/2
    1   │ 0  1/2  1

not(a), written ~a
        │ ~
    ────┼──
    0   │ 1
    1/2 │ 0
    1   │ 0

surely(a)
    abbreviates ~~a

Separators
    θ0(p) = p  accepts {1}
    θ1(p) = ~p  accepts {0}

Prints
        │ θ0  θ1
    ────┼───────
    0   │ F   T
    1/2 │ F   F
    1   │ T   F

The logic is separable, and needs no extension.";
    assert_eq!(workbench::describe(&logic).to_string(), expected);
    assert!(
        workbench::describe(&g4::Logic)
            .to_string()
            .contains("no formula in one variable tells 1/3 from 2/3")
    );
}

#[test]
fn a_truth_table_has_every_row_in_order() {
    let table = workbench::table(&l3::Logic, "q -> p", budget()).unwrap();
    assert_eq!((table.atoms(), table.formulas()), (vec!["q", "p"], vec!["q -> p".to_owned()]));
    let names = |row: workbench::Row<'_>| {
        row.assignment().chain(row.values()).map(|v| v.to_string()).collect::<String>()
    };
    let rows: Vec<String> = table.rows().map(|row| names(row.unwrap())).collect();
    assert_eq!(rows, ["FFT", "FUT", "FTT", "UFU", "UUT", "UTT", "TFF", "TUU", "TTT"]);
}

#[test]
fn the_table_of_a_query_marks_the_rows_that_are_no_countermodels() {
    let table = workbench::table(&fde::Logic, "p |- ~p == p", budget()).unwrap();
    let expected = "\
p │ p  ~p
──┼──────
F │ F  T   *
N │ N  N   *
B │ B  B   *
T │ T  F
* the query holds: 3 of 4 rows";
    assert_eq!(table.to_string(), expected);
}

#[test]
fn a_huge_truth_table_stops_at_its_budget() {
    let atoms: Vec<String> = (0..500).map(|number| format!("p{number}")).collect();
    let table = workbench::table(&l3::Logic, atoms.join(" & "), Budget::steps(200_000)).unwrap();
    assert!(!table.is_within_budget() && table.rows().next().unwrap().is_ok());
    assert_eq!(table.rows().last().unwrap().unwrap_err().kind(), ErrorKind::Budget);
    assert!(table.to_string().lines().last().unwrap().starts_with("unknown"));
}

#[test]
fn an_assignment_takes_names_or_labels_and_refuses_the_rest() {
    let value = |assignment| {
        workbench::evaluate(&l3::Logic, "p -> q", assignment)
            .map(|e| e.value().unwrap().to_string())
    };
    for assignment in ["p = U, q = F", "q=0 p=1/2", "p: u; q: f; r: T"] {
        assert_eq!(value(assignment).unwrap(), "U");
    }
    for (assignment, cause) in [
        ("p = U", "no value is given to `q`"),
        ("p = U, q = Maybe", "expected a value of l3: F, U, T"),
        ("p = U, p = T", "two values"),
        ("p U", "as in `p = T`"),
    ] {
        assert!(value(assignment).unwrap_err().message().contains(cause), "{assignment}");
    }
}

#[test]
fn an_explanation_gives_each_subformula_its_value() {
    let query = "p, p -> q |- q, ~q == q";
    let model = lp::prove(query).unwrap().countermodel().unwrap().clone();
    let (both, text) =
        (model.get("p").unwrap(), workbench::explain(query, &model).unwrap().to_string());
    let expected = format!(
        "{both} │ p\nF │ q\n{both} │ p -> q\nT │ ~q\n\
         The premise p holds: it is {both}.\n\
         The premise p -> q holds: it is {both}.\n\
         The conclusion q fails: it is F.\n\
         The conclusion ~q == q fails: its sides are T and F.\n\
         This is a countermodel."
    );
    assert_eq!(text, expected);
}

#[test]
fn the_explanation_of_a_deep_formula_is_linear_in_it() {
    let depth = 20_000;
    let evaluation =
        workbench::evaluate(&cpl::Logic, format!("{}p", "~".repeat(depth)), "p = T").unwrap();
    let last = evaluation.subformulas().last().unwrap();
    assert_eq!((last.number(), last.text()), (Some(depth + 1), &*format!("~[{depth}]")));
    assert!(last.value().is_designated() && evaluation.to_string().len() < 40 * depth);
}

#[test]
fn a_table_is_read_nested_or_flat_and_a_ragged_one_is_refused() {
    let read = |text| TruthFunction::parse(&cpl::Logic, text).map(|function| function.to_list());
    for text in ["[[T, T], [F, T]]", "T T F T", "[t, t, f, t]"] {
        assert_eq!(read(text).unwrap(), "[[T, T], [F, T]]");
    }
    for text in
        ["", "[]", "T F T", "[[T], [T, F, T]]", "[[T, T], F, T]", "[T, F", "T, F]", "[T, X]"]
    {
        assert_eq!(read(text).unwrap_err().kind(), ErrorKind::Syntax, "{text}");
    }
}

fn define_in(logic: &impl Logic, connective: &str, from: &[&str]) -> workbench::Definition {
    let function = TruthFunction::of_connective(logic, connective).unwrap();
    workbench::define(&workbench::fragment(logic, from).unwrap(), &function, budget()).unwrap()
}

#[test]
fn implication_defines_disjunction_in_lukasiewiczs_logic() {
    let definition = define_in(&l3::Logic, "|", &["imp"]);
    let formula = definition.formula().unwrap();
    assert!(definition.is_smallest() && formula.to_string().matches("->").count() == 2);
    assert!(l3::decide(format!("{formula} == p | q")).unwrap());
}

#[test]
fn what_is_not_definable_comes_with_the_rows_that_show_it() {
    let slupecki = TruthFunction::parse(&l3::Logic, "U U U").unwrap();
    let definition = workbench::define(&l3::Logic, &slupecki, budget()).unwrap();
    assert_eq!(definition.to_string(), "not definable: no formula is U when p = F");
    assert_eq!(define_in(&g3::Logic, "imp", &["not", "and", "or"]).is_definable(), Some(false));
    assert_eq!(define_in(&cpl::Logic, "and", &["not", "iff"]).is_definable(), Some(false));
    assert_eq!(
        workbench::define(&g4::Logic, &slupecki, budget()).unwrap_err().kind(),
        ErrorKind::Argument
    );
}

#[test]
fn a_search_that_runs_out_says_that_it_was_bounded() {
    let function = TruthFunction::parse(&post3::Logic, "T F U U U F F T T").unwrap();
    let definition = workbench::define(&post3::Logic, &function, Budget::steps(2000)).unwrap();
    assert!(definition.bound().is_some() && definition.to_string().contains("bounded"));
}

#[test]
fn posts_logics_and_classical_logic_are_complete_and_the_usual_others_are_not() {
    for (name, complete) in [
        ("cpl", true),
        ("post3", true),
        ("post5", true),
        ("l3", false),
        ("l16", false),
        ("g4", false),
        ("fde", false),
    ] {
        let answer = workbench::completeness(&logics::named(name).unwrap(), budget());
        assert_eq!((answer.is_complete(), answer.reason().is_none()), (Some(complete), complete));
    }
    let kleene = workbench::fragment(&sql::Logic, &["not", "and", "always", "null"]).unwrap();
    let answer = workbench::completeness(&kleene, budget());
    assert_eq!(
        answer.reason(),
        Some("every formula is monotone in the order False < Null, True < Null")
    );
}

#[test]
fn the_dual_logic_has_the_same_rules_with_the_signs_exchanged() {
    let dual = workbench::dual(&l3::Logic);
    for (query, converse) in [("p, p -> q |- q", "q |- p, p -> q"), ("|- p, ~p", "p, ~p |-")] {
        assert_eq!(dual.decide(converse).unwrap(), l3::decide(query).unwrap());
    }
    let exchanged = |text: String| text.replace("T:", "X:").replace("F:", "T:").replace("X:", "F:");
    let rules = |logic: &AnyLogic, spell: &dyn Fn(String) -> String| {
        let parts = |rule: &dyn ToString| {
            let text = spell(rule.to_string());
            let (head, branches) = text.split_once("  =>  ").unwrap();
            (
                head.to_owned(),
                branches.split(" | ").map(str::to_owned).collect::<std::collections::BTreeSet<_>>(),
            )
        };
        logic
            .rules()
            .branching()
            .rules()
            .iter()
            .map(|rule| parts(rule))
            .collect::<std::collections::BTreeSet<_>>()
    };
    let fde = fde::Logic.erase();
    assert_eq!(rules(&workbench::dual(&fde), &|text| text), rules(&fde, &exchanged));
}

#[test]
fn conjunction_and_disjunction_are_dual_under_each_kind_of_mirror() {
    for name in ["cpl", "fde", "l3", "g4"] {
        let dual = workbench::dual_connective(&logics::named(name).unwrap(), "&", None).unwrap();
        assert_eq!(dual.connective(), Some("or"));
    }
    let dual = workbench::dual_connective(&l3::Logic, "possibly", Some("not")).unwrap();
    assert_eq!(dual.connective(), Some("necessarily"));
    assert!(workbench::dual_connective(&g3::Logic, "and", Some("not")).is_err());
    let misspelt = workbench::dual_connective(&l3::Logic, "impl", None).unwrap_err();
    assert!(misspelt.message().ends_with("did you mean `imp`?"));
}

#[test]
fn a_product_validates_the_formulas_that_both_factors_do() {
    let product = workbench::product(&l3::Logic, &g3::Logic).unwrap();
    let reloaded = loaded(&workbench::to_logic_file(&product));
    for formula in ["p -> p", "~~p -> p", "~(p & ~p)", "(p -> q) | (q -> p)", "p | ~p"] {
        let expected = l3::decide(formula).unwrap() && g3::decide(formula).unwrap();
        assert_eq!(
            (product.decide(formula).unwrap(), reloaded.decide(formula).unwrap()),
            (expected, expected)
        );
    }
    let too_large = workbench::product(&logics::named("l16").unwrap(), &g5::Logic);
    assert_eq!(too_large.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_lattice_with_a_prime_filter_reduces_to_two_values() {
    let lattice = |logic: AnyLogic| workbench::fragment(&logic, &["and", "or"]).unwrap();
    let reduction = workbench::reduce(&lattice(fde::Logic.erase()));
    assert_eq!(format!("{:?}", reduction.classes()), "[[F, N], [B, T]]");
    let two = loaded(&reduction.to_string());
    assert_eq!(
        workbench::isomorphism(&two, &lattice(cpl::Logic.erase()), budget()).exists(),
        Some(true)
    );
    assert!(workbench::reduce(&g4::Logic).is_trivial());
}

#[test]
fn an_isomorphism_pairs_values_and_connectives_whatever_their_names() {
    let other = loaded(
        "mod other { values: [Yes, No]; designated: [Yes]; both(a, b) = max(a, b); flip(a) = 1 - a; }",
    );
    let found = workbench::isomorphism(
        &workbench::fragment(&cpl::Logic, &["not", "and"]).unwrap(),
        &other,
        budget(),
    );
    assert_eq!(format!("{:?}", found.values()), "[[F, No], [T, Yes]]");
    assert_eq!(found.connectives(), [["not", "flip"], ["and", "both"]]);
    let reason = |a: &AnyLogic, b: &AnyLogic| {
        workbench::isomorphism(a, b, budget()).reason().unwrap().to_owned()
    };
    assert_eq!(
        reason(&k3::Logic.erase(), &lp::Logic.erase()),
        "k3 has 1 designated value and lp has 2"
    );
    assert!(reason(&k3::Logic.erase(), &l3::Logic.erase()).starts_with("no mapping"));
}

/// A rule as a query for each way of failing: one signed formula from each branch.
fn is_derivable(rule: &mvlogic::rules::Rule<'_>, ours: &AnyLogic, theirs: &AnyLogic) -> bool {
    let separators = ours.rules().separators();
    let under = |separator: usize, subject: &str| {
        separators[separator].formula().replace('p', &format!("({subject})"))
    };
    let signed = |query: mvlogic::Query<AnyLogic>, sign, text: String| {
        query.signed(sign, 0, theirs.parse(&text).unwrap())
    };
    let letters = ["a", "b"];
    let head = under(
        rule.separator(),
        &format!("{}({})", rule.connective(), letters[..rule.arity()].join(", ")),
    );
    let mut queries = vec![signed(mvlogic::Query::new(theirs.clone()), rule.sign(), head)];
    for branch in rule.branches() {
        let choices = queries.iter().flat_map(|query| {
            branch.iter().map(|s| {
                signed(
                    query.clone(),
                    s.sign().conjugate(),
                    under(s.separator(), letters[s.argument()]),
                )
            })
        });
        queries = choices.collect();
    }
    queries.iter().all(|query| theirs.decide(query).unwrap())
}

#[test]
fn a_rule_is_called_derivable_exactly_when_the_other_logic_proves_it() {
    let logics = ["cpl", "k3", "lp", "l3", "g3", "fde"].map(|name| logics::named(name).unwrap());
    for (place, ours) in logics.iter().enumerate() {
        for theirs in
            logics.iter().enumerate().filter(|(other, _)| *other != place).map(|(_, logic)| logic)
        {
            let comparison = workbench::compare(ours, theirs, budget());
            for (rule, check) in ours.rules().branching().rules().iter().zip(comparison.rules()[0])
            {
                assert_eq!(check.rule(), rule.to_string());
                assert_eq!(
                    matches!(check.derivability(), Derivability::Derivable),
                    is_derivable(rule, ours, theirs),
                    "{check}"
                );
            }
            let difference = comparison.difference();
            let (query, model) = (difference.query().unwrap(), difference.countermodel().unwrap());
            assert!(query.logic().decide(query).unwrap());
            assert!(!workbench::explain(query.to_string(), model).unwrap().holds());
        }
    }
}

#[test]
fn identity_is_the_smallest_query_that_tells_kleenes_logic_from_lukasiewiczs() {
    let comparison = workbench::compare(&k3::Logic, &l3::Logic, budget());
    let expected = "This query tells them apart:\n    |- p -> p\n\
                    It is valid in l3, and fails in k3 when p = U.\nNo smaller query without `==` does.";
    assert_eq!(comparison.difference().to_string(), expected);
}

#[test]
fn a_rule_whose_separator_needs_an_added_constant_cannot_be_stated_elsewhere() {
    let comparison = workbench::compare(&g4::Logic, &g3::Logic, budget());
    let unstatable = |check: &workbench::RuleCheck| matches!(check.derivability(), Derivability::Unstatable(why) if why.contains("added to g4"));
    assert!(comparison.rules()[0].iter().any(unstatable));
    // One atom generates at most three values of a Gödel chain.
    assert!(comparison.difference().query().unwrap().atoms().len() > 1);
}

#[test]
fn a_comparison_out_of_budget_says_that_it_was_bounded() {
    let comparison = workbench::compare(&g4::Logic, &g5::Logic, Budget::steps(20_000));
    let difference = comparison.difference();
    assert_eq!(difference.exists(), Some(true));
    assert!(difference.is_bounded() && difference.to_string().contains("bounded"));
}

#[test]
fn connectives_are_shared_by_symbol_where_their_names_differ() {
    let two = loaded(
        "logic \"two\". truth_values {1, 0}. designated_truth_values {1}. operator(neg/1, mapping {(0): 1, (1): 0}).",
    );
    let comparison = workbench::compare(&cpl::Logic, &two, budget());
    assert_eq!(comparison.shared(), [["not", "neg"]]);
    assert_eq!(comparison.difference().exists(), Some(false));
}
