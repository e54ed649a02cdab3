//! The proof, written down as the search goes: a trunk of steps from the root, and of lemmas, each
//! with the linear steps that close it.

use mvlogic_core::formula::Signed;
use mvlogic_core::proof::{ProofNode, Step, Steps};

use crate::branch::EventId;

/// A step that adds one formula, and the event whose position orders it among others.
#[derive(Clone, Copy, Debug)]
struct Derived {
    event: EventId,
    step: Step,
    formula: Signed,
}

#[derive(Debug, Default)]
pub struct Log {
    recording: bool,
    steps: Steps,
    /// The nodes of each lemma, from its [`Step::Lemma`] to its closure.
    lemmas: Vec<std::ops::Range<usize>>,
    /// The steps of the lemma in the making.
    derived: Vec<Derived>,
    /// By event of level 0, whether it has been needed.
    is_needed: Vec<bool>,
    needed: Vec<EventId>,
    facts: Vec<Derived>,
}

impl Log {
    pub fn reset(&mut self, root: &[Signed], recording: bool) {
        self.recording = recording;
        self.steps = Steps::default();
        self.steps.formulas(root.iter().copied().filter(|_| recording));
        self.lemmas.clear();
        self.is_needed.clear();
    }

    pub fn bytes(&self) -> usize {
        self.steps.bytes()
    }

    /// Notes that the proof rests on this event of level 0.
    #[inline]
    pub fn need_fact(&mut self, id: EventId) {
        if self.recording {
            if self.is_needed.len() <= id.index() {
                self.is_needed.resize(id.index() + 1, false);
            }
            if !std::mem::replace(&mut self.is_needed[id.index()], true) {
                self.needed.push(id);
            }
        }
    }

    pub fn next_needed_fact(&mut self) -> Option<EventId> {
        self.needed.pop()
    }

    /// Notes a step of the trunk.
    pub fn fact(&mut self, event: EventId, step: Step, formula: Signed) {
        self.facts.push(Derived { event, step, formula });
    }

    pub fn write_facts(&mut self) {
        write(&mut self.steps, &mut self.facts);
    }

    /// Notes a step of the next lemma.
    #[inline]
    pub fn derive(&mut self, event: EventId, step: Step, formula: Signed) {
        if self.recording {
            self.derived.push(Derived { event, step, formula });
        }
    }

    /// Writes the lemma that `formulas` lead to `closure`, and returns its number.
    pub fn lemma(&mut self, formulas: &[Signed], closure: Step) -> u32 {
        let number = self.lemmas.len() as u32;
        if self.recording {
            let start = self.steps.nodes().len();
            self.steps.step(Step::Lemma);
            self.steps.formulas(formulas.iter().copied());
            write(&mut self.steps, &mut self.derived);
            self.steps.step(closure);
            self.lemmas.push(start..self.steps.nodes().len());
        }
        number
    }

    /// Closes the trunk.
    pub fn close(&mut self, closure: Step) {
        if self.recording {
            self.steps.step(closure);
        }
    }

    /// The proof, if it was recorded, without the lemmas that it did not use in the end.
    pub fn finish(&mut self) -> Option<Steps> {
        let steps = self.recording.then(|| std::mem::take(&mut self.steps))?;
        if self.lemmas.is_empty() {
            return Some(steps);
        }
        let nodes: Vec<ProofNode<'_>> = steps.nodes().collect();
        let mut is_used = vec![false; self.lemmas.len()];
        let mut end = nodes.len();
        for (number, lemma) in self.lemmas.iter().enumerate().rev() {
            mark_cited(&nodes[lemma.end..end], &mut is_used);
            if is_used[number] {
                mark_cited(&nodes[lemma.clone()], &mut is_used);
            }
            end = lemma.start;
        }
        let (mut kept, mut numbers, mut count, mut start) = (Steps::default(), Vec::new(), 0, 0);
        for (lemma, &used) in self.lemmas.iter().zip(&is_used) {
            copy(&nodes[start..if used { lemma.end } else { lemma.start }], &numbers, &mut kept);
            kept.formulas(nodes[lemma.start].formulas.iter().copied().filter(|_| !used));
            numbers.push(count);
            (count, start) = (count + u32::from(used), lemma.end);
        }
        copy(&nodes[start..], &numbers, &mut kept);
        Some(kept)
    }
}

fn mark_cited(nodes: &[ProofNode<'_>], is_used: &mut [bool]) {
    for node in nodes {
        if let Step::Use(lemma) | Step::UseClosure(lemma) = node.step {
            is_used[lemma as usize] = true;
        }
    }
}

/// Adds `nodes` to `steps`, citing each lemma by its new number.
fn copy(nodes: &[ProofNode<'_>], numbers: &[u32], steps: &mut Steps) {
    for node in nodes {
        steps.formulas(node.formulas.iter().copied());
        steps.step(match node.step {
            Step::Use(lemma) => Step::Use(numbers[lemma as usize]),
            Step::UseClosure(lemma) => Step::UseClosure(numbers[lemma as usize]),
            step => step,
        });
    }
}

/// Writes `derived` in the order of the branch.
fn write(steps: &mut Steps, derived: &mut Vec<Derived>) {
    derived.sort_unstable_by_key(|derived| derived.event);
    for Derived { step, formula, .. } in derived.drain(..) {
        steps.step(step);
        steps.formulas([formula]);
    }
}
