//! `mvlogic dual`.

use clap::Args;
use mvlogic::workbench;

use crate::arguments::OneLogic;
use crate::console::{Outcome, Output, Status};

const EXAMPLES: &str = "\
Examples:
  mvlogic dual k3
  mvlogic dual --logic l3 --connective imp";

/// Print the dual of a logic as a .logic file, or the table of a connective's dual
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Dual {
    #[command(flatten)]
    logic: OneLogic,

    /// Dualize only this connective, given by its name or a symbol
    #[arg(long, value_name = "NAME")]
    connective: Option<String>,

    /// The unary connective that exchanges truth and falsity [default: found from the tables]
    #[arg(long, value_name = "NAME", requires = "connective")]
    negation: Option<String>,
}

impl Dual {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let logic = self.logic.load()?;
        let Some(connective) = &self.connective else {
            return output.document(&workbench::to_logic_file(&workbench::dual(&logic)));
        };
        let dual = workbench::dual_connective(&logic, connective, self.negation.as_deref())?;
        output.answer(dual, Status::Yes)
    }
}
