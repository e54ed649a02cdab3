//! Streamlined B-statements (`simplification`): fewest branches, then fewest signed formulas.

use mvlogic_core::calculus::{Conclusion, Print, SignedArgument};
use mvlogic_core::sorting::Arrange;

use super::prints::Prints;
use super::rows::{Cuboid, Rows};
use super::{cover, greedy};
use crate::fuel::{Fuel, OutOfFuel};

/// The weight of a branch, beside 1 for a signed formula: more than all of those together.
const BRANCH: usize = 1 << 16;

/// A branch: a partial print for each argument.
type Branch = Vec<Print>;

/// The smallest statement for `rows`, whose prime implicants are `primes`.
pub fn minimum(
    rows: &Rows,
    primes: &[Cuboid],
    prints: &mut Prints,
    steps: &mut Fuel,
) -> Result<Conclusion, OutOfFuel> {
    let candidates = candidates(primes, prints, steps)?;

    // A candidate that alone has some row is in every cover, and most tables need no others.
    let (mut once, mut twice) = (rows.none(), rows.none());
    for cuboid in candidates.iter().map(|(cuboid, _)| cuboid) {
        twice.insert_shared(cuboid, &once);
        once.insert(cuboid);
    }
    let (optional, essential): (Vec<_>, Vec<_>) =
        candidates.iter().partition(|(cuboid, _)| twice.includes(cuboid));
    let mut left = once;
    essential.iter().for_each(|(cuboid, _)| left.remove(cuboid));

    let mut meetings: Vec<(usize, usize)> = Vec::new();
    for (candidate, (cuboid, _)) in optional.iter().enumerate() {
        let mut count = 0;
        left.each_within(cuboid, |row| {
            meetings.push((row, candidate));
            count += 1;
        });
        steps.take(8 * count)?;
    }
    let weight = |branch: &Branch| BRANCH + signed(branch).count();
    let weights: Vec<usize> = optional.iter().map(|(_, branch)| weight(branch)).collect();
    meetings.arrange_by(|&(row, _)| row);
    let needs = meetings
        .chunk_by(|a, b| a.0 == b.0)
        .map(|run| run.iter().map(|&(_, candidate)| candidate).collect());
    let chosen = cover::cheapest(&weights, needs.collect(), steps);
    let chosen = chosen.into_iter().map(|candidate| optional[candidate]);
    Ok(conclusion(chosen.chain(essential).map(|(_, branch)| branch.clone())))
}

/// A statement for `rows` from which no branch and no signed formula can be dropped.
pub fn irredundant(rows: &Rows, prints: &mut Prints) -> Conclusion {
    let cuboids = greedy::cover(rows, prints);
    conclusion(
        cuboids.iter().map(|cuboid| cuboid.iter().map(|&set| prints.irredundant(set)).collect()),
    )
}

/// The primes, and the boxes within them that take fewer signed formulas to write: `T:θ1(a)` may
/// serve where the prime has `F:a, F:θ2(a)`.
fn candidates(
    primes: &[Cuboid],
    prints: &mut Prints,
    steps: &mut Fuel,
) -> Result<Vec<(Cuboid, Branch)>, OutOfFuel> {
    let mut candidates = Vec::new();
    for prime in primes {
        let mut partial = vec![(Cuboid::new(), Branch::new())];
        for &set in prime {
            let choices = prints.inside(set, steps)?;
            steps.take(32 * partial.len() * choices.len())?;
            let longer = partial.iter().flat_map(|(cuboid, branch)| {
                choices.iter().map(move |choice| {
                    (
                        [cuboid, &[choice.values][..]].concat(),
                        [branch, &[choice.print][..]].concat(),
                    )
                })
            });
            partial = longer.collect();
        }
        candidates.extend(partial);
    }
    // Of two ways to write a box, the later is kept.
    candidates.reverse();
    candidates.arrange(|a, b| a.0.cmp(&b.0));
    candidates.dedup_by(|a, b| a.0 == b.0);
    Ok(candidates)
}

fn signed(branch: &[Print]) -> impl Iterator<Item = SignedArgument> {
    (0..).zip(branch).flat_map(|(argument, print)| {
        print.labels().map(move |label| SignedArgument { argument, label })
    })
}

/// The branches in a fixed order: shortest first, then by what they say of the first argument.
fn conclusion(branches: impl Iterator<Item = Branch>) -> Conclusion {
    let mut branches: Vec<Vec<SignedArgument>> =
        branches.map(|branch| signed(&branch).collect()).collect();
    branches.arrange(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let mut conclusion = Conclusion::default();
    branches.into_iter().for_each(|branch| conclusion.push(branch));
    conclusion
}
