//! Formulas and queries built in Rust.

use mvlogic::logics::l3::Value::{F, T, U};
use mvlogic::logics::{self, l3};
use mvlogic::{Countermodel, Error, ErrorKind, Logic, Proof, Prover, Query, Verdict};

#[test]
fn built_queries_ask_what_their_text_does() {
    let (p, q) = (l3::atom("p"), l3::atom("q"));
    assert!(l3::prove(l3::imp(&p, l3::or(&p, &q))).unwrap().is_valid());
    assert!(l3::decide((!(&p & &q)).equals(!&p | !&q)).unwrap());
    let query = Query::new(l3::Logic).premise(&p).premise(p.equals(&q)).conclusion(&q);
    assert_eq!(query.to_string(), "p, p == q |- q");
    l3::prove(&query).unwrap().proof().unwrap().check().unwrap();
}

#[test]
fn a_formula_is_evaluated_substituted_into_and_taken_apart() {
    let formula: l3::Formula = "p -> ~q".parse().unwrap();
    assert_eq!(formula.evaluate(|atom| Some(if atom == "p" { T } else { U })), Ok(U));
    assert_eq!(
        formula.evaluate(|atom| (atom == "p").then_some(F)).unwrap_err().kind(),
        ErrorKind::Argument
    );
    let swapped =
        formula.substitute(|atom| (atom == "p").then(|| l3::atom("q") & l3::atom("p"))).unwrap();
    assert_eq!(swapped.to_string(), "q & p -> ~q");
    assert_eq!((formula.connective(), formula.arguments()[0].as_atom()), (Some("imp"), Some("p")));
    assert_eq!(swapped.atoms(), ["q", "p"]);
    assert_eq!(swapped.subformulas().len(), 5);
}

#[test]
fn a_formula_of_exponential_length_costs_only_its_distinct_parts() {
    let doubled = || (0..100).fold(l3::atom("p"), |formula, _| &formula & &formula);
    assert!(doubled() == doubled());
    assert!(l3::prove(doubled().equals(l3::atom("p"))).unwrap().is_valid());
}

#[test]
fn what_belongs_to_another_logic_is_refused() {
    let [k3, lp] = ["k3", "lp"].map(|name| logics::named(name).unwrap());
    let foreign = lp.parse("p | ~p").unwrap();
    assert_eq!(k3.decide(&foreign).unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(
        k3.decide(Query::new(k3.clone()).premise(&foreign)).unwrap_err().kind(),
        ErrorKind::Argument
    );
    assert!(k3.atom("p").substitute(|_| Some(foreign.clone())).is_err());
    assert!(k3.apply("not", &[foreign]).is_err());
    assert!(k3.atom("p").evaluate(|_| lp.values().pop()).is_err());
}

#[test]
fn countermodels_come_lazily() {
    let atoms: Vec<String> = (0..100).map(|i| format!("p{i}")).collect();
    let mut prover = Prover::new(l3::Logic);
    let first: Vec<_> =
        prover.countermodels(atoms.join(" | ")).unwrap().take(5).map(Result::unwrap).collect();
    assert!(
        first.iter().all(|model| model.len() == 100 && model.iter().all(|(_, value)| value != T))
    );
    assert!((1..5).all(|i| !first[..i].contains(&first[i])));
}

#[test]
fn everything_crosses_threads() {
    fn crosses<T: Send + Sync + 'static>() {}
    crosses::<(l3::Formula, Query<l3::Logic>, Prover<l3::Logic>, Verdict<l3::Logic>)>();
    crosses::<(Proof, Countermodel<mvlogic::AnyLogic>, Error)>();
    let boxed: Box<dyn std::error::Error + Send + Sync> = l3::prove("(").unwrap_err().into();
    assert!(boxed.to_string().contains("column 2"));
}
