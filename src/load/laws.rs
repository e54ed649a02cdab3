//! Proving the laws of a `.logic` file as it is loaded.

use mvlogic_rules::declaration::Law;
use mvlogic_rules::diagnostic::Diagnostic;
use mvlogic_rules::laws::{self, Fault};

use crate::{AnyLogic, Prover};

/// The steps that the laws of one file share.
const STEPS: u64 = 200_000_000;

/// Refuses a law that is not as it says, and returns a note for each that is too hard to settle.
pub(super) fn check(logic: &AnyLogic, laws: &[Law]) -> Result<Vec<String>, Diagnostic> {
    let mut prover = Prover::new(logic.clone()).max_steps(STEPS / laws.len().max(1) as u64);
    let mut notes = Vec::new();
    for law @ Law { name, place, .. } in laws {
        let message = match laws::check(&mut prover, law) {
            Ok(()) => continue,
            Err(Fault::Wrong(message)) => message,
            Err(Fault::TooHard) => {
                notes.push(format!(
                    "`{name}` is too hard to settle while loading, and is unchecked"
                ));
                continue;
            }
            Err(Fault::Unreadable(error)) => {
                format!("the query of `{name}` cannot be read: {}", error.message())
            }
        };
        return Err(Diagnostic { message, span: place.clone() });
    }
    Ok(notes)
}
