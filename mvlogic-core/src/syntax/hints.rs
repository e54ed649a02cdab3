//! What the author of a faulty query may have been after.

use super::conventions::{ALL, NOT};
use super::lexicon::Lexicon;
use super::mistakes::Cause;
use super::quoting::read_value;
use super::symbol::{is_identifier, word_length};
use crate::matrix::{Fixity, Matrix};
use crate::text::call;

/// Where to take SQL that is more than Boolean.
pub const SQL: &str = "`mvlogic sql LEFT RIGHT` compares predicates over columns of any type";

/// How to mend the fault with this `cause`, which `rest` starts with.
pub fn hint(lexicon: &Lexicon, matrix: &Matrix, cause: &Cause, rest: &str) -> Option<String> {
    let is_token = matches!(cause, Cause::NoFormula | Cause::NoOperator { .. });
    let is_operator = matches!(cause, Cause::NoOperator { .. });
    let operators = matrix.operators();
    let is_beyond_booleans = match cause {
        Cause::NoFormula => rest.starts_with(|c: char| c.is_ascii_digit() || "+-.?:@".contains(c)),
        Cause::NoOperator { .. }
        | Cause::UnknownConnective(_)
        | Cause::UnknownValue
        | Cause::Expected(_)
        | Cause::InnerClaim => !rest.starts_with("=="),
        _ => false,
    };
    if lexicon.is_sql && is_beyond_booleans {
        return Some(format!("this logic has Booleans only, and {SQL}"));
    }
    for convention in ALL.iter().filter(|_| is_token) {
        let named = convention
            .find(matrix, &operators)
            .filter(|named| named.notation.fixity == Fixity::Call);
        let mut spellings = convention.symbols.split([' ', ';']).chain(convention.words.split(' '));
        let is_it = |text: &str| {
            !text.is_empty()
                && rest.starts_with(text)
                && (!is_identifier(text) || word_length(rest) == text.len())
        };
        if let Some(named) = named.filter(|_| spellings.any(is_it)) {
            return Some(format!(
                "`{}` has no symbol, so write `{}`",
                named.name,
                call(named.name, named.arity)
            ));
        }
    }
    let negation = NOT.find(matrix, &operators).and_then(|named| named.notation.symbols.first());
    let has = |name, arity| lexicon.operator(name, arity).is_some();
    Some(match (rest.chars().next()?, cause) {
        ('=', Cause::InnerClaim | Cause::SecondEquals) if has("eq", 2) => {
            "the logic's own comparison is `eq(a, b)`".to_owned()
        }
        ('=', _) if is_operator => "an equation is written `==`".to_owned(),
        ('?', _) if is_operator && has("mux", 3) => {
            "write `c ? a : b` as `mux(c, a, b)`".to_owned()
        }
        ('\'' | '′', _) if is_operator => {
            format!("write a negation with `{}`, or a primed atom in double quotes", negation?)
        }
        ('-' | '−', Cause::NoFormula) if !rest.starts_with("->") => {
            format!("negation is written `{}`", negation?)
        }
        ('0'..='9', Cause::NoFormula) => {
            let (_, length) = read_value(matrix, rest)?;
            format!("the value is written `'{}'`", &rest[..length])
        }
        _ => return None,
    })
}
