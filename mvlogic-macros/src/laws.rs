//! Proves a declaration's laws while the crate compiles.

use mvlogic_core::calculus::Calculus;
use mvlogic_core::formula::Problem;
use mvlogic_core::syntax::{Grammar, Lexicon, Parser};
use mvlogic_core::{Error, ErrorKind};
use mvlogic_rules::declaration::Law;
use mvlogic_runtime::search::{Goal, Indexed, Search, Settings};

/// The steps that one law may take: a few seconds in an unoptimized build.
const STEPS: u64 = 10_000_000;

/// Each law that is not as it says, with the reason.
pub fn broken<P>(calculus: Calculus, laws: &[Law<P>]) -> Vec<(&P, String)> {
    let (lexicon, logic) = (Lexicon::new(&calculus.matrix), Indexed::new(calculus));
    let (calculus, mut search, mut settings) =
        (&logic.kernel, Search::default(), Settings::default());
    settings.budget.steps = Some(STEPS);
    let mut fault = |law: &Law<P>| {
        let mut problem = Problem::default();
        Parser::default().parse(calculus, &lexicon, Grammar::Query, &law.query, &mut problem)?;
        let answer = search.solve(&logic, &problem, Goal::Certainty, &settings)?;
        mvlogic_check::answer(calculus, &problem, &answer)?;
        Ok(law.fault(calculus, &problem, answer.assignment.as_deref()))
    };
    let faults = laws.iter().filter_map(|law| {
        let fault =
            fault(law).unwrap_or_else(|error| Some(unsettled(&calculus.matrix.name, law, &error)));
        Some((&law.span, fault?))
    });
    faults.collect()
}

fn unsettled<P>(module: &str, Law { name, valid, .. }: &Law<P>, error: &Error) -> String {
    match error.kind() {
        ErrorKind::Budget => format!(
            "`{name}` is too hard to settle while compiling, where it has {STEPS} steps; move it \
             to a test: `assert!({}{module}::decide(…).unwrap())`",
            if *valid { "" } else { "!" },
        ),
        _ => format!("the query of `{name}` cannot be read: {error}"),
    }
}
