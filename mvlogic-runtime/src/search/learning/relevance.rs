//! Which signed formulas can help to close the branch, and which rules wait for them.
//!
//! The conjugates of the root's formulas are relevant, and so is every formula in the B-rule of a
//! relevant one. Only those are drawn upwards, from arguments to their formula, and a node's rules
//! wake only for them and for the conjugates of its own. That is still complete: once every atom has
//! a value, each relevant formula that is true has been drawn, so a false root has closed the branch.

use crate::calculus::Calculus;
use crate::formula::{NodeId, Shape};
use crate::query::Task;
use crate::search::labels::{Labels, Ranks};
use crate::search::refill;

/// What the B-rules of one connective mention.
#[derive(Debug)]
pub struct Mentions(
    /// By the rank of the rule's label, then by argument.
    Vec<Ranks>,
);

impl Mentions {
    /// One for each connective.
    pub fn of(calculus: &Calculus) -> Vec<Self> {
        let labels = calculus.label_index();
        let connectives = calculus.rules.iter().zip(calculus.matrix.connectives.iter());
        let mentions = connectives.map(|(rules, connective)| {
            let mut ranks = vec![Ranks::NONE; labels.count() * connective.arity];
            for (label, rule) in calculus.labels().zip(rules.branching.iter()) {
                for signed in rule.branches().flatten() {
                    ranks[labels.rank(label) * connective.arity + usize::from(signed.argument)] |=
                        labels.only(signed.label);
                }
            }
            Self(ranks)
        });
        mentions.collect()
    }
}

/// A node whose rules are applied when another node gains one of `ranks`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Waiter {
    pub node: NodeId,
    /// Folded by [`Ranks::folded`].
    pub ranks: u32,
}

#[derive(Debug, Default)]
pub struct Relevance {
    /// By node.
    relevant: Vec<Ranks>,
    starts: Vec<u32>,
    waiters: Vec<Waiter>,
    /// Each waiter with the node that it waits on, until they are sorted by that node.
    unsorted: Vec<(NodeId, Waiter)>,
}

impl Relevance {
    pub fn reset(&mut self, calculus: &Calculus, labels: &Labels, Task { graph, root }: Task<'_>) {
        refill(&mut self.relevant, graph.len(), Ranks::NONE);
        refill(&mut self.starts, graph.len() + 1, 0);
        self.unsorted.clear();
        for formula in root {
            self.relevant[formula.node().index()] |= labels.only(formula.label().conjugate());
        }
        let mentions = calculus.mentions();
        for node in graph.nodes().rev() {
            let Shape::Apply(connective, arguments) = graph.shape(node) else { continue };
            let own = self.relevant[node.index()];
            let conjugates = own.fold(Ranks::NONE, |ranks, rank| {
                ranks | labels.only(labels.label(rank).conjugate())
            });
            self.wait(node, node, conjugates);
            for (place, &argument) in arguments.iter().enumerate() {
                let mentioned =
                    |rank: usize| mentions[connective.index()].0[rank * arguments.len() + place];
                let ranks = own.fold(Ranks::NONE, |ranks, rank| ranks | mentioned(rank));
                self.relevant[argument.index()] |= ranks;
                self.wait(node, argument, ranks);
            }
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        refill(&mut self.waiters, total as usize, Waiter::default());
        for &(subject, waiter) in &self.unsorted {
            self.starts[subject.index()] -= 1;
            self.waiters[self.starts[subject.index()] as usize] = waiter;
        }
    }

    #[inline]
    fn wait(&mut self, node: NodeId, subject: NodeId, ranks: Ranks) {
        self.starts[subject.index()] += 1;
        self.unsorted.push((subject, Waiter { node, ranks: ranks.folded() }));
    }

    /// The labels that are worth drawing upwards for `node`.
    #[inline]
    pub fn relevant(&self, node: NodeId) -> Ranks {
        self.relevant[node.index()]
    }

    /// The nodes whose rules speak of `node`, in ascending order.
    #[inline]
    pub fn waiters(&self, node: NodeId) -> &[Waiter] {
        &self.waiters[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }
}
