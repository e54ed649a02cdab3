//! What the parser says about a faulty query.

use std::ops::Range;

use super::lexicon::Lexicon;
use super::spelling::Binding;
use super::symbol::word_length;
use crate::error::nearest;
use crate::matrix::Matrix;
use crate::{Error, ErrorKind};

/// What is wrong at a position.
#[derive(Debug)]
pub enum Cause {
    NoFormula,
    NoOperator {
        in_brackets: bool,
    },
    Quoting,
    UnknownConnective,
    Arity {
        name: usize,
        given: usize,
    },
    Unopened,
    /// The bracket or call that starts at this byte is still open.
    Unclosed(usize),
    Tie,
    InnerEquals,
    SecondEquals,
    SecondTurnstile,
    NoTurnstile,
    NotOneFormula,
    Other(Error),
}

/// A cause and the byte where the guilty token starts, boxed to keep the parser's results small.
#[derive(Debug)]
pub struct Mistake(Box<(usize, Cause)>);

/// Characters of a token that a message quotes.
const QUOTED: usize = 40;

impl Mistake {
    #[cold]
    pub fn new(at: usize, cause: Cause) -> Self {
        Self(Box::new((at, cause)))
    }

    /// The guilty token: a word, a bracket, a comma, or a run of other punctuation.
    pub fn span(&self, text: &str) -> Range<usize> {
        let at = self.0.0;
        let rest = &text[at..];
        let ends_run =
            |c: char| c.is_whitespace() || "(),#".contains(c) || unicode_ident::is_xid_continue(c);
        let run = rest.find(ends_run).unwrap_or(rest.len());
        at..at + word_length(rest).max(run).max(rest.chars().next().map_or(0, char::len_utf8))
    }

    /// The message, without the position.
    pub fn describe(self, lexicon: &Lexicon, matrix: &Matrix, text: &str) -> Error {
        let token = &text[self.span(text)];
        let found = quote(token);
        let message = match self.0.1 {
            Cause::Other(error) => return error,
            Cause::NoFormula if token.starts_with(|c: char| c.is_ascii_digit()) => {
                format!("expected a formula, found {found}; an atom starts with a letter or `_`")
            }
            Cause::NoFormula => format!("expected a formula, found {found}"),
            Cause::NoOperator { in_brackets } => {
                format!("expected {}, found {found}", sequels(matrix, in_brackets))
            }
            Cause::Quoting => {
                r#"an atom in quotes ends with `"`, and its escapes are \", \\ and \u{…}"#
                    .to_owned()
            }
            Cause::UnknownConnective => {
                let names = lexicon.names.iter().map(|name| name.text.as_str());
                let hint = match nearest(token, names.clone()) {
                    Some(name) => format!("; did you mean `{name}`?"),
                    None if lexicon.names.is_empty() => String::new(),
                    None => format!("; it has {}", listed(names)),
                };
                format!("{} has no connective {found}{hint}", matrix.name)
            }
            Cause::Arity { name, given } => {
                let name = &lexicon.names[name];
                let arities: Vec<_> =
                    name.operators.iter().map(|(arity, _)| arity.to_string()).collect();
                let plural = if arities == ["1"] { "" } else { "s" };
                let arities = arities.join(" or ");
                format!(
                    "the connective `{}` takes {arities} argument{plural} in brackets, but has {given} here",
                    name.text
                )
            }
            Cause::Unopened => "this `)` closes no bracket".to_owned(),
            Cause::Unclosed(start) => {
                let open = start + text[start..].find('(').unwrap_or(0);
                let column = text[..open].chars().rev().take_while(|&c| c != '\n').count() + 1;
                format!("expected `)` to close the `(` at column {column}, found {found}")
            }
            Cause::Tie => format!(
                "{found} and the operator before it have one precedence and group in different directions; add brackets"
            ),
            Cause::InnerEquals => {
                "an equation is a whole premise or conclusion, so `==` cannot stand in brackets"
                    .to_owned()
            }
            Cause::SecondEquals => {
                "an equation has two sides; write `a == b, b == c` for a chain".to_owned()
            }
            Cause::SecondTurnstile => {
                format!("a query has one turnstile, and this {found} is a second")
            }
            Cause::NoTurnstile => {
                "a list of formulas needs `|-`: premises stand before it, conclusions after it"
                    .to_owned()
            }
            Cause::NotOneFormula => format!("expected a single formula, found {found} after it"),
        };
        Error::new(ErrorKind::Syntax, message)
    }
}

fn quote(token: &str) -> String {
    match token.chars().next() {
        None => "the end of the query".to_owned(),
        Some(c) if c.is_control() => format!("the control character U+{:04X}", u32::from(c)),
        Some(_) => {
            let shown: String =
                token.chars().take_while(|c| !c.is_control()).take(QUOTED).collect();
            format!("`{shown}{}`", if shown.len() < token.len() { "…" } else { "" })
        }
    }
}

/// What may follow a formula.
fn sequels(matrix: &Matrix, in_brackets: bool) -> String {
    let notations = matrix.spellings().map(|(_, notation)| notation);
    let symbols =
        notations.filter(|n| Binding::of(n).left.is_some()).filter_map(|n| n.symbols.first());
    let symbols = listed(symbols.map(|symbol| &**symbol));
    let others = if in_brackets { "`,` or `)`" } else { "`,`, `==`, `|-` or the end of the query" };
    if symbols.is_empty() {
        others.to_owned()
    } else {
        format!("an operator ({symbols}), {others}")
    }
}

fn listed<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 20;
    let mut quoted: Vec<_> = texts.take(SHOWN + 1).map(|text| format!("`{text}`")).collect();
    if let Some(last) = quoted.get_mut(SHOWN) {
        "…".clone_into(last);
    }
    quoted.join(", ")
}
