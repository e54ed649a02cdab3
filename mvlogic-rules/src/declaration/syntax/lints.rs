//! The kinds of warning, and `#[allow(mvlogic::kind)]`, which silences one.

use proc_macro2::TokenTree;
use syn::{Attribute, Meta};

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// `&`, `|` or `^` works on the bits of ranks that are no sets of bits.
    BitwiseRanks,
    /// A definition takes the values to be listed in another order than they are.
    ValueOrder,
    /// A number is one value's rank and another's label.
    NumberAsRank,
    /// Infix symbols group in a way that nobody chose.
    MissingPrecedence,
    /// The query of a law has a note.
    MisreadLaw,
}

const NAMES: [&str; 5] =
    ["bitwise_ranks", "value_order", "number_as_rank", "missing_precedence", "misread_law"];

impl Lint {
    /// Its name, after `mvlogic::`.
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }
}

/// The kinds of warning that an item silences, as bits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Allowed(u8);

impl Allowed {
    /// Whether `lint` is among them.
    pub fn has(self, lint: Lint) -> bool {
        self.0 >> lint as u8 & 1 == 1
    }

    /// Adds those that `attributes` allow, and takes them out, since the compiler does not know them.
    pub fn take(&mut self, attributes: &mut Vec<Attribute>) {
        for mut attribute in std::mem::take(attributes) {
            if let Meta::List(list) = &mut attribute.meta
                && (list.path.is_ident("allow") || list.path.is_ident("expect"))
            {
                let (tokens, mut kept) = (Vec::from_iter(list.tokens.clone()), Vec::new());
                for entry in tokens.split_inclusive(|token| token.to_string() == ",") {
                    match entry {
                        [TokenTree::Ident(tool), _, _, TokenTree::Ident(name), ..]
                            if tool == "mvlogic" && NAMES.iter().any(|known| name == known) =>
                        {
                            self.0 |= (0..).zip(NAMES).fold(0, |bits, (bit, known)| {
                                bits | u8::from(name == known) << bit
                            });
                        }
                        _ => kept.extend_from_slice(entry),
                    }
                }
                self.0 |= if kept.iter().any(|token| token.to_string() == "warnings") {
                    u8::MAX
                } else {
                    0
                };
                if kept.len() < tokens.len()
                    && kept.first().is_none_or(|first| first.to_string() == "reason")
                {
                    continue;
                }
                list.tokens = kept.into_iter().collect();
            }
            attributes.push(attribute);
        }
    }
}

impl std::ops::BitOr for Allowed {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
