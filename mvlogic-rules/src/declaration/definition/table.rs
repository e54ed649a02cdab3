//! Tables that are written out.

use mvlogic_core::matrix::ValueSet;
use syn::Result;

use crate::declaration::syntax::{Definition, Expression, Form};
use crate::declaration::values::Values;
use crate::declaration::{counted, refuse};

/// The cells of a definition's table, with the first argument varying slowest.
pub fn read(definition: &Definition, values: &Values) -> Result<Vec<ValueSet>> {
    let (name, arity, count) = (&definition.name, definition.parameters.len(), values.list.len());
    let shape = || {
        let arguments = counted(arity, "argument");
        format!("`{name}` has {arguments}, and its table has one level of brackets for each")
    };
    let mut level: Vec<&Expression> = vec![&definition.body];
    for parameter in &definition.parameters {
        let mut next = Vec::with_capacity(level.len() * count);
        for list in level {
            let Form::Table(entries) = &list.form else {
                refuse!(list.span, "expected a list: {}", shape());
            };
            if entries.len() != count {
                refuse!(
                    list.span,
                    "this list needs {count} entries, one for each value of `{parameter}`, but \
                     has {}",
                    entries.len()
                );
            }
            next.extend(entries);
        }
        level = next;
    }
    let entry = |entry: &Expression| match entry.form {
        Form::Name(ref name) => values.rank(name),
        Form::Table(_) => refuse!(entry.span, "expected a value: {}", shape()),
        // A number could be meant as a rank or as a label.
        _ => refuse!(entry.span, "expected the name of a value: one of {}", values.listed()),
    };
    let cell = |cell: &Expression| match &cell.form {
        Form::Choice(choices) => choices.iter().map(entry).collect(),
        _ => entry(cell).map(ValueSet::only),
    };
    level.into_iter().map(cell).collect()
}
