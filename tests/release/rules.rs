//! Separators, rules and the bivalent semantics, against the paper.

use mvlogic::Sign::{self, F, T};
use mvlogic::bivalent::{Bivaluation, Fit, Separated, Violation};
use mvlogic::logics::l3::{self, Logic as L3};
use mvlogic::logics::{cpl, g4};
use mvlogic::rules::{
    AddedConnective, Extension, Intersection, Print, Rule, Rules, Schema, Separator, Sequent,
    SequentRule, SignedArgument, SignedSchema, Statement, System, SystemKind, TooLarge,
    Unobtainable,
};
use mvlogic::{Countermodel, Error, Formula, Logic, load, separability};

use crate::{Tested, declarations, shown};

#[test]
fn l3_has_the_papers_separators_and_prints() {
    let rules: Rules<'_> = L3.rules();
    gives!(rules.name() => &str, "l3");
    let separators: Vec<Separator<'_>> = rules.separators();
    gives!(separators[1].index() => usize, 1);
    gives!(separators[1].formula() => String, "~p -> p");
    gives!(separators[1].accepts() => Vec<&str>, ["U", "T"]);
    let prints: Vec<Print<'_>> = rules.prints();
    let prints = prints.iter().map(|print| (print.value(), print.signs()));
    let expected = [("F", vec![F, F]), ("U", vec![F, T]), ("T", vec![T, T])];
    gives!(prints.collect() => Vec<(&str, Vec<Sign>)>, expected);
    assert!(rules.extension().is_none());
    assert!(rules.to_string().contains("F:imp(a, b)  =>  T:a, F:b | T:θ1(a), F:θ1(b)"));

    const CONJUGATE: Sign = T.conjugate();
    assert_eq!(shown([CONJUGATE, Sign::from(true)]), ["F", "T"]);
}

#[test]
fn a_rule_is_read_as_data_as_a_statement_and_as_a_sequent() {
    let system: System<'static> = l3::rules().branching();
    let is_it = |r: &&Rule| (r.sign(), r.separator(), r.connective()) == (F, 1_usize, "imp");
    let rule: &Rule<'_> = system.rules().iter().find(is_it).unwrap();
    assert_eq!(rule.to_string(), "F:θ1(imp(a, b))  =>  T:a, F:θ1(b)");
    gives!(rule.arity() => usize, 2);
    gives!(rule.given() => &[SignedArgument], []);
    let branches: &[Vec<SignedArgument>] = rule.branches();
    let parts = branches[0].iter().map(|part| (part.sign(), part.separator(), part.argument()));
    gives!(parts.collect() => Vec<(Sign, usize, usize)>, [(T, 0, 0), (F, 1, 1)]);

    let statement: Statement<'_> = rule.statement();
    let premises: &[SignedSchema<'_>] = statement.premises();
    let branches: &[Vec<SignedSchema<'_>>] = statement.branches();
    assert_eq!(shown(&branches[0]), ["T:a", "F:θ1(b)"]);
    gives!(premises[0].sign() => Sign, F);
    let schema: Schema<'_> = premises[0].schema();
    gives!(schema.separator() => usize, 1);

    let inference: SequentRule<'_> = statement.sequent();
    let above: &[Sequent<'_>] = inference.premises();
    let below: &Sequent<'_> = inference.conclusion();
    let sides: [&[Schema<'_>]; 2] = [above[0].left(), above[0].right()];
    assert_eq!(sides.map(shown), [["a"], ["θ1(b)"]]);
    assert_eq!(below.to_string(), "Γ |- θ1(imp(a, b)), Δ");
    assert_eq!([Statement::absurdity(), Statement::cut()].map(|s| s.branches().len()), [0, 2]);
}

#[test]
fn every_system_says_what_it_is() -> Tested {
    let rules = l3::rules();
    let [raw, raw_linear]: [Result<System<'_>, TooLarge>; 2] = [rules.raw(), rules.raw_linear()];
    for (system, kind, has_cut) in [
        (rules.branching(), SystemKind::Branching, false),
        (rules.sequent(), SystemKind::Sequent, false),
        (raw?, SystemKind::Raw, false),
        (rules.linear(), SystemKind::Linear, true),
        (rules.contracted(), SystemKind::Contracted, true),
        (raw_linear?, SystemKind::RawLinear, true),
    ] {
        gives!(system.kind() => SystemKind, kind);
        gives!(kind.has_cut() => bool, has_cut);
        gives!(system.logic() => Rules<'_>);
        let lists: [&[Rule<'_>]; 3] =
            [system.rules(), system.added_rules(), system.equation_rules()];
        assert_eq!(lists.map(<[_]>::is_empty), [false, true, false]);
        gives!(system.lists_every_unobtainable() => bool, true);
        let [unobtainable]: &[Unobtainable<'_>] = system.unobtainable() else { panic!("{system}") };
        gives!(unobtainable.signs() => Vec<Option<Sign>>, [Some(T), Some(F)]);
        let premises: Vec<SignedArgument> = unobtainable.premises();
        assert_eq!(shown(premises), ["T:a", "F:θ1(a)"]);
        gives!(unobtainable.statement() => Statement<'_>);
    }
    Ok(())
}

#[test]
fn two_separators_may_share_a_ground_formula() {
    let [.., ground] = declarations::included();
    let intersections: Vec<Intersection<'_>> = ground.rules().branching().intersections();
    gives!(intersections[0].formula() => String, "iff(a1, a2)");
    gives!(intersections[0].closing_sign() => Sign, T);
    gives!(intersections[0].statement() => Statement<'_>);
}

#[test]
fn g4_is_not_separable_and_is_extended() -> Tested {
    use g4::Value::{V0, V1, V2};
    gives!(separability::is_separable(&g4::Logic) => Result<bool, Error>, Ok(false));
    let groups: Vec<Vec<g4::Value>> = separability::inseparable_values(&g4::Logic)?;
    assert_eq!(groups, [[V1, V2]]);
    let separator = |x, y| separability::separator(&g4::Logic, &x, &y);
    gives!(separator(V1, V2) => Result<Option<g4::Formula>, Error>, Ok(None));
    assert_eq!(separator(V0, V1)?, Some("~p".parse()?));

    let extension: Extension<'_> = g4::rules().extension().unwrap();
    gives!(extension.inseparable() => Option<[&str; 2]>, Some(["V1", "V2"]));
    gives!(extension.smaller_matrix() => Option<String>, None);
    gives!(extension.reason() => String);
    let added: Vec<AddedConnective<'_>> = extension.connectives();
    gives!(added[0].name() => &str);
    gives!(added[0].arity() => usize, 0);
    gives!(added[0].table() => Vec<&str>);

    let chain = "mod chain { values: [F, U, T]; designated: [T]; and(a, b) = min(a, b); }";
    let chain = load::text("chain.logic", chain)?.into_logic();
    gives!(chain.rules().extension().unwrap().indistinguishable() => Vec<Vec<&str>>, [["F", "U"]]);
    Ok(())
}

#[test]
fn a_formula_is_read_at_its_most_concrete_fit() -> Tested {
    let p = l3::atom("p");
    let basic: Separated<L3> = Separated::new(1_usize, &p)?;
    assert_eq!(Separated::from(l3::possibly(&p)), basic);
    gives!(basic.separator() => usize, 1);
    gives!(basic.argument() => &Formula<L3>, &p);
    gives!(basic.formula() => Option<Formula<L3>>, Some("~p -> p".parse()?));
    gives!([basic.is_basic(), basic.is_intersection()] => [bool; 2], [true, false]);
    gives!([basic.complexity(), basic.depth()] => [usize; 2], [0, 2]);

    let negation = Separated::from(&!&p);
    let fits: Vec<Fit> = negation.fits();
    gives!((fits[0].separator(), fits[0].connective()) => (usize, &str), (0, "not"));
    gives!(negation.immediate_subformulas() => Vec<Separated<L3>>, [p.into(), basic]);
    let all: Vec<Separated<L3>> = negation.subformulas();
    assert_eq!((all.len(), all.last()), (3, Some(&negation)));
    Ok(())
}

#[test]
fn a_bivaluation_gives_signs_and_finds_violations() -> Tested {
    let p = l3::atom("p");
    let mut signs: Bivaluation<L3> = Bivaluation::new(L3);
    gives!(signs.set(&p, F) => Result<(), Error>, Ok(()));
    signs.set(Separated::new(1, &p)?, T)?;
    gives!(signs.get(&p) => Option<Sign>, Some(F));
    gives!(signs.iter().next() => Option<(&Separated<L3>, Sign)>, Some((&(&p).into(), F)));
    gives!(signs.evaluate(l3::imp(&p, !&p)) => Result<Sign, Error>, Ok(T));
    let valuation: Option<Countermodel<L3>> = signs.valuation()?;
    assert_eq!(valuation.unwrap().get("p"), Some(l3::Value::U));

    signs.set(!&p, T)?;
    let violation: Violation = signs.violation().unwrap();
    gives!(violation.statement() => &str, "T:not(a)  =>  F:θ1(a)");
    gives!(violation.formula() => &str, "~p");

    let negation = !cpl::atom("p");
    let signs = Bivaluation::of(cpl::Logic, [&negation], |_: &str| Some(cpl::Value::F))?;
    assert!(signs.get(&negation) == Some(T) && signs.violation().is_none());
    Ok(())
}
