//! A system as text.

use std::fmt::{self, Display};

use super::system::{System, SystemKind};

pub(super) fn joined(items: impl IntoIterator<Item: Display>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

impl Display for System<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let logic = self.logic();
        write!(f, "# {}: {}", logic.name(), self.kind())?;
        let extension = logic.extension().map(|extension| extension.to_string());
        let notes = [joined(logic.separators(), "\n"), joined(logic.prints(), "\n")];
        for note in extension.iter().chain(&notes) {
            f.write_str("\n#")?;
            note.lines().try_for_each(|line| write!(f, "\n# {line}"))?;
        }
        for (heading, statements) in self.sections() {
            write!(f, "\n\n# {heading}")?;
            for statement in statements {
                match self.kind() {
                    SystemKind::Sequent => write!(f, "\n{}", statement.sequent())?,
                    _ => write!(f, "\n{statement}")?,
                }
            }
        }
        Ok(())
    }
}
