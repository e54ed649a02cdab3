//! `mvlogic product`.

use clap::Args;
use mvlogic::workbench;

use crate::arguments::TwoLogics;
use crate::console::{Outcome, Output};

const EXAMPLES: &str = "\
Examples:
  mvlogic product cpl cpl
  mvlogic product k3 lp --output nine.logic";

/// Print the product of two logics as a .logic file
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Product {
    #[command(flatten)]
    logics: TwoLogics,
}

impl Product {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let [first, second] = self.logics.load()?;
        output.document(&workbench::to_logic_file(&workbench::product(&first, &second)?))
    }
}
