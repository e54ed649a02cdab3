//! The steps of a tableau.

use crate::formula::{NodeId, Signed};

/// What is done at the end of a node of a tableau.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A B-rule is applied to a formula and gives this many branches; none closes the branch.
    Expand(Signed, u32),
    /// A joint rule, by its position among those of this formula's connective, gives this many branches.
    Joint(NodeId, u16, u32),
    /// One formula follows: this one, read at its most concrete fit.
    Reread(Signed),
    /// A G-rule closes the branch, since this ground formula takes the other sign.
    Ground(Signed),
    /// The formulas of one further node follow from the signs of this formula and its arguments, by
    /// a linear rule or by a cut whose other side a linear rule closes at once.
    Linear(NodeId),
    /// A linear rule closes the branch, from the signs of this formula and its arguments.
    LinearClosure(NodeId),
    /// No value has the signs that this formula has: ABS or a U-rule closes the branch.
    Unobtainable(NodeId),
    /// The branch settles the values of some formulas, and no valuation takes them together.
    Incompatible,
    /// Two nodes follow, with one formula under opposite signs.
    Cut,
    /// Two nodes follow. The first assumes some formulas and closes. The second adds nothing, and
    /// below it the lemma that those formulas cannot all hold may be used. The lemmas that a branch
    /// may use are numbered from 0, from the root down.
    Lemma,
    /// One formula follows, since its conjugate would complete this lemma.
    Use(u32),
    /// The branch holds all the formulas of this lemma, and closes.
    UseClosure(u32),
    /// The branch is exhausted and open.
    Open,
    /// The branch was not developed, since an open one was found first.
    Unfinished,
}

impl Step {
    /// How many nodes stand directly below it.
    #[inline]
    pub fn children(self) -> usize {
        match self {
            Self::Expand(_, branches) | Self::Joint(.., branches) => branches as usize,
            Self::Cut | Self::Lemma => 2,
            Self::Reread(_) | Self::Linear(_) | Self::Use(_) => 1,
            _ => 0,
        }
    }
}

/// A node of a tableau: the formulas that one branch of a rule added, and the step taken next.
#[derive(Clone, Copy, Debug)]
pub struct ProofNode<'a> {
    /// The formulas.
    pub formulas: &'a [Signed],
    /// The step.
    pub step: Step,
}

/// The nodes of a tableau in preorder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Steps {
    formulas: Vec<Signed>,
    /// For each node, the number of its formulas and its step.
    nodes: Vec<(u32, Step)>,
    /// The formulas that belong to finished nodes.
    finished: usize,
}

impl Steps {
    /// The tableau whose nodes take, in turn, so many of `formulas` and end in these steps.
    pub fn new(formulas: Vec<Signed>, nodes: Vec<(u32, Step)>) -> Self {
        Self { finished: formulas.len(), formulas, nodes }
    }

    /// Adds formulas to the node that is being written.
    #[inline]
    pub fn formulas(&mut self, formulas: impl IntoIterator<Item = Signed>) {
        self.formulas.extend(formulas);
    }

    /// Ends the node that is being written.
    #[inline]
    pub fn step(&mut self, step: Step) {
        self.nodes.push(((self.formulas.len() - self.finished) as u32, step));
        self.finished = self.formulas.len();
    }

    /// The nodes, in preorder.
    #[inline]
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = ProofNode<'_>> + Clone {
        let mut rest = self.formulas.as_slice();
        self.nodes.iter().map(move |&(count, step)| {
            let formulas;
            (formulas, rest) = rest.split_at(count as usize);
            ProofNode { formulas, step }
        })
    }

    /// The number of its formulas and steps together.
    pub fn size(&self) -> usize {
        self.formulas.len() + self.nodes.len()
    }

    /// The memory that it holds.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.formulas.as_slice()) + size_of_val(self.nodes.as_slice())
    }
}
