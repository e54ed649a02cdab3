//! The `mvlogic` command. It reads arguments and prints; the crate `mvlogic` does the rest.

mod console;

mod arguments;

mod commands;

use std::process::ExitCode;

use console::{Failure, Output};

fn main() -> ExitCode {
    let arguments = commands::parse();
    console::set_colour(arguments.color);
    let outcome = Output::open(arguments.output.as_deref()).and_then(|mut output| {
        let status = arguments.command.run(&mut output);
        console::interruption::give_way();
        let status = status?;
        output.finish(status).map(|()| status)
    });
    outcome.unwrap_or_else(Failure::report).into()
}
