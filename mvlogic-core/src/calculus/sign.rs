//! Signs, and the labels that a sign and a separator make together.

use std::fmt;

/// One of the two logical values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// The formula takes an undesignated value.
    F,
    /// The formula takes a designated value.
    T,
}

impl Sign {
    /// The other sign.
    #[inline]
    #[must_use]
    pub const fn conjugate(self) -> Self {
        match self {
            Self::F => Self::T,
            Self::T => Self::F,
        }
    }
}

impl From<bool> for Sign {
    #[inline]
    fn from(designated: bool) -> Self {
        if designated { Self::T } else { Self::F }
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::T { "T" } else { "F" })
    }
}

/// A separator, by its position in the separating sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SeparatorId(pub u8);

impl SeparatorId {
    /// θ0, the identity.
    pub const IDENTITY: Self = Self(0);

    /// `θr(formula)`, which for the identity is `formula`.
    pub fn applied(self, formula: String) -> String {
        if self == Self::IDENTITY { formula } else { format!("θ{}({formula})", self.0) }
    }

    /// The position, for indexing.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What stands before the formula in `X:θr(φ)`, as the number `2r` for `F` and `2r + 1` for `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u8);

impl Label {
    /// `sign:θseparator`.
    #[inline]
    pub const fn new(sign: Sign, separator: SeparatorId) -> Self {
        Self(separator.0 << 1 | sign as u8)
    }

    /// `X` in `X:θr`.
    #[inline]
    pub const fn sign(self) -> Sign {
        if self.0 & 1 == 1 { Sign::T } else { Sign::F }
    }

    /// `θr` in `X:θr`.
    #[inline]
    pub const fn separator(self) -> SeparatorId {
        SeparatorId(self.0 >> 1)
    }

    /// The same separator under the other sign.
    #[inline]
    #[must_use]
    pub const fn conjugate(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The number, for indexing.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}
