//! What a query's text means, and what is said of a faulty one.

use mvlogic::logics::{fde, k3, l3, lp, sql};
use mvlogic::{ErrorKind, Logic, Query};

#[test]
fn a_higher_precedence_binds_tighter_and_arrows_group_to_the_right() {
    let same = |a: &str, b: &str| {
        assert_eq!(l3::Logic.parse(a).unwrap(), l3::Logic.parse(b).unwrap(), "{a}")
    };
    same("~p & q | r -> s -> t", "imp(or(and(not(p), q), r), imp(s, t))");
    same("p & q & r", "(p & q) & r");
    same("¬p ∧ q → r", "~p & q -> r");
    same("p <-> q", "(p -> q) & (q -> p)");
}

#[test]
fn every_form_of_query_asks_what_it_should() {
    for turnstile in ["|-", "|=", "⊢", "⊨"] {
        assert!(k3::decide(format!("p, p -> q {turnstile} q")).unwrap());
        assert!(!lp::decide(format!("p, p -> q{turnstile}q")).unwrap());
    }
    assert!(k3::decide("p | q |- p, q").unwrap());
    assert!(k3::decide("p, ~p |-").unwrap() && !lp::decide("p, ~p |-").unwrap());
    assert!(lp::decide("|- p | ~p").unwrap() && !lp::decide("|-").unwrap());
    assert!(l3::decide("~~p == p  # an involution").unwrap());
    assert!(l3::decide("p == q, q == r |- p == r").unwrap());
    assert!(!l3::decide("p |- p == q, q").unwrap());
    assert!(sql::decide("case_when(null(), a, b) == case_when(never, b, b)").unwrap());
}

#[test]
fn any_other_identifier_is_an_atom_and_case_matters() {
    assert!(fde::decide("A, B |- A & B").unwrap());
    assert!(!fde::decide("B").unwrap() && !fde::decide("a |- A").unwrap());
    assert_eq!(
        Query::parse(l3::Logic, "φ, _x1, 雨 |- notp").unwrap().atoms(),
        ["φ", "_x1", "雨", "notp"]
    );
}

#[test]
fn text_that_looks_the_same_reads_the_same() {
    assert!(l3::decide("\u{FEFF}caf\u{E9}\u{A0}-\u{200B}>\tcafe\u{301}\r\n").unwrap());
    let verdict = l3::prove("cafe\u{301}").unwrap();
    assert!(verdict.countermodel().unwrap().get("caf\u{E9}").is_some());
}

#[test]
fn a_fault_is_named_at_its_column() {
    let cases = [
        ("", 1, "expected a formula, found the end"),
        ("p ->", 5, "expected a formula, found the end"),
        ("p -> -> q", 6, "expected a formula, found `->`"),
        ("p q", 3, "expected an operator (`&`, `|`, `->`"),
        ("¬p @ q", 4, "found `@`"),
        ("(p & (q", 8, "close the `(` at column 6"),
        ("(p, q) |- p", 3, "close the `(` at column 1"),
        ("p)", 2, "closes no bracket"),
        ("imp(p)", 1, "`imp` takes 2 arguments in brackets, but has 1"),
        ("p & imp q", 5, "`imp` takes 2 arguments"),
        ("imp(p, )", 8, "expected a formula, found `)`"),
        ("p | ipm(p, q)", 5, "did you mean `imp`?"),
        ("p, q", 2, "needs `|-`"),
        ("p, , q |-", 4, "expected a formula"),
        ("p |- q,", 8, "expected a formula"),
        ("p |- q |- r", 8, "one turnstile"),
        ("p == q == r", 8, "two sides"),
        ("~(p == q)", 5, "cannot stand in brackets"),
        ("1p", 1, "an atom starts with a letter"),
        ("p \0", 3, "U+0000"),
        ("e\u{301}\u{200B} @", 5, "found `@`"),
    ];
    for (text, column, words) in cases {
        let error = l3::prove(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.column()),
            (ErrorKind::Syntax, Some(column)),
            "{text}: {error}"
        );
        assert!(error.message().contains(words), "{text}: {error}");
    }
    assert!(sql::prove("a AND OR b").unwrap_err().message().contains("found `OR`"));
    assert!(l3::Logic.parse("p |- p").unwrap_err().message().contains("a single formula"));
}

#[test]
fn an_error_shows_the_text_above_a_caret() {
    let shown = l3::prove("p & -> q").unwrap_err().to_string();
    assert_eq!(shown, "column 5: expected a formula, found `->`\n    p & -> q\n        ^^");
    let long = format!("{} $ {}", "p & ".repeat(1000), "& q".repeat(1000));
    assert!(l3::prove(long).unwrap_err().to_string().len() < 300);
}

#[test]
fn an_atom_of_any_name_prints_as_text_that_reads_back() {
    for name in ["p | q", "null", "Not", "coalesce", "", "a\"b\\c", "two\nlines", "# 1", "plain"] {
        let formula = sql::is_null(sql::atom(name)) & sql::atom(name);
        assert_eq!(sql::Logic.parse(&formula.to_string()), Ok(formula));
    }
    assert_eq!((l3::atom("p | q") & l3::atom("r")).to_string(), r#""p | q" & r"#);
    assert!(l3::decide(r#""p" |- p"#).unwrap());
    for faulty in [r#""p"#, r#""\p""#, r#""\u{d800}""#, r#""\"#] {
        assert!(l3::decide(faulty).unwrap_err().message().contains("in quotes"));
    }
}

#[test]
fn neither_letter_case_nor_a_space_changes_what_sql_means() {
    let expected = sql::not(sql::is_null(sql::atom("a")));
    for text in ["NOT (a) IS NULL", "NOT(a) IS NULL", "not(a) is null", "not (a) is null"] {
        assert_eq!(sql::Logic.parse(text).as_ref(), Ok(&expected), "{text}");
    }
    assert_eq!(sql::Logic.parse("COALESCE(a, NULL)"), sql::Logic.parse("coalesce(a, null())"));
}

#[test]
fn a_constant_that_is_spelt_like_a_prefix_symbol_prints_as_a_call() {
    let file = "logic \"x\". truth_values{f,t}. designated_truth_values{t}.
        operator(-/0, mapping{t}). operator(-/1, mapping{(f):t, (t):f}).";
    let logic = mvlogic::load::text("x.lgc", file).unwrap().into_logic();
    assert_eq!(logic.parse("-(-())").unwrap().to_string(), "--()");
    assert!(logic.decide("--() |-").unwrap());
}
