//! Proves a declaration's laws while the crate compiles.

use mvlogic_rules::declaration::Law;
use mvlogic_rules::laws::{Fault, check};
use mvlogic_runtime::api::{Prover, tabled};
use mvlogic_runtime::calculus::Calculus;

/// The steps that one law may take: a few seconds in an unoptimized build.
const STEPS: u64 = 2_000_000;

/// The place of each law that is not as it says, with the reason.
pub fn broken<P>(calculus: Calculus, laws: &[Law<P>]) -> Vec<(&P, String)> {
    let module = calculus.matrix.name.clone();
    let mut prover = Prover::new(tabled(calculus)).threads(1).max_steps(STEPS);
    let faults = laws.iter().filter_map(|law| Some((law, check(&mut prover, law).err()?)));
    faults.map(|(law, fault)| (&law.place, message(&module, law, fault))).collect()
}

fn message<P>(module: &str, Law { name, valid, .. }: &Law<P>, fault: Fault) -> String {
    match fault {
        Fault::Wrong(message) => message,
        Fault::TooHard => format!(
            "`{name}` is too hard to settle while compiling, where it has {STEPS} steps; move it \
             to a test: `assert!({}{module}::decide(…).unwrap())`",
            if *valid { "" } else { "!" },
        ),
        Fault::Unreadable(error) => format!("the query of `{name}` cannot be read: {error}"),
    }
}
