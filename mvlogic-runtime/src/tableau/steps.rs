//! How a tableau is stored: its nodes in preorder, one word for each formula and each step.

use crate::formula::{NodeId, Signed};

/// What is done at the end of a node of a tableau.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A B-rule is applied to a formula and gives this many branches; none closes the branch.
    Expand(Signed, u32),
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
            Self::Expand(_, branches) => branches as usize,
            Self::Cut | Self::Lemma => 2,
            Self::Reread(_) | Self::Linear(_) | Self::Use(_) => 1,
            _ => 0,
        }
    }
}

/// A node of a tableau: the formulas that one branch of a rule added, and the step taken next.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    /// The formulas.
    pub formulas: &'a [Signed],
    /// The step.
    pub step: Step,
}

/// A signed formula takes 29 bits. The three above them are zero, or say which step a word is.
const PAYLOAD_BITS: u32 = 29;

/// The largest number of a lemma, and of branches.
pub const LARGEST_NUMBER: u32 = (1 << PAYLOAD_BITS) - 1;

/// The nodes of a tableau in preorder, packed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Steps(pub(crate) Vec<Signed>);

impl Steps {
    /// Adds formulas to the node that is being written.
    #[inline]
    pub fn formulas(&mut self, formulas: impl IntoIterator<Item = Signed>) {
        self.0.extend(formulas);
    }

    /// Ends the node that is being written.
    #[inline]
    pub fn step(&mut self, step: Step) {
        self.0.push(pack(step));
        if let Step::Expand(_, branches) = step {
            self.0.push(Signed(branches));
        }
    }

    /// As [`Self::step`], for words that are written last first and then reversed.
    #[inline]
    pub(crate) fn step_reversed(&mut self, step: Step) {
        let start = self.0.len();
        self.step(step);
        self.0[start..].reverse();
    }

    /// The nodes, in preorder.
    #[inline]
    pub fn blocks(&self) -> impl Iterator<Item = Block<'_>> + Clone {
        let mut rest = self.0.as_slice();
        std::iter::from_fn(move || {
            let (formulas, tail) =
                rest.split_at(rest.iter().position(|word| word.0 > LARGEST_NUMBER)?);
            let mut step = unpack(tail[0])?;
            rest = &tail[1..];
            if let Step::Expand(_, branches) = &mut step {
                *branches = rest.first()?.0;
                rest = &rest[1..];
            }
            Some(Block { formulas, step })
        })
    }

    /// The memory that it holds.
    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

/// The word of a step; the number of branches of [`Step::Expand`] takes another.
#[inline]
pub(crate) fn pack(step: Step) -> Signed {
    let at = |node: NodeId, kind: u32| (4, node.0 << 7 | kind);
    let (tag, payload): (u32, u32) = match step {
        Step::Expand(formula, _) => (1, formula.0),
        Step::Reread(formula) => (2, formula.0),
        Step::Ground(formula) => (3, formula.0),
        Step::Linear(node) => at(node, 0),
        Step::LinearClosure(node) => at(node, 1),
        Step::Unobtainable(node) => at(node, 2),
        Step::Use(lemma) => (5, lemma),
        Step::UseClosure(lemma) => (6, lemma),
        Step::Cut => (7, 0),
        Step::Lemma => (7, 1),
        Step::Open => (7, 2),
        Step::Unfinished => (7, 3),
    };
    Signed(tag << PAYLOAD_BITS | payload)
}

/// The step that `word` is, unless it is a formula.
#[inline]
pub(crate) fn unpack(word: Signed) -> Option<Step> {
    let payload = word.0 & LARGEST_NUMBER;
    let formula = Signed(payload);
    Some(match (word.0 >> PAYLOAD_BITS, payload & 3) {
        (0, _) => return None,
        (1, _) => Step::Expand(formula, 0),
        (2, _) => Step::Reread(formula),
        (3, _) => Step::Ground(formula),
        (4, 0) => Step::Linear(formula.node()),
        (4, 1) => Step::LinearClosure(formula.node()),
        (4, _) => Step::Unobtainable(formula.node()),
        (5, _) => Step::Use(payload),
        (6, _) => Step::UseClosure(payload),
        (_, 0) => Step::Cut,
        (_, 1) => Step::Lemma,
        (_, 2) => Step::Open,
        _ => Step::Unfinished,
    })
}
