//! Premises and conclusions as they were stated, and the signed formulas that they come to.

use std::ops::Range;

use super::{NodeId, Problem, Signed};
use crate::calculus::{Calculus, Label, SeparatorId, Sign};
use crate::matrix::ValueSet;

/// A premise or a conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    /// `T` for a premise, and `F` for a conclusion.
    pub sign: Sign,
    /// The formula or equation that it is about.
    pub node: NodeId,
    /// What it says of that.
    pub test: Test,
}

/// What a [`Claim`] says of its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// This separator accepts its value.
    Accepted(SeparatorId),
    /// It is an equation, and fails.
    Unequal,
    /// Its value is one of these.
    Among(ValueSet),
    /// Its value is none of these.
    Outside(ValueSet),
}

impl Test {
    /// What a plain formula or equation says.
    pub const DESIGNATED: Self = Self::Accepted(SeparatorId::IDENTITY);
}

impl Problem {
    /// Adds `claim` to the root.
    #[inline]
    pub fn state(&mut self, calculus: &Calculus, claim: Claim) {
        match claim.test {
            Test::DESIGNATED
                if claim.sign == Sign::F
                    && calculus.matrix.is_mixed()
                    && !self.graph.is_relation(&calculus.matrix, claim.node) =>
            {
                self.restated.push((claim, self.root.len()..self.root.len() + 1));
                self.root.push(Signed::new(calculus.failing(), claim.node));
            }
            Test::Accepted(separator) => {
                self.root.push(Signed::new(Label::new(claim.sign, separator), claim.node));
            }
            _ => self.restate(calculus, claim),
        }
    }

    /// A set of values becomes a failing equation for each value that it rules out. That depends on
    /// no separator, so a stored proof keeps its meaning.
    fn restate(&mut self, calculus: &Calculus, claim @ Claim { sign, node, test }: Claim) {
        let start = self.root.len();
        let plain = |sign, node| Signed::new(Label::new(sign, SeparatorId::IDENTITY), node);
        let excluded = match (test, sign) {
            (Test::Among(values), Sign::F) | (Test::Outside(values), Sign::T) => values,
            (Test::Among(values) | Test::Outside(values), _) => calculus.matrix.all() - values,
            _ => {
                self.root.push(plain(sign.conjugate(), node));
                ValueSet::EMPTY
            }
        };
        for value in excluded.iter() {
            let literal = self.graph.apply(calculus.literal(value), &[]);
            self.root.push(plain(Sign::F, self.graph.apply(calculus.equation(), &[node, literal])));
        }
        self.restated.push((claim, start..self.root.len()));
    }

    /// Each premise and conclusion, with its part of the root.
    pub fn claims(&self) -> Vec<(Claim, Range<usize>)> {
        let (mut claims, mut restated, mut next) = (Vec::new(), &self.restated[..], 0);
        loop {
            match (restated, self.root.get(next)) {
                ([first, rest @ ..], _) if first.1.start == next => {
                    claims.push(first.clone());
                    (restated, next) = (rest, first.1.end);
                }
                (_, Some(signed)) => {
                    let (sign, test) =
                        (signed.label().sign(), Test::Accepted(signed.label().separator()));
                    claims.push((Claim { sign, node: signed.node(), test }, next..next + 1));
                    next += 1;
                }
                (_, None) => return claims,
            }
        }
    }

    /// Adds the claims of `other`, and no text.
    pub fn append(&mut self, calculus: &Calculus, other: &Self) {
        let images = self.graph.import(&other.graph);
        for (claim, _) in other.claims() {
            self.state(calculus, Claim { node: images[claim.node.index()], ..claim });
        }
    }
}
