//! Laws over the types that a program already has.

// Generated code may not allow what a user forbids.
#![forbid(unused_imports)]

use mvlogic::{Engine, Error, ErrorKind, Logic, Prover, Verdict, from_fns, logics, workbench};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tri {
    Yes,
    No,
    Maybe,
}

impl Tri {
    const ALL: [Self; 3] = [Self::No, Self::Maybe, Self::Yes];

    const fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Yes, rest) | (rest, Self::Yes) => rest,
            (Self::Maybe, Self::Maybe) => Self::Maybe,
            _ => Self::No,
        }
    }
}

impl std::ops::Not for Tri {
    type Output = Self;

    fn not(self) -> Self {
        Self::ALL[2 - Self::ALL.iter().position(|&other| other == self).unwrap()]
    }
}

mvlogic::logic! {
    mod tri {
        #[mirrors(Tri)]
        values: [No, Maybe, Yes];
        designated: [Yes];
        order knowledge: [Maybe < No, Maybe < Yes];

        #[mirrors(crate::own_types::Tri::and)]
        #[mirrors(|a, b| b.and(a))]
        #[mirrors(test = |a: Tri, b| -> Tri { if a == Tri::No { return a; } a.and(b) })]
        and(a, b) = min(a, b);
        #[mirrors(test = |a| !a)]
        not(a) = Yes - a;
        #[mirrors(|| super::Tri::Maybe)]
        #[mirrors(Tri::Maybe)]
        unknown() = Maybe;
        common(a, b) = knowledge.meet(a, b);

        law monotone: "knowledge.le(a, b) |- knowledge.le(and(a, c), and(b, c))";
        law lower: "knowledge.le(common(a, b), a)";
    }
}

#[test]
fn a_mirrored_enum_converts_by_name_and_not_by_position() {
    assert_eq!(Tri::ALL.map(tri::Value::from), tri::Value::ALL);
    assert_eq!(tri::Value::ALL.map(Tri::from), Tri::ALL);
}

#[test]
fn a_logic_from_functions_has_typed_countermodels_in_every_engine() {
    let tri = from_fns("tri", Tri::ALL)
        .designated([Tri::Yes])
        .unary("not", |a| !a)
        .binary("and", Tri::and)
        .build()
        .unwrap();
    assert_eq!(tri.prove("~(a & ~a)").unwrap().countermodel().unwrap().get("a"), Some(Tri::Maybe));
    for engine in [Engine::Auto, Engine::Branching, Engine::Cut, Engine::Learning, Engine::Sweep] {
        let mut prover = Prover::new(tri.clone()).engine(engine);
        let Verdict::Invalid(model) = prover.prove("a, ~b |- a & b").unwrap() else { panic!() };
        assert_eq!(Vec::from_iter(model.iter()), [("a", Tri::Yes), ("b", Tri::No)]);
        assert!(!mvlogic::explain("a & b", &model).unwrap().holds());
        prover
            .prove(tri.parse("a & b").unwrap().equals(tri.parse("b & a").unwrap()))
            .unwrap()
            .proof()
            .unwrap()
            .check()
            .unwrap();
    }
    assert!(
        workbench::isomorphism(
            &*tri,
            &workbench::fragment(&logics::k3::Logic, &["not", "and"]).unwrap(),
            Default::default()
        )
        .exists()
        .unwrap()
    );
}

#[test]
fn functions_of_any_arity_get_symbols_and_need_no_designated_values() {
    let logic = from_fns("option", [None, Some(false), Some(true)])
        .constant("nothing", None)
        .binary("or", Option::or)
        .infix_right("??", 1)
        .infix_right("?:", 1)
        .unary("is_some", |a| Some(a.is_some()))
        .postfix("?")
        .ternary("choose", |c, a, b| if c? { a } else { b })
        .connective("last", |[a, b, c, d]| d.or(c).or(b).or(a))
        .build()
        .unwrap();
    logic.assert_valid("last(a, b, c, d) == d ?? c ?: b ?? a ?? nothing");
    logic.assert_valid("choose(a?, a, b) == a ?? b");
    logic.assert_valid("a? in {Some(true), 'Some(false)'}");
    assert_eq!(
        logic.prove("a ?? 'Some(true)' == a").unwrap().countermodel().unwrap().get("a"),
        Some(None)
    );
    for refused in [
        logic.decide("a |- a").map(drop),
        Prover::new(logic.clone()).assume("a"),
        mvlogic::export::Cnf::new(logic.erase(), "a").map(drop),
    ] {
        assert!(refused.unwrap_err().message().contains("no designated values"));
    }
}

#[test]
fn a_faulty_logic_from_functions_says_why() {
    #[derive(Clone, PartialEq)]
    struct Mute(u8);
    impl std::fmt::Debug for Mute {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("Mute")
        }
    }
    let digits = || from_fns("digits", 0..3);
    let errors: [(Result<(), Error>, &str); 11] = [
        (
            digits().binary("add", |a, b| a + b).build().map(drop),
            "add(1, 2) is 3, which is not in the list",
        ),
        (from_fns("mute", [Mute(0), Mute(1)]).build().map(drop), "both print as Mute"),
        (from_fns("twice", [1, 2, 1]).build().map(drop), "1 is listed twice"),
        (from_fns("endless", 0..).build().map(drop), "at most 64"),
        (digits().designated([7]).build().map(drop), "7 is designated"),
        (digits().designated(0..3).build().map(drop), "not all"),
        (digits().unary("f", |a| a).unary("f", |a| a).build().map(drop), "given twice"),
        (digits().unary("a b", |a| a).build().map(drop), "no name"),
        (digits().unary("f", |a| a).infix("+", 1).build().map(drop), "in that position"),
        (digits().binary("f", i32::min).infix("==", 1).build().map(drop), "own meaning"),
        (digits().connective("f", |row: [_; 11]| row[0]).build().map(drop), "3^11 entries"),
    ];
    for (error, said) in errors {
        assert!(
            error.as_ref().is_err_and(
                |error| error.message().contains(said) && error.kind() == ErrorKind::Argument
            ),
            "{error:?}"
        );
    }
}

#[test]
#[should_panic(
    expected = "when a = Maybe\n  The conclusion a & ~a == 'No' fails: its sides are Maybe and No."
)]
fn a_failed_assertion_shows_the_countermodel_and_each_side() {
    from_fns("tri", Tri::ALL)
        .unary("not", |a| !a)
        .binary("and", Tri::and)
        .build()
        .unwrap()
        .assert_valid("a & ~a == 'No'");
}

#[test]
fn generic_code_can_parse_a_value_and_test_it() {
    fn counts<L: Logic>(logic: &L, text: &str) -> Result<bool, Error> {
        logic.parse_value(text).map(|value| logic.is_designated(&value))
    }
    assert_eq!(
        [counts(&logics::l3::Logic, "1/2"), counts(&logics::lp::Logic.erase(), "U")],
        [Ok(false), Ok(true)]
    );
    assert_eq!(counts(&logics::l3::Logic, "2").unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn a_logic_from_functions_explains_a_query_under_premises() {
    let option = from_fns("option", [None, Some(false), Some(true)])
        .binary("or", Option::or)
        .build()
        .unwrap();
    let mut prover = Prover::new(option.clone());
    prover.assume("a == 'Some(false)', b == 'Some(true)'").unwrap();
    let model = prover.countermodel("a | b == b").unwrap().unwrap();
    let explained = mvlogic::explain(prover.query("a | b == b").unwrap(), &model).unwrap();
    assert!(explained.to_string().contains("Some(false)"));

    let unquoted = option.prove("a | Some(true) == a").unwrap_err();
    assert!(unquoted.message().ends_with("a value stands in quotes, as in `'Some(false)'`"));
    let unequal = from_fns("float", [0.0, f64::NAN]).build().unwrap_err();
    assert!(unequal.message().starts_with("the value NaN does not equal itself"));
}
