//! Matching one symbol or name against text.

use crate::text::clean;

/// The length in bytes of the word that `text` starts with.
#[inline]
pub fn word_length(text: &str) -> usize {
    let ascii =
        text.bytes().position(|b| !b.is_ascii_alphanumeric() && b != b'_').unwrap_or(text.len());
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
        return ascii;
    }
    text.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(text.len())
}

/// Whether a word may be an atom: it may not start with a digit or an accent.
#[inline]
pub fn is_identifier(word: &str) -> bool {
    word.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
}

/// A word, or a run of punctuation.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Fragment {
    text: String,
    is_word: bool,
    /// Whether white space may stand before it.
    spaced: bool,
}

/// A symbol or a name, as the lexer looks for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    fragments: Vec<Fragment>,
    any_case: bool,
}

impl Symbol {
    /// Splits `text`, which is not blank, into words and punctuation.
    pub fn new(text: &str, any_case: bool) -> Self {
        let mut fragments = Vec::new();
        for mut rest in clean(text).split_whitespace() {
            let mut spaced = true;
            while !rest.is_empty() {
                let word = word_length(rest);
                let length = match word {
                    0 => rest.find(unicode_ident::is_xid_continue).unwrap_or(rest.len()),
                    _ => word,
                };
                fragments.push(Fragment {
                    text: rest[..length].to_owned(),
                    is_word: word > 0,
                    spaced,
                });
                (rest, spaced) = (&rest[length..], false);
            }
        }
        Self { fragments, any_case }
    }

    /// The bytes of its fragments together: of two symbols that match, the longer wins.
    pub fn weight(&self) -> usize {
        self.fragments.iter().map(|fragment| fragment.text.len()).sum()
    }

    /// The first byte of its first fragment.
    pub fn first_byte(&self) -> Option<u8> {
        self.fragments.first()?.text.bytes().next()
    }

    /// Its first character, in lower case if that is ASCII.
    pub fn first_char(&self) -> Option<char> {
        self.fragments.first()?.text.chars().next().map(|c| c.to_ascii_lowercase())
    }

    /// The length of the match at the start of `text`, whose first word is `word` bytes long.
    #[inline]
    pub fn matches(&self, text: &str, word: usize) -> Option<usize> {
        let (first, rest) = self.fragments.split_first()?;
        let mut length = self.matches_fragment(first, text, word)?;
        for fragment in rest {
            if fragment.spaced {
                length = text.len() - text[length..].trim_start().len();
            }
            length +=
                self.matches_fragment(fragment, &text[length..], word_length(&text[length..]))?;
        }
        Some(length)
    }

    #[inline]
    fn matches_fragment(&self, fragment: &Fragment, text: &str, word: usize) -> Option<usize> {
        let wanted = fragment.text.as_str();
        if !fragment.is_word {
            let matches =
                text.len() >= wanted.len() && wanted.bytes().zip(text.bytes()).all(|(a, b)| a == b);
            return matches.then_some(wanted.len());
        }
        let found = &text[..word];
        let matches = if !self.any_case {
            found == wanted
        } else if wanted.is_ascii() {
            found.eq_ignore_ascii_case(wanted)
        } else {
            found.to_lowercase() == wanted.to_lowercase()
        };
        matches.then_some(word)
    }
}
