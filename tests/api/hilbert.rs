//! The Hilbert calculi, read back from their text.

use std::collections::HashMap;

use fastrand::Rng;
use mvlogic::{AnyLogic, Formula, Logic, logics};

use crate::engines::export::satisfy;
use crate::engines::oracle::{Sequent, Tables};

fn rules(logic: &AnyLogic) -> Vec<String> {
    logic
        .rules()
        .hilbert()
        .to_string()
        .lines()
        .filter(|line| line.contains("|-") && !line.starts_with('#'))
        .map(str::to_owned)
        .collect()
}

/// The premises and the conclusions of `query`, whose commas all stand between formulas.
fn sides(logic: &AnyLogic, query: &str) -> [Vec<Formula<AnyLogic>>; 2] {
    <[&str; 2]>::from(query.split_once("|-").unwrap()).map(|side| {
        side.split(',')
            .filter(|text| !text.trim().is_empty())
            .map(|text| logic.parse(text).unwrap())
            .collect()
    })
}

/// Whether instances of `rules` at the subformulas of `query` derive it.
fn derives(logic: &AnyLogic, rules: &[String], query: &str) -> bool {
    let (query, mut numbers) = (sides(logic, query), HashMap::new());
    let mut number = |formula: &Formula<AnyLogic>| {
        let next = numbers.len() as i32 + 1;
        *numbers.entry(formula.to_string()).or_insert(next)
    };
    let mut clauses = Vec::from_iter(
        query
            .iter()
            .zip([1, -1])
            .flat_map(|(side, sign)| Vec::from_iter(side.iter().map(|f| vec![sign * number(f)]))),
    );
    let rules = Vec::from_iter(rules.iter().map(|rule| sides(logic, rule)));
    for subformula in query.iter().flatten().flat_map(Formula::subformulas) {
        for values in [vec![subformula.clone()], subformula.arguments()] {
            for rule in &rules {
                let instance = |f: &Formula<AnyLogic>| {
                    f.substitute(|atom| values.get(usize::from(atom == "q")).cloned()).unwrap()
                };
                clauses.push(
                    rule.iter()
                        .zip([-1, 1])
                        .flat_map(|(side, sign)| {
                            Vec::from_iter(side.iter().map(|f| sign * number(&instance(f))))
                        })
                        .collect(),
                );
            }
        }
    }
    clauses.iter_mut().for_each(|clause| {
        clause.sort_unstable();
        clause.dedup();
    });
    clauses.retain(|clause| !clause.iter().any(|literal| clause.contains(&-literal)));
    satisfy(&clauses, Vec::new()).is_none()
}

/// Carnielli and Coniglio's valuation clauses for mbC.
#[test]
fn mbc_has_its_known_calculus() {
    let mut found = rules(&logics::mbc::Logic.erase());
    found.sort();
    assert_eq!(
        found,
        [
            "@p, p, ~p |-",
            "p & q |- p",
            "p & q |- q",
            "p -> q, p |- q",
            "p | q |- p, q",
            "p |- p | q",
            "p, q |- p & q",
            "q |- p -> q",
            "q |- p | q",
            "|- p -> q, p",
            "|- p, ~p",
        ]
    );
}

#[test]
fn every_rule_is_valid_and_none_follows_from_the_others() {
    for logic in ["cpl", "k3", "lp", "fde", "rm3", "mbc"].map(|name| logics::named(name).unwrap()) {
        let rules = rules(&logic);
        for (position, rule) in rules.iter().enumerate() {
            assert_eq!(logic.decide(rule), Ok(true), "{rule}");
            assert!(
                !derives(&logic, &[&rules[..position], &rules[position + 1..]].concat(), rule),
                "{rule} in {}",
                logic.name()
            );
        }
    }
}

#[test]
fn the_rules_derive_just_the_valid_queries() {
    let (rng, mut verdicts) = (&mut Rng::with_seed(8), [0, 0]);
    for logic in ["cpl", "k3", "lp", "fde", "rm3"].map(|name| logics::named(name).unwrap()) {
        let (tables, rules) = (Tables::of(&logic), rules(&logic));
        let sequents = std::iter::repeat_with(|| Sequent::random(&tables, 5, 1, rng));
        for sequent in sequents
            .filter(|sequent| {
                !sequent.spell(&tables).contains(['=', '\'', '{'])
                    && sequent.spell(&tables).len() < 70
            })
            .take(25)
        {
            let (valid, text) = (
                sequent.refuting_rows(&tables).next().is_none(),
                mvlogic::Query::parse(logic.clone(), &sequent.spell(&tables)).unwrap().to_string(),
            );
            verdicts[usize::from(valid)] += 1;
            assert_eq!(derives(&logic, &rules, &text), valid, "{text} in {}", logic.name());
        }
    }
    assert!(verdicts.iter().all(|&count| count > 15), "{verdicts:?}");
}

#[test]
fn a_rule_that_follows_by_incompatible_values_is_dropped() {
    let weak = mvlogic::load::text("weak", include_str!("../data/choices/weak.logic"))
        .unwrap()
        .into_logic();
    let text = weak.rules().hilbert().to_string();
    let has = |rule: &str| text.lines().any(|line| line == rule);
    // The last follows from the first two, since `q, ~q |- p, ~p`.
    assert!(!(has("p & q |- p, q") && has("p & q |- p, ~q") && has("p & q |- p, ~p")), "{text}");
}
