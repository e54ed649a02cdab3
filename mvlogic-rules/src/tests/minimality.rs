//! Streamlined statements and unobtainable prints are as small as brute force can make them.

use std::collections::{BTreeSet, HashMap};

use mvlogic_core::calculus::{Calculus, Print};
use mvlogic_core::matrix::{ConnectiveId, ValueId, ValueSet};

use super::matrices::{
    Random, bare, calculus, chain, form, given, lists, partial_prints, randomly_separated, rows,
    small_calculi, with,
};
use crate::options::Options;
use crate::rules::estimate;
use crate::{extract, extract_within};

/// Branches, then signed formulas.
type Size = (usize, usize);

/// The least size of implicants that cover `left`. Each is a set of rows with its signed formulas.
fn least(left: u32, implicants: &[(u32, usize)], known: &mut HashMap<u32, Size>) -> Size {
    if left == 0 {
        return (0, 0);
    }
    if let Some(&size) = known.get(&left) {
        return size;
    }
    let covering = implicants.iter().filter(|(rows, _)| rows >> left.trailing_zeros() & 1 == 1);
    let sizes = covering.map(|&(rows, signed)| {
        let rest = least(left & !rows, implicants, known);
        (rest.0 + 1, rest.1 + signed)
    });
    let size = sizes.min().unwrap();
    known.insert(left, size);
    size
}

fn mask(rows: &[Vec<ValueId>], holds: impl Fn(&[ValueId]) -> bool) -> u32 {
    rows.iter().rfold(0, |mask, row| mask << 1 | u32::from(holds(row)))
}

/// Each set of values that a partial print describes, with the fewest labels that do.
fn descriptions(calculus: &Calculus) -> Vec<(ValueSet, usize)> {
    let describe = |&print: &Print| (calculus.extending(print), print.labels().count());
    let mut all: Vec<_> = partial_prints(calculus).iter().map(describe).collect();
    all.sort();
    all.dedup_by_key(|(set, _)| *set);
    all
}

#[test]
fn streamlined_rules_have_fewest_branches_and_then_fewest_signed_formulas() {
    for calculus in small_calculi(4, 90) {
        let matrix = &calculus.matrix;
        for ((id, connective), rules) in matrix.enumerate().zip(calculus.rules.iter()) {
            let rows = rows(matrix, connective.arity);
            let conjunctions =
                lists(&descriptions(&calculus), connective.arity).into_iter().map(|sets| {
                    let has = |row: &[ValueId]| {
                        sets.iter().zip(row).all(|((set, _), &v)| set.contains(v))
                    };
                    (mask(&rows, has), sets.iter().map(|(_, signed)| signed).sum())
                });
            let conjunctions: Vec<(u32, usize)> = conjunctions.collect();
            for (label, conclusion) in calculus.labels().zip(rules.branching.iter()) {
                let results = calculus.values(label);
                let wanted = mask(&rows, |row| results.contains(matrix.apply(id, row.to_vec())));
                let mut implicants = conjunctions.clone();
                implicants.retain(|(rows, _)| rows & !wanted == 0);
                let size = (conclusion.branches().count(), conclusion.branches().flatten().count());
                assert_eq!(size, least(wanted, &implicants, &mut HashMap::new()), "{matrix:?}");
            }
        }
    }
}

#[test]
fn closure_rules_are_the_minimal_unobtainable_prints() {
    let mut random = Random(5);
    let calculi = (0..60).map(|turn| {
        let values = 2 + turn % 5;
        randomly_separated(bare(values, random.proper_set(values)), &mut random)
    });
    for calculus in calculi.filter(|calculus| calculus.separators.len() <= 6) {
        let mut unobtainable = partial_prints(&calculus);
        unobtainable.retain(|&print| calculus.extending(print).is_empty());
        let is_minimal =
            |&print: &Print| unobtainable.iter().all(|&o| o == print || !print.extends(o));
        let expected: BTreeSet<Print> = unobtainable.iter().copied().filter(is_minimal).collect();
        assert_eq!(calculus.unobtainable.len(), expected.len());
        assert_eq!(calculus.unobtainable.iter().copied().collect::<BTreeSet<_>>(), expected);
        assert!(calculus.unobtainable_complete);
    }
}

#[test]
fn the_longest_chain_has_a_closure_rule_for_each_two_thresholds() {
    let calculus = calculus(&chain(64));
    assert_eq!(calculus.unobtainable.len(), 63 * 62 / 2);
    assert!(calculus.unobtainable_complete);
}

#[test]
fn one_long_branch_beats_two_short_ones() {
    // Every value has a separator of its own, so "V1 or V2" is `T:θ1(a) | T:θ2(a)`, or else one
    // branch that denies the three others.
    let matrix = with(bare(5, ValueSet(1)), "either", 1, |x| u8::from(!matches!(x[0], 1 | 2)));
    let matrix = (1..5).fold(matrix, |m, value| with(m, "is", 1, |x| u8::from(x[0] != value)));
    let formulas = (1..5).map(|id| form(|pool, p| pool.apply(ConnectiveId(id), &[p])));
    let calculus = extract(&matrix, &given(formulas.collect())).unwrap();
    let sizes = calculus.rules[0].branching[1].branches().map(Iterator::count);
    assert_eq!(sizes.collect::<Vec<_>>(), [3]);
}

#[test]
fn the_estimate_of_a_parity_is_its_size() {
    // No two rows merge, so each is a branch with a signed formula for each argument.
    let matrix = with(bare(2, ValueSet(2)), "xor", 10, |x| x.iter().sum::<u8>() % 2);
    let size = 1024 * (1 + 10);
    assert_eq!(estimate(&matrix, &[matrix.designated], size), Some(size));
    assert_eq!(estimate(&matrix, &[matrix.designated], size - 1), None);
}

#[test]
fn rules_past_the_limit_on_branches_are_refused_at_the_connective_that_passes_it() {
    // A parity has a branch for each row, and so has the equation of two values.
    let parity = |x: &[u8]| x.iter().sum::<u8>() % 2;
    let matrix = with(with(bare(2, ValueSet(2)), "xor3", 3, parity), "xor4", 4, parity);
    let within = |branches| extract_within(&matrix, &Options::default(), branches);
    assert!(within(8 + 16 + 4).is_ok() && within(8 + 16 + 3).is_err());
    assert!(within(8 + 15).unwrap_err().to_string().contains("`xor4`, the rules pass the limit"));
}

#[test]
fn the_estimate_of_many_large_tables_looks_at_a_share_of_them() {
    let constant = |matrix, _| with(matrix, "zero", 2, |_| 0);
    let of =
        |tables| estimate(&(0..tables).fold(bare(64, ValueSet(2)), constant), &[ValueSet(2)], 99);
    // Each table has one rule with a branch, which is empty.
    assert_eq!([of(15), of(16), of(64)], [Some(15), Some(8), Some(8)]);
}
