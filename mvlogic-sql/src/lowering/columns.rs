//! Which column a name means, and the `CHECK`s on it.

use std::borrow::Cow;

use sqlparser::ast::{Expr, Ident};

use super::{Lowered, Lowering, fault};
use crate::error::{Error, ErrorKind, Source, brief};
use crate::terms::{Column, Term};

/// Words that `sqlparser` takes for names where an operand is missing.
const RESERVED: [&str; 13] = [
    "and", "or", "not", "in", "is", "like", "between", "case", "when", "then", "else", "select",
    "where",
];

impl Lowering<'_> {
    pub(super) fn column(&mut self, written: &[Ident], expr: &Expr) -> Lowered {
        match written {
            [Ident { value, quote_style: None, .. }]
                if RESERVED.iter().any(|word| word.eq_ignore_ascii_case(value)) =>
            {
                return Err(fault(
                    ErrorKind::Syntax,
                    format!("expected an expression, found `{value}`"),
                    expr,
                ));
            }
            [Ident { value, quote_style: None, .. }, ..] if value.starts_with('@') => {
                return self.unread(expr);
            }
            _ if self.is_no_column(written) => return self.unread(expr),
            _ => {}
        }
        let (path, name) = match &self.scope {
            Some((qualifiers, _)) => {
                let key = written.last().map(|last| self.dialect.key(last));
                let path = Vec::from_iter(qualifiers.iter().cloned().map(Cow::Owned).chain(key));
                let name = path.join(".");
                (path, name.into())
            }
            None => (
                Vec::from_iter(written.iter().map(|part| self.dialect.key(part))),
                self.dialect.row_name(written),
            ),
        };
        let namesakes = self.namesakes.get(&*path[path.len() - 1]).map_or(&[][..], Vec::as_slice);
        let known = match &self.scope {
            Some((qualifiers, table)) => namesakes.iter().copied().find(|&column| {
                self.homes[column] == Some(*table) && self.qualifiers(column) == *qualifiers
            }),
            None => self.find(namesakes, &path, &name, expr)?,
        };
        let owned = || Vec::from_iter(path.iter().map(|key| String::from(&**key)));
        let column = match known {
            None => self.new_column(owned(), expr)?,
            Some(column) if self.scope.is_some() => return Ok(self.terms.columns[column].term),
            Some(column) if path.len() > self.terms.columns[column].path.len() => {
                self.terms.columns[column].path = owned();
                self.attach(column, expr).map(|()| column)?
            }
            Some(column) => column,
        };
        self.add_name(column, &name, written.iter().any(|part| part.quote_style.is_some()), expr)?;
        Ok(self.terms.columns[column].term)
    }

    /// Notes that a row calls `column` by this `name`. Only quotes can give two columns the same.
    fn add_name(
        &mut self,
        column: usize,
        name: &str,
        is_quoted: bool,
        expr: &Expr,
    ) -> Result<(), Error> {
        let columns = &mut self.terms.columns;
        if columns[column].names.iter().any(|own| own == name) {
            return Ok(());
        }
        if is_quoted && self.names.is_empty() {
            self.names.extend(columns.iter().flat_map(|column| column.names.iter().cloned()));
        }
        if (is_quoted || !self.names.is_empty()) && !self.names.insert(name.to_owned()) {
            let message =
                format!("a row would call both this column and another `{name}`; rename one");
            return Err(fault(ErrorKind::Type, message, expr));
        }
        columns[column].names.push(name.to_owned());
        Ok(())
    }

    /// Whether a name that no table has as a column is a whole row, a sequence's value or a function.
    pub(super) fn is_no_column(&self, written: &[Ident]) -> bool {
        let Some(key) = written.last().map(|last| self.dialect.key(last)) else { return true };
        let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(&key));
        let is_other = match written {
            [_] => {
                is_among(&["current_schema", "current_role"])
                    || self.dialect.is(&["mysql"])
                        && is_among(&["utc_date", "utc_time", "utc_timestamp"])
                    || self.dialect.is(&["oracle"]) && is_among(&["sysdate", "systimestamp"])
                    || self.tables.iter().any(|table| table.key == key)
            }
            _ => is_among(&["nextval", "currval"]),
        };
        is_other && self.tables.iter().all(|table| table.column(&key).is_none())
    }

    /// A name is also the column whose path it ends, since a database would refuse it as ambiguous otherwise.
    fn find(
        &self,
        namesakes: &[usize],
        path: &[Cow<'_, str>],
        name: &str,
        expr: &Expr,
    ) -> Result<Option<usize>, Error> {
        let columns = &self.terms.columns;
        let mut fitting = namesakes.iter().copied().filter(|&other| {
            columns[other].path.iter().rev().zip(path.iter().rev()).all(|(own, key)| own == key)
        });
        let (first, second) = (fitting.next(), fitting.next());
        let is_bare =
            |&&other: &&usize| columns[other].names.iter().any(|name| !name.contains('.'));
        let rivals = match (first, second, namesakes.iter().find(is_bare)) {
            (Some(first), Some(second), _) => {
                [columns[first].path.join("."), columns[second].path.join(".")]
            }
            (None, _, Some(&other)) => [columns[other].path.join("."), name.to_owned()],
            _ => return Ok(first),
        };
        let message = format!(
            "`{}` could be `{}` or `{}`; qualify it",
            path[path.len() - 1],
            rivals[0],
            rivals[1]
        );
        Err(fault(ErrorKind::Type, message, expr))
    }

    fn new_column(&mut self, path: Vec<String>, expr: &Expr) -> Result<usize, Error> {
        let column = self.terms.columns.len();
        let term = self.add(Term::Column(column), None);
        self.namesakes.entry(path[path.len() - 1].clone()).or_default().push(column);
        self.homes.push(None);
        self.terms.columns.push(Column {
            term,
            path,
            names: Vec::new(),
            declared: None,
            is_nullable: true,
        });
        self.attach(column, expr).map(|()| column)
    }

    /// Looks `column` up in the schema. A qualifier that names no table is an alias.
    fn attach(&mut self, column: usize, expr: &Expr) -> Result<(), Error> {
        let (tables, Column { term, path, .. }) = (self.tables, &self.terms.columns[column]);
        let (term, key) = (*term, &path[path.len() - 1]);
        let named = path
            .iter()
            .nth_back(1)
            .and_then(|qualifier| tables.iter().position(|table| table.key == *qualifier));
        let named = self.scope.as_ref().map(|&(_, table)| table).or(named);
        let is_candidate = |&table: &usize| {
            named.is_none_or(|named| named == table) && tables[table].column(key).is_some()
        };
        let homes = Vec::from_iter((0..tables.len()).filter(is_candidate));
        let Some(mut declared) =
            homes.first().and_then(|&table| tables[table].column(key)).cloned()
        else {
            return Ok(());
        };
        for other in homes[1..]
            .iter()
            .filter_map(|&table| Some((&tables[table].key, tables[table].column(key)?)))
        {
            if other.1.declared != declared.declared {
                let message = format!(
                    "`{key}` has one type in `{}` and another in `{}`; qualify it by its table's name",
                    tables[homes[0]].key, other.0
                );
                return Err(fault(ErrorKind::Type, message, expr));
            }
            declared.is_nullable |= other.1.is_nullable;
        }
        if let Some(alias) = path.iter().nth_back(1).filter(|_| named.is_none()) {
            let names =
                Vec::from_iter(homes.iter().map(|&table| &*tables[table].key)).join("` or `");
            self.assume(format!("`{alias}` is taken as an alias of `{names}`, with its constraints, and not as the far side of an outer join."));
        }
        self.homes[column] = (homes.len() == 1).then_some(homes[0]);
        self.declare(term, &declared.declared, expr)?;
        self.terms.columns[column].is_nullable = declared.is_nullable;
        self.terms.columns[column].declared = Some(declared);
        Ok(())
    }

    /// What stands before the key of `column`, unless that only names its table.
    fn qualifiers(&self, column: usize) -> Vec<String> {
        let path = &self.terms.columns[column].path;
        match (path.iter().nth_back(1), self.homes[column]) {
            (Some(last), Some(table)) if *last == self.tables[table].key => Vec::new(),
            _ => path[..path.len() - 1].to_vec(),
        }
    }

    /// Adds each `CHECK` that bears on a column so far, and so the columns that it has.
    pub fn add_checks(&mut self) -> Result<(), Error> {
        let (tables, mut added, mut column) = (self.tables, std::collections::BTreeSet::new(), 0);
        self.is_parsed = false;
        while let Some(&home) = self.homes.get(column) {
            for (table, (number, check)) in home.into_iter().flat_map(|table| {
                tables[table].checks.iter().enumerate().map(move |check| (table, check))
            }) {
                if !self.terms.columns[column]
                    .path
                    .last()
                    .is_some_and(|key| check.columns.contains(key))
                    || !added.insert((self.qualifiers(column), table, number))
                {
                    continue;
                } else if !check.is_read {
                    self.assume(format!(
                        "`CHECK ({})` was not read, so a row may break it.",
                        brief(&check.condition)
                    ));
                    continue;
                }
                self.scope = Some((self.qualifiers(column), table));
                let condition = self
                    .condition(&check.condition)
                    .map_err(|error| error.within(Source::Schema))?;
                self.terms.checks.push(condition);
            }
            column += 1;
        }
        Ok(())
    }
}
