//! The left-hand side of a `match` row.

use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitBool, LitInt, Result, Token, parenthesized, token};

use super::expression::value_path;
use super::{Expression, Form};

/// A set of rows.
pub enum Pattern {
    /// `_`
    Any,
    /// A value, a rank, `true`, `false`, or a new name for what is matched.
    One(Expression),
    /// `a..=b`
    Range(Box<[Expression; 2]>),
    /// `(a, b)`
    Tuple(Span, Vec<Pattern>),
    /// `a | b`
    Either(Span, Vec<Pattern>),
}

impl Parse for Pattern {
    fn parse(input: ParseStream) -> Result<Self> {
        input.parse::<Option<Token![|]>>()?;
        let span = input.span();
        let choices = Punctuated::<_, Token![|]>::parse_separated_nonempty_with(input, choice)?;
        Ok(several(choices, |choices| Self::Either(span, choices)))
    }
}

/// `combine` of the patterns, unless there is just one.
fn several<P>(
    patterns: Punctuated<Pattern, P>,
    combine: impl FnOnce(Vec<Pattern>) -> Pattern,
) -> Pattern {
    <[_; 1]>::try_from(Vec::from_iter(patterns)).map_or_else(combine, |[only]| only)
}

fn choice(input: ParseStream) -> Result<Pattern> {
    if input.parse::<Option<Token![_]>>()?.is_some() {
        return Ok(Pattern::Any);
    }
    if input.peek(token::Paren) {
        let parts;
        let span = parenthesized!(parts in input).span.join();
        let parts = parts.parse_terminated(Pattern::parse, Token![,])?;
        return Ok(several(parts, |parts| Pattern::Tuple(span, parts)));
    }
    let first = literal(input)?;
    Ok(match input.parse::<Option<Token![..=]>>()? {
        Some(_) => Pattern::Range(Box::new([first, literal(input)?])),
        None => Pattern::One(first),
    })
}

fn literal(input: ParseStream) -> Result<Expression> {
    let span = input.span();
    let form = if input.peek(LitInt) {
        Form::Number(input.parse::<LitInt>()?.base10_parse()?)
    } else if input.peek(LitBool) {
        Form::Truth(input.parse::<LitBool>()?.value)
    } else if input.peek(Ident) {
        Form::Name(value_path(input)?)
    } else {
        return Err(input.error("expected a value, `_`, a range `a..=b`, or a tuple of those"));
    };
    Ok(Expression { span, form })
}
