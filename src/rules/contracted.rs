//! The clashes that the engines propagate, written as linear rules.
//!
//! A clash says that a major premise and some signed arguments cannot all hold. So with all but one
//! of those arguments given, the conjugate of the last follows.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use mvlogic_core::calculus::{Calculus, Print};
use mvlogic_core::matrix::ValueSet;

use super::linear;
use super::rule::{Head, Rule, SignedArgument};
use super::system::{System, SystemKind};

pub(super) fn system(calculus: &Calculus) -> System<'_> {
    System::new(calculus, SystemKind::Contracted, Head::all(calculus).flat_map(rules_of).collect())
}

fn rules_of(head: Head) -> Vec<Rule> {
    let listed = head.calculus.rules[head.id.index()].clashes.as_deref();
    // Where the clashes are too many to list, each branch of the conjugate's rule is one, and
    // together they exclude every wrong row. That is enough for completeness, as is one rule each.
    let clashes: Vec<Vec<SignedArgument>> = match listed {
        Some(sets) => largest_clashes(head, sets),
        None => Head { label: head.label.conjugate(), ..head }.branches().collect(),
    };
    let mut conclusions: BTreeMap<Vec<SignedArgument>, BTreeSet<SignedArgument>> = BTreeMap::new();
    for clash in clashes {
        let Some(last) = clash.len().checked_sub(1) else {
            return vec![head.rule(Vec::new(), Vec::new())];
        };
        for position in if listed.is_some() { 0 } else { last }..=last {
            let mut given = clash.clone();
            let denied = given.remove(position);
            conclusions.entry(given).or_default().insert(denied.conjugate());
        }
    }
    let rule =
        |(given, branch): (_, BTreeSet<_>)| head.rule(given, vec![branch.into_iter().collect()]);
    let mut rules: Vec<Rule> = conclusions.into_iter().map(rule).collect();
    linear::sort(&mut rules);
    rules
}

/// The maximal boxes that clash with `head`, which may be listed under a weaker label.
fn largest_clashes(head: Head, sets: &[ValueSet]) -> Vec<Vec<SignedArgument>> {
    let Head { calculus, label, .. } = head;
    let results = calculus.values(label);
    if results.is_empty() {
        return vec![Vec::new()];
    }
    let clashes = sets.chunks_exact(head.connective().arity + 1);
    let mut boxes: Vec<&[ValueSet]> =
        clashes.filter(|c| results.within(c[0])).map(|c| &c[1..]).collect();
    boxes.sort_by_cached_key(|sets| Reverse(sets.iter().map(|set| set.len()).sum::<usize>()));
    let mut largest: Vec<&[ValueSet]> = Vec::new();
    for sets in boxes {
        if !largest.iter().any(|larger| sets.iter().zip(*larger).all(|(a, &b)| a.within(b))) {
            largest.push(sets);
        }
    }
    let labels: Vec<ValueSet> = calculus.labels().map(|label| calculus.values(label)).collect();
    let print = |&set: &ValueSet| Print::irredundant(&labels, set);
    let prints = |sets: &[ValueSet]| SignedArgument::vector(sets.iter().map(print));
    largest.into_iter().map(prints).collect()
}
