//! The paper's tables of rules, and every rule of the catalogue against its truth table.

use std::collections::BTreeSet;

use mvlogic::logics::{self, cpl, g4, k3, l3, lp};
use mvlogic::rules::{Rule, SignedArgument, System, SystemKind};
use mvlogic::{AnyLogic, Logic, Sign};

use super::{g4_plus, twofold};

const L3_RAW: &str = include_str!("../../data/paper/l3-raw.txt");
const L3_STREAMLINED: &str = include_str!("../../data/paper/l3-streamlined.txt");
const L3_LINEAR: &str = include_str!("../../data/paper/l3-linear.txt");
const G4_STREAMLINED: &str = include_str!("../../data/paper/g4-streamlined.txt");

fn table(text: &str) -> BTreeSet<String> {
    let rules = text.lines().map(|line| line.split('#').next().unwrap().trim());
    rules.filter(|rule| !rule.is_empty()).map(str::to_owned).collect()
}

fn lines<'a>(rules: impl IntoIterator<Item = &'a Rule<'a>>) -> BTreeSet<String> {
    rules.into_iter().map(Rule::to_string).collect()
}

// biv:L3
#[test]
fn the_raw_rules_of_l3_are_the_papers() {
    let raw = l3::rules().raw().unwrap();
    assert_eq!(lines(raw.rules()), table(L3_RAW));
    assert_eq!(raw.unobtainable()[0].to_string(), "T:a, F:θ1(a)  =>  closed");
}

/// The branches of a rule as the paper's tables write it.
fn branches(rule: &str) -> Vec<Vec<&str>> {
    let conclusion = rule.split_once("  =>  ").unwrap().1;
    let branches = conclusion.split(" | ").filter(|&branch| branch != "closed");
    branches.map(|branch| branch.split(", ").collect()).collect()
}

/// Checks that for each rule in `text` there is one that holds of the same prints and is no larger.
fn assert_as_good_as(system: &System, text: &str) {
    let ours = lines(system.rules().iter().filter(|rule| rule.arity() > 0));
    assert_eq!(ours.len(), table(text).len());
    let signed = |argument: &'static str| {
        let formula = move |(r, sign)| match r {
            0 => format!("{sign}:{argument}"),
            _ => format!("{sign}:θ{r}({argument})"),
        };
        let prints = system.logic().prints().into_iter();
        prints.map(move |print| {
            print.signs().into_iter().enumerate().map(formula).collect::<Vec<_>>()
        })
    };
    for theirs in table(text) {
        let head = theirs.split_inclusive("=>").next().unwrap();
        let [ours, theirs] =
            [ours.iter().find(|r| r.starts_with(head)).unwrap(), &theirs].map(|r| branches(r));
        assert!(
            ours.len() <= theirs.len() && ours.concat().len() <= theirs.concat().len(),
            "{head}"
        );
        for row in signed("a").flat_map(|a| signed("b").map(move |b| [a.clone(), b].concat())) {
            let holds =
                |branch: &Vec<&str>| branch.iter().all(|&s| row.iter().any(|known| known == s));
            assert_eq!(ours.iter().any(holds), theirs.iter().any(holds), "{head} at {row:?}");
        }
    }
}

// stream:L3, systems-and-tableaux
#[test]
fn streamlined_rules_mean_the_same_as_the_papers_and_are_no_larger() {
    assert_as_good_as(&l3::rules().branching(), L3_STREAMLINED);
    assert_as_good_as(&g4_plus::rules().branching(), G4_STREAMLINED);
}

// systems-and-tableaux, synt-coincidence-3
#[test]
fn g4_plus_has_closure_rules_for_its_constants_and_its_intersection_formula() {
    let system = g4_plus::rules().branching();
    let heads = ["T:a1()", "T:a2()", "F:θ1(a1())", "F:θ2(a2())", "T:θ1(a2())", "T:θ2(a1())"];
    let closures = heads.map(|head| format!("{head}  =>  closed"));
    assert_eq!(lines(system.rules().iter().filter(|rule| rule.arity() == 0)), closures.into());

    let [intersection] = system.intersections()[..] else { panic!("there is one") };
    let spelt = g4_plus::Logic.parse(&intersection.formula());
    assert_eq!(spelt, g4_plus::Logic.parse("a1 <-> a2"));
    assert_eq!(intersection.closing_sign(), Sign::T);
}

#[test]
fn classical_logic_gets_smullyans_rules() {
    let smullyan = "
        F:not(a)  =>  T:a
        T:not(a)  =>  F:a
        F:and(a, b)  =>  F:a | F:b
        T:and(a, b)  =>  T:a, T:b
        F:or(a, b)  =>  F:a, F:b
        T:or(a, b)  =>  T:a | T:b
        F:imp(a, b)  =>  T:a, F:b
        T:imp(a, b)  =>  F:a | T:b";
    assert_eq!(lines(cpl::rules().branching().rules()), table(smullyan));
}

// neg:L3
#[test]
fn a_false_negation_has_nine_linear_statements_before_streamlining() {
    let nine = "
        F:not(a)  =>  T:θ1(a)
        F:not(a), F:a  =>  T:θ1(a)
        F:not(a), T:a  =>  T:θ1(a)
        F:not(a), F:θ1(a)  =>  closed
        F:not(a), T:θ1(a)  =>  ⊤
        F:not(a), F:a, F:θ1(a)  =>  closed
        F:not(a), F:a, T:θ1(a)  =>  ⊤
        F:not(a), T:a, F:θ1(a)  =>  closed
        F:not(a), T:a, T:θ1(a)  =>  ⊤";
    let system = l3::rules().raw_linear().unwrap();
    let is_false_negation =
        |rule: &&Rule| (rule.sign(), rule.separator(), rule.connective()) == (Sign::F, 0, "not");
    assert_eq!(lines(system.rules().iter().filter(is_false_negation)), table(nine));
}

// linbiv:L3
#[test]
fn the_streamlined_linear_rules_of_l3_are_the_papers_49() {
    let system = l3::rules().linear();
    assert_eq!((system.kind(), system.rules().len()), (SystemKind::Linear, 49));
    assert_eq!(lines(system.rules()), table(L3_LINEAR));
}

#[test]
fn the_linear_rules_of_classical_logic_are_those_of_ke() {
    let ke = "
        F:not(a)  =>  T:a
        T:not(a)  =>  F:a
        T:and(a, b)  =>  T:a, T:b
        F:and(a, b), T:a  =>  F:b
        F:and(a, b), T:b  =>  F:a
        F:or(a, b)  =>  F:a, F:b
        T:or(a, b), F:a  =>  T:b
        T:or(a, b), F:b  =>  T:a
        F:imp(a, b)  =>  T:a, F:b
        T:imp(a, b), T:a  =>  T:b
        T:imp(a, b), F:b  =>  F:a";
    assert_eq!(lines(cpl::rules().linear().rules()), table(ke));
    assert_eq!(lines(cpl::rules().contracted().rules()), table(ke));
}

#[test]
fn the_sequent_calculus_of_classical_logic_is_gentzens() {
    let gentzen = "
        Γ, a |- a, Δ
        Γ, a |- Δ  =>  Γ |- not(a), Δ
        Γ |- a, Δ  =>  Γ, not(a) |- Δ
        Γ |- a, Δ ; Γ |- b, Δ  =>  Γ |- and(a, b), Δ
        Γ, a, b |- Δ  =>  Γ, and(a, b) |- Δ
        Γ |- a, b, Δ  =>  Γ |- or(a, b), Δ
        Γ, a |- Δ ; Γ, b |- Δ  =>  Γ, or(a, b) |- Δ
        Γ, a |- b, Δ  =>  Γ |- imp(a, b), Δ
        Γ |- a, Δ ; Γ, b |- Δ  =>  Γ, imp(a, b) |- Δ";
    let text = cpl::rules().sequent().to_string();
    assert_eq!(table(text.split("# Equations").next().unwrap()), table(gentzen));
}

/// Checks each row of each table: it keeps all the rules of a premise just when it satisfies it.
fn assert_rules_mean_tables(logic: &AnyLogic, system: &System) {
    let (values, prints) = (logic.values(), system.logic().prints());
    let prints: Vec<Vec<Sign>> = prints.iter().map(|print| print.signs()).collect();
    for rules in system.rules().chunk_by(|a, b| a.connective() == b.connective()) {
        let arity = rules[0].arity();
        let atoms: Vec<_> = (0..arity).map(|place| logic.atom(&format!("x{place}"))).collect();
        let formula = logic.apply(rules[0].connective(), &atoms).unwrap();
        for row in 0..values.len().pow(arity as u32) {
            let at = |place: usize| row / values.len().pow(place as u32) % values.len();
            let result = formula.evaluate(|atom| Some(values[at(atom[1..].parse().ok()?)].clone()));
            let print =
                &prints[values.iter().position(|value| Ok(value) == result.as_ref()).unwrap()];
            let all = |signed: &[SignedArgument]| {
                signed.iter().all(|s| prints[at(s.argument())][s.separator()] == s.sign())
            };
            let broken =
                rules.iter().filter(|r| all(r.given()) && !r.branches().iter().any(|b| all(b)));
            let refuted: BTreeSet<_> = broken.map(|rule| (rule.separator(), rule.sign())).collect();
            let false_premises = print.iter().map(|sign| sign.conjugate()).enumerate();
            assert_eq!(refuted, false_premises.collect(), "{}: {formula}, row {row}", logic.name());
        }
    }
}

#[test]
fn every_rule_of_the_catalogue_means_its_truth_table() {
    for logic in logics::all().filter(Logic::is_deterministic) {
        let rules = logic.rules();
        assert_rules_mean_tables(&logic, &rules.branching());
        assert_rules_mean_tables(&logic, &rules.contracted());
        if logic.values().len() <= 5 {
            assert_rules_mean_tables(&logic, &rules.linear());
            assert_rules_mean_tables(&logic, &rules.raw().unwrap());
        }
    }
}

#[test]
fn the_rules_of_the_papers_logics_read_as_pinned() {
    for rules in
        [cpl::rules(), k3::rules(), lp::rules(), l3::rules(), g4::rules(), g4_plus::rules()]
    {
        insta::assert_snapshot!(rules.name(), rules);
    }
    insta::assert_snapshot!("twofold", twofold::rules());
    insta::assert_snapshot!("l3_contracted", l3::rules().contracted());
}
