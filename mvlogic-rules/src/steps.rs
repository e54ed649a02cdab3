//! Bounds on work, counted in steps so that every machine stops at the same place.

/// The steps that a search may still take.
#[derive(Clone, Debug)]
pub struct Steps(usize);

/// A search used up its [`Steps`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfSteps;

impl Steps {
    /// An allowance of `count` steps.
    pub const fn new(count: usize) -> Self {
        Self(count)
    }

    /// Takes `count` steps. After one failure, every later step fails too.
    pub fn take(&mut self, count: usize) -> Result<(), OutOfSteps> {
        let left = self.0.checked_sub(count);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(OutOfSteps)
    }
}
