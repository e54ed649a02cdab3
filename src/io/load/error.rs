//! Why a file gave no logic.

use std::fmt::{self, Display};
use std::io;
use std::ops::Range;

use mvlogic_rules::diagnostic::Diagnostic;

use crate::{Error, ErrorKind};

/// Why a file gave no logic, or a [warning](super::Loaded::warnings) about one that did.
///
/// It displays as `file:line:column: message`, above the guilty line and a caret.
#[derive(Clone, PartialEq, Eq)]
pub struct LoadError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    file: String,
    message: String,
    /// The file's text, and the guilty bytes of it.
    location: Option<(String, Range<usize>)>,
    io: Option<io::ErrorKind>,
}

impl LoadError {
    /// A fault of the file as a whole.
    pub(super) fn whole(file: &str, message: impl Display) -> Self {
        Self(Box::new(Details {
            file: file.into(),
            message: message.to_string(),
            location: None,
            io: None,
        }))
    }

    pub(super) fn unreadable(file: &str, cause: &io::Error) -> Self {
        let mut error = Self::whole(file, format!("cannot read the file: {cause}"));
        error.0.io = Some(cause.kind());
        error
    }

    pub(super) fn within(file: &str, text: String, fault: Diagnostic) -> Self {
        let mut error = Self::whole(file, fault.message);
        error.0.location = Some((text, fault.span));
        error
    }

    /// The path, or the name that the text was given.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The cause, without the location.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How reading failed, if that is the cause.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io
    }

    /// The file as it was decoded, if the fault has a location in it.
    pub fn text(&self) -> Option<&str> {
        self.0.location.as_ref().map(|(text, _)| &**text)
    }

    /// The guilty bytes of [`Self::text`]. The range is empty where something is missing.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.location.as_ref().map(|(_, span)| span.clone())
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> Option<usize> {
        self.before().map(|before| 1 + before.matches('\n').count())
    }

    /// The column of the fault, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.before().map(|before| 1 + before.chars().rev().take_while(|&c| c != '\n').count())
    }

    fn before(&self) -> Option<&str> {
        self.0.location.as_ref().map(|(text, span)| &text[..span.start])
    }
}

impl Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, message, location, .. } = &*self.0;
        let (Some((text, span)), Some(line), Some(column)) = (location, self.line(), self.column())
        else {
            return write!(f, "{file}: {message}");
        };
        write!(f, "{file}:{line}:{column}: {message}")?;
        // A query's error draws the excerpt and the caret, under a first line of its own.
        let drawn = Error::new(ErrorKind::Syntax, "").at(text, span.clone()).to_string();
        drawn.lines().skip(1).try_for_each(|line| write!(f, "\n{line}"))
    }
}

impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for LoadError {}
