//! Partial binary prints (`binprint`, `partial`).

use super::{Label, SeparatorId, Sign};
use crate::matrix::{ValueSet, ones};
use crate::sorting::Arrange;

/// A sign for some of the separators: bit `r` of a field stands for θr.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Print {
    /// The separators signed `T`.
    pub t: u64,
    /// The separators signed `F`.
    pub f: u64,
}

impl Print {
    /// The print that signs no separator.
    pub const UNDEFINED: Self = Self { t: 0, f: 0 };

    /// A print that exactly `values` extend, and from which no label can be dropped. `labels` has
    /// the values of each label, and `values` is the set of some print.
    pub fn irredundant(labels: &[ValueSet], values: ValueSet) -> Self {
        let mut kept: Vec<(Label, ValueSet)> =
            (0..).map(Label).zip(labels.iter().copied()).collect();
        kept.retain(|&(_, set)| values.within(set));
        // The labels that exclude least are the first to go.
        kept.arrange_by(|&(_, set)| set.len());
        let all = labels[0] | labels[1];
        for position in (0..kept.len()).rev() {
            let label = kept.remove(position);
            if kept.iter().fold(all, |rest, &(_, set)| rest & set) != values {
                kept.push(label);
            }
        }
        kept.iter().fold(Self::UNDEFINED, |print, &(label, _)| print.with(label))
    }

    /// The sign of `separator`, or `None` for the paper's ↑.
    #[inline]
    pub fn sign(self, separator: SeparatorId) -> Option<Sign> {
        let signed = (self.t | self.f) >> separator.0 & 1 == 1;
        signed.then(|| Sign::from(self.t >> separator.0 & 1 == 1))
    }

    /// This print with `label` added.
    #[inline]
    #[must_use]
    pub const fn with(self, label: Label) -> Self {
        let bit = 1 << label.separator().0;
        match label.sign() {
            Sign::T => Self { t: self.t | bit, ..self },
            Sign::F => Self { f: self.f | bit, ..self },
        }
    }

    /// Whether it has every label of `other`.
    #[inline]
    pub const fn extends(self, other: Self) -> bool {
        other.t & !self.t == 0 && other.f & !self.f == 0
    }

    /// Its labels, in the order of their separators.
    #[inline]
    pub fn labels(self) -> impl Iterator<Item = Label> + Clone {
        ones(self.t | self.f)
            .map(move |r| Label::new(Sign::from(self.t >> r & 1 == 1), SeparatorId(r)))
    }
}

impl From<Label> for Print {
    #[inline]
    fn from(label: Label) -> Self {
        Self::UNDEFINED.with(label)
    }
}
