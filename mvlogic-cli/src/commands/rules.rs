//! `mvlogic rules`.

use clap::{Args, ValueEnum};
use mvlogic::{Logic, json, render};

use crate::arguments::{Format, OneLogic};
use crate::console::{Failure, Outcome, Output, Progress, Status};

const EXAMPLES: &str = "\
Examples:
  mvlogic rules --logic l3
  mvlogic rules --logic l3 --system cut --format json
  mvlogic rules --logic g4 --system sequent --output g4.tex";

/// Print a logic's separators and rules
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Rules {
    #[command(flatten)]
    logic: OneLogic,

    /// Which calculus
    #[arg(long, default_value = "branching")]
    system: SystemName,

    /// The rules as the truth tables give them, before streamlining
    #[arg(long)]
    raw: bool,

    /// With --system cut, the smaller set of rules that the engines apply
    #[arg(long, conflicts_with = "raw")]
    contracted: bool,

    /// How to print [default: by the extension of --output, or else text]
    #[arg(long)]
    format: Option<Format>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SystemName {
    /// Tableau rules that branch
    Branching,
    /// Linear tableau rules, and cut
    Cut,
    /// The sequent calculus
    Sequent,
}

impl Rules {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let logic = self.logic.load()?;
        let rules = logic.rules();
        let system = Progress::during(|| match (self.system, self.raw, self.contracted) {
            (SystemName::Branching, false, false) => Ok(rules.branching()),
            (SystemName::Branching, true, _) => rules.raw().map_err(Failure::new),
            (SystemName::Cut, false, false) => Ok(rules.linear()),
            (SystemName::Cut, true, _) => rules.raw_linear().map_err(Failure::new),
            (SystemName::Cut, _, true) => Ok(rules.contracted()),
            (SystemName::Sequent, false, false) => Ok(rules.sequent()),
            (SystemName::Sequent, true, _) => Err(Failure::new("--raw is for tableau rules only")),
            (_, _, true) => Err(Failure::new("--contracted is for --system cut only")),
        })?;
        let format = output.format(self.format, Format::Text);
        match format.drawn() {
            Some(format) => output.document(&render::rules(&system, format)),
            None if format == Format::Json => output.document(&json::rules(&system)),
            None => output.answer(system, Status::Yes),
        }
    }
}
