//! Which of an optimizer's rewrites survive NULL?
//!
//! In a `SELECT` list both sides must take the same value. In a `WHERE` clause they only have to
//! keep the same rows, so more rewrites are allowed there.

use mvlogic::logics::sql;
use mvlogic::{Error, Logic, Prover};

/// Where a rewrite may be applied.
#[derive(Debug, PartialEq)]
enum Safe {
    Anywhere,
    InWhere,
    Nowhere,
}

const REWRITES: [(&str, &str, Safe); 8] = [
    ("a OR (a AND b)", "a", Safe::Anywhere),
    ("NOT (a AND b IS NULL)", "NOT a OR b IS NOT NULL", Safe::Anywhere),
    ("x <> x", "FALSE", Safe::InWhere),
    ("x AND NOT x", "FALSE", Safe::InWhere),
    ("a AND (NOT a OR b)", "a AND b", Safe::InWhere),
    ("a = b OR (a IS NULL AND b IS NULL)", "a IS NOT DISTINCT FROM b", Safe::InWhere),
    ("a OR NOT a", "TRUE", Safe::Nowhere),
    ("NOT (a = b)", "a IS DISTINCT FROM b", Safe::Nowhere),
];

fn main() -> Result<(), Error> {
    let mut prover = Prover::new(sql::Logic);
    for (before, after, expected) in REWRITES {
        let (before, after) = (sql::Logic.parse(before)?, sql::Logic.parse(after)?);
        let changed_value = prover.countermodel(before.equals(&after))?;
        let changed_rows =
            prover.countermodel(sql::is_true(&before).equals(sql::is_true(&after)))?;
        let (safe, remark) = match (changed_value, changed_rows) {
            (None, _) => (Safe::Anywhere, "safe anywhere".to_owned()),
            (Some(row), None) => (Safe::InWhere, format!("only in WHERE: they differ at {row}")),
            (_, Some(row)) => (Safe::Nowhere, format!("wrong: only one keeps the row {row}")),
        };
        println!("{before}  =>  {after}\n    {remark}");
        assert_eq!(safe, expected);
    }

    // What the schema guarantees is a premise.
    assert!(sql::decide("a IS NOT NULL |- a OR NOT a == TRUE")?);
    println!("On a NOT NULL column, a OR NOT a  =>  TRUE is safe after all.");
    Ok(())
}
