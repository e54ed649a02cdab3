//! Each step of a printed tableau is an instance of a rule that the logic lists.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use mvlogic::rules::{SignedArgument, System};
use mvlogic::{CutStrategy, Engine, Logic, Prover, Tableau, logics};

use crate::engines::oracle::{Sequent, Tables};

/// A sign, a separator and a formula.
type Signed = (String, usize, String);

/// Reads the text of `tableau`, and returns how many steps cite one of the branching or linear `systems`.
pub fn assert_steps_are_listed(tableau: &Tableau, systems: &[System<'_>; 2]) -> usize {
    let (text, logic) = (tableau.to_string(), tableau.logic());
    let mut lines: HashMap<usize, Signed> = HashMap::new();
    // Each reason, with the lines that it gives.
    let mut steps: Vec<(&str, Vec<Signed>)> = vec![("", Vec::new())];
    for row in text
        .lines()
        .take_while(|row| !row.is_empty())
        .map(|row| row.trim_start_matches([' ', '│', '├', '└', '─']))
    {
        let (row, reason) =
            row.split_once("   ").map_or((row, ""), |(row, reason)| (row, reason.trim()));
        steps.extend((!reason.is_empty()).then(|| (reason, Vec::new())));
        let Some((number, (sign, formula))) =
            row.split_once(". ").map(|(number, rest)| (number, rest.split_once(": ").unwrap()))
        else {
            continue;
        };
        let (separator, formula) = formula
            .strip_prefix('θ')
            .and_then(|rest| rest.split_once('('))
            .map_or((0, formula), |(r, rest)| (r.parse().unwrap(), &rest[..rest.len() - 1]));
        let signed = (sign.to_owned(), separator, logic.parse(formula).unwrap().to_string());
        lines.insert(number.parse().unwrap(), signed.clone());
        steps.last_mut().unwrap().1.push(signed);
    }
    steps.retain(|(reason, _)| reason.contains("rule "));
    for (reason, conclusions) in &steps {
        let cited = Vec::from_iter(
            reason
                .rsplit_once(" (")
                .unwrap()
                .1
                .trim_end_matches(')')
                .split(", ")
                .map(|n| lines[&n.parse().unwrap()].clone()),
        );
        let (major, is_linear) = (logic.parse(&cited[0].2).unwrap(), reason.starts_with("linear"));
        let instance = |formulas: &[SignedArgument]| {
            BTreeSet::from_iter(formulas.iter().map(|s| {
                (s.sign().to_string(), s.separator(), major.arguments()[s.argument()].to_string())
            }))
        };
        let mut rules = systems[usize::from(is_linear)]
            .rules()
            .iter()
            .filter(|rule| Some(rule.connective()) == major.connective());
        let is_listed = rules.any(|rule| {
            let mut premises = instance(rule.given());
            premises.extend(
                [(rule.sign(), rule.separator())]
                    .into_iter()
                    .chain(rule.also())
                    .map(|(sign, r)| (sign.to_string(), r, major.to_string())),
            );
            let gives = |branch: &Vec<SignedArgument>| {
                conclusions.iter().all(|signed| instance(branch).contains(signed))
            };
            let is_closure = conclusions.is_empty();
            // The premises of a joint rule may be entailed by the lines that it cites.
            (premises == BTreeSet::from_iter(cited.clone())
                || !is_linear && !rule.also().is_empty())
                && if is_closure {
                    rule.branches().is_empty()
                } else {
                    rule.branches().iter().any(gives)
                }
        });
        assert!(is_listed, "{reason} in\n{text}\n{}", systems[usize::from(is_linear)]);
    }
    steps.len()
}

#[test]
fn each_step_in_the_catalogue_is_a_listed_rule() {
    let (rng, mut count) = (&mut Rng::with_seed(2), 0);
    for logic in ["cpl", "k3", "l3", "g4", "belnap", "l4"].map(|name| logics::named(name).unwrap())
    {
        let (tables, systems) =
            (Tables::of(&logic), [logic.rules().branching(), logic.rules().linear()]);
        let queries =
            std::iter::repeat_with(|| Sequent::random(&tables, 12, 1, rng).spell(&tables));
        for text in
            queries.filter(|text| !text.contains(['=', '\'', '{']) && text.len() < 150).take(100)
        {
            for (engine, strategy) in [
                (Engine::Branching, CutStrategy::Slim),
                (Engine::Cut, CutStrategy::Slim),
                (Engine::Cut, CutStrategy::TruthTable),
            ] {
                count += assert_steps_are_listed(
                    &Prover::new(logic.clone())
                        .engine(engine)
                        .cut_strategy(strategy)
                        .tableau(&text)
                        .unwrap(),
                    &systems,
                );
            }
        }
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn a_branch_that_holds_both_signs_is_closed_though_the_search_never_entered_it() {
    let text = Prover::new(logics::k3::Logic).tableau("p |- p & q").unwrap().to_string();
    assert!(text.contains("both signs (1, 3)") && !text.contains("not developed"), "{text}");
}

#[test]
fn a_second_reading_is_a_step_unless_separators_are_written_out() {
    let tableau = Prover::new(logics::k3::Logic).tableau("~(p -> ~q)").unwrap();
    assert!(tableau.to_string().contains("2. F: θ1(p -> ~q)   reread (1)"), "{tableau}");
    let expanded = tableau.expand_separators().to_string();
    assert!(
        expanded.contains("F: ~~q") && !expanded.contains(": θ") && !expanded.contains("reread"),
        "{expanded}"
    );
}

#[test]
fn a_branch_ends_where_a_reader_sees_both_signs() {
    let (k3, l3) = (mvlogic::logics::k3::Logic, mvlogic::logics::l3::Logic);
    let written_out =
        Prover::new(k3).tableau("~p | r |- p -> q").unwrap().expand_separators().to_string();
    assert!(written_out.contains("both signs (3, 5)"), "{written_out}");
    // `q` is on the branch from the start, so a cut on it would say nothing.
    let verdict = Prover::new(l3).engine(Engine::Branching).prove("q |- q -> (p | q)").unwrap();
    let translated = verdict.proof().unwrap().to_cut_based().to_string();
    assert_eq!(
        translated.lines().filter(|line| line.contains(". T: q")).count(),
        1,
        "{translated}"
    );
}
