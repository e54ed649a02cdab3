//! A statement that shows a row's difference in the database itself.

use crate::answer::Value;
use crate::dialect::Dialect;
use crate::terms::{Column, Terms};
use crate::types::Kind;

/// `SELECT` of both `predicates` from one-row tables, in which the columns have these `values`.
pub fn select(dialect: Dialect, terms: &Terms, values: &[Value], predicates: [&str; 2]) -> String {
    let mut tables: Vec<(&str, Vec<String>)> = Vec::new();
    for (column, value) in terms.columns.iter().zip(values) {
        let alias = column.path.iter().nth_back(1).map_or("given", |qualifier| qualifier);
        let position = tables.iter().position(|&(own, _)| own == alias).unwrap_or(tables.len());
        tables.extend((position == tables.len()).then(|| (alias, Vec::new())));
        tables[position].1.push(format!(
            "{} AS {}",
            typed(dialect, terms, column, value),
            dialect.quoted(&column.path[column.path.len() - 1])
        ));
    }
    let is_oracle = dialect.is(&["oracle"]);
    let (dual, before_alias) = if is_oracle { (" FROM dual", "") } else { ("", "AS ") };
    let tables = Vec::from_iter(tables.iter().map(|(alias, columns)| {
        format!("(SELECT {}{dual}) {before_alias}{}", columns.join(", "), dialect.quoted(alias))
    }));
    let [left, right] = predicates.map(|predicate| match dialect.is(&["mssql", "oracle"]) {
        true => {
            format!("CASE WHEN {predicate} THEN 'TRUE' WHEN NOT ({predicate}) THEN 'FALSE' END")
        }
        false => format!("({predicate})"),
    });
    let from =
        if tables.is_empty() { dual.to_owned() } else { format!(" FROM {}", tables.join(", ")) };
    format!("SELECT {left} AS lhs, {right} AS rhs{from};")
}

/// `value` as a literal of the type of `column`.
fn typed(dialect: Dialect, terms: &Terms, column: &Column, value: &Value) -> String {
    let literal = match value {
        Value::Text(text) | Value::Time(text) => dialect.string(text),
        Value::Boolean(truth) if dialect.is(&["mssql", "oracle"]) => u8::from(*truth).to_string(),
        other => other.to_string(),
    };
    let (kind, declared) =
        (terms.kind(column.term), column.declared.as_ref().map(|column| &column.declared));
    if dialect.is(&["sqlite", "mysql"]) {
        let collation = declared.filter(|declared| {
            kind == Kind::Text && declared.collation.ignores_case != dialect.folds_text()
        });
        return literal
            + collation.map_or("", |_| {
                if dialect.is(&["sqlite"]) { " COLLATE NOCASE" } else { " COLLATE utf8mb4_bin" }
            });
    }
    let is_postgres = dialect.is(&["postgresql"]);
    let name = match (declared, kind) {
        (Some(declared), _) => declared
            .name
            .to_lowercase()
            .replace("smallserial", "smallint")
            .replace("bigserial", "bigint")
            .replace("serial", "integer"),
        (None, Kind::Boolean | Kind::Number) if *value != Value::Null => return literal,
        (None, Kind::Text) if is_postgres => "text".to_owned(),
        (None, kind) => ["boolean", "numeric", "varchar(4000)", "timestamp", "varchar(4000)"]
            [kind as usize]
            .to_owned(),
    };
    let is_ordered = terms.terms.iter().any(
        |term| matches!(term, crate::terms::Term::Less(low, _) if terms.kind(*low) == Kind::Text),
    );
    format!(
        "CAST({literal} AS {name}){}",
        if is_postgres && kind == Kind::Text && is_ordered { " COLLATE \"C\"" } else { "" }
    )
}
