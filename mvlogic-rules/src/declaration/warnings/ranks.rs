//! Definitions that take the ranks of the values for more than their places in a list.

use mvlogic_core::matrix::{Fixity, Matrix, ValueId, ValueSet, all_rows};
use mvlogic_core::syntax::conventions::{AND, Convention, IMP, NOT, OR};
use proc_macro2::Span;

use super::Defined;
use crate::declaration::syntax::{Binary, Expression, Form};

type Bits = fn(u8, u8) -> u8;

/// Rust's symbol for `part` and what that computes, if it is a bitwise operation on two values.
fn bit_operation(part: &Expression) -> Option<(&'static str, Bits)> {
    let Form::Binary(operator, sides) = &part.form else { return None };
    let is_value = |side: &Expression| match &side.form {
        Form::Name(_) => true,
        Form::Call(name, _) => name != "is_designated" && name != "le",
        _ => bit_operation(side).is_some(),
    };
    let operation: (_, Bits) = match operator {
        Binary::BitAnd => ("&", |a, b| a & b),
        Binary::BitOr => ("|", |a, b| a | b),
        Binary::BitXor => ("^", |a, b| a ^ b),
        _ => return None,
    };
    sides.iter().all(is_value).then_some(operation)
}

/// A bitwise operation where the values are no sets of bits, or the logic has its symbol for another.
pub fn bitwise(
    matrix: &Matrix,
    all: &[Defined<'_>],
    defined: &Defined<'_>,
) -> Option<(Span, String)> {
    defined.parts.iter().find_map(|part| {
        let (symbol, operation) = bit_operation(part)?;
        let has_it = |other: &&Defined<'_>| {
            let notation = other.named.notation;
            matches!(notation.fixity, Fixity::Left | Fixity::Right) && notation.symbols.iter().any(|own| own == symbol)
        };
        let usual = [("&", AND), ("|", OR)].into_iter().find(|(own, _)| *own == symbol);
        let is_usual = |other: &&Defined<'_>| usual.as_ref().is_some_and(|(_, usual)| usual.names(&other.named));
        let rival = all.iter().find(has_it).or_else(|| all.iter().find(is_usual));
        let rival = rival.filter(|rival| rival.parts.iter().all(|part| bit_operation(part).is_none()));
        let name = |rank: u8| matrix.values.get(usize::from(rank)).map_or("no value", |value| &value.name);
        let mut message = None;
        all_rows(&[matrix.all(); 2], |row| {
            let [a, b] = [row[0].0, row[1].0];
            let meant = match rival {
                Some(rival) => match matrix.operate(rival.named.operator, row) {
    results if results.len() == 1 => results.first().0,
    _ => return true,
},
                None if matrix.values.len().is_power_of_two() || symbol == "^" => return true,
                None => if symbol == "&" { a.min(b) } else { a.max(b) },
            };
            let call = rival.map_or(if symbol == "&" { "min" } else { "max" }, |rival| rival.named.name);
            message = (operation(a, b) != meant).then(|| {
                let [x, y, bits, meant] = [a, b, operation(a, b), meant].map(name);
                format!("in a definition `{symbol}` works on the bits of ranks, so `{x} {symbol} {y}` is {bits}; for {meant}, write `{call}(a, b)`")
            });
            message.is_none()
        });
        Some((part.span, message?))
    })
}

/// The first part of `defined` that compares ranks, and its name.
fn comparison(defined: &Defined<'_>) -> Option<(Span, &'static str)> {
    defined.parts.iter().find_map(|part| match &part.form {
        Form::Call(name, _) if name == "min" => Some((part.span, "min")),
        Form::Call(name, _) if name == "max" => Some((part.span, "max")),
        Form::Binary(Binary::Less | Binary::AtMost | Binary::Greater | Binary::AtLeast, _) => {
            Some((part.span, ""))
        }
        _ => None,
    })
}

/// Which usual connective `defined` is called or written as.
fn role(defined: &Defined<'_>) -> Option<(Convention, &'static str)> {
    let roles = || {
        [(AND, "conjunction"), (OR, "disjunction"), (IMP, "implication"), (NOT, "negation")]
            .into_iter()
    };
    roles()
        .find(|(usual, _)| usual.names(&defined.named))
        .or_else(|| roles().find(|(usual, _)| usual.writes(&defined.named)))
}

/// A table or a comparison of ranks that would be right if the values were listed in another order.
pub fn misordered(
    matrix: &Matrix,
    all: &[Defined<'_>],
    defined: &Defined<'_>,
) -> Option<(Span, String)> {
    let (Defined { written, named, .. }, list) = (defined, matrix.names(matrix.all()).join(", "));
    let failed = role(defined).filter(|(usual, _)| !usual.fits(matrix, named.operator));
    if matches!(written.body.form, Form::Table(_)) {
        let ((usual, noun), last) = (failed?, matrix.all().last().0);
        let fits = |arrange: &dyn Fn(&[ValueId]) -> Vec<ValueId>| {
            usual.holds_of(matrix, &|row| matrix.operate(named.operator, &arrange(row)))
        };
        let mend = match () {
            () if fits(&|row| row.iter().rev().copied().collect()) => {
                "exchange its rows and columns".to_owned()
            }
            () if fits(&|row| row.iter().map(|value| ValueId(last - value.0)).collect()) => {
                format!("write it in the order {list}")
            }
            () => return None,
        };
        let message = format!(
            "this table is no {noun}: its entries follow the order of `values`, the first argument outermost; {mend}"
        );
        return Some((written.body.span, message));
    }

    let (span, function) = comparison(defined)?;
    let ascends =
        matrix.designated == matrix.all() - ValueSet::all(matrix.designated.first().index().max(1));
    let descends = matrix.designated == ValueSet::all(matrix.designated.len());
    let is_bare = matches!(&written.body.form, Form::Call(name, parts) if name == function && parts.iter().all(|part| matches!(part.form, Form::Name(_))));
    let knows = |other: &Defined<'_>| {
        comparison(other).is_some()
            && role(other).is_some_and(|(usual, _)| usual.fits(matrix, other.named.operator))
    };
    let is_chain = |above: &[ValueSet]| {
        let sizes = above.iter().map(|set| set.len());
        sizes.clone().eq(1..=above.len()) || sizes.rev().eq(1..=above.len())
    };
    let is_listed =
        |above: &[ValueSet]| (0..above.len()).all(|rank| above[rank].first().index() == rank);
    let mend = match matrix.orders.iter().find(|order| is_listed(&order.above)) {
        Some(order) if is_bare && !matrix.orders.iter().any(|order| is_chain(&order.above)) => {
            format!(
                "for the declared order, write `{}.{}(a, b)`",
                order.name,
                if function == "min" { "meet" } else { "join" }
            )
        }
        _ if failed.is_some() && (!ascends || is_bare)
            || role(defined).is_some() && is_bare && !ascends && !descends
            || role(defined).is_none()
                && descends
                && matrix.values[0].shown().starts_with(['T', 't', 'Y', 'y', '1'])
                && !function.is_empty()
                && !all.iter().any(knows) =>
        {
            match function {
                _ if ascends => {
                    format!("write `{}`", if function == "min" { "max" } else { "min" })
                }
                "min" | "max" if descends => format!(
                    "list them from false to true, or write `{}`",
                    if function == "min" { "max" } else { "min" }
                ),
                _ => "list them from false to true".to_owned(),
            }
        }
        _ => return None,
    };
    let cause = match function {
        "" => "this compares the values by their places".to_owned(),
        _ => format!(
            "`{function}` gives the value that comes {}",
            if function == "min" { "first" } else { "last" }
        ),
    };
    let effect =
        failed.map(|(_, noun)| format!(", so `{}` is no {noun}", named.name)).unwrap_or_default();
    Some((span, format!("{cause} in `values: [{list}]`{effect}; {mend}")))
}
