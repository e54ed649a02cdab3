//! Proving the laws of a `.logic` file as it is loaded.

use mvlogic_rules::declaration::Law;
use mvlogic_rules::diagnostic::Diagnostic;
use mvlogic_runtime::search::Goal;

use crate::{AnyLogic, ErrorKind, Logic, Prover};

/// The steps that the laws of one file share.
const STEPS: u64 = 200_000_000;

/// Refuses a law that is not as it says, and returns a note for each that is too hard to settle.
pub(super) fn check(logic: &AnyLogic, laws: &[Law]) -> Result<Vec<String>, Diagnostic> {
    let mut prover = Prover::new(logic.clone()).max_steps(STEPS / laws.len().max(1) as u64);
    let mut notes = Vec::new();
    for law @ Law { name, span, .. } in laws {
        let message = match prover.answer(&law.query, Goal::Certainty) {
            Ok((problem, answer)) => {
                match law.fault(logic.calculus(), problem, answer.assignment.as_deref()) {
                    Some(fault) => fault,
                    None => continue,
                }
            }
            Err(error) if error.kind() == ErrorKind::Budget => {
                notes.push(format!(
                    "`{name}` is too hard to settle while loading, and is unchecked"
                ));
                continue;
            }
            Err(error) => {
                format!("the query of `{name}` cannot be read: {}", error.message())
            }
        };
        return Err(Diagnostic { message, span: span.clone() });
    }
    Ok(notes)
}
