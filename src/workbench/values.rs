//! Truth values in text: tables and assignments as users type them, and sets as reports show them.

use mvlogic_core::matrix::{Matrix, ValueId, ValueSet};
use mvlogic_core::syntax::read_value;
use mvlogic_core::text::clean;

use super::layout::listed;
use crate::api::assignment::Names;
use crate::api::{Evaluation, Root};
use crate::{Error, ErrorKind, IntoQuery, Logic};

/// Evaluates a formula, or each formula of a query, under an assignment such as `p = U, q = F`. A
/// value is written by its name or its label. Where a table leaves a choice, the subformula needs a
/// value too, as in `p = I, ~p = T`.
///
/// # Errors
/// If the query or the assignment is faulty, or a value is lacking.
pub fn evaluate<L: Logic>(
    logic: &L,
    query: impl IntoQuery<L>,
    assignment: &str,
) -> Result<Evaluation, Error> {
    let root = Root::new(logic, &query)?;
    let given = self::assignment(&root, assignment)?;
    Evaluation::new(root, &given)
}

/// `{F, T}`
pub(super) fn set(matrix: &Matrix, values: ValueSet) -> String {
    format!("{{{}}}", listed(matrix.names(values)))
}

/// Reads `[[T, T], [F, T]]`, or the same entries in one list, into an arity and a table.
pub(super) fn table(matrix: &Matrix, text: &str) -> Result<(usize, Vec<u8>), Error> {
    let count = matrix.values.len();
    let text = &*clean(text);
    let mut cursor = Cursor { matrix, text, at: 0 };
    let mut entries = Vec::new();
    // For each open bracket, its position and the number of entries before it.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut depth = None;
    while cursor.skip(",;") {
        let start = cursor.at;
        if let Some(value) = cursor.value() {
            entries.push(value.0);
            if *depth.get_or_insert(open.len()) != open.len() {
                return Err(
                    cursor.fault(start, "this value is not as deep in brackets as the first")
                );
            }
        } else if cursor.eat("[") {
            open.push((start, entries.len()));
        } else if cursor.eat("]") {
            let Some((start, before)) = open.pop() else {
                return Err(cursor.fault(start, "this bracket closes no list"));
            };
            let levels = depth.unwrap_or(0).saturating_sub(open.len()) as u32;
            if depth != Some(1) && count.checked_pow(levels) != Some(entries.len() - before) {
                return Err(cursor
                    .fault(start, format!("this list needs {count} entries, one for each value")));
            }
        } else {
            return Err(cursor.no_value());
        }
    }
    if let Some((start, _)) = open.pop() {
        return Err(cursor.fault(start, "this list is never closed"));
    }
    match entries.len().checked_ilog(count) {
        Some(arity) if count.pow(arity) == entries.len() => Ok((arity as usize, entries)),
        _ => {
            let (squared, cubed, found) = (count.pow(2), count.pow(3), entries.len());
            Err(cursor.fault(0, format!("a table over {count} values has 1, {count}, {squared}, {cubed}, … entries, not {found}")))
        }
    }
}

/// Reads `p = U, q = F` into values by node.
fn assignment(Root { logic, problem }: &Root, text: &str) -> Result<Vec<Option<ValueId>>, Error> {
    let (matrix, text) = (&logic.calculus().matrix, &*clean(text));
    let mut cursor = Cursor { matrix, text, at: 0 };
    let (mut names, mut given) =
        (Names::new(logic, &problem.graph), vec![None; problem.graph.len()]);
    while cursor.skip(",;") {
        let start = cursor.at;
        let atom = if matrix.is_deterministic() { cursor.word("=:,;") } else { cursor.formula() };
        cursor.skip("");
        if atom.is_empty() || !(cursor.eat("=") || cursor.eat(":")) {
            let example = &matrix.value(matrix.designated.first()).name;
            return Err(cursor
                .fault(start, format!("expected an atom and its value, as in `p = {example}`")));
        }
        cursor.skip("");
        let value = cursor.value().ok_or_else(|| cursor.no_value())?;
        if names.node(atom).is_some_and(|node| *given[node.index()].get_or_insert(value) != value) {
            return Err(cursor.fault(start, format!("`{atom}` is given two values")));
        }
    }
    Ok(given)
}

struct Cursor<'a> {
    matrix: &'a Matrix,
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Passes white space and any of `marks`, and returns whether text is left.
    fn skip(&mut self, marks: &str) -> bool {
        let rest = self.rest().trim_start_matches(|c: char| c.is_whitespace() || marks.contains(c));
        self.at = self.text.len() - rest.len();
        !rest.is_empty()
    }

    fn eat(&mut self, mark: &str) -> bool {
        let found = self.rest().starts_with(mark);
        self.at += if found { mark.len() } else { 0 };
        found
    }

    /// Takes the text up to white space or any of `marks`.
    fn word(&mut self, marks: &str) -> &'a str {
        let word = self.rest().split(|c: char| c.is_whitespace() || marks.contains(c)).next();
        self.at += word.map_or(0, str::len);
        word.unwrap_or_default()
    }

    /// Takes the text up to the first `=` or `:` that a value follows, or else a word.
    fn formula(&mut self) -> &'a str {
        let (rest, start) = (self.rest(), self.at);
        let end = rest.match_indices(['=', ':']).map(|(at, _)| at).find(|at| {
            let mut after = Self { at: start + at + 1, ..*self };
            after.skip("") && after.value().is_some()
        });
        let Some(end) = end else { return self.word("=:,;") };
        self.at += end;
        rest[..end].trim_end()
    }

    /// Takes a value in quotes or its symbol, or else the longest name or label of one.
    /// Failing that, ASCII letters may be in either
    /// case, if only one value then fits.
    fn value(&mut self) -> Option<ValueId> {
        let (matrix, rest) = (self.matrix, self.rest());
        if let Some((value, length)) = read_value(matrix, rest).filter(|&(id, length)| {
            ![&*matrix.value(id).name, matrix.value(id).shown()].contains(&&rest[..length])
        }) {
            self.at += length;
            return Some(value);
        }
        let spellings = matrix.all().iter().flat_map(|id| {
            [&*matrix.value(id).name, matrix.value(id).shown()].map(|spelling| (spelling, id))
        });
        let ends = |after: &str| {
            after.chars().next().is_none_or(|c| c.is_whitespace() || ",;[]".contains(c))
        };
        let fits = spellings.filter(|(spelling, _)| {
            let parts = rest.split_at_checked(spelling.len());
            parts.is_some_and(|(start, after)| start.eq_ignore_ascii_case(spelling) && ends(after))
        });
        let (spelling, value) = fits.clone().max_by_key(|(s, _)| (rest.starts_with(s), s.len()))?;
        (rest.starts_with(spelling) || fits.clone().all(|(_, other)| other == value)).then(|| {
            self.at += spelling.len();
            value
        })
    }

    fn no_value(&mut self) -> Error {
        let (start, matrix) = (self.at, self.matrix);
        self.word(",;[]");
        let names = listed(matrix.values.iter().map(|value| &value.name));
        self.fault(start, format!("expected a value of {}: {names}", matrix.name))
    }

    /// An error at the text from `start` to here.
    fn fault(&self, start: usize, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(self.text, start..self.at)
    }
}
