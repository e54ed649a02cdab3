//! The keys that programs are written against.

use mvlogic::json::{self, VerdictLine};
use mvlogic::logics::{g4, k3, l3};
use mvlogic::{Engine, Logic, Prover, load};
use serde_json::{Value, json};

fn line<L: Logic>(prover: &mut Prover<L>, query: &str) -> String {
    VerdictLine::new(7, prover.countermodel(query).as_ref().map(Option::as_ref)).to_string()
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn each_verdict_has_its_line() {
    let prover = &mut Prover::new(k3::Logic);
    assert_eq!(line(prover, "p |- p"), r#"{"line": 7, "verdict": "valid"}"#);
    assert_eq!(
        line(prover, "~q |- é | ~é"),
        r#"{"line": 7, "verdict": "invalid", "countermodel": {"q": "F", "é": "U"}}"#
    );
    let error = parsed(&line(prover, "p \"\\\u{1}"));
    assert_eq!((&error["verdict"], &error["column"]), (&json!("error"), &json!(3)));
    let starved = &mut prover.clone().engine(Engine::Branching).max_steps(0);
    let unknown = parsed(&line(starved, "(p | q) & (q | r) |- (r | q) & (q | p)"));
    assert_eq!(unknown["verdict"], "unknown");
    assert!(unknown["message"].as_str().unwrap().contains("steps"));
}

#[test]
fn any_text_is_escaped() {
    let note = "\"\\\n\t\u{0}\u{2028}θ";
    let line = VerdictLine::<l3::Logic>::new(1, Ok(None)).note(note).to_string();
    assert_eq!(parsed(&line)["note"], note);
}

#[test]
fn l3_has_the_papers_rules() {
    let signed = |sign, separator, argument| json!({"sign": sign, "separator": separator, "argument": argument});
    let system = parsed(&json::rules(&l3::rules().branching()));
    assert_eq!(
        system["separators"],
        json!([{"formula": "p", "accepts": ["T"]}, {"formula": "~p -> p", "accepts": ["U", "T"]}])
    );
    let false_implication = json!({
        "sign": "F", "separator": 0, "connective": "imp", "given": [],
        "branches": [[signed("T", 0, 0), signed("F", 0, 1)], [signed("T", 1, 0), signed("F", 1, 1)]],
    });
    assert!(system["rules"].as_array().unwrap().contains(&false_implication));
    assert_eq!(system["unobtainable"], json!([[signed("T", 0, 0), signed("F", 1, 0)]]));
    let linear = parsed(&json::rules(&l3::rules().linear()));
    assert_eq!((linear["rules"].as_array().unwrap().len(), &linear["system"]), (49, &json!("cut")));
}

#[test]
fn rules_of_added_connectives_have_their_own_key() {
    let system = parsed(&json::rules(&g4::rules().branching()));
    let added = system["extension"]["connectives"].as_array().unwrap();
    let is_added = |rule: &Value| added.iter().any(|added| added["name"] == rule["connective"]);
    assert!(!system["rules"].as_array().unwrap().iter().any(is_added));
    let added_rules = system["added_rules"].as_array().unwrap();
    assert!(!added_rules.is_empty() && added_rules.iter().all(is_added));
}

#[test]
fn a_name_at_two_arities_comes_with_its_arity() {
    let text = r#"logic "Minus". truth_values {0, 1}. designated_truth_values {1}.
        operator(m/1, mapping {(0): 1, (1): 0}).
        operator(m/2, mapping {(0,0): 0, (0,1): 0, (1,0): 1, (1,1): 0})."#;
    let logic = load::text("minus.lgc", text).unwrap().into_logic();
    let system = parsed(&json::rules(&logic.rules().branching()));
    let arities = system["rules"].as_array().unwrap().iter().map(|rule| &rule["arity"]);
    assert_eq!(Vec::from_iter(arities), [1, 1, 2, 2]);
    let proof = super::stored(logic.clone(), Engine::Cut, "m(p, q) |- m(q)");
    assert!(json::check(&logic, &proof.to_string()).unwrap().is_valid());
}
