//! Signed formulas.

use super::NodeId;
use crate::calculus::Label;

/// `X:θr(φ)` in one word: the node of `φ` above the seven bits of the label. The formula `θr(φ)`
/// itself is never built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signed(pub u32);

impl Signed {
    /// `label` applied to `node`.
    #[inline]
    pub const fn new(label: Label, node: NodeId) -> Self {
        Self(node.0 << 7 | label.0 as u32)
    }

    /// `X:θr`.
    #[inline]
    pub const fn label(self) -> Label {
        Label((self.0 & 127) as u8)
    }

    /// `φ`.
    #[inline]
    pub const fn node(self) -> NodeId {
        NodeId(self.0 >> 7)
    }

    /// The same formula under the other sign.
    #[inline]
    #[must_use]
    pub const fn conjugate(self) -> Self {
        Self(self.0 ^ 1)
    }
}
