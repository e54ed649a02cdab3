//! What the drivers look up about a calculus. Each index is built on first use, so that it costs a
//! user's build nothing.

mod digits;
pub(crate) mod identities;
mod labels;
mod mentions;

use std::sync::OnceLock;

use mvlogic_core::calculus::Calculus;

pub(crate) use digits::Digits;
use identities::Identities;
pub use labels::{LabelSet, Labels};
pub(crate) use mentions::Mentions;

/// The indexes of one [`Calculus`], which each method is given.
#[derive(Debug, Default)]
pub struct Indexes {
    labels: OnceLock<Box<Labels>>,
    identities: OnceLock<Identities>,
    mentions: OnceLock<Vec<Mentions>>,
    digits: OnceLock<Digits>,
}

impl Indexes {
    /// Nothing built yet.
    pub const fn new() -> Self {
        Self {
            labels: OnceLock::new(),
            identities: OnceLock::new(),
            mentions: OnceLock::new(),
            digits: OnceLock::new(),
        }
    }

    /// The labels, by strength.
    #[inline]
    pub fn labels(&self, calculus: &Calculus) -> &Labels {
        self.labels.get_or_init(|| Box::new(Labels::new(calculus)))
    }

    pub(crate) fn mentions(&self, calculus: &Calculus) -> &[Mentions] {
        self.mentions.get_or_init(|| Mentions::of(calculus, self.labels(calculus)))
    }

    pub(crate) fn identities(&self, calculus: &Calculus) -> &Identities {
        self.identities.get_or_init(|| Identities::new(&calculus.matrix))
    }

    #[inline]
    pub(crate) fn digits(&self, calculus: &Calculus) -> &Digits {
        self.digits.get_or_init(|| Digits::new(calculus))
    }
}
