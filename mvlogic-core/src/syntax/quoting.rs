//! Atoms in double quotes, so that one of any name prints as text that reads back.

use std::borrow::Cow;

use super::symbol::{is_identifier, word_length};
use crate::matrix::Matrix;
use crate::sorting::Arrange;

/// The words of a logic that a bare atom may not be.
pub(super) struct Reserved<'a> {
    /// The names of its operators, sorted.
    names: Vec<&'a str>,
    /// The words in its symbols, in lower case and sorted.
    words: Vec<String>,
}

impl<'a> Reserved<'a> {
    pub fn new(matrix: &'a Matrix) -> Self {
        let mut names: Vec<&str> = matrix.spellings().map(|(name, _)| name).collect();
        let symbols = matrix.spellings().flat_map(|(_, notation)| notation.symbols.iter());
        let words = symbols.flat_map(|s| s.split(|c| !unicode_ident::is_xid_continue(c)));
        let mut words: Vec<String> =
            words.filter(|w| !w.is_empty()).map(str::to_lowercase).collect();
        names.arrange(Ord::cmp);
        words.arrange(Ord::cmp);
        Self { names, words }
    }

    /// `name` as a query spells the atom: bare, unless it could be read as something else.
    pub fn spell_atom<'n>(&self, name: &'n str) -> Cow<'n, str> {
        let is_taken = self.names.binary_search(&name).is_ok()
            || (!self.words.is_empty() && self.words.binary_search(&name.to_lowercase()).is_ok());
        let is_bare = is_identifier(name) && word_length(name) == name.len() && !is_taken;
        if is_bare { Cow::Borrowed(name) } else { Cow::Owned(quoted(name)) }
    }
}

fn quoted(name: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}

/// The name in quotes that `text` starts with and the bytes that it takes, unless it is faulty.
pub(super) fn read_quoted(text: &str) -> Option<(String, usize)> {
    let mut rest = text.strip_prefix('"')?;
    let mut name = String::new();
    loop {
        let (plain, tail) = rest.split_at(rest.find(['"', '\\'])?);
        name.push_str(plain);
        rest = match tail.as_bytes() {
            [b'"', ..] => return Some((name, text.len() - tail.len() + 1)),
            [_, escaped @ (b'"' | b'\\'), ..] => {
                name.push(char::from(*escaped));
                &tail[2..]
            }
            _ => {
                let (digits, tail) = tail.strip_prefix("\\u{")?.split_once('}')?;
                name.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
                tail
            }
        };
    }
}
