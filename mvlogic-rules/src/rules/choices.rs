//! The rules of a connective whose cells are sets of values.
//!
//! A label holds of a formula only if its cell has such a value, which gives a B-statement as before.
//! But the statement is no longer the negation of its conjugate's, and two labels may each fit a cell
//! that has no value with both. So each minimal print that rules out a cell gets a statement too.

use std::collections::HashSet;

use mvlogic_core::calculus::{Conclusion, ConnectiveRules, JointRule, Print};
use mvlogic_core::matrix::{Connective, ValueSet};
use mvlogic_core::sorting::Arrange;

use super::clashes::Clashes;
use super::prints::Prints;
use super::rows::{Cuboid, Rows};
use super::{greedy, primes, statement, unobtainable};
use crate::fuel::Fuel;

/// The most joint rules of one connective.
const JOINT: usize = 4096;

/// The rules, whose branches and clashes are added to `count`; `None` once that is more than `most`.
pub fn rules(
    connective: &Connective,
    prints: &mut Prints,
    steps: usize,
    count: &mut usize,
    most: usize,
) -> Option<ConnectiveRules> {
    let (heads, labels) =
        (joint_prints(connective, prints, &mut Fuel::new(steps))?, prints.labels().to_vec());
    let (mut clashes, mut steps) = (Clashes::default(), [Fuel::new(steps), Fuel::new(steps)]);
    let mut conclude = |results: ValueSet| {
        let refuted = refuted(connective, results, prints, &mut steps[0]);
        clashes.add(results, &refuted);
        let conclusion = statement(connective, results, prints, &mut steps).conclusion;
        *count += refuted.len() + conclusion.branches().count();
        (*count <= most).then_some(conclusion)
    };
    let branching: Vec<Conclusion> =
        labels.iter().map(|&results| conclude(results)).collect::<Option<_>>()?;
    let joint = heads
        .into_iter()
        .map(|(print, results)| Some(JointRule { print, conclusion: conclude(results)? }));
    let joint: Vec<JointRule> = joint.collect::<Option<_>>()?;
    Some(ConnectiveRules {
        branching: branching.into(),
        clashes: clashes.finish(usize::MAX).map(Into::into),
        joint: joint.into(),
    })
}

/// The minimal obtainable prints of several labels that rule out a cell, each with its values.
fn joint_prints(
    connective: &Connective,
    prints: &Prints,
    steps: &mut Fuel,
) -> Option<Vec<(Print, ValueSet)>> {
    let (mut cells, mut seen, mut found) = (HashSet::new(), HashSet::new(), Vec::new());
    for cell in connective.cells().filter(|&cell| cell.has_several() && cells.insert(cell)) {
        let (excluding, is_complete) = unobtainable::excluding(prints, cell, steps);
        for print in
            excluding.into_iter().filter(|&print| print.labels().count() > 1 && seen.insert(print))
        {
            let values = print
                .labels()
                .fold(prints.all(), |set, label| set & prints.labels()[label.index()]);
            found.extend((!values.is_empty()).then_some((print, values)));
        }
        if !is_complete || found.len() > JOINT {
            return None;
        }
    }
    found.arrange_by(|(print, _)| print.labels().collect::<Vec<_>>());
    Some(found)
}

/// Maximal boxes that cover the rows whose cells have none of `results`: all, unless they are too many.
fn refuted(
    connective: &Connective,
    results: ValueSet,
    prints: &mut Prints,
    steps: &mut Fuel,
) -> Vec<Cuboid> {
    if connective.arity == 0 {
        return Vec::from_iter((!connective.cell(0).meets(results)).then(Cuboid::new));
    }
    let rows = Rows::giving(connective, prints.all().len(), results).complement();
    primes::primes(&rows, prints, steps).unwrap_or_else(|_| greedy::cover(&rows, prints))
}
