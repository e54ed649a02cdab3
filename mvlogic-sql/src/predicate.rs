//! What is compared.

use sqlparser::ast::Expr;

/// A condition: its text, or a tree of `sqlparser`. Each converts into this.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Predicate<'a> {
    /// Text, perhaps with a `WHERE` before it and a `;` after it.
    Text(&'a str),
    /// A tree, which needs no nodes for brackets.
    Expr(&'a Expr),
}

impl<'a> From<&'a str> for Predicate<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a String> for Predicate<'a> {
    fn from(text: &'a String) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a Expr> for Predicate<'a> {
    fn from(expr: &'a Expr) -> Self {
        Self::Expr(expr)
    }
}
