//! A statement that shows a row's difference in the database itself.

use std::borrow::Cow;

use super::aliases::{alias, requalified};
use crate::answer::Value;
use crate::dialect::Dialect;
use crate::terms::{Column, Terms};
use crate::types::{Collation, Kind, Type};

/// `SELECT` of both `predicates` from one-row tables, in which the columns have these `values`.
pub fn select(dialect: Dialect, terms: &Terms, values: &[Value], predicates: [&str; 2]) -> String {
    let (dual, before_alias) =
        if dialect.is(&["oracle"]) { (" FROM dual", "") } else { ("", "AS ") };
    let mut out =
        String::with_capacity(predicates[0].len() + predicates[1].len() + 64 * (1 + values.len()));
    for (before, predicate) in ["SELECT ", " AS lhs, "].into_iter().zip(predicates) {
        let predicate = &*requalified(dialect, terms, predicate);
        if dialect.is(&["mssql", "oracle"]) {
            out.extend([
                before,
                "CASE WHEN ",
                predicate,
                " THEN 'TRUE' WHEN NOT (",
                predicate,
                ") THEN 'FALSE' END",
            ]);
        } else {
            out.extend([before, "(", predicate, ")"]);
        }
    }
    out.extend([" AS rhs", if values.is_empty() { dual } else { " FROM " }]);
    let mut columns = Vec::from_iter(terms.columns.iter().map(alias).zip(0..));
    columns.sort_unstable();
    let is_ordered = terms.orders_text();
    for (position, table) in columns.chunk_by(|a, b| a.0 == b.0).enumerate() {
        out += if position == 0 { "(SELECT " } else { ", (SELECT " };
        for &(_, member) in table {
            let column = &terms.columns[member];
            out += if member == table[0].1 { "" } else { ", " };
            write_typed(
                &mut out,
                dialect,
                terms.kind(column.term),
                column,
                &values[member],
                is_ordered,
            );
            out += " AS ";
            dialect.write_name(&mut out, &column.path[column.path.len() - 1]);
        }
        out.extend([dual, ") ", before_alias]);
        dialect.write_name(&mut out, &table[0].0);
    }
    out + ";"
}

/// Writes `value` as a literal of the type of `column`, which has this `kind`.
fn write_typed(
    out: &mut String,
    dialect: Dialect,
    kind: Kind,
    column: &Column,
    value: &Value,
    is_ordered: bool,
) {
    let literal: Cow<'_, str> = match value {
        Value::Null => "NULL".into(),
        Value::Number(digits) => digits.into(),
        Value::Time(time) if dialect.is(&["mysql"]) => {
            let word = if time.contains(':') { "TIMESTAMP" } else { "DATE" };
            format!("{word} {}", dialect.string(time)).into()
        }
        Value::Text(text) | Value::Time(text) => dialect.string(text).into(),
        Value::Boolean(truth) if dialect.is(&["mssql", "oracle"]) => {
            u8::from(*truth).to_string().into()
        }
        Value::Boolean(_) => value.to_string().into(),
    };
    let declared = column.declared.as_ref().map(|column| &column.declared);
    match cast_name(dialect, kind, declared, value) {
        Some(name) => out.extend(["CAST(", &literal, " AS ", &name, ")"]),
        None => out.push_str(&literal),
    }
    let own = declared
        .filter(|_| *value != Value::Null)
        .and_then(|own| collation_name(dialect, own.collation));
    let by_code_points = (is_ordered && dialect.is(&["postgresql"])).then_some("\"C\"");
    if let Some(name) = own.or(by_code_points).filter(|_| kind == Kind::Text) {
        out.extend([" COLLATE ", name]);
    }
}

/// The type that `value` is cast to, unless its literal will do.
fn cast_name(
    dialect: Dialect,
    kind: Kind,
    declared: Option<&Type>,
    value: &Value,
) -> Option<Cow<'static, str>> {
    Some(match (declared, kind) {
        _ if dialect.is(&["sqlite", "mysql"]) => return None,
        (Some(declared), _) => declared
            .name
            .to_lowercase()
            .replace("smallserial", "smallint")
            .replace("bigserial", "bigint")
            .replace("serial", "integer")
            .into(),
        (None, Kind::Boolean | Kind::Number) if *value != Value::Null => return None,
        (None, Kind::Text) if dialect.is(&["postgresql"]) => "text".into(),
        (None, kind) => ["boolean", "numeric", "varchar(4000)", "timestamp", "varchar(4000)"]
            [kind as usize]
            .into(),
    })
}

/// A collation of `dialect` that does what this one does, unless a literal has it anyway.
fn collation_name(
    dialect: Dialect,
    Collation { ignores_case, pads }: Collation,
) -> Option<&'static str> {
    match (ignores_case, pads) {
        (true, true) if dialect.is(&["mysql"]) => Some("utf8mb4_general_ci"),
        (false, true) if dialect.is(&["mysql"]) => Some("utf8mb4_bin"),
        (false, false) if dialect.is(&["mysql"]) => Some("utf8mb4_0900_bin"),
        (true, _) if dialect.is(&["sqlite", "duckdb"]) => Some("NOCASE"),
        (_, true) if dialect.is(&["sqlite"]) => Some("RTRIM"),
        _ => None,
    }
}
