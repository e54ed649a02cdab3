//! The names of the calculi.

use clap::ValueEnum;
use mvlogic::rules::SystemKind;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum SystemName {
    /// Tableau rules that branch
    Branching,
    /// Linear tableau rules, and cut
    #[value(alias = "linear")]
    Cut,
    /// The sequent calculus
    Sequent,
    /// The multiple-conclusion Hilbert calculus
    Hilbert,
}

impl SystemName {
    pub fn kind(self) -> SystemKind {
        match self {
            Self::Branching => SystemKind::Branching,
            Self::Cut => SystemKind::Linear,
            Self::Sequent => SystemKind::Sequent,
            Self::Hilbert => SystemKind::Hilbert,
        }
    }
}
