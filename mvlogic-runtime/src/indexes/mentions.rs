//! Which labels of its arguments a connective's rules speak of.

use mvlogic_core::calculus::Calculus;

use super::{LabelSet, Labels};

/// What the B-rules of one connective mention.
#[derive(Debug)]
pub struct Mentions(
    /// By the rank of the rule's label, then by argument.
    pub Vec<LabelSet>,
);

impl Mentions {
    /// One for each connective.
    pub fn of(calculus: &Calculus, labels: &Labels) -> Vec<Self> {
        let connectives = calculus.rules.iter().zip(calculus.matrix.connectives.iter());
        let mentions = connectives.map(|(rules, connective)| {
            let mut ranks = vec![LabelSet::NONE; labels.count() * connective.arity];
            for (label, rule) in calculus.labels().zip(rules.branching.iter()) {
                for signed in rule.branches().flatten() {
                    ranks[labels.rank(label) * connective.arity + usize::from(signed.argument)] |=
                        labels.only(signed.label);
                }
            }
            Self(ranks)
        });
        mentions.collect()
    }
}
