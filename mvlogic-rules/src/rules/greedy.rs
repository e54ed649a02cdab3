//! Covers found without listing the primes: each row not yet covered is grown into one. They serve
//! tables with too many primes, and as the estimate by which separators are chosen.

use mvlogic_runtime::matrix::ValueSet;

use super::prints::Prints;
use super::rows::{Block, Rows};

/// The boxes that an estimate looks at before it extrapolates.
const SAMPLE: usize = 96;

/// An irredundant cover of `rows` by primes.
pub fn cover(rows: &Rows, prints: &Prints) -> Vec<Block> {
    irredundant(rows, grow_primes(rows, prints, usize::MAX).0)
}

/// Roughly the number of branches and signed formulas in the statement for `rows`.
pub fn estimate(rows: &Rows, prints: &mut Prints) -> u64 {
    let (blocks, left) = grow_primes(rows, prints, SAMPLE);
    let blocks = irredundant(rows, blocks);
    let signed = blocks.iter().flatten().map(|&set| prints.irredundant(set).labels().count());
    let size = (blocks.len() + signed.sum::<usize>()) as u64;
    let total = rows.len() as u64;
    (size * total).checked_div(total - left.len() as u64).unwrap_or(0)
}

/// At most `limit` primes, and the rows that they leave uncovered.
fn grow_primes(rows: &Rows, prints: &Prints, limit: usize) -> (Vec<Block>, Rows) {
    let (mut blocks, mut left, mut row) = (Vec::new(), rows.clone(), 0);
    while blocks.len() < limit
        && let Some(next) = left.first_from(row)
    {
        row = next;
        let block = grow(rows.row(row), rows, prints);
        left.remove(&block);
        blocks.push(block);
    }
    (blocks, left)
}

/// One pass makes `block` maximal: growing one side only leaves the others less room.
fn grow(mut block: Block, rows: &Rows, prints: &Prints) -> Block {
    for place in (0..block.len()).rev() {
        let mut set = block[place];
        let fits = |&value: &_| {
            block[place] = ValueSet::only(value);
            rows.includes(&block)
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
        block[place] = set;
    }
    block
}

/// Drops, last first, each box whose rows the others cover.
fn irredundant(rows: &Rows, mut blocks: Vec<Block>) -> Vec<Block> {
    // Each box was grown from a row that no earlier one has, so only later ones can replace it.
    let mut later = rows.none();
    let mut fresh: Vec<Vec<usize>> = Vec::with_capacity(blocks.len());
    let mut left = rows.clone();
    for block in &blocks {
        let mut own = Vec::new();
        left.each_within(block, |row| own.push(row));
        left.remove(block);
        fresh.push(own);
    }
    blocks.reverse();
    blocks.retain(|block| {
        let own = fresh.pop().unwrap_or_default();
        let needed = own.into_iter().any(|row| !later.contains(row));
        if needed {
            later.insert(block);
        }
        needed
    });
    blocks
}
