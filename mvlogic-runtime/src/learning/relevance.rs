//! Which signed formulas can help to close the branch, and which rules wait for them.
//!
//! The conjugates of the root's formulas are relevant, and so is every formula in the B-rule of a
//! relevant one. Only those are drawn upwards, from arguments to their formula, and a node's rules
//! wake only for them and for the conjugates of its own. That is still complete: once every atom has
//! a value, each relevant formula that is true has been drawn, so a false root has closed the branch.

use mvlogic_core::formula::{NodeId, Shape};

use crate::branch::{Adjacency, Context, refill};
use crate::indexes::LabelSet;

/// A node whose rules are applied when another node gains one of `ranks`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dependent {
    pub node: NodeId,
    /// Folded by [`LabelSet::folded`].
    pub ranks: u32,
}

#[derive(Debug, Default)]
pub struct Relevance {
    /// By node.
    relevant: Vec<LabelSet>,
    dependents: Adjacency<Dependent>,
}

impl Relevance {
    pub fn reset(&mut self, Context { calculus, indexes, labels, graph, root }: Context<'_>) {
        refill(&mut self.relevant, graph.len(), LabelSet::NONE);
        for formula in root {
            self.relevant[formula.node().index()] |= labels.only(formula.label().conjugate());
        }
        let mentions = indexes.mentions(calculus);
        for node in graph.nodes().rev() {
            let Shape::Apply(connective, arguments) = graph.shape(node) else { continue };
            let own = self.relevant[node.index()];
            let conjugates = own.fold(LabelSet::NONE, |ranks, rank| {
                ranks | labels.only(labels.label(rank).conjugate())
            });
            self.wait(node, node, conjugates);
            for (position, &argument) in arguments.iter().enumerate() {
                let mentioned =
                    |rank: usize| mentions[connective.index()].0[rank * arguments.len() + position];
                let ranks = own.fold(LabelSet::NONE, |ranks, rank| ranks | mentioned(rank));
                self.relevant[argument.index()] |= ranks;
                self.wait(node, argument, ranks);
            }
        }
        self.dependents.sort(graph.len());
    }

    #[inline]
    fn wait(&mut self, node: NodeId, subject: NodeId, ranks: LabelSet) {
        self.dependents.add(subject, Dependent { node, ranks: ranks.folded() });
    }

    /// The labels that are worth drawing upwards for `node`.
    #[inline]
    pub fn relevant(&self, node: NodeId) -> LabelSet {
        self.relevant[node.index()]
    }

    /// The nodes whose rules speak of `node`, in ascending order.
    #[inline]
    pub fn dependents(&self, node: NodeId) -> &[Dependent] {
        self.dependents.of(node)
    }
}
