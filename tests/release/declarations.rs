//! The syntax of `logic!`, and what it generates.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use mvlogic::rules::Rules;
use mvlogic::{AnyLogic, Error, ErrorKind, Formula, Logic, Verdict, logic, logics};

use self::forms::Value::{self, F, T, U};
use crate::{Tested, kind, shown};

// Rust's own `include!`, so the macro gets these files as tokens, as if they were written here.
include!("../data/release-1/forms.logic");
include!("../data/release-1/ground.logic");

mvlogic::logic! {
    include!("../data/release-1/lattice.logic");
    include!("../data/release-1/constants.logic");
    include!("../data/release-1/connective.logic");
    // A path may also start at `Cargo.toml`.
    include!("tests/data/release-1/primitive.logic");

    #[allow(dead_code)]
    pub(super) mod answer {
        use serde::{Deserialize, Serialize};

        #[derive(Default, Serialize, Deserialize, Clone)]
        #[serde(rename_all = "lowercase")]
        values: [No, #[default] Maybe, #[serde(rename = "y")] Yes];
        designated: [Maybe, Yes];

        #[doc(alias = "negation")]
        #[op(prefix = "¬")] not(a) = Yes - a;
        #[op(infix = "∧")] and(a, b) = min(a, b);
        #[op(infix = "∨")] or(a, b) = max(a, b);
        #[op(infix = "⊻")] xor(a, b) = and(or(a, b), not(and(a, b)));
        // A connective hides a function of its name, except in its own definition.
        abs(a) = abs(a - Maybe);
        twice(a) = abs(abs(a));
    }

    #[cfg(any())]
    mod answer { values: [F, T]; designated: [T]; }
}

/// Every declared logic that has a file, under the file's name.
pub fn included() -> [AnyLogic; 6] {
    [
        forms::Logic.erase(),
        lattice::Logic.erase(),
        constants::Logic.erase(),
        connective::Logic.erase(),
        primitive::Logic.erase(),
        ground::Logic.erase(),
    ]
}

#[test]
fn values_are_an_enum_in_the_order_of_the_declaration() -> Tested {
    fn is_plain<V: Copy + Ord + Hash + Debug + Display + Send + Sync>(_: V) {}
    is_plain(U);
    gives!(Value::ALL => [Value; 3], [F, U, T]);
    const DESIGNATED: [bool; 3] = [F.is_designated(), U.is_designated(), T.is_designated()];
    assert_eq!(DESIGNATED, [false, false, true]);
    assert!(F < U && U < T);
    assert_eq!(format!("{U} {U:?} {}", T as usize), "U U 2");
    gives!("U".parse() => Result<Value, Error>, Ok(U));
    assert_eq!(["0".parse::<Value>()?, "1/2".parse()?], [F, U]);
    assert_eq!(kind("2".parse::<Value>()), ErrorKind::Argument);
    assert_eq!(shown(constants::Value::ALL), ["V0", "V1", "V2", "V3"]);
    Ok(())
}

#[test]
fn attributes_and_imports_reach_the_enum() -> Tested {
    use answer::Value::{self, Maybe, No, Yes};
    assert_eq!(Value::default(), Maybe);
    assert_eq!(serde_json::to_string(&Value::ALL)?, r#"["no","maybe","y"]"#);
    assert_eq!(serde_json::from_str::<Value>(r#""y""#)?, Yes);
    assert_eq!(Value::ALL.map(Value::abs), [Maybe, No, Maybe]);
    assert_eq!(Value::ALL.map(Value::twice), [No, Maybe, No]);
    Ok(())
}

#[test]
fn each_definition_is_a_const_fn_and_a_constructor() -> Tested {
    const VALUES: [Value; 5] =
        [Value::bottom(), Value::top(), U.possibly(), Value::imp(U, F), T.r#if(U, F)];
    assert_eq!(VALUES, [F, T, T, U, U]);
    gives!(Value::imp => fn(Value, Value) -> Value);

    let p: forms::Formula = forms::atom("p");
    let built: Formula<forms::Logic> = forms::r#if(&p, forms::bottom(), forms::not(p.clone()));
    assert_eq!(built, "if(p, bottom, not(p))".parse()?);
    assert_eq!(forms::possibly(&p), forms::imp(forms::not(&p), &p));
    Ok(())
}

#[test]
fn rusts_operators_follow_the_symbols() -> Tested {
    assert_eq!([!F, U & T, U | F, T ^ U], [T, U, U, U]);
    let mut value = T;
    value &= U;
    value |= F;
    value ^= U;
    assert_eq!(value, F);

    let (p, q) = (forms::atom("p"), forms::atom("q"));
    gives!(!&p & &q | (&p ^ q.clone()) => forms::Formula, "~p & q | p ^ q".parse()?);
    gives!(!p.clone() ^ (p & q) => forms::Formula, "~p ^ p & q".parse()?);
    let (p, q) = (answer::atom("p"), answer::atom("q"));
    assert_eq!(!&p & &q | (&p ^ &q), "or(and(not(p), q), xor(p, q))".parse()?);
    Ok(())
}

#[test]
fn a_module_proves_and_has_rules() -> Tested {
    fn is_unit<L: Logic + Copy + Default + Eq + Hash>(_: L) {}
    is_unit(forms::Logic);
    gives!(forms::decide("p -> p") => Result<bool, Error>, Ok(true));
    let verdict: Result<Verdict<forms::Logic>, Error> = forms::prove("p | ~p");
    gives!(verdict?.countermodel().unwrap().get("p") => Option<Value>, Some(U));
    let rules: Rules<'static> = forms::rules();
    assert_eq!(rules.separators()[1].formula(), "~p -> p");
    assert_eq!(lattice::Logic.description(), "Belnap's four values, in two orders.");
    Ok(())
}

#[test]
fn the_catalogue_keeps_its_logics_with_their_values_and_connectives() {
    macro_rules! catalogue {
        ($($name:ident [$($value:ident)*] [$($designated:ident)*] $($connective:ident)*;)*) => {$({
            use logics::$name::{self, Value};
            assert_eq!(Value::ALL, [$(Value::$value),*]);
            assert_eq!($name::Logic.designated(), [$(Value::$designated),*]);
            let _ = (Value::not, Value::and, Value::or, $(Value::$connective),*);
            let named: Option<AnyLogic> = logics::named(stringify!($name));
            assert_eq!(shown(named.unwrap().values()), shown(Value::ALL));
            assert!(logics::all().any(|logic: AnyLogic| logic.name() == stringify!($name)));
        })*};
    }
    catalogue! {
        cpl [F T] [T] imp iff;
        k3 [F U T] [T] imp iff;
        lp [F U T] [U T] imp iff;
        wk3 [F U T] [T] imp iff;
        pwk [F U T] [U T] imp iff;
        bochvar [F U T] [T] imp iff assertion inner_not inner_and inner_or;
        mccarthy [F U T] [T] imp iff;
        sql [False Null True] [True] null coalesce nullif case_when;
        rm3 [F U T] [U T] imp iff;
        p1 [F U T] [U T] imp iff;
        j3 [F U T] [U T] imp iff possibly consistent;
        l3 [F U T] [T] imp iff strong_or strong_and possibly necessarily;
        l4 [V0 V1 V2 V3] [V3] imp iff strong_or strong_and;
        l5 [V0 V1 V2 V3 V4] [V4] imp iff strong_or strong_and;
        l8 [V0 V1 V2 V3 V4 V5 V6 V7] [V7] imp iff strong_or strong_and;
        l16 [V0 V1 V2 V3 V4 V5 V6 V7 V8 V9 V10 V11 V12 V13 V14 V15] [V15] imp iff strong_or;
        g3 [F U T] [T] imp iff;
        g4 [V0 V1 V2 V3] [V3] imp iff;
        g5 [V0 V1 V2 V3 V4] [V4] imp iff;
        post3 [F U T] [T];
        post4 [V0 V1 V2 V3] [V3];
        post5 [V0 V1 V2 V3 V4] [V4];
        fde [F N B T] [B T] imp iff;
        belnap [F N B T] [B T] imp iff consensus gullibility conflation both neither always never;
        sixteen [Empty N F NF T NT FT NFT B NB FB NFB TB NTB FTB NFTB] [T NT TB NTB]
            not_f and_f or_f and_i or_i;
        ieee1164 [U X Zero One Z W L H DontCare] [One H] xor nand nor xnor resolved to_ux01;
    }
    assert!(logics::named("none").is_none());
}
