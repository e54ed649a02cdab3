//! Every calculus means exactly its truth tables.

use std::collections::{BTreeSet, HashMap};

use mvlogic_core::calculus::{Calculus, Conclusion, Label, SignedArgument};
use mvlogic_core::matrix::{ConnectiveId, Matrix, Origin, Term, ValueId, ValueSet, all_rows};

use super::matrices::{
    Random, bare, calculus, fde, goedel, lukasiewicz, randomly_separated, rows, sixteen, with,
};
use crate::extract;
use crate::options::{ExtendBy, Options, Separators};

/// Checks the separators, the B-statements and the clashes of `calculus` row by row.
pub fn assert_faithful(declared: &Matrix, calculus: &Calculus) {
    let matrix = &calculus.matrix;
    assert_eq!(matrix.reduct(), *declared);
    assert_eq!(calculus.separators[0].formula, Term::IDENTITY);
    for separator in calculus.separators.iter() {
        for value in matrix.all().iter() {
            let image = separator.formula.evaluate(matrix, &[value]);
            assert_eq!(separator.accepts.contains(value), matrix.designated.contains(image));
        }
    }
    let prints = matrix.all().iter().map(|value| calculus.print(ValueSet::only(value)));
    assert_eq!(prints.collect::<BTreeSet<_>>().len(), matrix.values.len());

    assert_eq!(calculus.rules.len(), matrix.connectives.len());
    for ((id, connective), rules) in matrix.enumerate().zip(calculus.rules.iter()) {
        let is_equation = connective.origin == Origin::Equation;
        assert_eq!(rules.branching.len(), if is_equation { 2 } else { calculus.labels().count() });
        for row in rows(matrix, connective.arity) {
            let result = matrix.apply(id, row.iter().copied());
            if is_equation {
                assert_eq!(matrix.designated.contains(result), row[0] == row[1]);
            }
            let clashes = rules.clashes.iter().flat_map(|sets| sets.chunks_exact(row.len() + 1));
            let refuted = clashes
                .filter(|clash| clash[1..].iter().zip(&row).all(|(set, &v)| set.contains(v)))
                .fold(ValueSet::EMPTY, |refuted, clash| refuted | clash[0]);
            assert!(!refuted.contains(result), "a clash of {} holds {row:?}", connective.name);
            for (label, conclusion) in calculus.labels().zip(rules.branching.iter()) {
                let concluded = conclusion.branches().any(|mut branch| {
                    branch.all(|s| calculus.values(s.label).contains(row[usize::from(s.argument)]))
                });
                let holds = calculus.values(label).contains(result);
                assert_eq!(concluded, holds, "{label:?} of {} at {row:?}", connective.name);
                assert!(holds || rules.clashes.is_none() || calculus.values(label).within(refuted));
            }
        }
    }
}

#[test]
fn rules_of_random_matrices_mean_their_tables_under_every_option() {
    let mut random = Random(1);
    for _ in 0..80 {
        let matrix = random.matrix(6);
        for (separators, extension) in [
            (Separators::Formulas, ExtendBy::Constants),
            (Separators::Formulas, ExtendBy::Connective),
            (Separators::Primitive, ExtendBy::Constants),
        ] {
            let calculus = extract(&matrix, &Options { separators, extension }).unwrap();
            assert_faithful(&matrix, &calculus);
            assert!(calculus.separators.len() < matrix.values.len());
        }
    }
}

#[test]
fn rules_mean_their_tables_under_overlapping_and_redundant_separators() {
    let mut random = Random(3);
    for _ in 0..60 {
        let calculus = randomly_separated(random.matrix(7), &mut random);
        assert_faithful(&calculus.matrix.reduct(), &calculus);
    }
}

#[test]
fn rules_of_known_logics_mean_their_tables() {
    for matrix in [lukasiewicz(2), lukasiewicz(7), goedel(6), fde(), sixteen(|v| v & 6 == 4)] {
        assert_faithful(&matrix, &calculus(&matrix));
    }
}

#[test]
fn a_matrix_with_no_connective_or_only_constants_gets_a_calculus() {
    for values in [2, 3, 9] {
        let matrix = bare(values, ValueSet(1));
        assert_faithful(&matrix, &calculus(&matrix));
        let matrix = with(matrix, "one", 0, |_| 1);
        assert_faithful(&matrix, &calculus(&matrix));
    }
}

#[test]
fn tables_with_too_many_primes_get_irredundant_rules() {
    let mut random = Random(2);
    for (values, arity) in [(2, 11), (7, 4)] {
        let matrix = random.uniform(values, &[arity]);
        let options = Options { separators: Separators::Primitive, ..Options::default() };
        let calculus = extract(&matrix, &options).unwrap();
        assert_eq!(calculus.rules[0].clashes, None);
        for (label, conclusion) in calculus.labels().zip(calculus.rules[0].branching.iter()) {
            assert_irredundant(&calculus, label, conclusion);
        }
    }
}

/// Checks that `conclusion` is that of `label` and the first connective, and would not be without
/// any one of its branches or signed formulas.
fn assert_irredundant(calculus: &Calculus, label: Label, conclusion: &Conclusion) {
    let (matrix, id) = (&calculus.matrix, ConnectiveId(0));
    let holds = |row: &[ValueId]| calculus.values(label).contains(matrix.apply(id, row.to_vec()));
    let block = |branch: &[SignedArgument]| {
        let mut sets = vec![matrix.all(); matrix.connective(id).arity];
        branch.iter().for_each(|s| sets[usize::from(s.argument)] &= calculus.values(s.label));
        sets
    };
    let branches: Vec<Vec<SignedArgument>> = conclusion.branches().map(Iterator::collect).collect();
    let mut covers: HashMap<Vec<ValueId>, usize> = HashMap::new();
    for branch in &branches {
        assert!(all_rows(&block(branch), |row| {
            *covers.entry(row.to_vec()).or_default() += 1;
            holds(row)
        }));
    }
    assert!(all_rows(&block(&[]), |row| covers.contains_key(row) == holds(row)));
    for branch in &branches {
        assert!(!all_rows(&block(branch), |row| covers[row] > 1));
        for position in 0..branch.len() {
            assert!(!all_rows(
                &block(&[&branch[..position], &branch[position + 1..]].concat()),
                holds
            ));
        }
    }
}
