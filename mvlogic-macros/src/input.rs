//! What `logic!` is given: modules, and files that hold one each.

use mvlogic_rules::declaration::syntax::{Module, check_nesting};
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, LitStr, Result, Token, parenthesized};

pub struct Input {
    /// The crate `mvlogic`, under whatever name the user has it, unless only values are wanted.
    pub root: Option<TokenTree>,
    pub sources: Vec<Source>,
    /// Why the input was not read to its end.
    pub error: Option<Error>,
}

pub enum Source {
    Module(Box<Module>),
    /// `include!("path");`, with attributes for the module in that file.
    File(Vec<Attribute>, LitStr),
}

impl Input {
    pub fn parse(tokens: TokenStream, has_root: bool) -> Result<Self> {
        check_nesting(&tokens)?;
        let whole = |input: ParseStream| {
            let root = has_root.then(|| input.parse()).transpose()?;
            has_root.then(|| input.parse::<Token![;]>()).transpose()?;
            let mut whole = Self { root, sources: Vec::new(), error: None };
            while !input.is_empty() && whole.error.is_none() {
                match source(input) {
                    Ok(source) => whole.sources.push(source),
                    Err(error) => whole.error = Some(error),
                }
            }
            input.parse::<TokenStream>().map(|_unread| whole)
        };
        whole.parse2(tokens)
    }
}

fn source(input: ParseStream) -> Result<Source> {
    let ahead = input.fork();
    ahead.call(Attribute::parse_outer)?;
    if !ahead.parse::<Ident>().is_ok_and(|word| word == "include") {
        return input.parse().map(|module| Source::Module(Box::new(module)));
    }
    let attributes = input.call(Attribute::parse_outer)?;
    let keyword: Ident = input.parse()?;
    let path = |input: ParseStream| {
        input.parse::<Token![!]>()?;
        let argument;
        parenthesized!(argument in input);
        argument.parse::<LitStr>()
    };
    let usage = |_| Error::new(keyword.span(), "expected `include!(\"path/to/file.logic\");`");
    let path = path(input).map_err(usage)?;
    input.parse::<Option<Token![;]>>()?;
    Ok(Source::File(attributes, path))
}
