//! Indexes over a calculus, built on first use so that they cost a user's build nothing.

/// The indexes of one [`Calculus`](crate::calculus::Calculus).
#[derive(Debug, Default)]
pub struct Cache {}

impl Cache {
    /// A cache with nothing built yet.
    pub const fn new() -> Self {
        Self {}
    }
}
