//! Atoms, with their subscripts, indices and qualifiers, and values in quotes.

use super::Run;
use crate::formula::NodeId;
use crate::syntax::latex;
use crate::syntax::mistakes::{Cause, Mistake};
use crate::syntax::quoting::{read_quoted, read_value, suffix};
use crate::syntax::symbol::{is_identifier, word_length};
use crate::text::clean;

impl Run<'_> {
    /// Reads the atom or value that `rest` starts with, whose first word has this length.
    #[inline]
    pub(super) fn atom(&mut self, rest: &str, word: usize) -> Result<NodeId, Mistake> {
        let is_word = is_identifier(&rest[..word])
            && !self.lexicon.sequels.own(rest, word).any(|(length, _)| length == word);
        if !is_word || matches!(rest.as_bytes().get(word), Some(b'[' | b'.' | b'{' | 0x80..)) {
            return self.unusual(rest, if is_word { word } else { 0 });
        }
        self.named(&rest[..word], word)
    }

    /// Takes so many bytes as the atom `name`.
    #[inline]
    fn named(&mut self, name: &str, length: usize) -> Result<NodeId, Mistake> {
        let at = self.at;
        self.at += length;
        if self.peek() == Some(b'(') {
            return Err(Mistake::new(at, Cause::UnknownConnective(length)));
        }
        let node = self.problem.graph.add_atom(name);
        self.checked(node, at)
    }

    fn unusual(&mut self, rest: &str, word: usize) -> Result<NodeId, Mistake> {
        let at = self.at;
        let (mut name, mut length) = match (rest.chars().next(), latex::letter(rest)) {
            _ if word > 0 => (rest[..word].to_owned(), word),
            (_, Some((letter, length))) => {
                let tail =
                    if rest[length..].starts_with('_') { word_length(&rest[length..]) } else { 0 };
                (format!("{letter}{}", &rest[length..length + tail]), length + tail)
            }
            (Some('"'), _) => {
                let (name, length) =
                    read_quoted(rest).ok_or_else(|| Mistake::new(at, Cause::Quoting))?;
                self.at += length;
                let node = self.problem.graph.add_atom(&clean(&name));
                return self.checked(node, at);
            }
            (Some('\'' | '‘'), _) => {
                let read = read_value(&self.calculus.matrix, rest);
                let (value, length) = read.ok_or_else(|| Mistake::new(at, Cause::UnknownValue))?;
                self.at += length;
                let node = self.problem.graph.apply(self.calculus.literal(value), &[]);
                return self.checked(node, at);
            }
            _ => return Err(Mistake::new(at, Cause::NoFormula)),
        };
        while self.lexicon.sequels.first(&rest[length..]).is_none()
            && let Some(more) = suffix(&rest[length..], &mut name)
        {
            length += more;
        }
        self.named(&name, length)
    }
}
