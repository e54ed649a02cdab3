//! Conservative extensions (`prop:genuine`, `primseps`): constants, and primitive separators.

use mvlogic_core::calculus::Separator;
use mvlogic_core::matrix::{
    Connective, ConnectiveId, Matrix, Origin, TermBuilder, ValueId, ValueSet,
};

use super::pairs::Witnesses;
use super::partition::Partition;
use crate::fuel::{Fuel, OutOfFuel};

/// `matrix` with constants that let formulas separate all that `leibniz` keeps apart, none of which
/// can be done without. `known` are separators that need no constant.
pub fn with_needed_constants(
    matrix: &Matrix,
    known: &Witnesses,
    leibniz: &Partition,
    steps: &mut Fuel,
) -> Result<Matrix, OutOfFuel> {
    // Later values are tried first, so that a Gödel logic gets `a → p` and not `p → a`.
    let mut rich = matrix.clone();
    let values = (0..matrix.values.len() as u8).rev().map(ValueId);
    let constants: Vec<ConnectiveId> = values.map(|value| add_constant(&mut rich, value)).collect();
    let mut witnesses = known.clone();
    witnesses.complete(&rich, leibniz, |_| true, steps)?;

    let mentions = |separator: &Separator, id| separator.formula.connectives().any(|c| c == id);
    let (needed, mut dropped): (Vec<_>, Vec<_>) =
        constants.iter().partition(|&&id| witnesses.separators.iter().any(|s| mentions(s, id)));
    for constant in needed.into_iter().rev() {
        dropped.push(constant);
        let others = witnesses.separators.iter().filter(|s| !mentions(s, constant)).cloned();
        let mut without = Witnesses::among(&rich, others);
        let outcome = without.complete(&rich, leibniz, |id| !dropped.contains(&id), steps);
        if outcome.is_ok() && without.partition == *leibniz {
            witnesses = without;
        } else {
            dropped.pop();
        }
    }

    let mut extended = matrix.clone();
    let kept = constants.iter().rev().filter(|id| !dropped.contains(id));
    extended.connectives.to_mut().extend(kept.map(|&id| rich.connective(id).clone()));
    Ok(extended)
}

/// Adds a unary connective that accepts `accepts`, to serve as the separator θ`position`.
pub fn add_separator(matrix: &mut Matrix, position: usize, accepts: ValueSet) -> Separator {
    let (yes, no) = (matrix.designated.first(), (matrix.all() - matrix.designated).first());
    let table = matrix.all().iter().map(|value| if accepts.contains(value) { yes.0 } else { no.0 });
    let id = add(matrix, format!("sep{position}"), 1, table.collect());
    let mut pool = TermBuilder::default();
    let variable = pool.variable(0);
    let formula = pool.apply(id, &[variable]);
    Separator { formula: pool.term(formula), accepts }
}

fn add_constant(matrix: &mut Matrix, value: ValueId) -> ConnectiveId {
    add(matrix, format!("a{}", value.0), 0, vec![value.0])
}

fn add(matrix: &mut Matrix, mut name: String, arity: usize, table: Vec<u8>) -> ConnectiveId {
    while is_taken(matrix, &name) {
        name.push('_');
    }

    let connectives = matrix.connectives.to_mut();
    connectives.push(Connective::function(name.into(), arity, table, Origin::Added));
    ConnectiveId(connectives.len() as u16 - 1)
}

/// Whether a reader could take `name` for a value, an operator or a symbol of the logic.
fn is_taken(matrix: &Matrix, name: &str) -> bool {
    let connectives = matrix.connectives.iter().map(|c| (&c.name, &c.notation));
    connectives
        .chain(matrix.abbreviations.iter().map(|a| (&a.name, &a.notation)))
        .flat_map(|(name, notation)| notation.symbols.iter().chain([name]))
        .chain(matrix.values.iter().map(|value| &value.name))
        .any(|taken| taken.eq_ignore_ascii_case(name))
}
