//! Bit-sliced truth values: one bit for each of many rows of a truth table.

use std::ops::{BitAnd, BitOr, Not};

/// The sign of one signed formula in many rows at once: a set bit is `T`.
pub trait Lanes: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// `F` in every row.
    const NONE: Self;
    /// `T` in every row.
    const ALL: Self;
}

impl Lanes for u64 {
    const NONE: Self = 0;
    const ALL: Self = Self::MAX;
}
