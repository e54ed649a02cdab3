//! `mvlogic table`.

use clap::Args;
use mvlogic::workbench;

use crate::arguments::{LogicOption, MaxSteps, OneQuery};
use crate::console::{Outcome, Output, Status};

const EXAMPLES: &str = "\
Examples:
  mvlogic table --logic l3 'p -> q'
  mvlogic table --logic k3 'p, ~p | q |- q'";

/// Print the truth table of a formula or a query
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Table {
    #[command(flatten)]
    logic: LogicOption,

    #[command(flatten)]
    query: OneQuery,

    #[command(flatten)]
    steps: MaxSteps,
}

impl Table {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let logic = self.logic.load()?;
        let table = workbench::table(&logic, self.query.read(&logic)?, self.steps.budget())?;
        output.answer(&table, if table.is_within_budget() { Status::Yes } else { Status::Unknown })
    }
}
