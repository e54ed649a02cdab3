//! Bad input, large input and budgets.

use std::time::Duration;

use mvlogic_sql::{Ask, Comparer, Error, ErrorKind, Source, Verdict};

fn refusal(text: &str) -> Error {
    Comparer::default().compare(Ask::Value, "TRUE", text).unwrap_err()
}

#[test]
fn an_error_has_its_kind_and_its_place() {
    for (text, kind, place) in [
        ("a > ", ErrorKind::Syntax, (1, 4)),
        ("", ErrorKind::Syntax, (1, 1)),
        ("a AND\n  (b c)", ErrorKind::Syntax, (2, 6)),
        ("a AND OR b", ErrorKind::Syntax, (1, 10)),
        ("s = 'open", ErrorKind::Syntax, (1, 5)),
        ("a < b < c", ErrorKind::Syntax, (1, 1)),
        ("SELECT * FROM t WHERE a", ErrorKind::Syntax, (1, 1)),
        ("p OR CASE WHEN a THEN CASE b WHEN 1 c END END", ErrorKind::Syntax, (1, 37)),
        ("CASE WHEN a THEN b", ErrorKind::Syntax, (1, 19)),
        ("a; b", ErrorKind::Syntax, (1, 2)),
        ("a AND a > 3", ErrorKind::Type, (1, 11)),
        ("a = 1 AND a = 'x'", ErrorKind::Type, (1, 15)),
        ("t.a AND u.a AND a", ErrorKind::Type, (1, 17)),
        ("a = 1e9999", ErrorKind::Limit, (1, 5)),
    ] {
        let error = refusal(text);
        assert_eq!(
            (error.kind(), error.input(), error.place()),
            (kind, Some(Source::Right), Some(place)),
            "{text}: {error}"
        );
    }
    let error = Comparer::default().schema("CREATE TABLE t (\n a int,, b int)").unwrap_err();
    assert_eq!((error.input(), error.place()), (Some(Source::Schema), Some((2, 8))));
}

#[test]
fn deep_input_is_answered_or_refused_on_a_small_stack() {
    let deep = [
        ("(", "p", ")"),
        ("NOT ", "p", ""),
        ("- ", "a > 0", ""),
        ("f(", "p", ")"),
        ("COALESCE(p, ", "p", ")"),
        ("NULLIF(", "p", ", q)"),
        ("CASE WHEN p THEN ", "p", " END"),
        ("CASE WHEN ", "p", " THEN p END"),
        ("", "p", " IS TRUE"),
        ("", "0 < a", " + 1"),
        ("", "p", "::boolean"),
        ("p AND (", "p", ")"),
        ("EXISTS (SELECT ", "p", ")"),
        ("CAST(", "p", " AS boolean)"),
        ("(", "p", " BETWEEN p AND q)"),
        ("NOT (", "p", ""),
        ("CASE ", "p", ""),
        ("f(", "", ""),
        ("(SELECT 1 FROM (", "", ""),
        ("ARRAY[", "p", ""),
        ("CAST(", "p", ""),
        ("", "p", "[1]"),
        ("", "a", ".a"),
        ("EXISTS (SELECT 1", "", " UNION SELECT 1"),
        ("", "p", " OR p"),
        ("INTERVAL ", "p", ""),
        ("POSITION(", "p", ""),
        ("p IN (", "p", ")"),
    ];
    let run = move || {
        for (before, middle, after) in deep {
            for count in [40, 480, 20_000] {
                let text = format!("{}{middle}{}", before.repeat(count), after.repeat(count));
                let answer = Comparer::default().compare(Ask::Value, &text, &text);
                assert!(
                    !answer.is_ok_and(|answer| matches!(answer.verdict(), Verdict::Invalid(_)))
                );
            }
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
    assert_eq!(refusal(&"(".repeat(501)).kind(), ErrorKind::Limit);
    assert_eq!(refusal(&"p OR ".repeat(300_000)).kind(), ErrorKind::Limit);
}

#[test]
fn a_budget_that_runs_out_gives_unknown() {
    let columns = Vec::from_iter((0..16).map(|n| format!("c{n}")));
    let pairs = columns
        .iter()
        .enumerate()
        .flat_map(|(n, a)| columns[..n].iter().map(move |b| format!("{a} <> {b}")));
    let list = Vec::from_iter((1..16).map(|n| n.to_string())).join(", ");
    let pigeons = Vec::from_iter(pairs.chain(columns.iter().map(|a| format!("{a} IN ({list})"))))
        .join(" AND ");
    for mut comparer in [
        Comparer::default().max_steps(1000),
        Comparer::default().timeout(Duration::from_millis(50)),
    ] {
        let answer = comparer.compare(Ask::Rows, &pigeons, "FALSE").unwrap();
        assert!(
            matches!(answer.verdict(), Verdict::Unknown(why) if why.contains("budget")),
            "{answer}"
        );
    }
}

#[test]
fn a_long_chain_of_columns_gets_its_row_and_a_wide_table_is_refused() {
    let chain = Vec::from_iter((0..3000).map(|n| format!("c{} {} c{n}", n + 1, ["<", "="][n % 2])))
        .join(" AND ");
    let answer = Comparer::default().compare(Ask::Rows, &chain, "FALSE").unwrap();
    assert!(matches!(answer.verdict(), Verdict::Invalid(_)), "{answer}");
    let columns = Vec::from_iter((0..=4096).map(|n| format!("c{n} int"))).join(", ");
    assert_eq!(
        Comparer::default().schema(&format!("CREATE TABLE t ({columns})")).unwrap_err().kind(),
        ErrorKind::Limit
    );
}
