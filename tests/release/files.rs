//! The files in `tests/data/release-1`: logics, and the proofs that the first release stored.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use mvlogic::json::{self, Checked, Checks};
use mvlogic::load::{self, LoadError, Loaded};
use mvlogic::workbench::TruthFunction;
use mvlogic::{AnyLogic, Error, ErrorKind, Logic, logics};
use serde_json::Value;

use crate::{Tested, declarations, kind, shown};

fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/release-1").join(name)
}

fn loaded(name: &str) -> AnyLogic {
    load::file(data(&format!("{name}.logic"))).unwrap().into_logic()
}

/// The logic of a file as the macro made it, and as it loads.
fn both_ways(name: &str) -> [AnyLogic; 2] {
    let mut included = declarations::included().into_iter();
    [included.find(|logic| logic.name() == name).unwrap(), loaded(name)]
}

/// Asserts a connective's table, which has the last character of each result's name.
#[track_caller]
fn assert_table(logic: &AnyLogic, connective: &str, table: &str) {
    let function = TruthFunction::of_connective(logic, connective).unwrap();
    let found = function.rows().filter_map(|(_, result)| result.name().chars().last());
    assert_eq!(String::from_iter(found), table.replace(' ', ""), "{connective}");
}

#[test]
fn every_form_of_definition_gives_its_table() {
    let tables = [
        ("bottom", "F"),
        ("not", "TUF"),
        ("is_open", "FTF"),
        ("and", "FFF FUU FUT"),
        ("or", "FUT UUT TTT"),
        ("xor", "FUT UFU TUF"),
        ("imp", "TTT UTT FUT"),
        ("negative", "TUF"),
        ("minus", "FFF UFF TUF"),
        ("possibly", "FTT"),
        ("top", "T"),
        ("denied", "TUF"),
        ("sum", "FUT UTT TTT"),
        ("product", "FFF FUT FTU"),
        ("mean", "FFU FUU UUT"),
        ("distance", "UFU"),
        ("bits", "FTU"),
        ("goedel", "TTT FTT FUT"),
        ("compare", "UFF TUF TTU"),
        ("middle", "FTF"),
        ("same", "TFF UTF UUT"),
        ("if", "FUT FUT FUT  FUT FUT FUT  FFF UUU TTT"),
        ("weak", "FUF UUU FUT"),
        ("ranges", "TTU"),
        ("guarded", "TTT FFF UUU"),
        ("truths", "TFT"),
    ];
    for logic in both_ways("forms") {
        tables.iter().for_each(|(name, table)| assert_table(&logic, name, table));
    }
    for logic in both_ways("lattice") {
        assert_eq!(shown(logic.designated()), ["B", "T"]);
        assert_table(&logic, "and", "FFFF FNFN FFBB FNBT");
        assert_table(&logic, "gullibility", "FFBB FNBT BBBB BTBT");
    }
    for logic in both_ways("ground") {
        assert_table(&logic, "iff", "3000 0311 0132 0123");
    }
}

#[test]
fn symbols_group_as_they_were_declared() -> Tested {
    for logic in both_ways("forms") {
        for (text, calls) in [
            ("p -> q -> r", "imp(p, imp(q, r))"),
            ("p & q ∧ r and s", "and(and(and(p, q), r), s)"),
            ("p | q ^ r & s -> ⊥", "imp(or(p, xor(q, and(r, s))), bottom())"),
            ("~¬!p is open", "not(not(not(is_open(p))))"),
            ("-p - q -> r - FALSE", "minus(minus(negative(p), imp(q, r)), bottom)"),
            ("◇p & q", "and(imp(not(p), p), q)"),
        ] {
            assert_eq!(logic.parse(text)?, logic.parse(calls)?);
        }
        assert_eq!(logic.parse("¬(p AND q) -> FALSE")?.to_string(), "~(p & q) -> ⊥");
    }
    Ok(())
}

#[test]
fn the_options_choose_what_an_extension_adds() -> Tested {
    for (name, arity) in [("constants", 0), ("connective", 1), ("primitive", 1)] {
        for logic in both_ways(name) {
            assert_table(&logic, "imp", "3333 0333 0133 0123");
            let added = logic.rules().extension().unwrap().connectives();
            assert!(!added.is_empty() && added.iter().all(|added| added.arity() == arity));
            assert!(logic.decide("p -> q -> p")? && !logic.decide("((p -> q) -> p) -> p")?);
        }
    }
    Ok(())
}

#[test]
fn a_multlog_file_loads_from_a_path_a_text_and_a_reader() -> Tested {
    let text = fs::read_to_string(data("kleene.lgc"))?;
    let ways: [Result<Loaded, LoadError>; 3] = [
        load::file(data("kleene.lgc")),
        load::text("kleene.lgc", &text),
        load::reader("kleene.lgc", text.as_bytes()),
    ];
    for loaded in ways {
        let loaded = loaded?;
        let (logic, notes): (&AnyLogic, &[String]) = (loaded.logic(), loaded.notes());
        assert!(!notes.is_empty(), "the quantifier is skipped with a note");
        assert_table(logic, "imp", "ttt **t f*t");
        assert!(logic.decide("p -> q == ~(p & ~q & true)")? && !logic.decide("p | ~p")?);
    }
    Ok(())
}

#[test]
fn a_faulty_file_gives_its_place() {
    let text = "mod m { values: [F, T];\ndesignated: [X]; }";
    let error: LoadError = load::text("m.logic", text).unwrap_err();
    gives!(error.file() => &str, "m.logic");
    gives!(error.message() => &str);
    gives!(error.text() => Option<&str>, Some(text));
    gives!(error.span() => Option<Range<usize>>, Some(37..38));
    gives!([error.line(), error.column()] => [Option<usize>; 2], [Some(2), Some(14)]);
    let missing = load::file(data("missing.logic")).unwrap_err();
    gives!(missing.io_kind() => Option<io::ErrorKind>, Some(io::ErrorKind::NotFound));
    let false_law = r#"mod m { values: [F, T]; designated: [T]; law any: "p"; }"#;
    assert!(load::text("m.logic", false_law).is_err());
}

/// Each file of proofs, with the logic that its name starts with.
fn stored() -> Vec<(PathBuf, AnyLogic)> {
    let with_logic = |path: PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap().split(['-', '.']).next().unwrap();
        let logic = logics::named(name).unwrap_or_else(|| loaded(name));
        (path, logic)
    };
    fs::read_dir(data("proofs")).unwrap().map(|entry| with_logic(entry.unwrap().path())).collect()
}

#[test]
fn every_stored_proof_and_countermodel_checks() -> Tested {
    let mut count = 0;
    for (path, logic) in stored() {
        let text = fs::read_to_string(&path)?;
        let mut checks: Checks<AnyLogic, File> = json::check_all(&logic, File::open(&path)?);
        for (line, number) in text.lines().zip(1..) {
            let object: Value = serde_json::from_str(line)?;
            let next: io::Result<(usize, Result<Checked<AnyLogic>, Error>)> =
                checks.next().unwrap();
            let (place, checked) = next?;
            assert_eq!(place, number);
            for checked in [checked, json::check(&logic, line)] {
                let checked = checked.map_err(|error| format!("{path:?}:{number}: {error}"))?;
                assert_eq!(checked.is_valid(), object["verdict"] != "invalid");
                let query = object["query"].as_str().or(object["proof"]["query"].as_str());
                assert!(query.is_none_or(|query| checked.is_about(query)), "{path:?}:{number}");
            }
            count += 1;
        }
        assert!(checks.next().is_none());
    }
    assert_eq!(count, 102);
    Ok(())
}

#[test]
fn the_stored_proofs_have_every_kind_of_step() -> Tested {
    let mut steps = BTreeSet::new();
    for (path, _) in stored() {
        for line in fs::read_to_string(path)?.lines() {
            let object: Value = serde_json::from_str(line)?;
            for node in object["proof"]["nodes"].as_array().into_iter().flatten() {
                let mut words = node.as_str().unwrap().split(' ');
                steps.extend(words.find(|word| !word.contains(':')).map(str::to_owned));
            }
        }
    }
    let kinds = "close close-ground close-linear close-use cut expand lemma linear reread use";
    assert_eq!(Vec::from_iter(steps).join(" "), kinds);
    Ok(())
}

#[test]
fn a_stored_proof_fails_in_a_logic_where_its_query_does() -> Tested {
    // The first query is `p -> p`, which is U in Kleene's logic when `p` is.
    let text = fs::read_to_string(data("proofs/l3-branching.jsonl"))?;
    let checked = json::check(&logics::k3::Logic, text.lines().next().unwrap());
    assert_eq!(kind(checked), ErrorKind::Proof);
    Ok(())
}
