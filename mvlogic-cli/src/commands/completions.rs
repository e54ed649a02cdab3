//! `mvlogic completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Arguments;
use crate::console::{Outcome, Output};

const EXAMPLES: &str = "\
Examples:
  mvlogic completions bash > ~/.local/share/bash-completion/completions/mvlogic
  mvlogic completions fish > ~/.config/fish/completions/mvlogic.fish";

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "mvlogic", &mut script);
        output.document(&String::from_utf8_lossy(&script))
    }
}
