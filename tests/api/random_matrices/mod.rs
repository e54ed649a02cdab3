//! Seeded random matrices, put through the macro and compared with their truth tables.

mod generator;

use std::collections::BTreeSet;

use fastrand::Rng;
use mvlogic::__private::Generated;
use mvlogic::{AnyLogic, Engine, Logic, Prover, Verdict};

use self::generator::{Tables, below};
use crate::kernels::{self, Methods};

macro_rules! declare {
    ($($name:ident $items:tt)*) => {
        mvlogic::logic! { $(mod $name $items)* }

        fn declared() -> Vec<(AnyLogic, &'static dyn Methods)> {
            vec![$(($name::Logic.erase(), $name::Logic::kernel())),*]
        }
    };
}

include!("declared.rs");

#[test]
fn the_declarations_are_what_the_generator_writes() {
    if std::env::var_os("UPDATE").is_some() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/api/random_matrices/declared.rs");
        std::fs::write(path, generator::source()).unwrap();
    } else {
        assert!(include_str!("declared.rs").lines().eq(generator::source().lines()));
    }
}

#[test]
fn the_sample_has_every_kind_of_matrix() {
    let declared = declared();
    let count = |is: fn(&mvlogic::__private::Calculus) -> bool| {
        declared.iter().filter(|(logic, _)| is(logic.calculus())).count()
    };
    assert!(count(|calculus| calculus.extension.inseparable.is_some()) >= 5);
    assert!(count(|calculus| !calculus.extension.indistinguishable.is_empty()) >= 3);
    assert!(count(|calculus| !calculus.fits.is_empty()) >= 5);
    let arities = generator::all().flat_map(|tables| tables.connectives).map(|(arity, _)| arity);
    assert_eq!(BTreeSet::from_iter(arities), [0, 1, 2, 3, 7].into());
}

#[test]
fn every_rule_agrees_with_the_tables() {
    for ((logic, kernel), tables) in declared().into_iter().zip(generator::all()) {
        let declared = logic.calculus().matrix.declared();
        let read = declared.map(|(_, c)| (c.arity, c.table.iter().map(|&v| v.into()).collect()));
        assert_eq!(Vec::from_iter(read), tables.connectives);
        kernels::check(kernel);
    }
}

/// A formula in `p` and `q`: its text, and its value in each row of their truth table.
struct Column(String, Vec<usize>);

fn formula(tables: &Tables, random: &mut Rng, depth: usize) -> Column {
    let (values, rows) = (tables.values, 0..tables.values.pow(2));
    match if depth == 0 { random.u8(..2) } else { random.u8(..8) } {
        0 => return Column("p".to_owned(), rows.map(|row| row / values).collect()),
        1 => return Column("q".to_owned(), rows.map(|row| row % values).collect()),
        _ => {}
    }
    let number = below(random, tables.connectives.len());
    let (arity, table) = &tables.connectives[number];
    let parts = Vec::from_iter((0..*arity).map(|_| formula(tables, random, depth - 1)));
    let text = Vec::from_iter(parts.iter().map(|part| part.0.as_str())).join(", ");
    let value =
        |row: usize| table[parts.iter().fold(0, |index, part| index * values + part.1[row])];
    Column(format!("c{number}({text})"), rows.map(value).collect())
}

/// A query, and whether each row of the truth table refutes it.
fn query(tables: &Tables, random: &mut Rng) -> (String, Vec<bool>) {
    let mut refutes = vec![true; tables.values.pow(2)];
    let depth = if tables.values > 9 { 1 } else { 2 };
    let sides = [true, false].map(|is_premise| {
        let claims = (0..random.u8(1..4)).map(|_| {
            let left = formula(tables, random, depth);
            let right = (random.u8(..4) == 0).then(|| formula(tables, random, depth));
            for (row, refutes) in refutes.iter_mut().enumerate() {
                let is_designated = tables.designated.contains(&left.1[row]);
                *refutes &=
                    is_premise == right.as_ref().map_or(is_designated, |r| r.1[row] == left.1[row]);
            }
            right.map_or(left.0.clone(), |right| format!("{} == {}", left.0, right.0))
        });
        Vec::from_iter(claims).join(", ")
    });
    (sides.join(" |- "), refutes)
}

#[test]
fn verdicts_and_countermodels_agree_with_the_tables() {
    let (mut random, mut verdicts) = (Rng::with_seed(7), [0, 0]);
    for ((logic, _), tables) in declared().into_iter().zip(generator::all()) {
        for _ in 0..20 {
            let (text, refutes) = query(&tables, &mut random);
            let (valid, case) = (!refutes.contains(&true), format!("{}: {text}", logic.name()));
            verdicts[usize::from(valid)] += 1;
            assert_eq!(logic.decide(&text).unwrap(), valid, "{case}");
            for engine in [Engine::Branching, Engine::Cut, Engine::Learning] {
                match Prover::new(logic.clone()).engine(engine).prove(&text).unwrap() {
                    Verdict::Valid(proof) => assert!(valid && proof.check().is_ok(), "{case}"),
                    Verdict::Invalid(model) => {
                        let rank =
                            |atom| model.get(atom).map_or(0, |v| v.name()[1..].parse().unwrap());
                        assert!(refutes[rank("p") * tables.values + rank("q")], "{case}: {model}");
                    }
                }
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
}
