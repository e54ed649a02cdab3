//! Choosing a separating sequence by the size of the rules under it.

use mvlogic_core::calculus::Separator;
use mvlogic_core::matrix::{Matrix, Term, ValueSet};
use mvlogic_core::sorting::Arrange;

use super::form;
use super::pairs::Witnesses;
use super::partition::Partition;
use super::repertoire::Repertoire;
use crate::rules;

/// Rules are far larger than others when they are this many times the size…
const FAR_LARGER: u64 = 4;

/// …and have more branches and signed formulas than this.
const SMALL: u64 = 2000;

/// A separator to be.
pub struct Slot {
    /// The values that it accepts.
    pub accepts: ValueSet,
    /// Its formula; without one it becomes a primitive connective.
    pub formula: Option<Term>,
}

impl From<Separator> for Slot {
    fn from(Separator { formula, accepts }: Separator) -> Self {
        Self { accepts, formula: Some(formula) }
    }
}

/// A separating sequence, with the estimated size of its rules.
pub struct Plan {
    /// The separators, the identity first.
    pub slots: Vec<Slot>,
    size: u64,
}

impl Plan {
    /// The cheapest of `families`, each set a primitive separator.
    pub fn primitive(matrix: &Matrix, families: &[Vec<ValueSet>]) -> Self {
        Self::completing(matrix, families, &[])
    }

    /// The cheapest sequence that has formulas for all that `witnesses` tell apart, and primitive
    /// separators only for the rest; `None` if those formulas are too long to use.
    pub fn by_formulas(
        matrix: &Matrix,
        families: &[Vec<ValueSet>],
        repertoire: &Repertoire,
        witnesses: &Witnesses,
    ) -> Option<Self> {
        if witnesses.separators.iter().any(|s| form::size(&s.formula, 1) > form::LONGEST) {
            return None;
        }
        let completed = |defined: Vec<Separator>, family| {
            let formulas = defined.into_iter().chain(witnesses.separators.iter().cloned());
            sequence(matrix, formulas.map(Slot::from).chain(lacking(family)))
        };
        let sequences = families.iter().map(|family| {
            completed(family.iter().filter_map(|&set| repertoire.separator(set)).collect(), family)
        });
        Some(Self::cheapest(matrix, sequences.chain([completed(Vec::new(), &families[0])])))
    }

    /// The cheapest sequence that has `formulas`, and primitive separators for the rest.
    pub fn completing(matrix: &Matrix, families: &[Vec<ValueSet>], formulas: &[Separator]) -> Self {
        let formulas = || formulas.iter().cloned().map(Slot::from);
        Self::cheapest(
            matrix,
            families.iter().map(|family| sequence(matrix, formulas().chain(lacking(family)))),
        )
    }

    /// The primitive separators of [`Self::primitive`], if the rules of this plan are far larger.
    pub fn far_smaller(&self, matrix: &Matrix, families: &[Vec<ValueSet>]) -> Option<Self> {
        let primitive = (self.size > SMALL).then(|| Self::primitive(matrix, families))?;
        (self.size > FAR_LARGER * primitive.size).then_some(primitive)
    }

    /// The cost of a sequence is the size of all its rules times that of an average rule: the first
    /// is what a build pays, and the second what each step of a proof pays. The earlier wins a tie.
    fn cheapest(matrix: &Matrix, sequences: impl Iterator<Item = Vec<Slot>>) -> Self {
        let mut tried: Vec<Vec<ValueSet>> = Vec::new();
        let mut best: Option<Self> = None;
        for slots in sequences {
            // A set and its complement give the same rules.
            let side = |slot: &Slot| slot.accepts.min(matrix.all() - slot.accepts);
            let mut sets: Vec<ValueSet> = slots.iter().map(side).collect();
            sets.arrange(Ord::cmp);
            if tried.contains(&sets) {
                continue;
            }
            let limit = best.as_ref().map_or(u64::MAX, |best| {
                let square = u128::from(best.size).pow(2) * slots.len() as u128;
                (square / best.slots.len() as u128).saturating_sub(1).isqrt() as u64
            });
            if let Some(size) = rules::estimate(matrix, &sets, limit) {
                best = Some(Self { slots, size });
            }
            tried.push(sets);
        }
        best.expect("the first sequence has no limit to pass")
    }
}

fn lacking(family: &[ValueSet]) -> impl Iterator<Item = Slot> {
    family.iter().map(|&accepts| Slot { accepts, formula: None })
}

/// The identity, then each candidate that tells two more values apart: so fewer than n in all
/// (`sepbounds`).
fn sequence(matrix: &Matrix, candidates: impl Iterator<Item = Slot>) -> Vec<Slot> {
    let mut partition = Partition::by_designation(matrix);
    let identity = Slot { accepts: matrix.designated, formula: Some(Term::IDENTITY) };
    [identity].into_iter().chain(candidates.filter(|slot| partition.split(slot.accepts))).collect()
}
