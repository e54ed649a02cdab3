//! From a proof with lemmas to a plain cut-based tableau.
//!
//! Each use of a lemma becomes a cut, with the lemma's own steps on the side that closes. A step
//! from arguments up to their formula becomes a cut too, as linear rules only go down.

use mvlogic_core::formula::Signed;
use mvlogic_core::proof::{Step, Steps};

use super::linked::link;

/// The most formulas and steps that a proof may have once it is unfolded; it can grow exponentially.
const PLAIN_SIZE: usize = 1000;

/// The plain tree, unless it would be large.
pub fn unfold(steps: &Steps) -> Option<Steps> {
    if steps.size() > PLAIN_SIZE {
        return None;
    }
    let nodes = link(steps);
    let mut plain = Steps::default();
    // A node to write: with its own formulas, or with the one that a cut gives it, or with none.
    let mut pending: Vec<(usize, &[Signed])> = vec![(0, nodes.first()?.own.formulas)];
    while let Some((position, formulas)) = pending.pop() {
        if plain.size() > PLAIN_SIZE {
            return None;
        }
        plain.formulas(formulas.iter().copied());
        let node = &nodes[position];
        let children = node.children.iter().rev().map(|&child| (child, nodes[child].own.formulas));
        let conclusion =
            children.clone().next().and_then(|(_, formulas)| formulas.first().copied());
        match (node.own.step, node.lemma, conclusion) {
            (Step::Lemma, ..) => pending.extend(children.take(1)),
            (Step::UseClosure(_), Some(lemma), _) => pending.push((lemma, &[])),
            (Step::Use(_), Some(lemma), Some(formula)) => {
                plain.step(Step::Cut);
                plain.formulas([formula.conjugate()]);
                pending.extend(children);
                pending.push((lemma, &[]));
            }
            (Step::Linear(subject), _, Some(formula)) if formula.node() == subject => {
                plain.step(Step::Cut);
                plain.formulas([formula.conjugate()]);
                plain.step(Step::LinearClosure(subject));
                pending.extend(children);
            }
            (step, ..) => {
                plain.step(step);
                pending.extend(children);
            }
        }
    }
    Some(plain)
}
