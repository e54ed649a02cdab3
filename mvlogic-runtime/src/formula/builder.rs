//! Hash-consing: a formula that is built twice gets one node.

use super::{Graph, NodeId, Shape};
use crate::matrix::{ConnectiveId, Matrix, Operator, Term};

/// A place in the table of nodes. A hash is never zero, so zero marks a free slot.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    node: NodeId,
}

/// Adds formulas to a [`Graph`].
#[derive(Clone, Debug)]
pub struct Builder {
    graph: Graph,
    /// Open addressing, at most half full; the length is a power of two.
    slots: Vec<Slot>,
    /// The slots in use.
    filled: usize,
    /// For each node, the first formula that has it as its newest argument, or [`NO_HEIR`]. Those
    /// formulas are not in the table, so most of a large query never waits for that memory.
    heirs: Vec<NodeId>,
}

/// Node 0 has no arguments, so it is nobody's heir.
const NO_HEIR: NodeId = NodeId(0);

const FIRST_SLOTS: usize = 128;

#[inline]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Default for Builder {
    fn default() -> Self {
        Self {
            graph: Graph::default(),
            slots: vec![Slot::default(); FIRST_SLOTS],
            filled: 0,
            heirs: Vec::new(),
        }
    }
}

impl Builder {
    /// The formulas so far.
    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The formulas, with no more to come.
    pub fn finish(self) -> Graph {
        self.graph
    }

    /// Forgets every formula and keeps the memory.
    pub fn clear(&mut self) {
        self.graph.clear();
        self.slots.truncate(FIRST_SLOTS);
        self.slots.fill(Slot::default());
        self.filled = 0;
        self.heirs.clear();
    }

    /// The atom called `name`.
    #[inline]
    pub fn atom(&mut self, name: &str) -> NodeId {
        let hash = name.bytes().fold(u64::MAX, |hash, byte| mix(hash, byte.into()));
        self.share(
            hash,
            |graph, node| matches!(graph.shape(node), Shape::Atom(atom) if graph.name(atom).bytes().eq(name.bytes())),
            |graph| graph.push_atom(name),
        )
    }

    /// `connective` applied to `arguments`.
    #[inline]
    pub fn apply(&mut self, connective: ConnectiveId, arguments: &[NodeId]) -> NodeId {
        if let Some(newest) = arguments.iter().max() {
            let heir = self.heirs[newest.index()];
            if heir == NO_HEIR {
                self.heirs.push(NO_HEIR);
                self.heirs[newest.index()] = self.graph.push(connective, arguments);
                return self.heirs[newest.index()];
            }
            if self.graph.shape(heir) == Shape::Apply(connective, arguments) {
                return heir;
            }
        }
        let hash =
            arguments.iter().fold(mix(1, connective.0.into()), |hash, a| mix(hash, a.0.into()));
        self.share(
            hash,
            |graph, node| graph.shape(node) == Shape::Apply(connective, arguments),
            |graph| graph.push(connective, arguments),
        )
    }

    /// `term` with `arguments` for its variables.
    pub fn substitute(&mut self, term: &Term, arguments: &[NodeId]) -> NodeId {
        term.fold(|number| arguments[number], |connective, nodes| self.apply(connective, nodes))
    }

    /// `operator` applied to `arguments`, with an abbreviation expanded.
    #[inline]
    pub fn operate(&mut self, matrix: &Matrix, operator: Operator, arguments: &[NodeId]) -> NodeId {
        match operator {
            Operator::Connective(connective) => self.apply(connective, arguments),
            Operator::Abbreviation(place) => {
                self.substitute(&matrix.abbreviations[usize::from(place)].body, arguments)
            }
        }
    }

    #[inline]
    fn share(
        &mut self,
        hash: u64,
        is_it: impl Fn(&Graph, NodeId) -> bool,
        push: impl FnOnce(&mut Graph) -> NodeId,
    ) -> NodeId {
        let hash = (hash >> 32) as u32 | 1 << 31;
        let mask = self.slots.len() - 1;
        let mut place = hash as usize & mask;
        while self.slots[place].hash != 0 {
            let slot = self.slots[place];
            if slot.hash == hash && is_it(&self.graph, slot.node) {
                return slot.node;
            }
            place = (place + 1) & mask;
        }
        let node = push(&mut self.graph);
        self.slots[place] = Slot { hash, node };
        self.heirs.push(NO_HEIR);
        self.filled += 1;
        if 2 * self.filled > self.slots.len() {
            self.grow();
        }
        node
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        let mask = self.slots.len() - 1;
        for slot in old.into_iter().filter(|slot| slot.hash != 0) {
            let mut place = slot.hash as usize & mask;
            while self.slots[place].hash != 0 {
                place = (place + 1) & mask;
            }
            self.slots[place] = slot;
        }
    }
}
