//! Covers found without listing the primes: each row not yet covered is grown into one. They serve
//! tables with too many primes, and as the estimate by which separators are chosen.

use mvlogic_core::matrix::ValueSet;

use super::prints::Prints;
use super::rows::{Cuboid, Rows};

/// The boxes that an estimate looks at before it extrapolates.
const SAMPLE: usize = 96;

/// An irredundant cover of `rows` by primes.
pub fn cover(rows: &Rows, prints: &Prints) -> Vec<Cuboid> {
    irredundant(rows, grow_primes(rows, prints, usize::MAX).0)
}

/// Roughly the number of branches and signed formulas in the statement for `rows`.
pub fn estimate(rows: &Rows, prints: &mut Prints) -> u64 {
    let (cuboids, left) = grow_primes(rows, prints, SAMPLE);
    let cuboids = irredundant(rows, cuboids);
    let signed = cuboids.iter().flatten().map(|&set| prints.irredundant(set).labels().count());
    let size = (cuboids.len() + signed.sum::<usize>()) as u64;
    let total = rows.len() as u64;
    (size * total).checked_div(total - left.len() as u64).unwrap_or(0)
}

/// At most `limit` primes, and the rows that they leave uncovered.
fn grow_primes(rows: &Rows, prints: &Prints, limit: usize) -> (Vec<Cuboid>, Rows) {
    let (mut cuboids, mut left, mut row) = (Vec::new(), rows.clone(), 0);
    while cuboids.len() < limit
        && let Some(next) = left.first_from(row)
    {
        row = next;
        let cuboid = grow(rows.row(row), rows, prints);
        left.remove(&cuboid);
        cuboids.push(cuboid);
    }
    (cuboids, left)
}

/// One pass makes `cuboid` maximal: growing one side only leaves the others less room.
fn grow(mut cuboid: Cuboid, rows: &Rows, prints: &Prints) -> Cuboid {
    for position in (0..cuboid.len()).rev() {
        let mut set = cuboid[position];
        let fits = |&value: &_| {
            cuboid[position] = ValueSet::only(value);
            rows.includes(&cuboid)
        };
        let room = set | (prints.all() - set).iter().filter(fits).collect();
        // Later values first, since the rows before this one are covered already.
        let mut untried = room - set;
        while !untried.is_empty() {
            let value = ValueSet::only(untried.last());
            let larger = prints.closure(set | value);
            if larger.within(room) {
                set = larger;
            }
            untried -= set | value;
        }
        cuboid[position] = set;
    }
    cuboid
}

/// Drops, last first, each box whose rows the others cover.
fn irredundant(rows: &Rows, mut cuboids: Vec<Cuboid>) -> Vec<Cuboid> {
    // Each box was grown from a row that no earlier one has, so only later ones can replace it.
    let mut later = rows.none();
    let mut fresh: Vec<Vec<usize>> = Vec::with_capacity(cuboids.len());
    let mut left = rows.clone();
    for cuboid in &cuboids {
        let mut own = Vec::new();
        left.each_within(cuboid, |row| own.push(row));
        left.remove(cuboid);
        fresh.push(own);
    }
    cuboids.reverse();
    cuboids.retain(|cuboid| {
        let own = fresh.pop().unwrap_or_default();
        let needed = own.into_iter().any(|row| !later.contains(row));
        if needed {
            later.insert(cuboid);
        }
        needed
    });
    cuboids
}
