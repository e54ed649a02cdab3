//! Why a matrix got no calculus.

use std::fmt;

/// Why a matrix got no calculus, and how to mend that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtractError {
    pub(crate) message: String,
    /// The position of the guilty separator among those given, if one is to blame.
    pub separator: Option<usize>,
}

impl fmt::Display for ExtractError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ExtractError {}
