//! The premises that a conclusion needs.

use std::fmt;

use mvlogic_core::calculus::Sign;
use mvlogic_core::formula::Problem;
use mvlogic_core::matrix::Matrix;
use mvlogic_core::syntax::{spell, spell_claim};

/// The tokens that are shown of one formula.
const TOKENS: usize = 1000;

/// Premises under which a query is valid, and of which none can be left out. There may be other such
/// sets, and smaller ones. It displays as the premises, with commas between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Core {
    positions: Vec<usize>,
    premises: Vec<String>,
}

impl Core {
    #[inline]
    pub(super) fn new(matrix: &Matrix, problem: &Problem, positions: Vec<usize>) -> Self {
        let (mut claims, graph) = (problem.claims(), &problem.graph);
        claims.retain(|(claim, _)| claim.sign == Sign::T);
        let spelt = |&position: &usize| {
            spell_claim(matrix, graph, claims[position].0, &|node| {
                spell(matrix, graph, node, TOKENS)
            })
        };
        Self { premises: positions.iter().map(spelt).collect(), positions }
    }

    /// Where they stand among all premises, from 0. The prover's come before the query's own.
    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    /// Each as text. A long formula is cut short.
    pub fn premises(&self) -> &[String] {
        &self.premises
    }
}

impl fmt::Display for Core {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.premises.join(", "))
    }
}
