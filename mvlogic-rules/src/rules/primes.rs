//! The prime implicants of a set of rows: its maximal boxes of closed sets.

use super::prints::Prints;
use super::rows::{Cuboid, Rows, within};
use crate::fuel::{Fuel, OutOfFuel};

/// More primes than this are of no use to a rule or to the clashes.
const PRIMES: usize = 2048;

/// Starts from the whole table and cuts the other rows away, a box at a time. After each cut the
/// list has exactly the maximal boxes that avoid what has been cut.
pub fn primes(
    rows: &Rows,
    prints: &mut Prints,
    steps: &mut Fuel,
) -> Result<Vec<Cuboid>, OutOfFuel> {
    steps.take(1)?;
    let mut primes = vec![rows.whole()];
    for cut in rows.complement().cuboids() {
        steps.take(2 * primes.len())?;
        let is_hit = |prime: &mut Cuboid| prime.iter().zip(&cut).all(|(set, &cut)| set.meets(cut));
        let hit: Vec<Cuboid> = primes.extract_if(.., is_hit).collect();
        let mut pieces: Vec<Cuboid> = Vec::new();
        for mut piece in hit {
            for (position, &cut) in cut.iter().enumerate() {
                let whole = piece[position];
                if whole.within(cut) {
                    continue;
                }
                for &part in prints.largest(whole - cut, steps)?.iter() {
                    piece[position] = part;
                    steps.take(primes.len() + 2 * pieces.len())?;
                    if !lies_in_any(&piece, &primes) && !lies_in_any(&piece, &pieces) {
                        pieces.retain(|old| !within(old, &piece));
                        pieces.push(piece.clone());
                    }
                }
                piece[position] = whole;
            }
        }
        primes.append(&mut pieces);
        if primes.len() > PRIMES {
            return Err(OutOfFuel);
        }
    }
    Ok(primes)
}

fn lies_in_any(cuboid: &Cuboid, others: &[Cuboid]) -> bool {
    others.iter().rev().any(|other| within(cuboid, other))
}
