//! Why a query got no verdict.

use std::fmt;
use std::ops::Range;

use crate::text::{shortened, width};

/// Why a query got no verdict, or a proof was refused.
///
/// Where the fault has a location, `Display` shows the text around it above a caret.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    location: Option<Location>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a query of this logic.
    Syntax,
    /// The input is larger than a stated limit.
    Limit,
    /// An argument does not fit: an atom without a value, say, or a formula of another logic.
    Argument,
    /// The steps, time or memory allowed ran out. The verdict is unknown.
    Budget,
    /// Another thread cancelled the search. The verdict is unknown.
    Cancelled,
    /// A proof does not prove its query.
    Proof,
    /// An outside solver could not be run, or its answer is wrong.
    Solver,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Location {
    span: Range<usize>,
    line: usize,
    column: usize,
    excerpt: String,
    caret: Range<usize>,
}

/// Characters shown on either side of a fault.
const CONTEXT: usize = 40;

impl Error {
    #[doc(hidden)]
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), location: None }))
    }

    /// Points the error at the bytes `span` of `text`.
    #[cold]
    #[doc(hidden)]
    #[must_use]
    pub fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let shown = |c: char| match c {
            _ if c.is_whitespace() => ' ',
            _ if c.is_control() => '�',
            _ => c,
        };
        let before = text[..span.start].rsplit('\n').next().unwrap_or_default();
        let after = text[span.start..].lines().next().unwrap_or_default();
        let column = before.chars().count();
        let hidden = column.saturating_sub(CONTEXT);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(shown));
        let start = width(&excerpt);
        excerpt.extend(shortened(after, CONTEXT).chars().map(shown));
        let guilty: String = text[span.clone()].chars().take(CONTEXT).map(shown).collect();
        let caret = start..start + width(&guilty).max(1);
        let line = 1 + text[..span.start].matches('\n').count();
        self.0.location = Some(Location { span, line, column: column + 1, excerpt, caret });
        self
    }

    /// Which kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, on one line and without the location.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The guilty bytes of the query's text.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.location.as_ref().map(|location| location.span.clone())
    }

    /// The column of the fault in its line, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.location.as_ref().map(|location| location.column)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Location { line, column, excerpt, caret, .. }) = &self.0.location else {
            return f.write_str(&self.0.message);
        };
        if *line > 1 {
            write!(f, "line {line}, ")?;
        }
        writeln!(f, "column {column}: {}", self.0.message)?;
        write!(f, "    {excerpt}\n    {}{}", " ".repeat(caret.start), "^".repeat(caret.len()))
    }
}

/// The kind and then the same text, since this is what `main` and `unwrap` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.0.kind)
    }
}

impl std::error::Error for Error {}

/// The candidate that `word` is most likely a misspelling of. A slip keeps the first letter and the
/// parts of a name, so `nand` does not get `and`, nor `is_not_true` its opposite.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let distances = candidates
        .into_iter()
        .filter_map(|candidate| Some((slip(&word, &candidate.to_lowercase())?, candidate)));
    distances.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// How far `word` is from `meant`, if it may be a slip for that.
fn slip(word: &str, meant: &str) -> Option<usize> {
    let is_slip = |(part, meant): (&str, &str)| {
        let (distance, longest) = (strsim::osa_distance(part, meant), part.len().max(meant.len()));
        let is_shuffled = part.len() == meant.len()
            && part.chars().all(|c| meant.contains(c))
            && meant.chars().all(|c| part.contains(c));
        let is_longer = part
            .strip_prefix(meant)
            .is_some_and(|rest| meant.len() > 2 && rest.len() <= 4 && !rest.contains('n'));
        let is_near = if longest <= 4 {
            distance <= 1 && (is_shuffled || meant.starts_with(part))
        } else {
            distance <= longest / 4
        };
        part.chars().next() == meant.chars().next() && (is_near || is_longer)
    };
    let (parts, meant_parts) = (word.split(['_', '.']), meant.split(['_', '.']));
    let is_near = word.replace('_', "") == meant.replace('_', "")
        || parts.clone().count() == meant_parts.clone().count()
            && parts.zip(meant_parts).all(is_slip);
    is_near.then(|| strsim::osa_distance(word, meant))
}
