//! Declarations in `.logic` files.

use std::panic;
use std::thread;

use proc_macro2::{Delimiter, LexError, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use super::plain::Plain;
use super::syntax::{self, Module};
use super::{Declaration, refuse};
use crate::diagnostic::Diagnostic;

/// Tokens in one attribute. syn parses attributes with a frame or more for each operator.
const ATTRIBUTE_TOKENS: usize = 1024;

/// Enough for [`syntax::DEPTH`] and [`ATTRIBUTE_TOKENS`] in an unoptimized build.
const STACK_BYTES: usize = 64 << 20;

/// Reads the one module that `text` holds.
///
/// Within a procedural macro, whose own tokens have no positions in a string, the caller has to put
/// `proc_macro2` in its fallback mode first.
///
/// ```
/// let text = "mod k3 { values: [F, U, T]; designated: [T]; and(a, b) = min(a, b); }";
/// let matrix = mvlogic_rules::declaration::read(text).unwrap().matrix;
/// assert_eq!(*matrix.connectives[0].table, [0, 0, 0, 0, 1, 1, 0, 1, 2]);
/// ```
pub fn read(text: &str) -> std::result::Result<Declaration, Diagnostic> {
    let read = || read_plain(&Plain::new(&without_macro_call(text)));
    // `proc_macro2` keeps every text that it has seen until the thread ends.
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, read) {
            Ok(reader) => reader.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => read(),
        }
    })
}

/// The tokens of a text that [`read`] takes.
pub fn tokens(text: &str) -> Result<TokenStream> {
    lex(&Plain::new(&without_macro_call(text)).text)
}

fn read_plain(plain: &Plain) -> std::result::Result<Declaration, Diagnostic> {
    // syn reports the end of the input at the call site, which is in no text.
    let end = plain.text.trim_end().len();
    let bytes = |span: Span| {
        plain.original(if span.source_text().is_some() { span.byte_range() } else { end..end })
    };
    let module = lex(&plain.text).and_then(|tokens| only_module.parse2(tokens));
    match module.and_then(|module| Declaration::evaluate(&module)) {
        Ok(declaration) => Ok(declaration.map_spans(bytes)),
        Err(error) => Err(Diagnostic { message: error.to_string(), span: bytes(error.span()) }),
    }
}

/// `text` with spaces for a `logic! { … }` around all of it, so that converted files load too.
fn without_macro_call(text: &str) -> String {
    let mut text = text.to_owned();
    let is_call = |head: &str| {
        matches!(&*head.split_whitespace().collect::<String>(), "logic!" | "mvlogic::logic!")
    };
    if let Some(open) = text.find('{').filter(|&open| is_call(&text[..open]))
        && let Some(close) = text.trim_end().strip_suffix('}').map(str::len)
    {
        text.replace_range(close..=close, " ");
        text.replace_range(..=open, &" ".repeat(open + 1));
    }
    text
}

fn lex(text: &str) -> Result<TokenStream> {
    let tokens = text.parse().map_err(|error: LexError| {
        let rest = text.get(error.span().byte_range().start..).unwrap_or_default();
        Error::new(error.span(), lexical_fault(rest))
    })?;
    syntax::check_nesting(&tokens)?;
    check_attributes(tokens.clone())?;
    Ok(tokens)
}

fn only_module(input: ParseStream) -> Result<Module> {
    let module = input.parse()?;
    if !input.is_empty() {
        return Err(input.error("a `.logic` file holds one module and nothing after it"));
    }
    Ok(module)
}

/// Why no token starts `rest`.
fn lexical_fault(rest: &str) -> String {
    match rest.chars().next() {
        Some(open @ ('(' | '[' | '{')) => format!("this `{open}` is never closed"),
        Some(close @ (')' | ']' | '}')) => format!("this `{close}` closes no bracket of its kind"),
        Some('"') => "this string is never closed, or has an unknown escape; write a backslash \
                      as `\\\\`, or use a raw string `r\"…\"`"
            .to_owned(),
        Some('/') => "this comment is never closed, or holds a lone carriage return".to_owned(),
        Some(other) => format!("{other:?} cannot stand here; a symbol goes in double quotes"),
        None => "the text stops in the middle of a token".to_owned(),
    }
}

/// Refuses an attribute past [`ATTRIBUTE_TOKENS`], and returns the number of tokens.
fn check_attributes(tokens: TokenStream) -> Result<usize> {
    let (mut count, mut after_hash) = (0, false);
    for token in tokens {
        count += 1;
        if let TokenTree::Group(group) = &token {
            let inner = check_attributes(group.stream())?;
            if after_hash && group.delimiter() == Delimiter::Bracket && inner > ATTRIBUTE_TOKENS {
                refuse!(
                    group.span_open(),
                    "this attribute has more than {ATTRIBUTE_TOKENS} tokens"
                );
            }
            count += inner;
        }
        let is = |c| matches!(&token, TokenTree::Punct(punct) if punct.as_char() == c);
        after_hash = is('#') || (after_hash && is('!'));
    }
    Ok(count)
}
