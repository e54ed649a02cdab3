//! `mvlogic reduce`.

use clap::Args;
use mvlogic::{Logic, workbench};

use crate::arguments::OneLogic;
use crate::console::{Outcome, Output};

const EXAMPLES: &str = "\
Examples:
  mvlogic reduce mine.logic
  mvlogic product cpl k3 | mvlogic reduce -";

/// Merge the values that no formula tells apart, and print the result as a .logic file
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Reduce {
    #[command(flatten)]
    logic: OneLogic,
}

impl Reduce {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let logic = self.logic.load()?;
        logic.calculus().matrix.require_functions("a reduction")?;
        output.document(&workbench::reduce(&logic).to_string())
    }
}
