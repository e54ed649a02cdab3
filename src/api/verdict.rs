//! The answer to a query.

use std::fmt;

use mvlogic_core::formula::Problem;
use mvlogic_core::proof::Answer;

use super::{Countermodel, Logic, Proof, Tableau};

/// A proof or a countermodel.
#[derive(Clone, Debug)]
pub enum Verdict<L: Logic> {
    /// The query holds.
    Valid(Proof),
    /// This valuation satisfies the premises and no conclusion.
    Invalid(Countermodel<L>),
}

impl<L: Logic> Verdict<L> {
    pub(super) fn new(logic: &L, problem: &Problem, answer: Answer) -> Self {
        match &answer.assignment {
            Some(values) => Self::Invalid(Countermodel::new(logic.clone(), &problem.graph, values)),
            None => Self::Valid(Proof(Tableau::new(logic.erase(), problem, answer))),
        }
    }

    /// Whether the query holds.
    pub fn is_valid(&self) -> bool {
        matches!(self, Self::Valid(_))
    }

    /// The proof, if the query holds.
    pub fn proof(&self) -> Option<&Proof> {
        if let Self::Valid(proof) = self { Some(proof) } else { None }
    }

    /// The countermodel, if the query does not hold.
    pub fn countermodel(&self) -> Option<&Countermodel<L>> {
        if let Self::Invalid(model) = self { Some(model) } else { None }
    }
}

impl<L: Logic> fmt::Display for Verdict<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Valid(proof) => write!(f, "valid\n{proof}"),
            Self::Invalid(model) if model.is_empty() => f.write_str("invalid"),
            Self::Invalid(model) => write!(f, "invalid: {model}"),
        }
    }
}
