//! Plain words for the names in a MUltlog file, which may be made of symbols.

use unicode_ident::is_xid_continue;

const SYMBOLS: [(char, &str); 20] = [
    ('-', "minus"),
    ('+', "plus"),
    ('*', "star"),
    ('^', "hat"),
    ('<', "lt"),
    ('>', "gt"),
    ('=', "eq"),
    ('~', "tilde"),
    ('?', "query"),
    ('@', "at"),
    ('#', "hash"),
    ('$', "dollar"),
    ('&', "amp"),
    ('|', "bar"),
    ('!', "bang"),
    ('¬', "not"),
    ('∧', "and"),
    ('∨', "or"),
    ('→', "imp"),
    ('↔', "iff"),
];

/// `name` with a word for each symbol in it: `=>` is `eq_gt`.
pub fn in_words(name: &str) -> String {
    let mut words = String::new();
    for c in name.chars() {
        match SYMBOLS.iter().find(|(symbol, _)| *symbol == c) {
            Some((_, word)) => words += &format!("_{word}_"),
            None if is_xid_continue(c) => words.push(c),
            None => words += &format!("_u{:x}_", u32::from(c)),
        }
    }
    snake(&words)
}

/// The words of `text`, with one underscore between each two.
pub fn snake(text: &str) -> String {
    let words = text.split(|c| c == '_' || !is_xid_continue(c)).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}
