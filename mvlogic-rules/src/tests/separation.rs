//! Separability, extensions and the choice of separators.

use std::collections::BTreeSet;

use mvlogic_core::calculus::{Calculus, Extension, WhyPrimitive};
use mvlogic_core::matrix::{Connective, Matrix, Origin, Term, ValueId, ValueSet};

use super::matrices::{
    Random, bare, calculus, chain, fde, goedel, lists, lukasiewicz, rows, sixteen, with,
};
use crate::extract;
use crate::options::{ExtendBy, Options, Separators};
use crate::separators::{inseparable, smallest_separator, unary_functions};

/// The lists of values that formulas take on `generator`, with the fewest symbols that do it: the
/// operator μ of `cleversearch`, iterated as it is defined.
fn fixpoint(matrix: &Matrix, generator: &[ValueId]) -> Vec<(Vec<ValueId>, u32)> {
    let mut known = vec![(generator.to_vec(), 1)];
    loop {
        let mut next = known.clone();
        for (id, connective) in matrix.enumerate() {
            next.extend(lists(&known, connective.arity).into_iter().map(|arguments| {
                let at =
                    |position: usize| matrix.apply(id, arguments.iter().map(|(f, _)| f[position]));
                let size = 1 + arguments.iter().map(|(_, size)| size).sum::<u32>();
                ((0..generator.len()).map(at).collect(), size)
            }));
        }
        next.sort();
        next.dedup_by(|a, b| a.0 == b.0);
        if next == known {
            return known;
        }
        known = next;
    }
}

/// The symbols of the smallest formula that separates `x` from `y`.
fn separation(matrix: &Matrix, x: ValueId, y: ValueId) -> Option<u32> {
    let splits =
        |f: &[ValueId]| matrix.designated.contains(f[0]) != matrix.designated.contains(f[1]);
    fixpoint(matrix, &[x, y]).iter().filter(|(f, _)| splits(f)).map(|&(_, size)| size).min()
}

/// The groups of several values that no formula in one variable separates.
fn groups(matrix: &Matrix) -> Vec<ValueSet> {
    let (mut left, mut groups) = (matrix.all(), Vec::new());
    while !left.is_empty() {
        let x = left.first();
        let group: ValueSet =
            left.iter().filter(|&y| x == y || separation(matrix, x, y).is_none()).collect();
        groups.extend(group.has_several().then_some(group));
        left -= group;
    }
    groups
}

fn with_constants(matrix: &Matrix, values: impl Iterator<Item = u8>) -> Matrix {
    values.fold(matrix.clone(), |matrix, value| with(matrix, "k", 0, |_| value))
}

fn added(calculus: &Calculus) -> Vec<&Connective> {
    calculus.matrix.connectives.iter().filter(|c| c.origin == Origin::Added).collect()
}

fn size(formula: &Term) -> u32 {
    formula.fold(|_| 1, |_, sizes| 1 + sizes.iter().sum::<u32>())
}

/// Seeded matrices on which the fixpoint is quick.
fn samples(seed: u64, count: usize, most: usize) -> impl Iterator<Item = Matrix> {
    let mut random = Random(seed);
    let matrices = std::iter::repeat_with(move || random.matrix(most));
    matrices.filter(|matrix| matrix.connectives.iter().all(|c| c.arity < 3)).take(count)
}

#[test]
fn unary_functions_are_the_fixpoint_each_with_a_smallest_formula() {
    for matrix in samples(12, 30, 3).chain([goedel(4), fde(), Random(1).uniform(2, &[3, 4])]) {
        let functions = unary_functions(&matrix).unwrap();
        for function in &functions {
            let table = matrix.all().iter().map(|v| function.formula.evaluate(&matrix, &[v]));
            assert!(table.eq(function.table.iter().copied()));
        }
        let mut found: Vec<_> =
            functions.into_iter().map(|f| (f.table, size(&f.formula))).collect();
        found.sort();
        assert_eq!(found, fixpoint(&matrix, &matrix.all().iter().collect::<Vec<_>>()));
    }
}

#[test]
fn the_pair_search_finds_a_smallest_separator_or_that_there_is_none() {
    for matrix in samples(13, 25, 4) {
        assert_eq!(inseparable(&matrix), Ok(groups(&matrix)));
        for pair in rows(&matrix, 2).iter().filter(|pair| pair[0] < pair[1]) {
            let found = smallest_separator(&matrix, [pair[0], pair[1]]).unwrap();
            assert_eq!(found.as_ref().map(size), separation(&matrix, pair[0], pair[1]));
        }
    }
}

#[test]
fn a_logic_gains_only_what_it_needs() {
    let mut seen = BTreeSet::new();
    for matrix in samples(14, 80, 5) {
        let calculus = calculus(&matrix);
        let (facts, inseparable) = (&calculus.extension, groups(&matrix));
        let leibniz = groups(&with_constants(&matrix, matrix.all().iter().map(|value| value.0)));
        assert_eq!(facts.primitive, None);
        assert_eq!(facts.indistinguishable, leibniz);
        match facts.inseparable {
            Some([x, y]) => assert!(x != y && separation(&matrix, x, y).is_none()),
            None => assert!(inseparable.is_empty() && added(&calculus).is_empty()),
        }
        let (constants, unary): (Vec<_>, Vec<_>) =
            added(&calculus).into_iter().partition(|c| c.arity == 0);
        assert_eq!(unary.is_empty(), leibniz.is_empty());
        let values = || constants.iter().map(|constant| constant.table[0]);
        assert_eq!(groups(&with_constants(&matrix, values())), leibniz);
        for spared in values() {
            assert_ne!(
                groups(&with_constants(&matrix, values().filter(|&v| v != spared))),
                leibniz
            );
        }
        seen.insert((constants.is_empty(), unary.is_empty()));
    }
    assert!(seen.len() >= 3, "the samples miss a case");
}

#[test]
fn the_smaller_matrix_is_the_image_of_the_declared_one() {
    for matrix in samples(15, 80, 6) {
        let calculus = calculus(&matrix);
        let classes = &calculus.extension.indistinguishable;
        let smaller = calculus.matrix.quotient(classes);
        let image = |value: ValueId| {
            let leader =
                classes.iter().find(|class| class.contains(value)).map_or(value, |c| c.first());
            smaller.all().iter().find(|&v| smaller.value(v) == matrix.value(leader)).unwrap()
        };
        assert_eq!(smaller.all(), matrix.all().iter().map(image).collect());
        assert_eq!(smaller.designated, matrix.designated.iter().map(image).collect());
        for (id, connective) in matrix.enumerate() {
            for row in rows(&matrix, connective.arity) {
                let result = smaller.apply(id, row.iter().copied().map(image));
                assert_eq!(result, image(matrix.apply(id, row)));
            }
        }
    }
}

fn is_by_thresholds(calculus: &Calculus) -> bool {
    let is_initial = |set: ValueSet| set == ValueSet::all(set.len());
    calculus
        .separators
        .iter()
        .all(|s| is_initial(s.accepts) || is_initial(calculus.matrix.all() - s.accepts))
}

#[test]
fn lukasiewicz_logics_get_threshold_formulas_and_no_extension() {
    for values in (2..=12).chain([16, 33]) {
        let mut matrix = lukasiewicz(values);
        for _ in ["with the lattice", "with negation and implication alone"] {
            let calculus = calculus(&matrix);
            assert!(is_by_thresholds(&calculus) && added(&calculus).is_empty(), "Ł{values}");
            matrix.connectives = matrix.connectives[2..].to_vec().into();
        }
    }
}

#[test]
fn goedel_logics_get_thresholds_from_a_constant_for_every_other_value() {
    for values in (4..=12).chain([16, 23]) {
        let calculus = calculus(&goedel(values));
        assert!(is_by_thresholds(&calculus), "G{values}");
        assert!(added(&calculus).iter().all(|connective| connective.arity == 0));
        assert_eq!(added(&calculus).len(), usize::from(values - 2) / 2);
    }
}

#[test]
fn an_implication_alone_reveals_the_order_of_a_shuffled_chain() {
    let mut matrix = lukasiewicz(9);
    matrix.connectives = matrix.connectives[2..].to_vec().into();
    let options = Options { separators: Separators::Primitive, ..Options::default() };
    let size = |matrix: &Matrix| {
        let rules = &extract(matrix, &options).unwrap().rules[1].branching;
        rules.iter().map(|rule| rule.branches().count()).sum::<usize>()
    };
    assert_eq!(size(&Random(17).shuffled(&matrix)), size(&matrix));
}

#[test]
fn lattices_are_separated_by_their_prime_filters_in_any_order_of_declaration() {
    assert_eq!(calculus(&fde()).separators.len(), 2);
    for (matrix, separators) in [(sixteen(|v| v & 4 == 4), 4), (sixteen(|v| v & 6 == 4), 5)] {
        let calculus = calculus(&Random(16).shuffled(&matrix));
        assert_eq!((calculus.separators.len(), calculus.extension.primitive), (separators, None));
        // Under a prime filter, a meet or a join has the rules of classical logic.
        assert!(
            calculus.rules[2].branching[2..]
                .iter()
                .all(|rule| rule.branches().flatten().count() == 2)
        );
    }
}

#[test]
fn the_options_choose_what_is_added() {
    let arities = |matrix: &Matrix, separators, extension| {
        let calculus = extract(matrix, &Options { separators, extension }).unwrap();
        (added(&calculus).iter().map(|c| c.arity).collect::<Vec<_>>(), calculus.extension.primitive)
    };
    let requested = Some(WhyPrimitive::Requested);
    assert_eq!(arities(&goedel(4), Separators::Formulas, ExtendBy::Constants), (vec![0], None));
    assert_eq!(arities(&goedel(4), Separators::Formulas, ExtendBy::Connective), (vec![1], None));
    assert_eq!(
        arities(&goedel(4), Separators::Primitive, ExtendBy::Constants),
        (vec![1, 1], requested)
    );
    assert_eq!(
        arities(&lukasiewicz(4), Separators::Formulas, ExtendBy::Connective),
        (vec![], None)
    );
    assert_eq!(arities(&chain(2), Separators::Primitive, ExtendBy::Constants), (vec![], None));
}

#[test]
fn separators_are_primitive_where_formulas_give_far_larger_rules() {
    // Even with constants, a formula of addition modulo 32 accepts only a coset of a subgroup.
    let matrix = with(bare(32, ValueSet(1)), "add", 2, |x| (x[0] + x[1]) % 32);
    assert_eq!(calculus(&matrix).extension.primitive, Some(WhyPrimitive::Smaller));
}

/// A counter that only `step(p, p)` advances, so that telling `V0` from `V1` takes a formula of
/// 2^(values - 1) - 1 symbols.
pub fn doubling(values: u8) -> Matrix {
    let matrix = bare(values.into(), ValueSet::only(ValueId(values - 1)));
    with(matrix, "step", 2, |x| if x[0] == x[1] { (values - 1).min(x[0] + 1) } else { 0 })
}

#[test]
fn separators_are_primitive_where_formulas_pass_two_thousand_symbols() {
    assert_eq!(calculus(&doubling(11)).extension, Extension::default());
    let primitive = Some(WhyPrimitive::Smaller);
    assert_eq!(calculus(&doubling(12)).extension, Extension { primitive, ..Extension::default() });
}

#[test]
fn added_names_avoid_those_of_the_declaration() {
    let mut matrix = goedel(4);
    matrix.connectives.to_mut()[0].name = "a2".into();
    matrix.connectives.to_mut()[1].notation.symbols = vec!["SEP1".into()].into();
    matrix.values.to_mut()[0].name = "a2_".into();
    assert_eq!(added(&calculus(&matrix))[0].name, "a2__");
    let options = Options { extension: ExtendBy::Connective, ..Options::default() };
    let calculus = extract(&matrix, &options).unwrap();
    assert!(added(&calculus).iter().all(|connective| connective.name != "sep1"));
}
