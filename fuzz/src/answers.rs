//! The engines, held against each other and against the checker.

use mvlogic::json::{self, StoredProof};
use mvlogic::{AnyLogic, Engine, Error, ErrorKind, Prover};

use crate::printed;

const STEPS: u64 = 2000;

/// Every engine that answers `query` gives the same verdict, and every proof checks when stored.
pub fn agree(logic: &AnyLogic, query: &str) {
    let mut verdicts = Vec::new();
    for engine in [Engine::Auto, Engine::Sweep] {
        verdicts.extend(within_budget(prover(logic, engine).decide(query)));
    }
    for engine in [Engine::Branching, Engine::Cut, Engine::Learning] {
        let Some(verdict) = within_budget(prover(logic, engine).prove(query)) else { continue };
        printed(&verdict);
        if let Some(proof) = verdict.proof() {
            proof.check().unwrap();
            let stored = StoredProof::new(proof).unwrap();
            assert!(json::check(logic, stored.as_str()).unwrap().is_about(query));
        }
        verdicts.push(verdict.is_valid());
    }
    assert!(verdicts.windows(2).all(|pair| pair[0] == pair[1]), "{query}: {verdicts:?}");
}

/// The truth table does not contradict the claim that `query` is valid, or is not.
pub fn confirm(logic: &AnyLogic, query: &str, is_valid: bool) {
    assert_ne!(within_budget(prover(logic, Engine::Sweep).decide(query)), Some(!is_valid));
}

fn prover(logic: &AnyLogic, engine: Engine) -> Prover<AnyLogic> {
    Prover::new(logic.clone()).engine(engine).max_steps(STEPS)
}

fn within_budget<T>(result: Result<T, Error>) -> Option<T> {
    result.map_err(|error| assert_eq!(error.kind(), ErrorKind::Budget, "{error}")).ok()
}
