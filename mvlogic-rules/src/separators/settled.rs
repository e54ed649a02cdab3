//! Separators where the tables have choices: formulas whose sign is *settled* by the value of their
//! variable, whatever is chosen.

use std::collections::HashSet;

use mvlogic_core::calculus::Separator;
use mvlogic_core::matrix::{Matrix, Term, TermBuilder, ValueId, ValueSet, advance};
use mvlogic_core::sorting::Arrange;

use super::form;
use super::pairs::Witnesses;
use crate::fuel::{Fuel, OutOfFuel};

/// The rows of tables that the search looks at.
const STEPS: usize = 300_000;

/// A formula, with values among which is any that it takes at each value of its variable.
struct Member {
    node: u32,
    size: u32,
    possible: Vec<ValueSet>,
}

fn is_settled(matrix: &Matrix, possible: ValueSet) -> bool {
    possible.within(matrix.designated) || !possible.meets(matrix.designated)
}

/// A value at which `formula` may take either sign, as far as sets of values can tell.
pub fn unsettled(matrix: &Matrix, formula: &Term) -> Option<ValueId> {
    matrix.all().iter().find(|&value| !is_settled(matrix, formula.possible(matrix, &[value])))
}

/// Small settled formulas, each of which tells more values apart. The search goes by depth.
pub fn separators(matrix: &Matrix) -> Vec<Separator> {
    let mut pool = TermBuilder::default();
    let possible = Vec::from_iter(matrix.all().iter().map(ValueSet::only));
    let mut members = vec![Member { node: pool.variable(0), size: 1, possible }];
    let mut steps = Fuel::new(STEPS);
    loop {
        let known = members.len();
        let is_last =
            deepen(matrix, &mut pool, &mut members, &mut steps).is_err() || members.len() == known;
        let mut settled = Vec::from_iter(members.iter().filter(|member| {
            member.size <= form::LONGEST
                && member.possible.iter().all(|&set| is_settled(matrix, set))
        }));
        settled.arrange_by(|member| member.size);
        let found = Witnesses::among(
            matrix,
            settled.iter().map(|member| form::separator(matrix, pool.term(member.node))),
        );
        if is_last || found.partition.pair().is_none() {
            return found.separators;
        }
    }
}

/// Applies each connective to the `members` so far, and adds the formulas that act in a new way.
fn deepen(
    matrix: &Matrix,
    pool: &mut TermBuilder,
    members: &mut Vec<Member>,
    steps: &mut Fuel,
) -> Result<(), OutOfFuel> {
    let (known, mut seen) = (
        members.len(),
        HashSet::<_>::from_iter(members.iter().map(|member| member.possible.clone())),
    );
    let mut connectives = Vec::from_iter(matrix.declared());
    connectives.arrange_by(|(_, connective)| connective.arity);
    for (id, connective) in connectives {
        let mut digits = vec![0; connective.arity];
        loop {
            let mut possible = Vec::new();
            for value in 0..matrix.values.len() {
                let sets =
                    Vec::from_iter(digits.iter().map(|&digit| members[digit].possible[value]));
                steps.take(1 + sets.iter().map(|set| set.len()).product::<usize>())?;
                possible.push(matrix.image(id, &sets));
            }
            if seen.insert(possible.clone()) {
                let node = pool
                    .apply(id, &Vec::from_iter(digits.iter().map(|&digit| members[digit].node)));
                let size =
                    digits.iter().fold(1, |sum, &digit| members[digit].size.saturating_add(sum));
                members.push(Member { node, size, possible });
            }
            if !advance(&mut digits, |_| known) {
                break;
            }
        }
    }
    Ok(())
}
