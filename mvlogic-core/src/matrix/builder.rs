//! Building statement forms.

use std::collections::HashMap;

use super::{ConnectiveId, Term, TermNode};

/// A pool of shared subformulas, from which [`Term`]s are cut.
#[derive(Clone, Debug, Default)]
pub struct TermBuilder {
    nodes: Vec<TermNode>,
    positions: HashMap<TermNode, u32>,
}

impl TermBuilder {
    /// Every subformula so far; the other methods name them by their positions here.
    pub fn nodes(&self) -> &[TermNode] {
        &self.nodes
    }

    /// The variable with this number.
    pub fn variable(&mut self, number: u8) -> u32 {
        self.share(TermNode::Variable(number))
    }

    /// A connective applied to `arguments`.
    pub fn apply(&mut self, connective: ConnectiveId, arguments: &[u32]) -> u32 {
        self.share(TermNode::Apply(connective, arguments.to_vec().into()))
    }

    /// `term` with `arguments` for its variables.
    pub fn substitute(&mut self, term: &Term, arguments: &[u32]) -> u32 {
        term.fold(|number| arguments[number], |id, nodes| self.apply(id, nodes))
    }

    /// The form at `root`. Its nodes are numbered depth first, so equal forms give equal terms.
    pub fn term(&self, root: u32) -> Term {
        let mut renumbered: HashMap<u32, u32> = HashMap::new();
        let mut nodes = Vec::new();
        let mut pending = vec![root];
        while let Some(&position) = pending.last() {
            let mut node = self.nodes[position as usize].clone();
            if let TermNode::Apply(_, arguments) = &mut node {
                if let Some(&next) = arguments.iter().find(|a| !renumbered.contains_key(a)) {
                    pending.push(next);
                    continue;
                }
                arguments.to_mut().iter_mut().for_each(|argument| *argument = renumbered[argument]);
            }
            renumbered.insert(position, nodes.len() as u32);
            nodes.push(node);
            pending.pop();
        }
        Term(nodes.into())
    }

    fn share(&mut self, node: TermNode) -> u32 {
        *self.positions.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() as u32 - 1
        })
    }
}
