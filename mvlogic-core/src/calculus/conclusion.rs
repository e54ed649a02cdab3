//! The right-hand side of a B-statement, packed so that a rule of any size is one literal in
//! generated code.

use super::Label;
use crate::List;

/// `X:θt(φi)` for an argument `φi` of a rule's connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignedArgument {
    /// `i`, from 0.
    pub argument: u8,
    /// `X:θt`.
    pub label: Label,
}

/// The branches of a rule. None means that the rule closes the branch; a single empty one means
/// that the statement is a tautology, and no rule.
///
/// Each signed formula is two bytes, argument then label, and [`Self::END`] ends each branch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conclusion(pub List<u8>);

impl Conclusion {
    /// The byte that ends a branch; no argument or label is this large.
    pub const END: u8 = u8::MAX;

    /// Adds a branch.
    pub fn push(&mut self, branch: impl IntoIterator<Item = SignedArgument>) {
        let bytes = self.0.to_mut();
        bytes.extend(branch.into_iter().flat_map(|signed| [signed.argument, signed.label.0]));
        bytes.push(Self::END);
    }

    /// The signed formulas of each branch.
    #[inline]
    pub fn branches(
        &self,
    ) -> impl Iterator<Item = impl ExactSizeIterator<Item = SignedArgument> + Clone> + Clone {
        self.0.split_inclusive(|&byte| byte == Self::END).map(|branch| {
            branch
                .chunks_exact(2)
                .map(|pair| SignedArgument { argument: pair[0], label: Label(pair[1]) })
        })
    }

    /// Whether the statement says nothing.
    pub fn is_tautology(&self) -> bool {
        *self.0 == [Self::END]
    }
}
