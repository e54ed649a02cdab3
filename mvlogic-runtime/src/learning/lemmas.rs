//! The lemmas in use. Each is a list of signed formulas that cannot all hold.
//!
//! The invariant: a lemma watches its first two formulas, and once all consequences are drawn, a
//! watched formula holds only if some formula of the lemma fails.

use std::cmp::Reverse;

use mvlogic_core::formula::{NodeId, Signed};

use super::watches::{Watch, Watches};
use super::{Note, Reason};
use crate::branch::Trail;
use crate::indexes::{LabelSet, Labels};

/// A lemma, by the position of its header in [`Lemmas::words`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LemmaId(u32);

/// The words before a lemma's formulas.
const LENGTH: usize = 0;
/// The fewest levels that its formulas have spanned.
const GLUE: usize = 1;
/// The rounds of deletion that it is still safe from.
const GRACE: usize = 2;
/// Its number in the proof.
const NUMBER: usize = 3;
const HEADER: usize = 4;

/// Lemmas that span so few levels are kept for good.
const CORE_GLUE: u32 = 2;
/// Lemmas that span so few levels survive two rounds of deletion after each use.
const GOOD_GLUE: u32 = 6;

#[derive(Debug, Default)]
pub struct Lemmas {
    words: Vec<u32>,
    watches: Watches,
    steps: u64,
}

impl Lemmas {
    pub fn reset(&mut self, nodes: usize) {
        self.words.clear();
        self.watches.reset(nodes);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice()) + self.watches.bytes()
    }

    /// The work done since the last call.
    #[inline]
    pub fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.steps)
    }

    #[inline]
    pub fn formulas(&self, LemmaId(at): LemmaId) -> impl Iterator<Item = Signed> + Clone {
        let at = at as usize;
        self.words[at + HEADER..][..self.words[at + LENGTH] as usize].iter().copied().map(Signed)
    }

    #[inline]
    pub fn number(&self, lemma: LemmaId) -> u32 {
        self.field(lemma, NUMBER)
    }

    #[inline]
    pub fn glue(&self, lemma: LemmaId) -> u32 {
        self.field(lemma, GLUE)
    }

    #[inline]
    fn field(&self, lemma: LemmaId, field: usize) -> u32 {
        self.words[lemma.0 as usize + field]
    }

    /// Adds a lemma whose first two formulas are those that came last on the branch.
    pub fn add(&mut self, labels: &Labels, formulas: &[Signed], glue: u32, number: u32) -> LemmaId {
        let lemma = LemmaId(self.words.len() as u32);
        self.words.extend([formulas.len() as u32, glue, 0, number]);
        self.words.extend(formulas.iter().map(|formula| formula.0));
        self.used(lemma, glue);
        self.watch(labels, lemma);
        lemma
    }

    /// Notes that `lemma` helped to close a branch, on which it spanned `glue` levels.
    #[inline]
    pub fn used(&mut self, lemma: LemmaId, glue: u32) {
        let header = &mut self.words[lemma.0 as usize..][..HEADER];
        header[GLUE] = header[GLUE].min(glue);
        header[GRACE] = 1 + u32::from(header[GLUE] <= GOOD_GLUE);
    }

    /// Applies the lemmas that are one formula short now that `node` has `gained` labels, and
    /// returns one that is complete.
    #[inline]
    pub fn propagate(
        &mut self,
        labels: &Labels,
        trail: &mut Trail<Note>,
        node: NodeId,
        mut gained: LabelSet,
        level: u32,
    ) -> Option<LemmaId> {
        let first = self.watches.first(node)?;
        gained.find_map(|rank| {
            let watched = Signed::new(labels.label(rank), node);
            let is_watched = !self.watches.lists[first + rank].is_empty();
            is_watched.then(|| self.visit(labels, trail, first + rank, watched, level))?
        })
    }

    /// Looks at the lemmas in `list`, which watch `watched`, now that it holds.
    fn visit(
        &mut self,
        labels: &Labels,
        trail: &mut Trail<Note>,
        list: usize,
        watched: Signed,
        level: u32,
    ) -> Option<LemmaId> {
        let mut watches = std::mem::take(&mut self.watches.lists[list]);
        self.steps += watches.len() as u64 / 4;
        let (mut read, mut kept, mut completed) = (0, 0, None);
        while let Some(&watch) = watches.get(read) {
            read += 1;
            watches[kept] = watch;
            kept += 1;
            if trail.fails(labels, watch.blocker) {
                continue;
            }
            let at = watch.lemma.0 as usize;
            let length = self.words[at + LENGTH] as usize;
            let [first, second, rest @ ..] = &mut self.words[at + HEADER..][..length] else {
                continue;
            };
            let other = Signed(if *first == watched.0 { *second } else { *first });
            if trail.fails(labels, other) {
                watches[kept - 1].blocker = other;
            } else if let Some(slot) =
                rest.iter_mut().find(|formula| !trail.holds(labels, Signed(**formula)))
            {
                if trail.fails(labels, Signed(*slot)) {
                    watches[kept - 1].blocker = Signed(*slot);
                    continue;
                }
                let replacement = Signed(std::mem::replace(slot, watched.0));
                (*first, *second) = (other.0, replacement.0);
                kept -= 1;
                self.watches.push(
                    labels,
                    replacement,
                    Watch { lemma: watch.lemma, blocker: other },
                );
            } else if trail.holds(labels, other) {
                completed = Some(watch.lemma);
                break;
            } else {
                (*first, *second) = (other.0, watched.0);
                trail.push(
                    labels,
                    other.conjugate(),
                    Note { reason: Reason::Lemma(watch.lemma), level },
                );
            }
        }
        watches.drain(kept..read);
        self.watches.lists[list] = watches;
        completed
    }

    fn watch(&mut self, labels: &Labels, lemma: LemmaId) {
        let two = {
            let mut formulas = self.formulas(lemma);
            formulas.next().zip(formulas.next())
        };
        if let Some((first, second)) = two {
            self.watches.push(labels, first, Watch { lemma, blocker: second });
            self.watches.push(labels, second, Watch { lemma, blocker: first });
        }
    }

    fn ids(&self) -> impl Iterator<Item = LemmaId> {
        let next = |&lemma: &LemmaId| {
            Some(LemmaId(lemma.0 + HEADER as u32 + self.words.get(lemma.0 as usize)?))
        };
        std::iter::successors(Some(LemmaId(0)), next)
            .take_while(|lemma| (lemma.0 as usize) < self.words.len())
    }

    /// At level 0: deletes most of the lemmas that have not been used of late, widest first, and
    /// those that can never apply again.
    pub fn delete_unused(&mut self, labels: &Labels, trail: &mut Trail<Note>) {
        let is_idle =
            |&lemma: &LemmaId| self.field(lemma, GRACE) == 0 && self.glue(lemma) > CORE_GLUE;
        let mut idle: Vec<LemmaId> = self.ids().filter(is_idle).collect();
        idle.sort_by_key(|&lemma| Reverse((self.glue(lemma), self.field(lemma, LENGTH))));
        idle.truncate(idle.len() * 3 / 4);
        idle.sort_by_key(|lemma| lemma.0);
        let is_spent =
            |lemma: LemmaId| self.formulas(lemma).any(|formula| trail.fails(labels, formula));
        let is_wanted = |&lemma: &LemmaId| {
            idle.binary_search_by_key(&lemma.0, |l| l.0).is_err() && !is_spent(lemma)
        };
        let wanted: Vec<LemmaId> = self.ids().filter(is_wanted).collect();

        let old = std::mem::take(&mut self.words);
        let copy = |words: &mut Vec<u32>, LemmaId(at): LemmaId| {
            let (at, moved) = (at as usize, words.len());
            words.extend_from_slice(&old[at..at + HEADER + old[at + LENGTH] as usize]);
            words[moved + GRACE] = words[moved + GRACE].saturating_sub(1);
            LemmaId(moved as u32)
        };
        self.watches.clear();
        for lemma in wanted {
            let moved = copy(&mut self.words, lemma);
            self.watch(labels, moved);
        }
        // A lemma that gave a formula at level 0 is spent, but the proof may yet cite it.
        for event in &mut trail.events {
            if let Reason::Lemma(lemma) = &mut event.note.reason {
                *lemma = copy(&mut self.words, *lemma);
            }
        }
    }
}
