//! The rows of a truth table, in which the first argument varies slowest.

use mvlogic_core::matrix::ValueId;

/// The arguments in the row at `position` of a table over `count` values.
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
pub(super) fn projections(count: usize, arity: usize) -> Vec<Vec<u8>> {
    (0..arity).map(|variable| tabulate(count, arity, |row| row[variable])).collect()
}

/// Moves `digits` to the next list with `digits[i] < bound(i)`; false after the last.
pub(super) fn advance(digits: &mut [usize], bound: impl Fn(usize) -> usize) -> bool {
    for (position, digit) in digits.iter_mut().enumerate().rev() {
        *digit += 1;
        if *digit < bound(position) {
            return true;
        }
        *digit = 0;
    }
    false
}
