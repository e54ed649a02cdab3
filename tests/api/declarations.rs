//! What a declaration gives its user.

use mvlogic::logics::{fde, g4, ieee1164, l3, sql};
use mvlogic::{ErrorKind, Logic};

mvlogic::logic! {
    /// Gödel's four-valued logic with the constants and separators of the paper.
    mod g4_plus {
        values: [V0..=V3];
        designated: [V3];
        separators: [|p| iff(a1, p), |p| iff(p, a2())];

        #[op(prefix = "~")]
        not(a) = imp(a, V0);
        #[op(infix = "&", precedence = 4)]
        and(a, b) = min(a, b);
        #[op(infix = "|", precedence = 3)]
        or(a, b) = max(a, b);
        #[op(infix = "->", precedence = 2, right)]
        imp(a, b) = if a <= b { V3 } else { b };
        #[op(abbreviation, infix = "<->", precedence = 1)]
        iff(a, b) = and(imp(a, b), imp(b, a));
        a1() = V1;
        a2() = V2;
    }

    mod primitive { values: [F, U, T]; designated: [T]; separators: primitive; not(a) = T - a; }

    mod by_connective {
        values: [V0..=V3];
        designated: [V3];
        extension: connective;
        imp(a, b) = if a <= b { V3 } else { b };
    }

    mod signs {
        values: [Minus = "-", Zero = "0", Plus = "+"];
        designated: [Plus];
        #[op(prefix = "-")]
        negative(a) = Plus - a;
        #[op(infix = "-", precedence = 1)]
        minus(a, b) = max(Minus, min(Plus, a - b + 1));
        #[op(postfix = "²", alias = "squared")]
        square(a) = if a == Zero { Zero } else { Plus };
        #[op(symbol = "0")]
        zero() = Zero;
    }

    include!("../data/logics/k3.logic");
    include!("tests/data/included/utf16.logic");
    include!("../data/included/decomposed.logic");
    include!("../data/included/wrapped.logic");
}

#[test]
fn short_forms_give_the_rules_of_the_longer_ones() {
    assert_eq!(g4_plus::rules().to_string(), crate::paper_rules::g4_plus::rules().to_string());
}

#[test]
fn the_kernel_of_g4_plus_reads_its_intersection_formula() {
    use mvlogic::__private::Generated;
    crate::kernels::check(g4_plus::Logic::kernel());
    assert!(g4_plus::decide("a1 <-> a2 |-").unwrap());
}

#[test]
fn the_options_choose_what_is_added() {
    let added = |logic: mvlogic::AnyLogic| {
        let connectives = logic.calculus().matrix.connectives.iter();
        let added = connectives.filter(|c| c.origin == mvlogic::__private::Origin::Added);
        Vec::from_iter(added.map(|connective| connective.arity))
    };
    assert_eq!(added(k3::Logic.erase()), [0; 0]);
    assert_eq!(added(primitive::Logic.erase()), [1]);
    let (constants, connectives) = (added(g4::Logic.erase()), added(by_connective::Logic.erase()));
    assert!(!constants.is_empty() && constants.iter().all(|&arity| arity == 0));
    assert!(!connectives.is_empty() && connectives.iter().all(|&arity| arity == 1));
}

#[test]
fn truth_functions_are_constant_expressions() {
    use l3::Value::{self, F, T, U};
    const RESULTS: [Value; 3] = [Value::imp(U, F), U.possibly(), Value::strong_and(U, U)];
    const NULL: sql::Value =
        sql::Value::case_when(sql::Value::null(), sql::Value::True, sql::Value::Null);
    assert_eq!((RESULTS, NULL), ([U, T, F], sql::Value::Null));
    assert_eq!(fde::Value::ALL.map(fde::Value::is_designated), [false, false, true, true]);
}

#[test]
fn a_value_prints_as_its_name_and_is_read_by_name_or_label() {
    assert_eq!(format!("{:>6}", signs::Value::Zero), "  Zero");
    assert_eq!(["Plus", "+"].map(str::parse), [Ok(signs::Value::Plus), Ok(signs::Value::Plus)]);
    let error = "plus".parse::<signs::Value>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Argument);
    assert!(error.message().ends_with("Minus, Zero, Plus"));
}

#[test]
fn rusts_operators_work_on_values_and_formulas() {
    use ieee1164::Value::{H, One, X, Z, Zero};
    let mut wire = !Zero & H;
    assert_eq!((wire, Z | One, Z ^ One), (One, One, X));
    wire ^= H;
    assert_eq!(wire, Zero);
    let (a, b) = (ieee1164::atom("a"), ieee1164::atom("b"));
    assert_eq!(!&a & &b | &a ^ b, "or(and(not(a), b), xor(a, b))".parse().unwrap());
}

#[test]
fn one_symbol_can_be_prefix_and_infix() {
    let (p, q) = (signs::atom("p"), signs::atom("q"));
    let formula = signs::minus(signs::minus(signs::zero(), signs::negative(signs::square(p))), q);
    assert_eq!(signs::Logic.parse("0 - -p SQUARED - q").unwrap(), formula);
    assert_eq!(signs::Logic.parse(&formula.to_string()).unwrap(), formula);
}

#[test]
fn an_included_file_may_be_utf16_with_pasted_spaces() {
    assert_eq!(pasted::Logic.description(), "Saved on Windows, pasted from a PDF.");
    assert!(pasted::decide("¬¬p == p").unwrap());
}

#[test]
fn an_included_file_may_mix_composed_and_decomposed_accents() {
    assert_eq!(decomposed::Value::négation(decomposed::Value::Faux), decomposed::Value::Vérité);
    assert!(decomposed::decide("nég p == négation(p)").unwrap());
}

#[test]
fn an_included_file_may_stand_in_a_call_of_the_macro() {
    assert!(wrapped::decide("not(not(p)) == p").unwrap());
}
