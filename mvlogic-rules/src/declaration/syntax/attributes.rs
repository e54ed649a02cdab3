//! `#[op(…)]`, `#[value(…)]` and documentation.

use darling::FromMeta;
use darling::ast::NestedMeta;
use darling::util::Flag;
use mvlogic_core::matrix::Fixity;
use syn::{Attribute, Error, Expr, ExprLit, Lit, LitInt, LitStr, Meta, Result};

use crate::declaration::{counted, refuse};

/// What `#[op(…)]` says about a connective.
#[derive(Default)]
pub struct Op {
    /// Where its symbols stand.
    pub fixity: Fixity,
    /// The symbol that is printed, then its aliases.
    pub symbols: Vec<LitStr>,
    /// Higher binds tighter.
    pub precedence: Option<u16>,
    /// Its form in LaTeX.
    pub latex: Option<String>,
    /// Whether it is expanded where it is used.
    pub abbreviation: bool,
}

#[derive(FromMeta)]
struct OpKeys {
    prefix: Option<LitStr>,
    infix: Option<LitStr>,
    postfix: Option<LitStr>,
    symbol: Option<LitStr>,
    #[darling(multiple)]
    alias: Vec<Aliases>,
    precedence: Option<LitInt>,
    left: Flag,
    right: Flag,
    latex: Option<String>,
    abbreviation: Flag,
}

/// `"¬"` or `["¬", "!"]`
struct Aliases(Vec<LitStr>);

impl FromMeta for Aliases {
    fn from_expr(expr: &Expr) -> darling::Result<Self> {
        match expr {
            Expr::Array(list) => list.elems.iter().map(LitStr::from_expr).collect(),
            _ => LitStr::from_expr(expr).map(|alias| vec![alias]),
        }
        .map(Self)
    }
}

impl Op {
    /// Reads the `#[op]` attributes of a connective with `arity` arguments.
    pub(super) fn read(attributes: &[Attribute], arity: usize) -> Result<Self> {
        let keys: OpKeys = keys(
            attributes,
            "`#[op]` takes prefix, infix, postfix, symbol, alias, precedence, left, right, latex \
             and abbreviation",
        )?;
        let infix = if keys.right.is_present() { Fixity::Right } else { Fixity::Left };
        let kinds = [
            (keys.symbol, "symbol", 0, Fixity::Constant),
            (keys.prefix, "prefix", 1, Fixity::Prefix),
            (keys.postfix, "postfix", 1, Fixity::Postfix),
            (keys.infix, "infix", 2, infix),
        ];
        let mut op =
            Self { latex: keys.latex, abbreviation: keys.abbreviation.into(), ..Self::default() };
        for (symbol, key, needed, fixity) in kinds {
            let Some(symbol) = symbol else { continue };
            if !op.symbols.is_empty() {
                refuse!(
                    symbol.span(),
                    "a connective stands in one position; give its other spellings with `alias`"
                );
            }
            if arity != needed {
                let mend = ["use `symbol`", "use `prefix` or `postfix`", "use `infix`"];
                let mend = mend.get(arity).unwrap_or(&"it can only be called by name");
                let needed = counted(needed, "argument");
                refuse!(
                    symbol.span(),
                    "`{key}` is for a connective with {needed}, and this one has {arity}; {mend}"
                );
            }
            (op.fixity, op.symbols) = (fixity, vec![symbol]);
        }
        for alias in keys.alias.into_iter().flat_map(|aliases| aliases.0) {
            if op.symbols.is_empty() {
                refuse!(
                    alias.span(),
                    "an alias needs a first symbol: add `prefix`, `infix`, `postfix` or `symbol`"
                );
            }
            op.symbols.push(alias);
        }
        if keys.left.is_present() && keys.right.is_present() {
            refuse!(
                keys.right.span(),
                "a connective associates to one side; keep `left` or `right`"
            );
        }
        if let Some(side) = [keys.left, keys.right].iter().find(|side| side.is_present())
            && op.fixity != infix
        {
            refuse!(
                side.span(),
                "only an infix connective associates; add `infix`, or remove this"
            );
        }
        if let Some(precedence) = keys.precedence {
            if matches!(op.fixity, Fixity::Call | Fixity::Constant) {
                refuse!(
                    precedence.span(),
                    "a precedence needs a `prefix`, `infix` or `postfix` symbol"
                );
            }
            let Ok(level) = precedence.base10_parse() else {
                refuse!(precedence.span(), "a precedence is a number from 0 to {}", u16::MAX);
            };
            op.precedence = Some(level);
        }
        Ok(op)
    }
}

/// What `#[value(…)]` says about a value.
#[derive(Default, FromMeta)]
pub struct ValueForms {
    /// What tables show in place of its name.
    pub label: Option<LitStr>,
    /// Its form in LaTeX.
    pub latex: Option<String>,
}

impl ValueForms {
    pub(super) fn read(attributes: &[Attribute]) -> Result<Self> {
        keys(attributes, "`#[value]` takes label and latex")
    }
}

/// Reads the keys of all of `attributes` as one list, and reports the first fault with `usage`.
fn keys<T: FromMeta>(attributes: &[Attribute], usage: &str) -> Result<T> {
    let mut keys = Vec::new();
    for attribute in attributes {
        keys.extend(NestedMeta::parse_meta_list(attribute.meta.require_list()?.tokens.clone())?);
    }
    T::from_list(&keys).map_err(|errors| {
        let first = Error::from(errors).into_iter().next().expect("an error has a message");
        Error::new(first.span(), format!("{first}; {usage}"))
    })
}

/// The text of the doc comments among `attributes`.
pub fn documentation(attributes: &[Attribute]) -> String {
    let lines = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) => Some(line.value()),
            _ => None,
        },
        _ => None,
    });
    let unindented = |line: String| line.strip_prefix(' ').unwrap_or(&line).trim_end().to_owned();
    lines.map(unindented).collect::<Vec<_>>().join("\n").trim().to_owned()
}
