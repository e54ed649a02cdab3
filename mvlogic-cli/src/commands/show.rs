//! `mvlogic show`.

use clap::Args;
use mvlogic::workbench;

use crate::arguments::OneLogic;
use crate::console::{Outcome, Output, Status};

const EXAMPLES: &str = "\
Examples:
  mvlogic show l3
  mvlogic show --logic mine.logic";

/// Show a logic's tables, separators and prints, and any extension with its reason
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Show {
    #[command(flatten)]
    logic: OneLogic,
}

impl Show {
    pub fn run(&self, output: &mut Output) -> Outcome {
        output.answer(workbench::describe(&self.logic.load()?), Status::Yes)
    }
}
