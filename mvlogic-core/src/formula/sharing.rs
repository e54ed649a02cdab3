//! Hash-consing: a formula that is built twice gets one node.

use super::{Graph, NodeId, Shape};
use crate::limits;
use crate::matrix::{ConnectiveId, Matrix, Operator, Term};

/// A position in the table of nodes. A hash is never zero, so zero marks a free slot.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    node: NodeId,
}

/// Finds the node of a formula that a [`Graph`] has already.
#[derive(Clone, Debug)]
pub(super) struct Sharing {
    /// Open addressing, at most half full; the length is a power of two.
    slots: Vec<Slot>,
    /// The slots in use.
    filled: usize,
    /// For each node, the first formula that has it as its newest argument, or [`NO_USER`]. Those
    /// formulas are not in the table, so most of a large query never waits for that memory.
    first_users: Vec<NodeId>,
}

/// Node 0 has no arguments, so it uses no node.
const NO_USER: NodeId = NodeId(0);

const FIRST_SLOTS: usize = 128;

/// `hash` with one more word in it.
#[inline]
pub fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

const ATOM_SEED: u64 = u64::MAX;

#[inline]
fn hash(seed: u64, words: impl Iterator<Item = u64>) -> u32 {
    (words.fold(seed, mix) >> 32) as u32 | 1 << 31
}

#[inline]
fn compound_hash(connective: ConnectiveId, arguments: &[NodeId]) -> u32 {
    hash(mix(1, connective.0.into()), arguments.iter().map(|argument| argument.0.into()))
}

impl Default for Sharing {
    fn default() -> Self {
        Self { slots: vec![Slot::default(); FIRST_SLOTS], filled: 0, first_users: Vec::new() }
    }
}

impl Sharing {
    pub fn clear(&mut self) {
        self.slots.truncate(FIRST_SLOTS);
        self.slots.fill(Slot::default());
        self.filled = 0;
        self.first_users.clear();
    }

    /// Frees the slot of `node`, and moves up those that had to pass it.
    fn remove(&mut self, hash: u32, node: NodeId) {
        let mask = self.slots.len() - 1;
        let mut hole = hash as usize & mask;
        while self.slots[hole].hash != hash || self.slots[hole].node != node {
            hole = (hole + 1) & mask;
        }
        let mut next = (hole + 1) & mask;
        while self.slots[next].hash != 0 {
            if next.wrapping_sub(self.slots[next].hash as usize) & mask
                >= next.wrapping_sub(hole) & mask
            {
                (self.slots[hole], hole) = (self.slots[next], next);
            }
            next = (next + 1) & mask;
        }
        self.slots[hole] = Slot::default();
        self.filled -= 1;
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        let mask = self.slots.len() - 1;
        for slot in old.into_iter().filter(|slot| slot.hash != 0) {
            let mut position = slot.hash as usize & mask;
            while self.slots[position].hash != 0 {
                position = (position + 1) & mask;
            }
            self.slots[position] = slot;
        }
    }
}

impl Graph {
    /// The atom called `name`.
    #[inline]
    pub fn add_atom(&mut self, name: &str) -> NodeId {
        self.share( hash(ATOM_SEED, name.bytes().map(u64::from)), |graph, node| matches!(graph.shape(node), Shape::Atom(atom) if graph.name(atom).bytes().eq(name.bytes())),
            |graph| graph.push_atom(name),
        )
    }

    /// `connective` applied to `arguments`.
    #[inline]
    pub fn apply(&mut self, connective: ConnectiveId, arguments: &[NodeId]) -> NodeId {
        if let Some(newest) = arguments.iter().max() {
            let user = self.sharing.first_users[newest.index()];
            if user == NO_USER {
                self.sharing.first_users.push(NO_USER);
                let node = self.push(connective, arguments);
                self.sharing.first_users[newest.index()] = node;
                return node;
            }
            if self.shape(user) == Shape::Apply(connective, arguments) {
                return user;
            }
        }

        self.share(
            compound_hash(connective, arguments),
            |graph, node| graph.shape(node) == Shape::Apply(connective, arguments),
            |graph| graph.push(connective, arguments),
        )
    }

    /// Keeps the first `count` nodes.
    pub fn truncate(&mut self, count: usize) {
        for node in self.nodes().skip(count).rev() {
            let newest = self.arguments(node).iter().max().map(|argument| argument.index());
            match (newest, self.shape(node)) {
                (Some(newest), _) if self.sharing.first_users[newest] == node => {
                    self.sharing.first_users[newest] = NO_USER
                }
                (_, Shape::Apply(connective, arguments)) => {
                    self.sharing.remove(compound_hash(connective, arguments), node)
                }
                (_, Shape::Atom(atom)) => self
                    .sharing
                    .remove(hash(ATOM_SEED, self.name(atom).bytes().map(u64::from)), node),
            }
            self.sharing.first_users.pop();
            self.pop();
        }
    }

    /// `term` with `arguments` for its variables.
    pub fn substitute(&mut self, term: &Term, arguments: &[NodeId]) -> NodeId {
        term.fold(|number| arguments[number], |connective, nodes| self.apply(connective, nodes))
    }

    /// Adds the formulas of `other`, and returns the node that each has here.
    pub fn import(&mut self, other: &Self) -> Vec<NodeId> {
        let mut copies = Vec::with_capacity(other.len());
        other.nodes().for_each(|node| copies.push(self.copy(other, node, &copies)));
        copies
    }

    /// Adds `node` of `other`, whose earlier nodes have these `images` here.
    pub fn copy(&mut self, other: &Self, node: NodeId, images: &[NodeId]) -> NodeId {
        match other.shape(node) {
            Shape::Atom(atom) => self.add_atom(other.name(atom)),
            Shape::Apply(connective, arguments) => {
                let mut copies = [NodeId::default(); limits::ARITY];
                copies.iter_mut().zip(arguments).for_each(|(copy, a)| *copy = images[a.index()]);
                self.apply(connective, &copies[..arguments.len()])
            }
        }
    }

    /// `operator` applied to `arguments`, with an abbreviation expanded.
    #[inline]
    pub fn operate(&mut self, matrix: &Matrix, operator: Operator, arguments: &[NodeId]) -> NodeId {
        match operator {
            Operator::Connective(connective) => self.apply(connective, arguments),
            Operator::Abbreviation(position) => {
                self.substitute(&matrix.abbreviations[usize::from(position)].body, arguments)
            }
        }
    }

    #[inline]
    fn share(
        &mut self,
        hash: u32,
        is_it: impl Fn(&Graph, NodeId) -> bool,
        push: impl FnOnce(&mut Graph) -> NodeId,
    ) -> NodeId {
        let mask = self.sharing.slots.len() - 1;
        let mut position = hash as usize & mask;
        while self.sharing.slots[position].hash != 0 {
            let slot = self.sharing.slots[position];
            if slot.hash == hash && is_it(self, slot.node) {
                return slot.node;
            }
            position = (position + 1) & mask;
        }
        let node = push(self);
        self.sharing.slots[position] = Slot { hash, node };
        self.sharing.first_users.push(NO_USER);
        self.sharing.filled += 1;
        if 2 * self.sharing.filled > self.sharing.slots.len() {
            self.sharing.grow();
        }
        node
    }
}

/// `term` as a formula whose atoms are `variables`.
pub fn term_graph(term: &Term, variables: &[&str]) -> (Graph, NodeId) {
    let mut graph = Graph::default();
    let atoms: Vec<NodeId> = variables.iter().map(|name| graph.add_atom(name)).collect();
    let node = graph.substitute(term, &atoms);
    (graph, node)
}
