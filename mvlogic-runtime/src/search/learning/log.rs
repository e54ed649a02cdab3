//! The proof, written down as the search goes: a trunk of steps from the root, and of lemmas, each
//! with the linear steps that close it.

use crate::formula::Signed;
use crate::search::EventId;
use crate::tableau::{Step, Steps, pack, unpack};

/// A step that adds one formula, and the event whose place orders it among others.
#[derive(Clone, Copy, Debug)]
struct Derived {
    event: EventId,
    words: [Signed; 2],
}

#[derive(Debug, Default)]
pub struct Log {
    recording: bool,
    steps: Steps,
    /// The words of each lemma, from its [`Step::Lemma`] to its closure.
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
        self.steps.0.clear();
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
        self.facts.push(Derived { event, words: [pack(step), formula] });
    }

    pub fn write_facts(&mut self) {
        write(&mut self.steps, &mut self.facts);
    }

    /// Notes a step of the next lemma.
    #[inline]
    pub fn derive(&mut self, event: EventId, step: Step, formula: Signed) {
        if self.recording {
            self.derived.push(Derived { event, words: [pack(step), formula] });
        }
    }

    /// Writes the lemma that `formulas` lead to `closure`, and returns its number.
    pub fn lemma(&mut self, formulas: &[Signed], closure: Step) -> u32 {
        let number = self.lemmas.len() as u32;
        if self.recording {
            let start = self.steps.0.len();
            self.steps.step(Step::Lemma);
            self.steps.formulas(formulas.iter().copied());
            write(&mut self.steps, &mut self.derived);
            self.steps.step(closure);
            self.lemmas.push(start..self.steps.0.len());
        }
        number
    }

    /// Closes the trunk.
    pub fn close(&mut self, closure: Step) {
        if self.recording {
            self.steps.step(closure);
        }
    }

    /// The proof, without the lemmas that it did not use in the end.
    pub fn finish(&mut self) -> Steps {
        if !self.lemmas.is_empty() {
            let is_used = self.used_lemmas();
            self.keep(&is_used);
        }
        // A small proof is copied so that the buffer serves again; a large one gives its memory back.
        if self.steps.0.len() < 1 << 12 {
            return self.steps.clone();
        }
        self.steps.0.shrink_to_fit();
        std::mem::take(&mut self.steps)
    }

    fn used_lemmas(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.lemmas.len()];
        let mut end = self.steps.0.len();
        for (number, lemma) in self.lemmas.iter().enumerate().rev() {
            mark_cited(&self.steps.0[lemma.end..end], &mut is_used);
            if is_used[number] {
                mark_cited(&self.steps.0[lemma.clone()], &mut is_used);
            }
            end = lemma.start;
        }
        is_used
    }

    /// Removes the other lemmas, and numbers the rest anew.
    fn keep(&mut self, is_used: &[bool]) {
        let words = &mut self.steps.0;
        let mut numbers = Vec::with_capacity(is_used.len());
        let (mut count, mut length, mut start) = (0, 0, 0);
        for (lemma, &used) in self.lemmas.iter().zip(is_used) {
            numbers.push(count);
            count += u32::from(used);
            let end = if used { lemma.end } else { lemma.start };
            words.copy_within(start..end, length);
            (length, start) = (length + end - start, lemma.end);
        }
        words.drain(length..start);
        for word in words {
            match unpack(*word) {
                Some(Step::Use(lemma)) => *word = pack(Step::Use(numbers[lemma as usize])),
                Some(Step::UseClosure(lemma)) => {
                    *word = pack(Step::UseClosure(numbers[lemma as usize]))
                }
                _ => {}
            }
        }
    }
}

fn mark_cited(words: &[Signed], is_used: &mut [bool]) {
    for &word in words {
        if let Some(Step::Use(lemma) | Step::UseClosure(lemma)) = unpack(word) {
            is_used[lemma as usize] = true;
        }
    }
}

/// Writes `derived` in the order of the branch.
fn write(steps: &mut Steps, derived: &mut Vec<Derived>) {
    derived.sort_unstable_by_key(|step| step.event);
    derived.drain(..).for_each(|step| steps.0.extend(step.words));
}
