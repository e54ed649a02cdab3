//! The subcommands, one to a file.

use clap::Subcommand;

use crate::Outcome;
use crate::console::Output;

macro_rules! subcommands {
    ($($module:ident::$name:ident,)*) => {
        #[derive(Subcommand)]
        pub enum Command {
            $($name($module::$name),)*
        }

        impl Command {
            pub fn run(&self, output: &mut Output) -> Outcome {
                match self {
                    $(Self::$name(command) => command.run(output),)*
                }
            }
        }
    };
}

mod check;
mod compare;
mod complete;
mod completions;
mod convert;
mod define;
mod dual;
mod eval;
mod export;
mod isomorphic;
mod list;
mod product;
mod prove;
mod reduce;
mod report;
mod rules;
mod show;
mod table;

subcommands! {
    prove::Prove,
    check::Check,
    export::Export,
    list::List,
    show::Show,
    rules::Rules,
    report::Report,
    table::Table,
    eval::Eval,
    define::Define,
    complete::Complete,
    compare::Compare,
    isomorphic::Isomorphic,
    convert::Convert,
    dual::Dual,
    reduce::Reduce,
    product::Product,
    completions::Completions,
}
