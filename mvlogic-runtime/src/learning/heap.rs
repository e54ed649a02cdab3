//! Nodes by activity, the most active on top.

use mvlogic_core::formula::NodeId;

const ABSENT: u32 = u32::MAX;

/// A binary heap that knows where each node is, so that a node can rise when its activity does.
#[derive(Debug, Default)]
pub struct Heap {
    nodes: Vec<NodeId>,
    positions: Vec<u32>,
    activities: Vec<f64>,
}

impl Heap {
    pub fn reset(&mut self, nodes: usize) {
        self.nodes.clear();
        crate::branch::refill(&mut self.positions, nodes, ABSENT);
        crate::branch::refill(&mut self.activities, nodes, 0.0);
    }

    #[inline]
    pub fn top(&self) -> Option<NodeId> {
        self.nodes.first().copied()
    }

    /// Puts `node` back, if it has ever been active.
    #[inline]
    pub fn insert(&mut self, node: NodeId) {
        if self.positions[node.index()] == ABSENT && self.activities[node.index()] > 0.0 {
            self.nodes.push(node);
            self.rise(node, self.nodes.len() - 1);
        }
    }

    /// Adds `increment` to the activity of `node`.
    #[inline]
    pub fn raise(&mut self, node: NodeId, increment: f64) {
        self.activities[node.index()] += increment;
        if self.positions[node.index()] != ABSENT {
            self.rise(node, self.positions[node.index()] as usize);
        }
    }

    #[inline]
    fn activity(&self, node: NodeId) -> f64 {
        self.activities[node.index()]
    }

    pub fn scale(&mut self, factor: f64) {
        self.activities.iter_mut().for_each(|activity| *activity *= factor);
    }

    /// Removes the top.
    pub fn pop(&mut self) {
        self.positions[self.nodes.swap_remove(0).index()] = ABSENT;
        let Some(node) = self.top() else { return };
        let mut position = 0;
        while let Some(&left) = self.nodes.get(2 * position + 1) {
            let right = self
                .nodes
                .get(2 * position + 2)
                .is_some_and(|&r| self.activity(r) > self.activity(left));
            let child = 2 * position + 1 + usize::from(right);
            if self.activity(self.nodes[child]) <= self.activity(node) {
                break;
            }
            self.put(self.nodes[child], position);
            position = child;
        }
        self.put(node, position);
    }

    fn rise(&mut self, node: NodeId, mut position: usize) {
        while position > 0 && self.activity(self.nodes[(position - 1) / 2]) < self.activity(node) {
            self.put(self.nodes[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.put(node, position);
    }

    #[inline]
    fn put(&mut self, node: NodeId, position: usize) {
        self.nodes[position] = node;
        self.positions[node.index()] = position as u32;
    }
}
