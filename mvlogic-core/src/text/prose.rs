//! Lists, counts and calls, as messages and reports write them.

use std::fmt::Display;

/// What stands for the arguments of a connective.
pub const LETTERS: [&str; crate::limits::ARITY] =
    ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p"];

/// `name(a, b)`
pub fn call(name: &str, arity: usize) -> String {
    format!("{name}({})", LETTERS[..arity].join(", "))
}

/// `items` with `between` between them.
pub fn joined(items: impl IntoIterator<Item: Display>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

/// `items` with commas between them.
pub fn listed(items: impl IntoIterator<Item: Display>) -> String {
    joined(items, ", ")
}

/// "1 atom", "2 atoms".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text`, or its first `limit` characters and `…`.
pub fn shortened(text: &str, limit: usize) -> String {
    text.chars().take(limit).chain(text.chars().nth(limit).map(|_| '…')).collect()
}

/// A cell of a table as a declaration writes it: its one value, or else its `values` in braces.
pub fn cell_text(values: Vec<&str>) -> String {
    match values[..] {
        [only] => only.to_owned(),
        _ => format!("{{{}}}", values.join(", ")),
    }
}
