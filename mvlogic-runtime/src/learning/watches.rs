//! Which lemmas wait for which signed formula.

use mvlogic_core::formula::{NodeId, Signed};

use super::lemmas::LemmaId;
use crate::branch::refill;
use crate::indexes::Labels;

#[derive(Clone, Copy, Debug)]
pub struct Watch {
    pub lemma: LemmaId,
    /// Another of its formulas: while that fails, the lemma need not be read.
    pub blocker: Signed,
}

const UNWATCHED: u32 = u32::MAX;

/// A list for each label of each node that a lemma has watched. Most nodes of a large query never
/// get any.
#[derive(Debug, Default)]
pub struct Watches {
    /// By node, its first list; the others follow by rank.
    firsts: Vec<u32>,
    pub lists: Vec<Vec<Watch>>,
    /// The lists in use. The rest are empty, and keep their memory for later queries.
    used: usize,
}

impl Watches {
    pub fn reset(&mut self, nodes: usize) {
        self.clear();
        self.used = 0;
        refill(&mut self.firsts, nodes, UNWATCHED);
    }

    /// Empties every list.
    pub fn clear(&mut self) {
        self.lists[..self.used].iter_mut().for_each(Vec::clear);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.lists[..self.used])
    }

    /// The first list of `node`, if it has any.
    #[inline]
    pub fn first(&self, node: NodeId) -> Option<usize> {
        let first = self.firsts[node.index()];
        (first != UNWATCHED).then_some(first as usize)
    }

    /// Has `watch` looked at when `formula` holds.
    #[inline]
    pub fn push(&mut self, labels: &Labels, formula: Signed, watch: Watch) {
        let first =
            self.first(formula.node()).unwrap_or_else(|| self.make_room(labels, formula.node()));
        self.lists[first + labels.rank(formula.label())].push(watch);
    }

    #[cold]
    fn make_room(&mut self, labels: &Labels, node: NodeId) -> usize {
        let first = self.used;
        self.firsts[node.index()] = first as u32;
        self.used += labels.count();
        self.lists.resize_with(self.lists.len().max(self.used), Vec::new);
        first
    }
}
