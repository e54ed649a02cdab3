//! The truth values of a MUltlog file, by name.

use mvlogic_core::limits;
use mvlogic_core::matrix::{TruthValue, ValueId, ValueSet};

use super::lexer::Name;
use super::statements::Listed;
use crate::diagnostic::Diagnostic;

/// From two to [`limits::VALUES`] distinct names.
#[derive(Debug)]
pub(super) struct Values<'a>(Vec<&'a str>);

impl<'a> Values<'a> {
    pub fn new(listed: Listed<'a, Name<'a>>) -> Result<Self, Diagnostic> {
        let mut names = Vec::new();
        for name in listed.items {
            if names.contains(&name.text) {
                return Err(name.blame(format!("the truth value `{name}` is listed twice")));
            }
            if names.len() == limits::VALUES {
                return Err(name.blame(format!("a logic has at most {} truth values", names.len())));
            }
            names.push(name.text);
        }
        if names.len() < 2 {
            return Err(listed.keyword.blame("a logic needs two truth values or more"));
        }
        Ok(Self(names))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn name(&self, value: ValueId) -> &'a str {
        self.0[value.index()]
    }

    pub fn get(&self, name: &Name<'_>) -> Result<ValueId, Diagnostic> {
        let found = self.0.iter().position(|&known| known == name.text);
        found.map(|position| ValueId(position as u8)).ok_or_else(|| {
            name.blame(format!("`{name}` is not a truth value; they are {}", self.0.join(", ")))
        })
    }

    /// The values of `names`, which must differ; `context` says where they stand.
    pub fn distinct<'n>(
        &self,
        names: impl IntoIterator<Item = &'n Name<'n>>,
        context: &str,
    ) -> Result<Vec<ValueId>, Diagnostic> {
        let mut values = Vec::new();
        for name in names {
            let value = self.get(name)?;
            if values.contains(&value) {
                return Err(name.blame(format!("`{name}` is listed twice {context}")));
            }
            values.push(value);
        }
        Ok(values)
    }

    pub fn designate(&self, listed: &Listed<'_, Name<'_>>) -> Result<ValueSet, Diagnostic> {
        let values = self.distinct(&listed.items, "among the designated values")?;
        if values.is_empty() || values.len() == self.count() {
            return Err(listed.keyword.blame("some truth values must be designated, but not all"));
        }
        Ok(values.into_iter().collect())
    }

    pub fn truth_values(&self) -> impl Iterator<Item = TruthValue> {
        self.0.iter().map(|&name| TruthValue::named(name.to_owned()))
    }
}
