//! Proofs that were stored are checked again.

use mvlogic::json::{check, check_all};
use mvlogic::logics::{self, g4, l3};
use mvlogic::{Engine, ErrorKind, Logic, Query, Sign, load};

use super::{ENGINES, stored};

/// Whether each object of `text` holds a proof, and not a countermodel; each must be right.
fn verdicts(logic: &impl Logic, text: &[u8]) -> Vec<bool> {
    check_all(logic, text).map(|found| found.unwrap().1.unwrap().is_valid()).collect()
}

/// These files are never made anew: they stand for what users of format version 1 have stored.
#[test]
fn proofs_of_version_1_still_check() {
    let file = |name| format!("{}/tests/data/proofs/{name}", env!("CARGO_MANIFEST_DIR"));
    let read = |name| std::fs::read(file(name)).unwrap();
    assert_eq!(verdicts(&l3::Logic, &read("l3-branching.jsonl")), [true, true, true, false]);
    assert_eq!(verdicts(&l3::Logic, &read("l3-cut.jsonl")), [true, true, true, false, true, true]);
    assert_eq!(verdicts(&l3::Logic, &read("l3-learning.jsonl")), [true, true, true, false, true]);
    assert_eq!(verdicts(&g4::Logic, &read("g4.jsonl")), [true; 3]);
    let ground = load::file(file("ground.logic")).unwrap().into_logic();
    assert_eq!(verdicts(&ground, &read("ground.jsonl")), [true; 2]);
}

#[test]
fn every_engines_proofs_of_the_cases_check_once_stored() {
    for name in ["cpl", "l3", "g4", "fde", "sql", "l5"] {
        let logic = logics::named(name).unwrap();
        let path = format!("{}/tests/data/cases/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let cases = std::fs::read_to_string(path).unwrap();
        let valid = cases.lines().filter(|line| line.ends_with("# valid")).take(30);
        for (query, engine) in valid.zip(ENGINES.into_iter().cycle()) {
            let checked = check(&logic, &stored(logic.clone(), engine, query).to_string()).unwrap();
            assert!(checked.is_valid() && checked.is_about(query), "{name}: {query}");
        }
    }
}

#[test]
fn a_proof_checks_where_the_logic_has_other_separators_and_another_order() {
    let text = "mod l3 { values: [T, U, F]; designated: [T]; separators: [|p| not(p)];
        #[op(infix = \"->\", precedence = 2, right)] imp(a, b) = [[T, U, F], [T, T, U], [T, T, T]];
        #[op(prefix = \"~\")] not(a) = [F, U, T]; }";
    let reordered = load::text("l3.logic", text).unwrap().into_logic();
    for engine in ENGINES {
        let proof = stored(l3::Logic, engine, "((p -> ~p) -> p) -> p").to_string();
        assert!(check(&reordered, &proof).unwrap().is_valid());
    }
}

#[test]
fn a_query_built_from_formulas_is_reported_and_recognized() {
    let (p, q) = (l3::atom("p"), l3::atom("q"));
    let query = Query::new(l3::Logic).premise(l3::and(&p, &q)).signed(Sign::F, 1, &q);
    let checked = check(&l3::Logic, &stored(l3::Logic, Engine::Cut, &query).to_string()).unwrap();
    assert_eq!(checked.query(), "p & q |- θ1(q); θ1 accepts {U, T}");
    assert!(checked.is_about(&query));
    assert!(!checked.is_about("p & q |- q") && !checked.is_about("p & q |-"));
}

#[test]
fn a_deep_proof_is_stored_flat() {
    let query = format!("{}p |- p", "~~".repeat(20_000));
    let proof = stored(l3::Logic, Engine::Branching, &query).to_string();
    assert!(check(&l3::Logic, &proof).unwrap().is_about(&query));
}

#[test]
fn a_file_may_be_reformatted_and_reencoded() {
    let mut proof = stored(l3::Logic, Engine::Cut, "p ∧ q ⊢ q # {[\"");
    proof["version"] = 1.0.into();
    let text = format!("\u{FEFF}{proof:#}\n\n{proof}\n{proof:#}").replace('\n', "\r\n");
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(verdicts(&l3::Logic, &utf16), [true; 3]);
}

#[test]
fn a_line_that_is_cut_short_spoils_no_other() {
    let proof = stored(l3::Logic, Engine::Cut, "p -> p").to_string();
    let text = format!("{}\n{proof}\n", &proof[..40]);
    let found = check_all(&l3::Logic, text.as_bytes()).map(Result::unwrap);
    let found = found.map(|(line, checked)| (line, checked.err().map(|error| error.kind())));
    assert_eq!(Vec::from_iter(found), [(1, Some(ErrorKind::Syntax)), (2, None)]);
}
