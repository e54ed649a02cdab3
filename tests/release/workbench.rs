//! Looking at logics, asking about them, and making new ones.

use mvlogic::logics::l3::{self, Logic as L3};
use mvlogic::logics::{cpl, k3, lp, post3};
use mvlogic::workbench::{
    self, Budget, Comparison, Completeness, ConnectiveEntry, Definition, Derivability, Description,
    Difference, DualConnective, Evaluation, Isomorphism, Outcome, Reduction, Row, Rows, RuleCheck,
    Subformula, TruthFunction, TruthTable,
};
use mvlogic::{AnyLogic, AnyValue, Countermodel, Error, Formula, Logic, Query, load};

use crate::{Tested, shown};

#[test]
fn a_description_lists_labels_and_connectives() {
    let description: Description = workbench::describe(&L3);
    gives!(description.logic() => &AnyLogic);
    gives!(description.labels() => Vec<&str>, ["0", "1/2", "1"]);
    let entries: Vec<ConnectiveEntry<'_>> = description.connectives();
    let [or, possibly] =
        ["or", "possibly"].map(|n| entries.iter().find(|e| e.name() == n).unwrap());
    gives!(or.arity() => usize, 2);
    gives!(or.symbols() => Vec<&str>, ["|", "∨", "||", r"\/"]);
    gives!(or.precedence() => Option<u16>, Some(3));
    gives!(or.usage() => String, "a | b");
    gives!(possibly.expansion() => Option<String>, Some("~a -> a".into()));
    let function: Option<TruthFunction> = possibly.function();
    gives!(function.unwrap().to_list() => String, "[F, T, T]");
}

#[test]
fn a_truth_table_has_a_row_for_each_assignment() -> Tested {
    let table: TruthTable = workbench::table(&L3, "p | ~p", Budget::default())?;
    gives!(table.atoms() => Vec<&str>, ["p"]);
    gives!(table.formulas() => Vec<String>, ["p | ~p"]);
    gives!(table.is_within_budget() => bool, true);
    let rows: Rows<'_> = table.rows();
    let rows = rows.collect::<Result<Vec<Row<'_>>, Error>>()?;
    let cells = |row: &Row<'_>| Vec::<AnyValue>::from_iter(row.assignment().chain(row.values()));
    let rows = rows.iter().map(|row| (shown(cells(row)).concat(), row.holds()));
    let expected = [("FT".into(), true), ("UU".into(), false), ("TT".into(), true)];
    gives!(rows.collect() => Vec<(String, bool)>, expected);
    assert!(!workbench::table(&L3, "p | q", Budget::steps(1_u64))?.is_within_budget());
    Ok(())
}

#[test]
fn an_evaluation_gives_the_value_of_each_part() -> Tested {
    let evaluation: Evaluation = workbench::evaluate(&L3, "p -> q", "p = 1/2, q = F")?;
    let value: Option<AnyValue> = evaluation.value();
    assert_eq!(shown(value), ["U"]);
    gives!(evaluation.holds() => bool, false);
    let parts: Vec<Subformula> = evaluation.subformulas().collect();
    gives!(parts[2].text() => &str, "p -> q");
    gives!(parts[2].number() => Option<usize>, None);
    gives!(parts[1].value() => &AnyValue, &L3.erase().values()[0]);

    let query = "q |- p | ~p";
    let explained: Evaluation =
        workbench::explain(query, l3::prove(query)?.countermodel().unwrap())?;
    let outcomes: Vec<Outcome> = explained.outcomes().collect();
    let read = outcomes.iter().map(|o| (o.text(), o.is_premise(), o.holds()));
    let expected = [("q", true, true), ("p | ~p", false, false)];
    gives!(read.collect() => Vec<(&str, bool, bool)>, expected);
    let values: &[AnyValue] = outcomes[1].values();
    assert_eq!(shown(values), ["U"]);
    Ok(())
}

#[test]
fn l3_defines_possibility_and_no_constant_half() -> Tested {
    let function: TruthFunction = TruthFunction::parse(&L3, "[F, T, T]")?;
    gives!(function.arity() => usize, 1);
    let rows: Vec<(Vec<AnyValue>, AnyValue)> = function.rows().collect();
    assert_eq!([rows[1].0[0].name(), rows[1].1.name()], ["U", "T"]);

    let fragment: AnyLogic = workbench::fragment(&L3, &["not", "imp"])?;
    let definition: Definition = workbench::define(&fragment, &function, Budget::default())?;
    gives!(definition.function() => &TruthFunction);
    gives!(definition.is_definable() => Option<bool>, Some(true));
    gives!(definition.is_smallest() => bool, true);
    gives!(definition.bound() => Option<usize>, None);
    gives!(definition.variables() => &[String], ["p"]);
    let formula: Option<Formula<AnyLogic>> = definition.formula();
    assert!(l3::decide(format!("{} == ◇p", formula.unwrap()))?);

    // Ł3 defines just the functions that keep {F, T} closed: 2 · 3 · 2 of one argument.
    let half = TruthFunction::parse(&L3, "U U U")?;
    assert_eq!(workbench::define(&L3, &half, Budget::default())?.is_definable(), Some(false));
    let all: Vec<Definition> = workbench::unary_functions(&L3)?;
    assert_eq!(all.len(), 12);
    Ok(())
}

#[test]
fn posts_logic_is_functionally_complete_and_l3_is_not() {
    let post: Completeness = workbench::completeness(&post3::Logic, Budget::default());
    gives!(post.is_complete() => Option<bool>, Some(true));
    gives!(post.reason() => Option<&str>, None);
    assert_eq!(workbench::completeness(&L3, Budget::default()).is_complete(), Some(false));
}

#[test]
fn k3_and_l3_differ() -> Tested {
    let comparison: Comparison = workbench::compare(&k3::Logic, &L3, Budget::default());
    let logics: &[AnyLogic; 2] = comparison.logics();
    let shared: Vec<[&str; 2]> = comparison.shared();
    assert!(shared.len() == 4 && shared.contains(&["imp", "imp"]));
    gives!(comparison.unshared() => [Vec<&str>; 2], [[""; 0]; 2]);
    let [_, of_l3]: [&[RuleCheck]; 2] = comparison.rules();
    gives!(of_l3[0].rule() => &str);
    let refutation = |check: &RuleCheck| -> Option<Countermodel<AnyLogic>> {
        match check.derivability() {
            Derivability::Underivable(model) => Some(model.clone()),
            Derivability::Unstatable(reason) => panic!("{}", String::as_str(reason)),
            Derivability::Unknown => panic!("{check}"),
            _ => None,
        }
    };
    assert!(of_l3.iter().filter_map(refutation).count() > 0);
    assert!(of_l3.iter().any(|check| matches!(check.derivability(), Derivability::Derivable)));

    let difference: &Difference = comparison.difference();
    gives!(difference.exists() => Option<bool>, Some(true));
    gives!(difference.is_bounded() => bool);
    gives!(difference.countermodel() => Option<&Countermodel<AnyLogic>>);
    let query: &Query<AnyLogic> = difference.query().unwrap();
    let valid_in: usize = difference.valid_in().unwrap();
    assert!(logics[valid_in].decide(query)? && !logics[1 - valid_in].decide(query.to_string())?);
    Ok(())
}

#[test]
fn the_dual_of_k3_is_lp_with_its_values_mirrored() -> Tested {
    let dual: AnyLogic = workbench::dual(&k3::Logic);
    assert_eq!(shown(dual.designated()), ["F", "U"]);
    let negations =
        [workbench::fragment(&dual, &["not"])?, workbench::fragment(&lp::Logic, &["~"])?];
    let mapping: Isomorphism =
        workbench::isomorphism(&negations[0], &negations[1], Budget::default());
    gives!(mapping.exists() => Option<bool>, Some(true));
    gives!(mapping.reason() => Option<&str>, None);
    gives!(mapping.connectives() => Vec<[&str; 2]>, [["not", "not"]]);
    let values: Vec<[AnyValue; 2]> = mapping.values();
    assert_eq!(shown(values.concat()).concat(), "FTUUTF");

    let of_and: DualConnective = workbench::dual_connective(&L3, "and", Some("not"))?;
    gives!(of_and.connective() => Option<&str>, Some("or"));
    let function: &TruthFunction = of_and.function();
    assert_eq!(function.to_list(), TruthFunction::of_connective(&L3, "or")?.to_list());
    let exchanged: Vec<[AnyValue; 2]> = of_and.exchanged();
    assert_eq!(shown(exchanged.concat()), ["F", "T"]);
    Ok(())
}

#[test]
fn a_logic_is_multiplied_reduced_and_written_out() -> Tested {
    let product: AnyLogic = workbench::product(&cpl::Logic, &L3)?;
    assert_eq!((product.values().len(), product.designated().len()), (6, 1));

    // Nothing made of `and` tells F from U.
    let reduction: Reduction = workbench::reduce(&workbench::fragment(&L3, &["and"])?);
    gives!(reduction.is_trivial() => bool, false);
    let classes: Vec<Vec<AnyValue>> = reduction.classes();
    assert_eq!(Vec::from_iter(classes.iter().map(shown)), [vec!["F", "U"], vec!["T"]]);
    gives!(reduction.logic() => &AnyLogic);

    let texts: [String; 2] = [workbench::to_logic_file(&L3), workbench::to_declaration(&L3)];
    for text in texts {
        let read = load::text("l3.logic", &text)?.into_logic();
        assert_eq!(workbench::isomorphism(&read, &L3, Budget::default()).exists(), Some(true));
    }
    Ok(())
}
