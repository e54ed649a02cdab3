//! The checker against damaged proofs. Of the properties, only this one needs the inner crates.

use fastrand::Rng;
use mvlogic::{ErrorKind, Logic, Proof, Verdict};
use mvlogic_core::formula::Signed;
use mvlogic_core::matrix::all_rows;
use mvlogic_core::proof::{Derivation, Evidence, Finding, Inference, ProofNode, Step, Steps};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use super::cases::{Size, for_all, in_random_logics};
use super::planted::planted;
use super::properties::{Configuration, provers};

#[test]
fn no_corrupted_proof_of_an_invalid_query_checks() {
    let small = in_random_logics(|_| Size { queries: 3, rows: 30, depth: 2 });
    for_all(150, 4, prop_oneof![small, planted(None, 3, 100)], |case| {
        for (Configuration { mut prover, .. }, seed) in provers(&case.logic()).into_iter().zip(0..)
        {
            for sequent in &case.sequents {
                if let Ok(Verdict::Valid(proof)) = prover.prove(sequent.spell(&case.tables)) {
                    forgeries_are_refused(&proof, &mut Rng::with_seed(case.seed ^ seed))?;
                }
            }
        }
        Ok(())
    });
}

/// Offers `proof` for its query with a sign flipped, as it is and with random damage.
fn forgeries_are_refused(proof: &Proof, rng: &mut Rng) -> TestCaseResult {
    let calculus = proof.tableau().logic().calculus();
    let separators = Vec::from_iter(calculus.separators.iter().map(|separator| separator.accepts));
    let mut problem = proof.tableau().problem().clone();
    let flipped = rng.usize(..problem.root.len());
    problem.root[flipped] = problem.root[flipped].conjugate();
    let sets = vec![calculus.matrix.all(); problem.graph.atoms().len()];
    if all_rows(&sets, |row| mvlogic_check::countermodel(calculus, &problem, row).is_err()) {
        return Ok(());
    }
    for _ in 0..10 {
        let forged = match proof.tableau().evidence() {
            Evidence::Tableau(steps) => Evidence::Tableau(corrupt(steps, &problem.root, rng)),
            Evidence::Derivation(derivation) => {
                Evidence::Derivation(Box::new(damage(derivation, rng)))
            }
        };
        let refusal = mvlogic_check::proof(&calculus.matrix, &separators, &problem, &forged)
            .map_err(|e| e.kind());
        prop_assert_eq!(refusal, Err(ErrorKind::Proof), "with formula {} flipped", flipped);
    }
    Ok(())
}

fn corrupt(steps: &Steps, root: &[Signed], rng: &mut Rng) -> Steps {
    let nodes: Vec<ProofNode> = steps.nodes().collect();
    let mut forged = Steps::default();
    for (position, node) in nodes.iter().enumerate() {
        let mut formulas = if position == 0 { root } else { node.formulas }.to_vec();
        let mut step = node.step;
        let other = nodes[rng.usize(..nodes.len())];
        match rng.usize(..4 * nodes.len()) {
            0 if position > 0 => continue,
            1 if position > 0 => {
                formulas.iter_mut().for_each(|formula| formula.0 ^= 1 << rng.u32(..10))
            }
            2 if position > 0 => formulas.extend(other.formulas),
            3 => step = other.step,
            4 => {
                if let Step::Expand(premise, branches) = step {
                    step = Step::Expand(Signed(premise.0 ^ rng.u32(..2)), rng.u32(..=branches));
                }
            }
            _ => {}
        }
        forged.formulas(formulas);
        forged.step(step);
    }
    forged
}

fn damage(derivation: &Derivation, rng: &mut Rng) -> Derivation {
    let (mut forged, mut inference, mut other) =
        (Derivation::default(), Inference::default(), Inference::default());
    forged.graph.clone_from(&derivation.graph);
    for index in 0..derivation.len() {
        derivation.read(index, &mut inference);
        derivation.read(rng.usize(..derivation.len()), &mut other);
        match (rng.usize(..4 * derivation.len()), inference.finding) {
            (0, _) => drop(inference.literals.pop()),
            (1, _) => inference
                .literals
                .iter_mut()
                .for_each(|literal| literal.values.0 ^= 1 << rng.u32(..3)),
            (2, _) => inference.hints.append(&mut other.hints),
            (3, _) => inference.cases.clear(),
            (4, Finding::Merge(node, into)) => inference.finding = Finding::Merge(into, node),
            (4, _) => inference.finding = other.finding,
            _ => {}
        }
        forged.push(&inference);
    }
    forged
}
