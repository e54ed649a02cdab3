//! Generated code in hostile surroundings. Most of this passes by compiling, and under Clippy.

#![forbid(unsafe_code)]
#![deny(missing_docs, unused, nonstandard_style, rust_2018_idioms, clippy::pedantic)]
#![deny(clippy::nursery, trivial_casts, trivial_numeric_casts, unused_qualifications)]

/// No prelude, and its names and those of primitive types mean something else.
#[no_implicit_prelude]
pub mod shadowed {
    #[expect(non_camel_case_types, dead_code, reason = "they are here to be in the way")]
    mod impostors {
        pub struct Option;
        pub struct Result;
        pub struct Into;
        pub struct Some;
        pub struct str;
        pub struct bool;
        pub struct u8;
        pub struct usize;
    }

    #[expect(unused_macros, reason = "it is here to be in the way")]
    macro_rules! matches {
        () => {};
    }

    ::mvlogic::logic! {
        /// Every name here is one that generated code has a use for.
        pub mod awkward {
            #![allow(unused_imports, mvlogic::value_order, mvlogic::missing_precedence)]
            use super::impostors::*;

            values: [None, Some, Err, Output, r#type];
            designated: [Some];

            #[op(prefix = "!")]
            generated(id) = r#type - id;
            #[op(infix = "&")]
            r#match(table, r#in) = min(table, r#in);
            #[op(infix = "^")]
            equation(_, _) = Some;
            eq(a, sets) = if a == sets { Some } else { None };
            fmt(operator) = operator;
            clone() = Output;
            when() = Err;
            #[op(abbreviation, infix = "|")]
            into(other, _) = generated(r#match(other, when));
        }
    }
}

#[test]
fn awkward_names_keep_their_meaning() {
    use shadowed::awkward::{self, Value};
    assert_eq!(!Value::None & Value::Err, Value::Err);
    assert_eq!(Value::r#type.to_string(), "type");
    assert!(awkward::decide("eq(match(p, q), q & p)").unwrap());
    assert_eq!(awkward::into(awkward::clone(), awkward::when()).to_string(), "!(clone & when)");
}

#[test]
fn a_logic_can_be_declared_in_a_function_body() {
    mvlogic::logic! {
        mod local { values: [lo, hi]; designated: [hi]; flip(a) = hi - a; }
    }
    assert!(local::decide("|- p, flip(p)").unwrap());
}

mvlogic::logic! {
    /// A logic whose values go through serde.
    pub mod stored {
        use serde::{Deserialize, Serialize};

        #[derive(Clone, Default, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        #[repr(u8)]
        values: [No, #[default] #[serde(rename = "?")] Maybe, Yes];
        designated: [Yes];
    }
}

#[test]
fn the_users_attributes_reach_the_enum_and_its_variants() {
    assert_eq!(serde_json::to_string(&stored::Value::ALL).unwrap(), r#"["no","?","yes"]"#);
    assert_eq!(serde_json::from_str::<stored::Value>(r#""?""#).unwrap(), stored::Value::default());
}

#[test]
fn generated_types_can_cross_threads() {
    fn shared<T: Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(|| value).join().unwrap()
    }
    let (logic, p) = shared((stored::Logic, stored::atom("p")));
    let verdict = shared(mvlogic::Prover::new(logic)).prove(p).unwrap();
    assert!(!shared(verdict).is_valid());
}

mvlogic::logic! {
    #[cfg(any())]
    mod switched_off { values: [F, T]; designated: [T]; law unproved: "p"; }
}

macro_rules! lukasiewicz {
    ($visibility:vis $name:ident, $top:ident, $arrow:literal, |$a:ident, $b:ident| $sum:expr) => {
        mvlogic::logic! {
            $visibility mod $name {
                values: [V0..=$top];
                designated: [$top];
                #[op(infix = $arrow, right)]
                imp($a, $b) = min($top, $top - $sum);
            }
        }
    };
}

lukasiewicz!(l7, V6, "->", |a, b| a - b);

#[test]
fn a_fragment_of_another_macro_binds_as_a_whole() {
    assert_eq!(l7::Value::V5.imp(l7::Value::V2), l7::Value::V3);
}
