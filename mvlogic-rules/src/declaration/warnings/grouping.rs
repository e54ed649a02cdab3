//! Infix symbols without a precedence or a side.

use mvlogic_core::matrix::{Fixity, Matrix};
use mvlogic_core::syntax::conventions::{AND, IFF, IMP, OR};
use proc_macro2::Span;

use super::Defined;

/// A symbol that groups with another as it does only because nothing was said of that.
pub fn unchosen(_: &Matrix, all: &[Defined<'_>], defined: &Defined<'_>) -> Option<(Span, String)> {
    let own = defined.named.notation;
    let is_infix = |fixity| matches!(fixity, Fixity::Left | Fixity::Right);
    if own.fixity == Fixity::Left && !defined.written.op.has_side && IMP.names(&defined.named) {
        let arrow = &own.symbols[0];
        let message = format!(
            "`a {arrow} b {arrow} c` groups as `(a {arrow} b) {arrow} c`, and an implication usually groups the other way; add `right`, or `left`"
        );
        return Some((defined.written.op.symbols[0].span(), message));
    }
    if !is_infix(own.fixity) || own.precedence.is_some() {
        return None;
    }
    let tightness = |of: &Defined<'_>| {
        [IFF, IMP, OR, AND]
            .iter()
            .position(|usual| usual.names(&of.named) || usual.writes(&of.named))
    };
    let position = all.iter().position(|other| std::ptr::eq(other, defined))?;
    let ties = all[..position].iter().find(|other| {
        other.named.notation.precedence.is_none() && other.named.notation.fixity == own.fixity
    });
    let outranks = || {
        all.iter().find(|other| {
            let theirs = other.named.notation;
            is_infix(theirs.fixity)
                && theirs.precedence > Some(0)
                && tightness(other).is_some()
                && tightness(other) < tightness(defined)
        })
    };
    let (this, other) = (&own.symbols[0], &ties.or_else(outranks)?.named.notation.symbols[0]);
    let (grouped, cause) = match (ties, own.fixity) {
        (Some(_), Fixity::Left) => (format!("(a {this} b) {other} c"), "neither has a precedence"),
        (Some(_), _) => (format!("a {this} (b {other} c)"), "neither has a precedence"),
        (None, _) => {
            (format!("a {this} (b {other} c)"), "a symbol without a precedence binds loosest")
        }
    };
    let message = format!(
        "`a {this} b {other} c` groups as `{grouped}`, because {cause}; give each a `precedence = …`, the higher to the one that binds tighter"
    );
    Some((defined.written.op.symbols[0].span(), message))
}
