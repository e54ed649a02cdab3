//! The rows of a truth table, in which the first argument varies slowest.

use super::{ValueId, ValueSet};
use crate::limits;

/// The arguments in the row at `position` of a table over `count` values.
#[inline]
pub fn row(count: usize, arity: usize, position: usize) -> impl Iterator<Item = ValueId> + Clone {
    (0..arity as u32).rev().map(move |power| ValueId((position / count.pow(power) % count) as u8))
}

/// The table of `function`.
pub fn tabulate(
    count: usize,
    arity: usize,
    mut function: impl FnMut(&[ValueId]) -> ValueId,
) -> Vec<u8> {
    let mut arguments = Vec::new();
    let result = |position| {
        arguments.clear();
        arguments.extend(row(count, arity, position));
        function(&arguments).0
    };
    (0..count.pow(arity as u32)).map(result).collect()
}

/// The table of each variable.
pub fn projections(count: usize, arity: usize) -> Vec<Vec<u8>> {
    (0..arity).map(|variable| tabulate(count, arity, |row| row[variable])).collect()
}

/// Moves `digits` to the next list with `digits[i] < bound(i)`; false after the last.
#[inline]
pub fn advance(digits: &mut [usize], bound: impl Fn(usize) -> usize) -> bool {
    for (position, digit) in digits.iter_mut().enumerate().rev() {
        *digit += 1;
        if *digit < bound(position) {
            return true;
        }
        *digit = 0;
    }
    false
}

/// Visits each row that takes its `i`th value from `sets[i]`, in the order of a table, for as long
/// as `holds` is true of them. Returns whether it was true of all.
#[inline]
pub fn all_rows(sets: &[ValueSet], mut holds: impl FnMut(&[ValueId]) -> bool) -> bool {
    if sets.iter().any(|set| set.is_empty()) {
        return true;
    }
    let mut row = [ValueId(0); limits::ARITY];
    let row = &mut row[..sets.len()];
    row.iter_mut().zip(sets).for_each(|(value, set)| *value = set.first());
    'rows: while holds(row) {
        for (value, &set) in row.iter_mut().zip(sets).rev() {
            let later = set - ValueSet::all(value.index() + 1);
            if !later.is_empty() {
                *value = later.first();
                continue 'rows;
            }
            *value = set.first();
        }
        return true;
    }
    false
}
