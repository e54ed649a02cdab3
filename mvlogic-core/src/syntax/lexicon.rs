//! A logic's symbols and names, arranged for the lexer.
//!
//! What a token means depends on whether a formula or an operator is due, so there is a table for
//! each. That lets one symbol be both prefix and infix.

use std::cmp::Reverse;

use super::spelling::Binding;
use super::symbol::Symbol;
use crate::matrix::{Fixity, Matrix, Operator};
use crate::sorting::Arrange;

/// A token that starts a formula.
#[derive(Clone, Copy, Debug)]
pub enum Opening {
    /// A name, by its position in [`Lexicon::names`].
    Name(usize),
    /// A constant's symbol.
    Constant(Operator),
    /// A prefix symbol, with its hold on what follows.
    Prefix(Operator, u32),
}

/// A token that follows a formula.
#[derive(Clone, Copy, Debug)]
pub enum Sequel {
    /// An infix or postfix symbol; only an infix one has a hold to its right.
    Operator { operator: Operator, left: u32, right: Option<u32> },
    /// `==`
    Equals,
    /// `|-` or one of its aliases.
    Turnstile,
}

/// The operators that one name calls, by arity.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub operators: Vec<(usize, Operator)>,
}

impl Name {
    #[inline]
    pub fn with_arity(&self, wanted: usize) -> Option<Operator> {
        self.operators.iter().find(|&&(arity, _)| arity == wanted).map(|&(_, operator)| operator)
    }
}

/// Symbols with their meanings, by first byte and then longest first.
#[derive(Clone, Debug)]
pub struct Table<T>(Vec<Vec<(Symbol, T)>>);

impl<T: Copy> Table<T> {
    fn new(mut entries: Vec<(Symbol, T)>) -> Self {
        entries.arrange_by(|(symbol, _)| Reverse(symbol.weight()));
        let mut buckets = vec![Vec::new(); Self::bucket(u8::MAX) + 1];
        for (symbol, meaning) in entries {
            if let Some(byte) = symbol.first_byte() {
                buckets[Self::bucket(byte)].push((symbol, meaning));
            }
        }
        Self(buckets)
    }

    #[inline]
    fn bucket(byte: u8) -> usize {
        byte.to_ascii_lowercase().min(128).into()
    }

    /// The tokens that `text` starts with, longest first, each with its length. The first word of
    /// `text` is `word` bytes long.
    #[inline]
    pub fn matches(&self, text: &str, word: usize) -> impl Iterator<Item = (usize, T)> {
        let bucket = &self.0[Self::bucket(text.bytes().next().unwrap_or(0))];
        bucket
            .iter()
            .filter_map(move |(symbol, meaning)| Some((symbol.matches(text, word)?, *meaning)))
    }
}

/// Every token of one logic's queries, but for brackets, commas and atoms.
#[derive(Clone, Debug)]
pub struct Lexicon {
    pub(super) names: Vec<Name>,
    pub(super) openings: Table<Opening>,
    pub(super) sequels: Table<Sequel>,
}

impl Lexicon {
    /// The tokens of `matrix`.
    pub fn new(matrix: &Matrix) -> Self {
        let connectives = matrix
            .declared()
            .map(|(id, c)| (Operator::Connective(id), &c.name, c.arity, &c.notation));
        let abbreviations = (0..).zip(matrix.abbreviations.iter());
        let abbreviations = abbreviations
            .map(|(id, a)| (Operator::Abbreviation(id), &a.name, a.arity, &a.notation));

        let mut names: Vec<Name> = Vec::new();
        let mut openings = Vec::new();
        let mut sequels = vec![(Symbol::new("==", false), Sequel::Equals)];
        sequels.extend(
            ["|-", "|=", "⊢", "⊨"].map(|text| (Symbol::new(text, false), Sequel::Turnstile)),
        );
        for (operator, text, arity, notation) in connectives.chain(abbreviations) {
            match names.iter_mut().find(|name| name.text == *text) {
                Some(name) => name.operators.push((arity, operator)),
                None => {
                    names.push(Name { text: text.to_string(), operators: vec![(arity, operator)] })
                }
            }
            for symbol in notation.symbols.iter().map(|text| Symbol::new(text, true)) {
                match Binding::of(notation) {
                    Binding { left: Some(left), right } => {
                        sequels.push((symbol, Sequel::Operator { operator, left, right }))
                    }
                    Binding { right: Some(right), .. } => {
                        openings.push((symbol, Opening::Prefix(operator, right)))
                    }
                    _ if notation.fixity == Fixity::Constant => {
                        openings.push((symbol, Opening::Constant(operator)))
                    }
                    _ => {}
                }
            }
        }
        // A name comes before a symbol of the same length, so `not(a)` is always a call.
        let called = names
            .iter()
            .enumerate()
            .map(|(position, name)| (Symbol::new(&name.text, false), Opening::Name(position)));
        let openings = Table::new(called.chain(openings).collect());
        Self { names, openings, sequels: Table::new(sequels) }
    }

    /// The operator that `name` calls with `arity` arguments.
    pub fn operator(&self, name: &str, arity: usize) -> Option<Operator> {
        self.names.iter().find(|candidate| candidate.text == name)?.with_arity(arity)
    }
}
