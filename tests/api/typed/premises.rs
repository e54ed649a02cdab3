//! Premises that a prover holds.

use mvlogic::json::{self, StoredProof};
use mvlogic::{ErrorKind, Logic, Prover, Query};

use super::logic;

#[test]
fn lines_of_an_argument_join_the_query_in_its_stored_proof() {
    let (logic, whole) = (logic("k3"), "p -> q, p, r in {T}, s, \"a#b;\" |- q & r");
    for question in ["q & r", "∴ q & r", "|- q & r;", "$q \\land r$"] {
        let mut prover = Prover::new(logic.clone());
        for line in ["P1. p -> q;", "(b) p # given", "3 r in {T}, s,", "\"a#b;\"."] {
            prover.assume(line).unwrap();
        }
        assert_eq!(prover.premises(), 5);
        let verdict = prover.prove(question).unwrap();
        let checked =
            json::check(&logic, StoredProof::new(verdict.proof().unwrap()).unwrap().as_str())
                .unwrap();
        assert!(checked.is_about(whole), "{}", checked.query());
    }
}

#[test]
fn a_faulty_premise_adds_nothing() {
    let mut prover = Prover::new(logic("k3"));
    assert!(
        prover.assume("p, ∴ q").unwrap_err().message().contains("give the conclusion as the query")
    );
    assert_eq!(
        prover.assume(Query::parse(logic("k3"), "p |- q").unwrap()).unwrap_err().kind(),
        ErrorKind::Argument
    );
    assert_eq!((prover.premises(), prover.decide("p")), (0, Ok(false)));
}

#[test]
fn a_premise_that_is_taken_back_leaves_no_atom_and_no_text() {
    let (logic, mut prover) = (logic("k3"), Prover::new(logic("k3")));
    prover.assume("p, q").unwrap();
    prover.assume(logic.atom("r")).unwrap();
    assert_eq!(prover.decide(logic.parse("r & p").unwrap()), Ok(true));
    prover.retract(1);
    assert_eq!(prover.clone().query("s").unwrap().as_problem().text, "p, q |- s");
    prover.retract(1);
    assert_eq!(prover.countermodel("~p").unwrap().unwrap().to_string(), "p = T");
    assert_eq!(prover.query("s").unwrap().to_string(), "p |- s");
}
