//! `mvlogic isomorphic`.

use clap::Args;
use mvlogic::workbench;

use crate::arguments::{MaxSteps, TwoLogics};
use crate::console::{Outcome, Output, Progress};

const EXAMPLES: &str = "\
Examples:
  mvlogic isomorphic k3 lp
  mvlogic isomorphic l3 mine.lgc

Exit status: 0 if they are isomorphic, 1 if not, 3 if the budget ran out, 2 on an error.";

/// Decide whether two logics are one under other names, keeping the connectives that they share
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Isomorphic {
    #[command(flatten)]
    logics: TwoLogics,

    #[command(flatten)]
    steps: MaxSteps,
}

impl Isomorphic {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let [first, second] = self.logics.load()?;
        let found =
            Progress::during(|| workbench::isomorphism(&first, &second, self.steps.budget()));
        output.answer(&found, found.exists())
    }
}
