//! The formula graph read upwards.

use crate::formula::{Graph, NodeId, Shape};

/// For each node, the nodes whose rules speak of it: itself unless it is an atom, and those that
/// have it as an argument.
#[derive(Clone, Debug, Default)]
pub struct Neighbours {
    starts: Vec<u32>,
    nodes: Vec<NodeId>,
}

impl Neighbours {
    /// Indexes `graph`.
    pub fn reset(&mut self, graph: &Graph) {
        crate::search::refill(&mut self.starts, graph.len() + 1, 0);
        let mut total = 0;
        edges(graph, |node, _| self.starts[node.index()] += 1);
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        crate::search::refill(&mut self.nodes, total as usize, NodeId(0));
        edges(graph, |node, neighbour| {
            self.starts[node.index()] -= 1;
            self.nodes[self.starts[node.index()] as usize] = neighbour;
        });
    }

    /// The neighbours of `node`, in ascending order.
    #[inline]
    pub fn of(&self, node: NodeId) -> &[NodeId] {
        &self.nodes[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }
}

/// Visits each node with each of its neighbours, the last neighbour first.
#[inline]
fn edges(graph: &Graph, mut visit: impl FnMut(NodeId, NodeId)) {
    for node in graph.nodes().rev() {
        let arguments = graph.arguments(node);
        arguments.iter().for_each(|&argument| visit(argument, node));
        if !matches!(graph.shape(node), Shape::Atom(_)) {
            visit(node, node);
        }
    }
}
