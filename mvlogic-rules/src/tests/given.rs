//! Separators that a declaration gives.

use mvlogic_core::matrix::{ConnectiveId, Matrix, Term};

use super::matrices::{form, given, goedel, lukasiewicz, with};
use super::meaning::assert_faithful;
use super::separation::doubling;
use crate::extract;

/// `p` under so many negations, in the matrices of Łukasiewicz and Gödel.
fn negations(count: usize) -> Term {
    form(|pool, p| (0..count).fold(p, |inner, _| pool.apply(ConnectiveId(2), &[inner])))
}

fn refusal(matrix: &Matrix, formulas: Vec<Term>) -> (Option<usize>, String) {
    let error = extract(matrix, &given(formulas)).unwrap_err();
    (error.separator, error.to_string())
}

#[test]
fn given_separators_are_kept_in_order_even_when_redundant() {
    let formulas: Vec<Term> = (1..=3).map(negations).collect();
    let calculus = extract(&lukasiewicz(3), &given(formulas.clone())).unwrap();
    assert!(calculus.separators[1..].iter().map(|separator| &separator.formula).eq(&formulas));
    assert_faithful(&lukasiewicz(3), &calculus);
}

#[test]
fn a_useless_separator_is_blamed_by_its_place() {
    let matrix = with(lukasiewicz(3), "bottom", 0, |_| 0);
    let ground = form(|pool, _| pool.apply(ConnectiveId(4), &[]));
    for (faulty, words) in [
        (negations(0), "the identity is always"),
        (negations(1), "repeats θ1"),
        (ground, "does not mention its variable"),
    ] {
        let (position, message) = refusal(&matrix, vec![negations(1), faulty, negations(2)]);
        assert_eq!(position, Some(1));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn sixty_three_separators_are_taken_and_no_more() {
    let matrix = lukasiewicz(3);
    let calculus = extract(&matrix, &given((1..=63).map(negations).collect())).unwrap();
    assert_faithful(&matrix, &calculus);
    let (position, message) = refusal(&matrix, (1..=64).map(negations).collect());
    assert_eq!(position, Some(63));
    assert!(message.contains("at most 63"), "{message}");
}

#[test]
fn separators_that_leave_two_values_together_are_told_what_to_add() {
    let (position, message) = refusal(&lukasiewicz(3), vec![negations(2)]);
    assert_eq!(position, None);
    assert!(message.contains("`V0` from `V1`") && message.contains("`|p| not(p)`"), "{message}");

    let (_, message) = refusal(&goedel(4), vec![negations(1)]);
    assert!(message.contains("`V1` from `V2`; no formula of this logic does"), "{message}");
}

#[test]
fn a_long_separator_is_described_and_not_spelt_out() {
    let (_, message) = refusal(&doubling(8), Vec::new());
    assert!(message.contains("add one that is designated at just one of them"), "{message}");
}
