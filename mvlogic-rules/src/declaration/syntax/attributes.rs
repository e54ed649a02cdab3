//! `#[op(…)]`, `#[value(…)]` and documentation.

use mvlogic_core::matrix::Fixity;
use proc_macro2::Span;
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, ExprLit, Lit, LitInt, LitStr, Meta, Result, Token, token};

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
    /// Whether `left` or `right` is given.
    pub has_side: bool,
    /// Its form in LaTeX.
    pub latex: Option<String>,
    /// Whether it is expanded where it is used.
    pub abbreviation: bool,
}

#[derive(Default)]
struct OpKeys {
    prefix: Option<LitStr>,
    infix: Option<LitStr>,
    postfix: Option<LitStr>,
    symbol: Option<LitStr>,
    aliases: Vec<LitStr>,
    precedence: Option<LitInt>,
    left: Option<Span>,
    right: Option<Span>,
    latex: Option<LitStr>,
    abbreviation: Option<Span>,
}

impl OpKeys {
    fn add(&mut self, name: &str, key: &ParseNestedMeta<'_>) -> Result<()> {
        match name {
            "prefix" => set(&mut self.prefix, key.value()?.parse()?, key),
            "infix" => set(&mut self.infix, key.value()?.parse()?, key),
            "postfix" => set(&mut self.postfix, key.value()?.parse()?, key),
            "symbol" => set(&mut self.symbol, key.value()?.parse()?, key),
            "latex" => set(&mut self.latex, key.value()?.parse()?, key),
            "precedence" => set(&mut self.precedence, key.value()?.parse()?, key),
            "left" => set(&mut self.left, key.path.span(), key),
            "right" => set(&mut self.right, key.path.span(), key),
            "abbreviation" => set(&mut self.abbreviation, key.path.span(), key),
            "alias" => strings(&mut self.aliases, key),
            _ => Err(key.error(format!("there is no key `{name}`"))),
        }
    }
}

impl Op {
    /// Reads the `#[op]` attributes of a connective with `arity` arguments.
    pub(super) fn read(attributes: &[Attribute], arity: usize) -> Result<Self> {
        let mut keys = OpKeys::default();
        read_keys(
            attributes,
            "`#[op]` takes prefix, infix, postfix, symbol, alias, precedence, left, right, latex \
             and abbreviation",
            &mut |name, key| keys.add(name, key),
        )?;
        let infix = if keys.right.is_some() { Fixity::Right } else { Fixity::Left };
        let kinds = [
            (keys.symbol, "symbol", 0, Fixity::Constant),
            (keys.prefix, "prefix", 1, Fixity::Prefix),
            (keys.postfix, "postfix", 1, Fixity::Postfix),
            (keys.infix, "infix", 2, infix),
        ];
        let mut op = Self {
            latex: keys.latex.map(|latex| latex.value()),
            abbreviation: keys.abbreviation.is_some(),
            has_side: keys.left.or(keys.right).is_some(),
            ..Self::default()
        };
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
        for alias in keys.aliases {
            if op.symbols.is_empty() {
                refuse!(
                    alias.span(),
                    "an alias needs a first symbol: add `prefix`, `infix`, `postfix` or `symbol`"
                );
            }
            op.symbols.push(alias);
        }
        if let (Some(_), Some(right)) = (keys.left, keys.right) {
            refuse!(right, "a connective associates to one side; keep `left` or `right`");
        }
        if let Some(side) = keys.left.or(keys.right)
            && op.fixity != infix
        {
            refuse!(side, "only an infix connective associates; add `infix`, or remove this");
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
#[derive(Default)]
pub struct ValueForms {
    /// What tables show in place of its name.
    pub label: Option<LitStr>,
    /// What stands for it in a formula.
    pub symbols: Vec<LitStr>,
    /// Its form in LaTeX.
    pub latex: Option<String>,
}

impl ValueForms {
    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.label.is_none() && self.symbols.is_empty() && self.latex.is_none()
    }

    pub(super) fn read(attributes: &[Attribute]) -> Result<Self> {
        let (mut label, mut latex, mut symbols) = (None, None::<LitStr>, Vec::new());
        read_keys(
            attributes,
            "`#[value]` takes label, symbol, alias and latex",
            &mut |name, key| match name {
                "label" => set(&mut label, key.value()?.parse()?, key),
                "symbol" | "alias" => strings(&mut symbols, key),
                "latex" => set(&mut latex, key.value()?.parse()?, key),
                _ => Err(key.error(format!("there is no key `{name}`"))),
            },
        )?;
        Ok(Self { label, symbols, latex: latex.map(|latex| latex.value()) })
    }
}

/// Shows `add` each key of `attributes`, and reports the first fault with `usage`.
fn read_keys(
    attributes: &[Attribute],
    usage: &str,
    add: &mut dyn FnMut(&str, &ParseNestedMeta<'_>) -> Result<()>,
) -> Result<()> {
    attributes.iter().try_for_each(|attribute| {
        let read = attribute
            .meta
            .require_list()?
            .parse_nested_meta(|key| add(&key.path.require_ident()?.to_string(), &key));
        read.map_err(|error| Error::new(error.span(), format!("{error}; {usage}")))
    })
}

/// Reads `= "¬"` or `= ["¬", "!"]`.
fn strings(all: &mut Vec<LitStr>, key: &ParseNestedMeta<'_>) -> Result<()> {
    if !key.value()?.peek(token::Bracket) {
        return key.input.parse().map(|only| all.push(only));
    }
    let list;
    syn::bracketed!(list in key.input);
    list.parse_terminated(|list| list.parse::<LitStr>(), Token![,]).map(|read| all.extend(read))
}

fn set<T>(slot: &mut Option<T>, value: T, key: &ParseNestedMeta<'_>) -> Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => refuse!(key.path.span(), "this key is given twice"),
    }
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
