//! The clashes, and the linear systems that are shown, against the paper's L-statements.

use std::collections::BTreeSet;

use mvlogic::rules::{Rule, Rules, SignedArgument, System, SystemKind};
use mvlogic_core::calculus::Calculus;
use mvlogic_core::matrix::{ValueId, ValueSet};
use mvlogic_runtime::kernel::Kernel;

use super::matrices::{
    Random, calculus, goedel, lists, lukasiewicz, partial_prints, rows, small_calculi,
};

#[test]
fn clashes_propagate_all_that_the_l_statements_do() {
    for calculus in small_calculi(6, 24) {
        let matrix = &calculus.matrix;
        let sets = partial_prints(&calculus).into_iter().map(|print| calculus.extending(print));
        let sets = Vec::from_iter(sets.filter(|set| !set.is_empty()).collect::<BTreeSet<_>>());
        for ((id, connective), rules) in matrix.enumerate().zip(calculus.rules.iter()) {
            assert!(rules.clashes.is_some());
            let labels = calculus.labels().take(rules.branching.len());
            for results in labels.map(|label| calculus.values(label)).filter(|set| !set.is_empty())
            {
                let mut satisfying = rows(matrix, connective.arity);
                satisfying.retain(|row| results.contains(matrix.apply(id, row.clone())));
                for given in lists(&sets, connective.arity) {
                    let mut left = satisfying.clone();
                    left.retain(|row| given.iter().zip(row).all(|(set, &v)| set.contains(v)));
                    let mut narrowed = [&[results], &given[..]].concat();
                    calculus.narrow(id, &mut narrowed);
                    assert_eq!(narrowed.contains(&ValueSet::EMPTY), left.is_empty());
                    for (place, set) in
                        narrowed[1..].iter().enumerate().filter(|_| !left.is_empty())
                    {
                        let seen: ValueSet = left.iter().map(|row| row[place]).collect();
                        assert!(seen.within(*set));
                        assert!(set.within(calculus.extending(calculus.print(seen))));
                    }
                }
            }
        }
    }
}

#[test]
fn no_clash_contains_another() {
    for calculus in small_calculi(7, 60) {
        for (connective, rules) in calculus.matrix.connectives.iter().zip(calculus.rules.iter()) {
            let clashes = rules.clashes.as_ref().unwrap().chunks_exact(connective.arity + 1);
            for clash in clashes.clone() {
                let contains = |o: &&[ValueSet]| clash.iter().zip(*o).all(|(a, &b)| a.within(b));
                assert_eq!(clashes.clone().filter(contains).count(), 1);
                assert!(!clash.contains(&ValueSet::EMPTY));
            }
        }
    }
}

#[test]
fn chains_of_32_values_keep_their_clashes() {
    for matrix in [lukasiewicz(32), goedel(32)] {
        assert!(calculus(&matrix).rules.iter().all(|rules| rules.clashes.is_some()));
    }
}

fn every_rule<'a, 'b>(system: &'b System<'a>) -> impl Iterator<Item = &'b Rule<'a>> {
    system.rules().iter().chain(system.added_rules()).chain(system.equation_rules())
}

/// Whether `cutstream` lets `rule` go because of `other`, a statement with the same major premise.
fn eliminates(other: &Rule, rule: &Rule) -> bool {
    let within = |a: &[SignedArgument], b: &[SignedArgument]| a.iter().all(|s| b.contains(s));
    let denies = |s: &SignedArgument, t: &SignedArgument| {
        s.argument() == t.argument() && s.label() == t.label().conjugate()
    };
    other.given().len() < rule.given().len()
        && within(other.given(), rule.given())
        && match (other.branches(), rule.branches()) {
            ([more], [less]) => within(less, more),
            ([known], _) => known.iter().any(|s| rule.given().iter().any(|t| denies(s, t))),
            _ => true,
        }
}

#[test]
fn streamlined_linear_rules_are_what_the_two_criteria_leave() {
    for calculus in small_calculi(8, 18).iter().filter(|calculus| calculus.separators.len() <= 3) {
        let (raw, streamlined) =
            (Rules::new(calculus).raw_linear().unwrap(), Rules::new(calculus).linear());
        let raw: Vec<&Rule> = every_rule(&raw).collect();
        let heads =
            raw.chunk_by(|a, b| (a.connective_id(), a.label()) == (b.connective_id(), b.label()));
        let left = heads.flat_map(|rules| {
            let concluding = rules.iter().filter(|rule| rule.branches() != [[]]);
            concluding.filter(|rule| !rules.iter().any(|other| eliminates(other, rule)))
        });
        assert_eq!(streamlined.kind(), SystemKind::Linear);
        assert!(
            every_rule(&streamlined).map(Rule::to_string).eq(left.map(|rule| rule.to_string()))
        );
    }
}

/// Checks that a row breaks some rule of a major premise exactly when it falsifies that premise.
fn assert_sound_and_complete(calculus: &Calculus, system: &System) {
    let matrix = &calculus.matrix;
    for ((id, connective), rules) in matrix.enumerate().zip(calculus.rules.iter()) {
        if matches!(
            connective.origin,
            mvlogic::__private::Origin::Order | mvlogic::__private::Origin::Value
        ) {
            continue;
        }
        for label in calculus.labels().take(rules.branching.len()) {
            let own = every_rule(system).filter(|r| (r.connective_id(), r.label()) == (id, label));
            let own: Vec<&Rule> = own.collect();
            assert!(!system.kind().has_cut() || own.iter().all(|rule| rule.branches().len() <= 1));
            for row in rows(matrix, connective.arity) {
                let keeps = |rule: &&Rule| {
                    let all = |signed: &[SignedArgument]| hold(calculus, signed, &row);
                    !all(rule.given()) || rule.branches().iter().any(|branch| all(branch))
                };
                let holds = calculus.values(label).contains(matrix.apply(id, row.clone()));
                assert_eq!(own.iter().all(keeps), holds, "{} at {row:?}: {own:?}", system.kind());
            }
        }
    }
}

fn hold(calculus: &Calculus, signed: &[SignedArgument], row: &[ValueId]) -> bool {
    signed.iter().all(|s| calculus.values(s.label()).contains(row[s.argument()]))
}

#[test]
fn every_system_is_sound_and_complete() {
    for calculus in small_calculi(9, 18) {
        let rules = Rules::new(&calculus);
        for system in [rules.branching(), rules.raw().unwrap(), rules.linear(), rules.contracted()]
        {
            assert_sound_and_complete(&calculus, &system);
        }
    }
}

#[test]
fn linear_rules_stay_sound_and_complete_without_clashes() {
    let mut calculus = calculus(&Random(10).uniform(5, &[0, 1, 2, 3]));
    calculus.rules.to_mut().iter_mut().for_each(|rules| rules.clashes = None);
    assert_sound_and_complete(&calculus, &Rules::new(&calculus).contracted());
}

#[test]
fn a_large_logic_shows_its_contracted_rules_and_refuses_the_raw_ones() {
    let calculus = calculus(&lukasiewicz(24));
    let rules = Rules::new(&calculus);
    assert_eq!(rules.linear().kind(), SystemKind::Contracted);
    assert!(rules.raw().is_err() && rules.raw_linear().is_err());
}
