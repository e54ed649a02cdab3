//! The tokens of a MUltlog file, which are a few of Prolog's.

use std::fmt;
use std::ops::Range;

use unicode_ident::is_xid_continue;

use crate::diagnostic::Diagnostic;

/// A word, a number, a run of symbols or the inside of a string, with its offset.
#[derive(Clone, Copy, Debug)]
pub(super) struct Name<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Name<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// An error at this name.
    pub fn blame(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic { message: message.into(), span: self.span() }
    }
}

impl fmt::Display for Name<'_> {
    /// Writes no more of a long name than a message has room for.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.40}{}", self.text, if self.text.chars().nth(40).is_some() { "…" } else { "" })
    }
}

/// MUltlog's symbol characters, and the further ones that a logician would try.
fn is_symbol(c: char) -> bool {
    let is_blank = c.is_whitespace() || c.is_control();
    "-+*^<>=~?@#$&|!".contains(c)
        || !(c.is_ascii() || is_xid_continue(c) || is_blank || "“”‘’„".contains(c))
}

/// The word or run of symbols at the start of `text`; empty if there is neither.
pub(super) fn leading_name(text: &str) -> &str {
    let continues = if text.starts_with(is_xid_continue) { is_xid_continue } else { is_symbol };
    &text[..text.find(|c| !continues(c)).unwrap_or(text.len())]
}

/// An offset in the text. White space and comments are passed on the way to each token.
#[derive(Clone, Debug)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// Where the last token ends, until the next is looked at.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The next token, not taken: a name or a single character, and empty at the end.
    pub fn peek(&mut self) -> Result<Name<'a>, Diagnostic> {
        loop {
            let rest = self.text[self.offset..].trim_start();
            self.offset = self.text.len() - rest.len();
            if rest.starts_with('%') {
                self.offset += rest.find('\n').unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let opening = Name { text: "/*", start: self.offset };
                let unclosed = || opening.blame("this comment is never closed; end it with `*/`");
                self.offset += comment.find("*/").ok_or_else(unclosed)? + "/**/".len();
            } else {
                let first = rest.chars().next().map_or(0, char::len_utf8);
                let length = leading_name(rest).len().max(first);
                return Ok(Name { text: &rest[..length], start: self.offset });
            }
        }
    }

    /// Takes the next token, whatever it is.
    pub fn take(&mut self) -> Result<Name<'a>, Diagnostic> {
        let token = self.peek()?;
        self.offset = token.span().end;
        Ok(token)
    }

    /// Takes the next token if it is `wanted`.
    pub fn eat(&mut self, wanted: &str) -> Result<bool, Diagnostic> {
        Ok(self.peek()?.text == wanted && self.take().is_ok())
    }

    /// Takes the next token, which must be `wanted`.
    pub fn expect(&mut self, wanted: &str) -> Result<(), Diagnostic> {
        if self.eat(wanted)? { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    /// Takes a name; `what` says what it names.
    pub fn name(&mut self, what: &str) -> Result<Name<'a>, Diagnostic> {
        if leading_name(self.peek()?.text).is_empty() {
            return Err(self.expected(what));
        }
        self.take()
    }

    /// Takes a string, in which a quotation mark is doubled, and returns its inside as it stands.
    pub fn string(&mut self, what: &str) -> Result<Name<'a>, Diagnostic> {
        let opening = self.peek()?;
        if !self.eat("\"")? {
            return Err(self.expected(&format!("{what} between straight quotation marks (\")")));
        }
        let start = self.offset;
        loop {
            let unclosed = || opening.blame("this string is never closed; end it with `\"`");
            self.offset += self.text[self.offset..].find('"').ok_or_else(unclosed)? + 1;
            if !self.text[self.offset..].starts_with('"') {
                return Ok(Name { text: &self.text[start..self.offset - 1], start });
            }
            self.offset += 1;
        }
    }

    /// An error at the next token, which is not `what` was wanted.
    pub fn expected(&mut self, what: &str) -> Diagnostic {
        match self.peek() {
            Ok(Name { text: "", .. }) => Name { text: "", start: self.text.trim_end().len() }
                .blame(format!("expected {what}, but the file ends")),
            Ok(token) if token.text.starts_with(char::is_control) => {
                token.blame(format!("expected {what}, found `{}`", token.text.escape_unicode()))
            }
            Ok(token) => token.blame(format!("expected {what}, found `{token}`")),
            Err(error) => error,
        }
    }
}
