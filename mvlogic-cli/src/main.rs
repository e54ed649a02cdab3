//! The `mvlogic` command. It reads arguments and prints; the crate `mvlogic` does the rest.

mod arguments;
mod commands;
mod console;
mod status;

use std::process::ExitCode;

use console::{Failure, Output};
use status::Status;

fn main() -> ExitCode {
    let arguments = arguments::parse();
    console::set_colour(arguments.color);
    let outcome = Output::open(arguments.output.as_deref()).and_then(|mut output| {
        let status = arguments.command.run(&mut output)?;
        output.finish(status).map(|()| status)
    });
    outcome.unwrap_or_else(Failure::report).into()
}

/// How a subcommand ends.
type Outcome = Result<Status, Failure>;
