//! Which of an optimizer's rewrites survive NULL?
//!
//! In a `SELECT` list both sides must take the same value. In a `WHERE` clause they only have to
//! keep the same rows, so more rewrites are allowed there.

use mvlogic_sql::{Ask, Comparer, Error, Verdict};

/// Where a rewrite may be applied.
#[derive(Debug, PartialEq)]
enum Safe {
    Anywhere,
    InWhere,
    Nowhere,
}

const REWRITES: [(&str, &str, Safe); 8] = [
    ("NOT (a > b)", "a <= b", Safe::Anywhere),
    ("n BETWEEN 1 AND 9 AND n > 5", "n > 5 AND n <= 9", Safe::Anywhere),
    ("n > 3 AND n < 1", "FALSE", Safe::InWhere),
    ("CASE WHEN x THEN y END", "x AND y", Safe::InWhere),
    ("n NOT IN (1, NULL)", "FALSE", Safe::InWhere),
    ("a = b OR (a IS NULL AND b IS NULL)", "a IS NOT DISTINCT FROM b", Safe::InWhere),
    ("c = 'v' OR (c <> 'v' AND k = 3)", "c = 'v' OR k = 3", Safe::Nowhere),
    ("n > 3 OR n < 4", "TRUE", Safe::Nowhere),
];

fn main() -> Result<(), Error> {
    let mut comparer = Comparer::default();
    for (before, after, expected) in REWRITES {
        let value = comparer.compare(Ask::Value, before, after)?;
        let rows = comparer.compare(Ask::Rows, before, after)?;
        let (safe, remark) = match (value.verdict(), rows.verdict()) {
            (Verdict::Valid, _) => (Safe::Anywhere, "safe anywhere".to_owned()),
            (value, Verdict::Valid) => {
                (Safe::InWhere, format!("only in a WHERE, and elsewhere {value}"))
            }
            (_, rows) => (Safe::Nowhere, rows.to_string()),
        };
        println!("{before}  =>  {after}\n  {remark}\n");
        assert_eq!(safe, expected);
    }

    let mut comparer = comparer.schema("CREATE TABLE t (n integer NOT NULL)")?;
    assert!(comparer.compare(Ask::Value, "n > 3 OR n < 4", "TRUE")?.is_valid());
    println!("On a NOT NULL column, the last one is safe after all.");
    Ok(())
}
