//! Fits, generalized complexity, and bivaluations.

use mvlogic::Sign::{F, T};
use mvlogic::bivalent::{Bivaluation, Separated};
use mvlogic::logics::{g4, l3, l4, sql};
use mvlogic::{AnyLogic, ErrorKind, Formula, Logic};

use super::g4_plus;

fn theta<L: Logic>(logic: L, separator: usize, text: &str) -> Separated<L> {
    Separated::new(separator, &logic.parse(text).unwrap()).unwrap()
}

fn fits<L: Logic>(formula: &Separated<L>) -> Vec<(usize, String)> {
    formula.fits().iter().map(|fit| (fit.separator(), fit.connective().to_owned())).collect()
}

fn texts<L: Logic>(formulas: Vec<Separated<L>>) -> Vec<String> {
    formulas.iter().map(Separated::to_string).collect()
}

// synt-coincidence-1
#[test]
fn a_separated_conjunction_has_two_fits_and_a_disjunction_one() {
    let spelt = theta(l3::Logic, 0, "~(p & q) -> p & q");
    assert_eq!(fits(&spelt), [(1, "and".into()), (0, "imp".into())]);
    assert_eq!(spelt, theta(l3::Logic, 1, "p & q"));
    assert_eq!((spelt.separator(), spelt.argument().to_string()), (1, "p & q".into()));
    assert_eq!(spelt.formula().unwrap().to_string(), "~(p & q) -> p & q");
    assert_eq!(fits(&theta(l3::Logic, 0, "p | q")), [(0, "or".into())]);
}

// synt-coincidence-1, synt-coincidence-3
#[test]
fn the_two_separators_of_g4_plus_meet_in_one_false_formula() {
    let readings =
        [(0, "a1 <-> a2"), (1, "a2"), (2, "a1")].map(|(r, text)| theta(g4_plus::Logic, r, text));
    for formula in &readings {
        assert!(formula.is_intersection() && *formula == readings[0]);
        assert_eq!((formula.complexity(), formula.subformulas().len()), (0, 1));
        assert!(formula.immediate_subformulas().is_empty());
        assert_eq!(Bivaluation::new(g4_plus::Logic).evaluate(formula), Ok(F));
    }
    assert!(!theta(g4_plus::Logic, 0, "a2 <-> a1").is_intersection());

    let mut signs = Bivaluation::new(g4_plus::Logic);
    signs.set(&readings[1], T).unwrap();
    assert_eq!(signs.violation().unwrap().statement(), "T:(a1 -> a2) & (a2 -> a1)  =>  closed");
}

// synt-coincidence-2
#[test]
fn a_separator_adds_depth_but_no_complexity() {
    for simple in
        [theta(l3::Logic, 0, "p"), theta(l3::Logic, 1, "p"), theta(l3::Logic, 0, "~p -> p")]
    {
        assert!(simple.is_basic() && simple.complexity() == 0);
    }
    let [plain, separated] = [0, 1].map(|r| theta(l3::Logic, r, "~p & q"));
    assert!(!plain.is_basic() && !separated.is_basic());
    assert_eq!((plain.depth(), separated.depth()), (2, 4));
    assert_eq!((plain.complexity(), separated.complexity()), (2, 2));
    // θ1(θ1(p)) is no basic formula: it is θ1 of an implication between `~p` and `p`.
    assert_eq!(theta(l3::Logic, 1, "~p -> p").complexity(), 2);
}

// cplx, with the erratum on the range of t
#[test]
fn generalized_subformulas_have_every_separator_at_every_argument() {
    let formula = theta(l3::Logic, 0, "~p & q");
    assert_eq!(texts(formula.immediate_subformulas()), ["~p", "θ1(~p)", "q", "θ1(q)"]);
    assert_eq!(
        texts(formula.subformulas()),
        ["p", "θ1(p)", "~p", "θ1(~p)", "q", "θ1(q)", "~p & q"]
    );
    assert_eq!(texts(theta(l3::Logic, 0, "~p -> p").subformulas()), ["θ1(p)"]);
}

#[test]
fn a_separator_with_an_added_constant_is_no_formula_of_the_logic() {
    assert_eq!(theta(g4::Logic, 1, "q").formula(), None);
    assert_eq!(theta(g4::Logic, 2, "q").formula(), g4::Logic.parse("~q").ok());
}

// dyadic
#[test]
fn a_bivaluation_keeps_only_whether_each_value_is_designated() {
    let formula = l3::Logic.parse("p | ~p").unwrap();
    let signs = Bivaluation::of(l3::Logic, [&formula], |_| Some(l3::Value::U)).unwrap();
    assert_eq!(signs.to_string(), "F:p, T:θ1(p), F:~p, T:θ1(~p), F:p | ~p");
    assert_eq!(signs.valuation().unwrap().unwrap().get("p"), Some(l3::Value::U));
}

/// A formula over `p` and `q` that often spells out a separator.
fn random_formula(logic: &AnyLogic, random: &mut fastrand::Rng, depth: usize) -> Formula<AnyLogic> {
    let system = logic.rules().branching();
    let rule = &system.rules()[random.usize(..system.rules().len())];
    if depth == 0 && (rule.arity() > 0 || random.bool()) {
        return logic.atom(["p", "q"][random.usize(..2)]);
    }
    let arguments: Vec<_> =
        (0..rule.arity()).map(|_| random_formula(logic, random, depth - 1)).collect();
    let formula = logic.apply(rule.connective(), &arguments).unwrap();
    let separator = if random.u8(..3) == 0 { rule.separator() } else { 0 };
    Separated::new(separator, &formula).unwrap().formula().unwrap_or(formula)
}

/// Seeded formulas, each with a value for `p` and for `q`.
fn samples() -> Vec<(Formula<AnyLogic>, impl Fn(&str) -> Option<mvlogic::AnyValue>)> {
    let mut random = fastrand::Rng::with_seed(1);
    let logics = [
        l3::Logic.erase(),
        l4::Logic.erase(),
        g4::Logic.erase(),
        g4_plus::Logic.erase(),
        sql::Logic.erase(),
    ];
    let sample = |logic: &AnyLogic| {
        let [p, q] = [(); 2].map(|()| random.choice(logic.values()));
        (
            random_formula(logic, &mut random, 2),
            move |atom: &str| if atom == "p" { p.clone() } else { q.clone() },
        )
    };
    logics.iter().cycle().take(100).map(sample).collect()
}

// oksem, ok
#[test]
fn signs_satisfy_the_statements_exactly_when_a_valuation_has_them() {
    for (formula, assignment) in samples() {
        let signs = Bivaluation::of(formula.logic().clone(), [&formula], assignment).unwrap();
        assert_eq!(signs.violation(), None);
        for (flipped, sign) in signs.iter() {
            let mut changed = signs.clone();
            changed.set(flipped, sign.conjugate()).unwrap();
            let valuation = changed.valuation().unwrap();
            assert_eq!(changed.violation().is_none(), valuation.is_some(), "{changed}");
        }
    }
}

// effective
#[test]
fn the_signs_of_basic_formulas_give_that_of_any_formula() {
    for (formula, assignment) in samples() {
        let logic = formula.logic();
        let separators = logic.rules().separators();
        let basic = separators
            .iter()
            .flat_map(|s| ["p", "q"].map(|atom| theta(logic.clone(), s.index(), atom)));
        let signs = Bivaluation::of(logic.clone(), basic, &assignment).unwrap();
        let value = formula.evaluate(&assignment).unwrap();
        for separator in separators {
            let sign = signs.evaluate(Separated::new(separator.index(), &formula).unwrap());
            assert_eq!(sign, Ok(separator.accepts().contains(&value.name()).into()), "{formula}");
        }
    }
}

#[test]
fn missing_impossible_and_foreign_signs_are_refused() {
    let (p, not_p) = (l3::atom("p"), l3::not(l3::atom("p")));
    let mut signs = Bivaluation::new(l3::Logic);
    signs.set(&p, T).unwrap();
    assert_eq!(signs.evaluate(&not_p).unwrap_err().message(), "`θ1(p)` has no sign");
    signs.set(theta(l3::Logic, 1, "p"), F).unwrap();
    assert!(signs.evaluate(&not_p).unwrap_err().message().starts_with("no value of `p`"));
    let violation = signs.violation().unwrap();
    assert_eq!((violation.statement(), violation.formula()), ("T:a, F:θ1(a)  =>  closed", "p"));

    assert_eq!(Separated::new(2, &p).unwrap_err().kind(), ErrorKind::Argument);
    assert!(Bivaluation::of(l3::Logic, [&p], |_| None).is_err());
    assert!(Bivaluation::new(l3::Logic.erase()).set(g4::Logic.erase().atom("p"), T).is_err());
}

#[test]
fn a_deep_formula_is_analyzed_without_recursion() {
    let depth = 20_000;
    let formula = l3::Logic.parse(&format!("{}p", "~".repeat(depth))).unwrap();
    assert_eq!(Separated::from(&formula).complexity(), depth);
    let signs = Bivaluation::of(l3::Logic, [&formula], |_| Some(l3::Value::T)).unwrap();
    assert_eq!(signs.iter().len(), 2 * depth + 1);
    assert_eq!((signs.violation(), signs.evaluate(&formula)), (None, Ok(T)));
}
