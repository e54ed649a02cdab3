//! Every calculus means exactly its truth tables.

use std::collections::BTreeSet;

use mvlogic_runtime::calculus::Calculus;
use mvlogic_runtime::matrix::{Matrix, Origin, Term, ValueSet};

use super::matrices::{Random, bare, calculus, fde, goedel, lukasiewicz, rows, sixteen, with};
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
    for _ in 0..150 {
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
fn tables_with_too_many_primes_still_get_their_rules() {
    let mut random = Random(2);
    for (values, arity) in [(32, 2), (2, 12), (4, 6)] {
        let matrix = random.uniform(values, &[arity]);
        let calculus = calculus(&matrix);
        assert_eq!(calculus.rules[0].clashes, None);
        assert_faithful(&matrix, &calculus);
    }
}
