//! A fault in the text of a logic.

use std::ops::Range;

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The cause, and how to mend it.
    pub message: String,
    /// The guilty bytes; empty at the end of a text that stops too soon.
    pub span: Range<usize>,
}
