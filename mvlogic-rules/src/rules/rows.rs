//! Sets of rows of a truth table, such as the paper's R (`bivstatements`), and boxes of rows.

use mvlogic_core::matrix::{Connective, ValueSet, row};

/// A box of rows: those that take their `i`th value from the `i`th set. No set is empty.
pub type Cuboid = Vec<ValueSet>;

/// Whether every row of `inner` is in `outer`.
pub fn within(inner: &[ValueSet], outer: &[ValueSet]) -> bool {
    // The innermost loop of extraction, which usually runs unoptimized: hence no iterators.
    let mut position = 0;
    while position < inner.len() && inner[position].0 & !outer[position].0 == 0 {
        position += 1;
    }
    position == inner.len()
}

/// A set of rows of a connective that takes arguments. Rows that differ only in the last argument
/// make a line, which is held as one set of values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rows {
    values: usize,
    arity: usize,
    lines: Vec<ValueSet>,
}

impl Rows {
    /// The rows at which `connective`, over so many `values`, can give one of `results`.
    pub fn giving(connective: &Connective, values: usize, results: ValueSet) -> Self {
        let mut lines = Vec::with_capacity(connective.rows() / values);
        for line in connective.choices.chunks_exact(values) {
            lines.push(ValueSet(
                line.iter().rfold(0, |set, cell| set << 1 | u64::from(cell.meets(results))),
            ));
        }
        for line in connective.table.chunks_exact(values) {
            let (mut set, mut last) = (0, 0);
            while last < values {
                set |= (results.0 >> line[last] & 1) << last;
                last += 1;
            }
            lines.push(ValueSet(set));
        }
        Self { values, arity: connective.arity, lines }
    }

    /// No row, of the same table.
    pub fn none(&self) -> Self {
        Self { lines: vec![ValueSet::EMPTY; self.lines.len()], ..*self }
    }

    /// The other rows of the table.
    pub fn complement(&self) -> Self {
        let all = ValueSet::all(self.values);
        Self { lines: self.lines.iter().map(|&line| all - line).collect(), ..*self }
    }

    /// The box of the whole table.
    pub fn whole(&self) -> Cuboid {
        vec![ValueSet::all(self.values); self.arity]
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.lines.iter().map(|line| line.len()).sum()
    }

    /// Whether the row with this number is a member.
    pub fn contains(&self, row: usize) -> bool {
        self.lines[row / self.values].0 >> (row % self.values) & 1 == 1
    }

    /// Whether every row of `cuboid` is a member.
    pub fn includes(&self, cuboid: &[ValueSet]) -> bool {
        all_lines(self.values, cuboid, 0, &mut |line, last| last.within(self.lines[line]))
    }

    /// Adds the rows of `cuboid`.
    pub fn insert(&mut self, cuboid: &[ValueSet]) {
        each_line(self.values, cuboid, |line, last| self.lines[line] |= last);
    }

    /// Removes the rows of `cuboid`.
    pub fn remove(&mut self, cuboid: &[ValueSet]) {
        each_line(self.values, cuboid, |line, last| self.lines[line] -= last);
    }

    /// Adds the rows that `cuboid` shares with `other`.
    pub fn insert_shared(&mut self, cuboid: &[ValueSet], other: &Self) {
        each_line(self.values, cuboid, |line, last| self.lines[line] |= last & other.lines[line]);
    }

    /// Visits the number of each member that lies in `cuboid`.
    pub fn each_within(&self, cuboid: &[ValueSet], mut visit: impl FnMut(usize)) {
        each_line(self.values, cuboid, |line, last| {
            for value in (self.lines[line] & last).iter() {
                visit(line * self.values + value.index());
            }
        });
    }

    /// The number of the first member, given that none comes before `start`.
    pub fn first_from(&self, start: usize) -> Option<usize> {
        let line = (start / self.values..self.lines.len()).find(|&l| !self.lines[l].is_empty())?;
        Some(line * self.values + self.lines[line].first().index())
    }

    /// The box of the one row with this number.
    pub fn row(&self, number: usize) -> Cuboid {
        row(self.values, self.arity, number).map(ValueSet::only).collect()
    }

    /// Disjoint boxes that make up the set. Values that behave alike share a box, so a regular
    /// table has few.
    pub fn cuboids(&self) -> Vec<Cuboid> {
        let mut cuboids = Vec::new();
        self.split(&self.lines, &mut Cuboid::new(), &mut cuboids);
        cuboids
    }

    fn split(&self, lines: &[ValueSet], prefix: &mut Cuboid, cuboids: &mut Vec<Cuboid>) {
        if let [last] = *lines {
            cuboids.extend((!last.is_empty()).then(|| [prefix, &[last][..]].concat()));
            return;
        }
        let parts: Vec<&[ValueSet]> = lines.chunks_exact(lines.len() / self.values).collect();
        let mut left = ValueSet::all(self.values);
        while !left.is_empty() {
            let part = parts[left.first().index()];
            let alike = left.iter().filter(|value| parts[value.index()] == part).collect();
            left -= alike;
            prefix.push(alike);
            self.split(part, prefix, cuboids);
            prefix.pop();
        }
    }
}

fn each_line(values: usize, cuboid: &[ValueSet], mut visit: impl FnMut(usize, ValueSet)) {
    all_lines(values, cuboid, 0, &mut |line, last| {
        visit(line, last);
        true
    });
}

/// Whether `holds` is true of each line that `cuboid` crosses, and of the cuboid's part of it.
fn all_lines(
    values: usize,
    cuboid: &[ValueSet],
    line: usize,
    holds: &mut impl FnMut(usize, ValueSet) -> bool,
) -> bool {
    match cuboid {
        [] => true,
        [last] => holds(line, *last),
        [ValueSet(first), rest @ ..] => {
            let mut left = *first;
            while left != 0 {
                if !all_lines(values, rest, line * values + left.trailing_zeros() as usize, holds) {
                    return false;
                }
                left &= left - 1;
            }
            true
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::matrices::chain;

    #[test]
    fn only_rows_of_both_the_box_and_the_other_set_are_shared() {
        let meet_is_least = Rows::giving(&chain(3).connectives[0], 3, ValueSet(0b001));
        let mut shared = meet_is_least.none();
        shared.insert_shared(&[ValueSet(0b011), ValueSet(0b110)], &meet_is_least);
        assert_eq!(Vec::from_iter((0..9).filter(|&row| shared.contains(row))), [1, 2]);
    }
}
