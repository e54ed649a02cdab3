//! Deep and long input, on a thread with a small stack.

use mvlogic::logics::l3;
use mvlogic::{Engine, Logic, Prover};

const DEPTH: usize = 200_000;

/// Parses, proves, checks, prints and drops `formula |- formula`'s like with each engine.
fn survives(formula: String, query: String) {
    let work = move || {
        let parsed = l3::Logic.parse(&formula).unwrap();
        assert!(parsed.to_string() == formula.replace(['(', ')'], ""));
        for engine in [Engine::Learning, Engine::Branching, Engine::Cut] {
            let verdict = Prover::new(l3::Logic).engine(engine).prove(&query).unwrap();
            verdict.proof().unwrap().check().unwrap();
            assert!(verdict.to_string().len() < 10_000);
        }
        assert!(l3::decide(&query).unwrap());
        assert!(!l3::decide(&parsed).unwrap());
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn nested_negations() {
    let formula = "~".repeat(DEPTH) + "p";
    survives(formula.clone(), formula + " |- p");
}

#[test]
fn nested_brackets() {
    let formula = "(".repeat(DEPTH) + "p" + &")".repeat(DEPTH);
    survives(formula.clone(), formula + " |- p");
}

#[test]
fn a_long_conjunction() {
    let formula = (0..DEPTH).map(|i| format!("p{i}")).collect::<Vec<_>>().join(" & ");
    survives(formula.clone(), formula + " |- p0");
}
