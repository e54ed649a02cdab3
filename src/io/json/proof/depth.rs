//! The limits on a stored proof's branches. The checker holds one branch at a time, so they bound
//! its memory.

use mvlogic_core::limits;
use mvlogic_core::proof::Step;

use crate::{Error, ErrorKind};

/// Signed formulas on one branch.
const FORMULAS: usize = 4 * limits::NODES;

/// Steps above one node whose last branch has not begun.
const FORKS: usize = limits::NODES;

/// Follows the nodes of a tableau in preorder.
#[derive(Default)]
pub struct Depth {
    /// The signed formulas above the next node.
    length: usize,
    /// For each unfinished fork, the length there and the branches still to begin.
    forks: Vec<(usize, usize)>,
}

impl Depth {
    /// Takes the next node, which has so many `formulas` and ends in `step`.
    pub fn add(&mut self, formulas: usize, step: Step) -> Result<(), Error> {
        self.length += formulas;
        if self.length > FORMULAS || self.forks.len() > FORKS {
            let message = format!(
                "a branch of the proof is past the limit of {FORMULAS} signed formulas and {FORKS} forks"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        match step.children() {
            0 => {
                let Some((length, left)) = self.forks.pop() else { return Ok(()) };
                self.length = length;
                self.forks.extend((left > 1).then(|| (length, left - 1)));
            }
            1 => {}
            branches => self.forks.push((self.length, branches - 1)),
        }
        Ok(())
    }
}
