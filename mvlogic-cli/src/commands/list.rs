//! `mvlogic list`.

use clap::Args;
use mvlogic::{Logic, logics};

use crate::console::{Outcome, Output, Status};

/// List the built-in logics
#[derive(Args)]
#[command(after_help = "Examples:\n  mvlogic list\n  mvlogic list | grep Gödel")]
pub struct List;

impl List {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let width = logics::all().map(|logic| logic.name().len()).max().unwrap_or(0);
        for logic in logics::all() {
            let (name, values) = (logic.name(), logic.values().len());
            let summary = logic.description().lines().map(str::trim).take_while(|l| !l.is_empty());
            let summary = Vec::from_iter(summary).join(" ");
            output.line(format_args!("{name:width$}  {values:2} values  {summary}"))?;
        }
        Ok(Status::Yes)
    }
}
