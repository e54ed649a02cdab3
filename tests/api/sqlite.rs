//! The logic `sql` against a real SQLite.

use mvlogic::Logic;
use mvlogic::logics::sql::{self, Value};
use rusqlite::Connection;

/// Panics unless SQLite gives `expression` the value that `sql` gives `formula` in all 27 rows.
fn assert_agree(database: &Connection, formula: &str, expression: &str) {
    let stored = |value| (value != Value::Null).then_some(value == Value::True);
    let select = format!("SELECT {expression} FROM (SELECT ?1 AS a, ?2 AS b, ?3 AS c)");
    let (mut select, formula) =
        (database.prepare(&select).unwrap(), sql::Logic.parse(formula).unwrap());
    for index in 0..27 {
        let row = [9, 3, 1].map(|stride| Value::ALL[index / stride % 3]);
        let theirs: Option<bool> = select.query_one(row.map(stored), |found| found.get(0)).unwrap();
        let ours = formula.evaluate(|atom| Some(row["abc".find(atom)?])).unwrap();
        assert_eq!(stored(ours), theirs, "{expression} at {row:?}");
    }
}

#[test]
fn every_connective_has_sqlites_table() {
    let database = Connection::open_in_memory().unwrap();
    let spelt_alike = "NOT a; a AND b; a OR b; a = b; a <> b; a != b; a < b; a <= b; a > b; a >= b; \
        a IS NULL; a IS NOT NULL; a ISNULL; a NOTNULL; a IS TRUE; a IS NOT TRUE; a IS FALSE; \
        a IS NOT FALSE; a IS DISTINCT FROM b; a IS NOT DISTINCT FROM b; TRUE; FALSE; NULL; \
        coalesce(a, b); nullif(a, b)";
    spelt_alike.split("; ").for_each(|text| assert_agree(&database, text, text));
    assert_agree(&database, "case_when(a, b, c)", "CASE WHEN a THEN b ELSE c END");
}

#[test]
fn precedences_are_those_of_sql() {
    let database = Connection::open_in_memory().unwrap();
    for text in
        ["not a and b or c", "a OR b AND NOT c", "NOT a = b", "NOT a IS NULL", "a < b IS NULL"]
    {
        assert_agree(&database, text, text);
    }
    // Here PostgreSQL, whose comparisons bind tighter than IS, differs from SQLite.
    assert_agree(&database, "a IS DISTINCT FROM b = c", "a IS DISTINCT FROM (b = c)");
}
