//! Bounds on work, counted in steps so that every machine stops at the same point.

/// The steps that a search may still take.
#[derive(Clone, Debug)]
pub struct Fuel(usize);

/// A search used up its [`Fuel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfFuel;

impl Fuel {
    /// An allowance of `count` steps.
    pub const fn new(count: usize) -> Self {
        Self(count)
    }

    /// Takes `count` steps. After one failure, every later step fails too.
    pub fn take(&mut self, count: usize) -> Result<(), OutOfFuel> {
        let left = self.0.checked_sub(count);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(OutOfFuel)
    }
}
