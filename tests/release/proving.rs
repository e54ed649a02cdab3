//! Logics, formulas, queries, provers and their answers.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;
use std::time::Duration;

use mvlogic::logics::l3::Value::{self, F, T, U};
use mvlogic::logics::l3::{self, Logic as L3};
use mvlogic::logics::{cpl, sql};
use mvlogic::{
    AnyLogic, AnyValue, Cancellation, Claim, Countermodel, Countermodels, CutStrategy, Engine,
    Error, ErrorKind, Formula, IntoQuery, Logic, Measures, Proof, Prover, Query, Sign, Tableau,
    Verdict,
};

use crate::{Tested, kind, shown};

const ENGINES: [Engine; 5] =
    [Engine::Auto, Engine::Branching, Engine::Cut, Engine::Learning, Engine::Sweep];

/// Written for any logic, so it may use only the bounds that the traits promise.
fn assert_is_l3<L: Logic>(logic: L) -> Tested {
    fn ask<L: Logic>(logic: &L, query: impl IntoQuery<L>) -> Result<bool, Error> {
        logic.decide(query)
    }
    gives!(logic.name() => &str, "l3");
    gives!(logic.description() => &str);
    let values: Vec<L::Value> = logic.values();
    assert_eq!(shown(&values), ["F", "U", "T"]);
    assert_eq!(HashSet::<L::Value>::from_iter(values.clone()).len(), 3);
    gives!(logic.designated() => Vec<L::Value>, values[2..]);
    let p: Formula<L> = logic.atom("p");
    let applied: Result<Formula<L>, Error> = logic.apply("imp", &[p.clone(), p.clone()]);
    gives!(logic.parse("p -> p") => Result<Formula<L>, Error>, applied);
    assert_eq!(kind(logic.apply("imp", &[p])), ErrorKind::Argument);
    assert!(ask(&logic, applied?)?);
    gives!(logic.erase() => AnyLogic);
    let verdict: Verdict<L> = std::thread::spawn(move || logic.prove("p | ~p")).join().unwrap()?;
    assert_eq!(verdict.countermodel().unwrap().get("p").as_ref(), Some(&values[1]));
    Ok(())
}

#[test]
fn a_logic_answers_alike_by_its_type_and_erased() -> Tested {
    assert_is_l3(L3)?;
    assert_is_l3(L3.erase())?;
    let values: Vec<AnyValue> = L3.erase().values();
    gives!(values[1].name() => &str, "U");
    gives!(values[1].is_designated() => bool, false);
    Ok(())
}

#[test]
fn a_formula_is_taken_apart_evaluated_and_substituted_into() -> Tested {
    let formula: Formula<L3> = "q → ¬p".parse()?;
    let (p, q) = (l3::atom("p"), l3::atom("q"));
    assert_eq!(formula.to_string(), "q -> ~p");
    gives!(formula.logic() => &L3, &L3);
    gives!([formula.as_atom(), p.as_atom()] => [Option<&str>; 2], [None, Some("p")]);
    gives!(formula.connective() => Option<&str>, Some("imp"));
    gives!(formula.arguments() => Vec<Formula<L3>>, [q.clone(), !&p]);
    gives!(formula.atoms() => Vec<String>, ["q", "p"]);
    let parts: Vec<Formula<L3>> = formula.subformulas();
    assert_eq!((HashSet::<_>::from_iter(&parts).len(), parts.last()), (4, Some(&formula)));
    let value = formula.evaluate(|atom: &str| Some(if atom == "q" { T } else { U }));
    gives!(value => Result<Value, Error>, Ok(U));
    assert_eq!(kind(formula.evaluate(|_| None)), ErrorKind::Argument);
    let substituted = formula.substitute(|atom: &str| (atom == "p").then(|| &p & &q));
    gives!(substituted => Result<Formula<L3>, Error>, "q -> ~(p & q)".parse());
    Ok(())
}

#[test]
fn a_query_is_built_or_parsed() -> Tested {
    let (p, q) = (l3::atom("p"), l3::atom("q"));
    let equation: Claim<L3> = p.equals(&q);
    let query: Query<L3> = Query::new(L3).premise(&p).premise(equation.clone()).conclusion(q);
    assert_eq!(query.to_string(), "p, p == q |- q");
    gives!(query.logic() => &L3);
    gives!(query.atoms() => Vec<String>, ["p", "q"]);
    assert!(l3::decide(&query)? && l3::decide(query.clone())? && !l3::decide(equation)?);

    let parsed: Result<Query<L3>, Error> = Query::parse(L3, "p |-");
    assert!(l3::decide(parsed?.conclusion(Claim::from(&p)))?);
    assert!(l3::decide("p |- p".parse::<Query<L3>>()?)? && !l3::decide(Query::default())?);
    // θ1 accepts U and T, so only U refutes this.
    let signed: Query<L3> = Query::new(L3).signed(Sign::T, 1_usize, &p).signed(Sign::F, 0, &p);
    assert_eq!(l3::prove(signed)?.countermodel().unwrap().get("p"), Some(U));

    let text = String::from("p -> p");
    assert!(l3::decide(&text)? && l3::decide(Cow::from(&text))?);
    assert!(l3::decide(Box::<str>::from(&*text))? && l3::decide(text)?);
    Ok(())
}

#[test]
fn every_form_of_query_is_read() -> Tested {
    for (query, is_valid) in [
        ("|- p -> p", true),
        ("p, p -> q ⊢ q", true),
        ("p | q ⊨ p, q", true),
        ("p, ~p |=", true),
        ("p |- q", false),
        ("~~p == p # a comment", true),
        ("p == q |- ~p == ~q", true),
        ("IMP(p, p)", true),
        ("p -> P", false),
        ("T", false),
        (r#""order date" & "\u{70}\"\\" |- "p\"\\""#, true),
        (r"p && q /\ r ∧ s => p || q \/ r ∨ s", true),
        ("(□p ⊃ ◇p) ⇔ (p ⊗ q ⇒ p ⊕ q)", true),
    ] {
        assert_eq!(l3::decide(query)?, is_valid, "{query}");
    }
    assert!(sql::decide("NOT (a AND b IS NULL) == not a or b IS NOT NULL")?);
    assert!(sql::decide("a IS DISTINCT FROM NULL == coalesce(a = a, FALSE)")?);
    Ok(())
}

#[test]
fn every_engine_proves_and_refutes() -> Tested {
    let strategies = [CutStrategy::Slim, CutStrategy::Analytic, CutStrategy::TruthTable];
    assert_eq!((Engine::default(), CutStrategy::default()), (ENGINES[0], strategies[0]));
    let by_engine = ENGINES.map(|engine| Prover::new(L3).engine(engine));
    let by_strategy = strategies.map(|s| Prover::default().engine(Engine::Cut).cut_strategy(s));
    for prover in by_engine.into_iter().chain(by_strategy) {
        let mut prover: Prover<L3> = prover
            .max_steps(1_000_000_u64)
            .timeout(Duration::from_secs(600))
            .max_memory(1_usize << 28)
            .threads(2_usize)
            .cancellation(Cancellation::default())
            .clone();
        gives!(prover.logic() => &L3);
        gives!(prover.decide("p, p -> q |- q") => Result<bool, Error>, Ok(true));
        gives!(prover.countermodel("p -> p") => Result<Option<Countermodel<L3>>, Error>, Ok(None));

        let verdict: Result<Verdict<L3>, Error> = prover.prove("((p -> ~p) -> p) -> p");
        let verdict = verdict?;
        gives!(verdict.is_valid() => bool, true);
        gives!(verdict.countermodel() => Option<&Countermodel<L3>>, None);
        let proof: Option<&Proof> = verdict.proof();
        gives!(proof.unwrap().check() => Result<(), Error>, Ok(()));
        let translated: Proof = proof.unwrap().to_cut_based();
        translated.check()?;
        assert!(!verdict.to_string().is_empty() && !translated.to_string().is_empty());

        // Only one row refutes this.
        let model: Countermodel<L3> = match prover.prove("q |- p | ~p")? {
            Verdict::Valid(proof) => panic!("{proof}"),
            Verdict::Invalid(model) => model,
        };
        gives!(model.logic() => &L3);
        gives!([model.get("p"), model.get("r")] => [Option<Value>; 2], [Some(U), None]);
        gives!(model.iter().clone().collect() => Vec<(&str, Value)>, [("q", T), ("p", U)]);
        gives!((model.len(), model.iter().len()) => (usize, usize), (2, 2));
        gives!(model.is_empty() => bool, false);
        assert_eq!(model.to_string(), "q = T, p = U");
    }
    Ok(())
}

#[test]
fn all_countermodels_are_listed() -> Tested {
    let mut prover = Prover::new(L3);
    let models: Countermodels<'_, L3> = prover.countermodels("p -> q")?;
    let models = models.collect::<Result<Vec<Countermodel<L3>>, Error>>()?;
    let mut rows = Vec::from_iter(models.iter().map(|m| ["p", "q"].map(|a| m.get(a).unwrap())));
    rows.sort();
    assert_eq!(rows, [[U, F], [T, F], [T, U]]);
    Ok(())
}

#[test]
fn a_tableau_is_closed_or_has_a_countermodel() -> Tested {
    let mut prover = Prover::new(L3).engine(Engine::Branching);
    let open: Tableau = prover.tableau("p | ~p")?;
    gives!(open.logic() => &AnyLogic);
    gives!(open.is_closed() => bool, false);
    let model: Option<Countermodel<AnyLogic>> = open.countermodel();
    assert_eq!(model.unwrap().get("p").unwrap().name(), "U");
    assert!(open.proof().is_none() && open.to_string().contains('○'));

    // Three formulas at the root, and one on each branch of T:or.
    let proof: Option<Proof> = prover.tableau("p | q |- p, q")?.proof();
    let proof = proof.unwrap();
    let [tableau, _]: [&Tableau; 2] = [proof.tableau(), proof.as_ref()];
    gives!(tableau.measures() => Measures, proof.measures());
    let Measures { size, lambda, rho, branches, lemmas, .. } = proof.measures();
    gives!([size, branches, lemmas] => [usize; 3], [5, 2, 0]);
    gives!([lambda, rho] => [usize; 2]);
    gives!(proof.measures().to_string() => String);
    Ok(())
}

#[test]
fn a_search_that_is_stopped_gives_an_error_and_no_verdict() {
    // Seven pigeons do not fit in six holes, which takes a branching tableau very many steps.
    let somewhere = |i| shown((0..6).map(|j| format!("p{i}_{j}"))).join(" | ");
    let pairs = (0..7).flat_map(|i| (0..i).map(move |k| (i, k)));
    let apart = pairs.flat_map(|(i, k)| (0..6).map(move |j| format!("~p{i}_{j} | ~p{k}_{j}")));
    let query = shown((0..7).map(somewhere).chain(apart)).join(", ") + " |-";

    let prover = || Prover::new(cpl::Logic).engine(Engine::Branching);
    assert_eq!(kind(prover().max_steps(1).prove(&query)), ErrorKind::Budget);
    assert_eq!(kind(prover().timeout(Duration::ZERO).prove(&query)), ErrorKind::Budget);
    assert_eq!(kind(prover().max_memory(1).prove(&query)), ErrorKind::Budget);
    let switch: Cancellation = Cancellation::new();
    let mut cancelled = prover().cancellation(switch.clone());
    switch.cancel();
    gives!(switch.is_cancelled() => bool, true);
    assert_eq!(kind(cancelled.prove(&query)), ErrorKind::Cancelled);
}

#[test]
fn an_error_has_a_kind_and_a_place() {
    let error: Error = l3::decide("¬p & -> q").unwrap_err();
    gives!(error.kind() => ErrorKind, ErrorKind::Syntax);
    gives!(error.span() => Option<Range<usize>>, Some(6..8));
    gives!(error.column() => Option<usize>, Some(6));
    let message: &str = error.message();
    assert!(error.clone().to_string().contains(message));
    assert_ne!(error.kind(), ErrorKind::Limit);
}
