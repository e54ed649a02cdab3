//! The prime implicants of a set of rows: its maximal boxes of closed sets.

use super::prints::Prints;
use super::rows::{Block, Rows, within};
use crate::steps::{OutOfSteps, Steps};

/// More primes than this are of no use to a rule or to the clashes.
const PRIMES: usize = 2048;

/// Starts from the whole table and cuts the other rows away, a box at a time. After each cut the
/// list has exactly the maximal boxes that avoid what has been cut.
pub fn primes(
    rows: &Rows,
    prints: &mut Prints,
    steps: &mut Steps,
) -> Result<Vec<Block>, OutOfSteps> {
    steps.take(1)?;
    let mut primes = vec![rows.whole()];
    for cut in rows.complement().blocks() {
        steps.take(2 * primes.len())?;
        let is_hit = |prime: &mut Block| prime.iter().zip(&cut).all(|(set, &cut)| set.meets(cut));
        let hit: Vec<Block> = primes.extract_if(.., is_hit).collect();
        let mut pieces: Vec<Block> = Vec::new();
        for mut piece in hit {
            for (place, &cut) in cut.iter().enumerate() {
                let whole = piece[place];
                if whole.within(cut) {
                    continue;
                }
                for &part in prints.largest(whole - cut, steps)?.iter() {
                    piece[place] = part;
                    steps.take(primes.len() + 2 * pieces.len())?;
                    if !lies_in_any(&piece, &primes) && !lies_in_any(&piece, &pieces) {
                        pieces.retain(|old| !within(old, &piece));
                        pieces.push(piece.clone());
                    }
                }
                piece[place] = whole;
            }
        }
        primes.append(&mut pieces);
        if primes.len() > PRIMES {
            return Err(OutOfSteps);
        }
    }
    Ok(primes)
}

fn lies_in_any(block: &Block, others: &[Block]) -> bool {
    others.iter().rev().any(|other| within(block, other))
}
