//! `!`, `&`, `|` and `^` on formulas. Rust's orphan rule keeps generated code from implementing
//! them, so it says which connective each one is.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use mvlogic_core::matrix::Operator;

use super::{Formula, Logic, operate};

/// A logic in which Rust's operator `C` has a meaning.
#[diagnostic::on_unimplemented(
    message = "the logic `{Self}` has no connective for the operator {C}"
)]
pub trait Symbol<const C: char>: Logic {
    /// What it means.
    const OPERATOR: Operator;
}

impl<L: Symbol<'!'>> Not for Formula<L> {
    type Output = Self;

    fn not(self) -> Self {
        operate(self.logic().clone(), L::OPERATOR, [self])
    }
}

impl<L: Symbol<'!'>> Not for &Formula<L> {
    type Output = Formula<L>;

    fn not(self) -> Formula<L> {
        !self.clone()
    }
}

macro_rules! binary {
    ($operator:ident::$method:ident, $symbol:literal) => {
        binary!($operator::$method, $symbol, Formula<L>);
        binary!($operator::$method, $symbol, &Formula<L>);
    };
    ($operator:ident::$method:ident, $symbol:literal, $left:ty) => {
        impl<L: Symbol<$symbol>, R: Into<Formula<L>>> $operator<R> for $left {
            type Output = Formula<L>;

            fn $method(self, right: R) -> Formula<L> {
                operate(self.logic().clone(), L::OPERATOR, [self.into(), right.into()])
            }
        }
    };
}

binary!(BitAnd::bitand, '&');
binary!(BitOr::bitor, '|');
binary!(BitXor::bitxor, '^');
