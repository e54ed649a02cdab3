//! Atoms in double quotes, so that one of any name prints as text that reads back.

use std::borrow::Cow;

use super::symbol::{is_identifier, word_length};
use crate::matrix::Matrix;

/// `name` as a query spells the atom: bare, unless it could be read as something else.
pub fn spell_atom<'a>(matrix: &Matrix, name: &'a str) -> Cow<'a, str> {
    let is_name = |word: &str| match name.is_ascii() {
        true => word.eq_ignore_ascii_case(name),
        false => word.to_lowercase() == name.to_lowercase(),
    };
    let is_in = |symbol: &str| symbol.split(|c| !unicode_ident::is_xid_continue(c)).any(is_name);
    let is_taken = matrix
        .spellings()
        .any(|(called, notation)| called == name || notation.symbols.iter().any(|s| is_in(s)));
    if is_identifier(name) && word_length(name) == name.len() && !is_taken {
        return Cow::Borrowed(name);
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    Cow::Owned(format!("\"{}\"", name.chars().map(escape).collect::<String>()))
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
