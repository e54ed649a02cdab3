//! Text for every subformula of a query, which together is no more than linear in the query.

use super::{Pieces, write_pieces};
use crate::formula::{Graph, NodeId};
use crate::matrix::Matrix;

/// A subformula with more symbols than this is called by its number where it occurs in another.
const BRIEF: u8 = 24;

/// The subformulas of a graph, with numbers for the long ones.
pub struct Subformulas<'a> {
    matrix: &'a Matrix,
    graph: &'a Graph,
    /// The symbols of each node, counted up to one more than [`BRIEF`].
    sizes: Vec<u8>,
}

impl<'a> Subformulas<'a> {
    /// Those of `graph`.
    pub fn new(matrix: &'a Matrix, graph: &'a Graph) -> Self {
        let mut sizes = Vec::new();
        for node in graph.nodes() {
            let parts = graph.arguments(node).iter().map(|part| sizes[part.index()]);
            sizes.push(parts.fold(1, u8::saturating_add).min(BRIEF + 1));
        }
        Self { matrix, graph, sizes }
    }

    /// The number of `node`, if it is long.
    pub fn number(&self, node: NodeId) -> Option<usize> {
        (self.sizes[node.index()] > BRIEF).then_some(node.index() + 1)
    }

    /// `node` with numbers for its long parts, and for itself unless it is to be `opened`.
    pub fn text(&self, node: NodeId, opened: bool) -> String {
        let (number, mut text) =
            (|part| self.number(part).filter(|_| !opened || part != node), String::new());
        let pieces = Pieces::new(self.matrix, self.graph, node).numbered(&number);
        write_pieces(self.matrix, pieces, &mut text).expect("a string takes any text");
        text
    }

    /// `node` opened, after its number if it has one.
    pub fn entry(&self, node: NodeId) -> String {
        let text = self.text(node, true);
        self.number(node).map_or_else(|| text.clone(), |number| format!("[{number}] is {text}"))
    }

    /// What a countermodel calls each node of an assignment. Stored ones are read by these.
    pub fn keys(&self) -> Vec<String> {
        if self.matrix.is_deterministic() {
            return self.graph.names().map(str::to_owned).collect();
        }
        self.graph.assigned(self.matrix).map(|node| self.entry(node)).collect()
    }
}
