//! What is written for people and for other programs: JSON, exports, drawings and batches.

use std::fmt::Write;
use std::io;
use std::ops::ControlFlow;
use std::time::Duration;

use mvlogic::batch::{Answers, Batch, Line};
use mvlogic::export::{Cnf, SmtLib};
use mvlogic::json::{self, Checked, StoredProof, VerdictLine};
use mvlogic::logics::l3::{self, Logic as L3};
use mvlogic::render::{self, Document, Format};
use mvlogic::solver::Solver;
use mvlogic::{Cancellation, Countermodel, Engine, Error, ErrorKind, Prover, Query, workbench};
use serde_json::{Value, from_str, json};

use crate::{Tested, kind};

#[test]
fn a_proof_is_stored_and_checked() -> Tested {
    let verdict = l3::prove("p & q |- q")?;
    let proof = verdict.proof().unwrap();
    let stored: Result<StoredProof, Error> = StoredProof::new(proof);
    let stored = stored?;
    gives!(stored.as_str() => &str, stored.to_string());
    let checked: Checked<L3> = json::check(&L3, stored.as_str())?;
    gives!(checked.is_valid() => bool, true);
    gives!(checked.query() => String, "p & q |- q");
    gives!([checked.is_about("p ∧ q ⊢ q"), checked.is_about("p")] => [bool; 2], [true, false]);

    let line: VerdictLine<'_, L3> = VerdictLine::new(7_usize, Ok(None));
    let line: Value = from_str(&line.measures(proof.measures()).proof(&stored).to_string())?;
    assert_eq!([&line["line"], &line["verdict"]], [&json!(7), &json!("valid")]);
    assert!(["size", "branches", "lambda", "rho", "lemmas"].iter().all(|key| line[key].is_u64()));
    assert_eq!(line["proof"], from_str::<Value>(stored.as_str())?);
    Ok(())
}

#[test]
fn countermodels_errors_and_rules_are_written_as_json() -> Tested {
    let verdict = l3::prove("p | ~p")?;
    let explanation = workbench::explain("p | ~p", verdict.countermodel().unwrap())?;
    let line = VerdictLine::new(1, Ok(verdict.countermodel())).note("a note").query("p | ~p");
    let mut text = String::new();
    line.explanation(&explanation).proof(None).measures(None).append_to(&mut text);
    assert!(!json::check(&L3, &text)?.is_valid());
    let line: Value = from_str(&text)?;
    assert_eq!([&line["countermodel"], &line["note"]], [&json!({"p": "U"}), &json!("a note")]);
    assert_eq!(line["explanation"][2]["formula"], "p | ~p");

    let error = l3::decide("p |").unwrap_err();
    let line: Value = from_str(&VerdictLine::<L3>::new(1, Err(&error)).to_string())?;
    assert_eq!([&line["verdict"], &line["column"]], [&json!("error"), &json!(4)]);

    let rules: String = json::rules(&l3::rules().branching());
    assert_eq!(from_str::<Value>(&rules)?["separators"][1]["accepts"], json!(["U", "T"]));
    Ok(())
}

/// The true variables of a model, as bits, by trying every assignment.
fn model(cnf: &Cnf<L3>) -> Option<u32> {
    let (variables, clauses): (usize, Vec<Vec<i32>>) = (cnf.variables(), cnf.clauses().collect());
    (0..1 << variables).find(|bits| {
        let holds = |literal: &i32| (bits >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
        clauses.iter().all(|clause| clause.iter().any(holds))
    })
}

#[test]
fn an_export_is_satisfiable_just_when_its_query_is_invalid() -> Tested {
    assert_eq!(model(&Cnf::new(L3, "p -> p")?), None);
    let cnf: Cnf<L3> = Cnf::new(L3, "p | ~p")?;
    let bits = model(&cnf).unwrap();
    let found: Countermodel<L3> = cnf.countermodel(|n: usize| bits >> (n - 1) & 1 == 1)?;
    assert_eq!(found.get("p"), Some(l3::Value::U));
    assert!(cnf.to_string().contains("p cnf "));
    let script: Result<SmtLib<L3>, Error> = SmtLib::new(L3, "p | ~p");
    assert!(script?.to_string().contains("(check-sat)"));
    Ok(())
}

#[test]
fn an_outside_solver_is_asked() -> Tested {
    let missing: Solver = "./no-such-solver -q".parse::<Solver>()?;
    assert_eq!(kind(missing.countermodel(L3, "p")), ErrorKind::Solver);
    if cfg!(unix) {
        let solver: Solver = Solver::new("sh", ["-c", "echo s UNSATISFIABLE; exit 20"])
            .timeout(Duration::from_secs(600))
            .cancellation(Cancellation::new());
        let answer = solver.countermodel(L3, "p -> p");
        gives!(answer => Result<Option<Countermodel<L3>>, Error>, Ok(None));
    }
    Ok(())
}

#[test]
fn everything_is_drawn_in_every_format() -> Tested {
    let tableau = Prover::new(L3).engine(Engine::Branching).tableau("p -> p")?;
    let query: Query<L3> = "p | ~p".parse()?;
    let mut document: Document = Document::new("A title");
    let chained = document.tableau(&tableau).verdict(&query, &l3::prove(&query)?);
    gives!(chained.note("A heading", String::from("A note")) => &mut Document);
    for (format, end) in
        [(Format::Latex, r"\end{document}"), (Format::Svg, "</svg>"), (Format::Html, "</html>")]
    {
        let files: [String; 5] = [
            render::tableau(&tableau, format),
            render::tableau(tableau.proof().unwrap(), format),
            render::rules(&l3::rules().sequent(), format),
            render::report(&L3, format),
            document.render(format),
        ];
        assert!(files.iter().all(|file| file.trim_end().ends_with(end)), "{format:?}");
    }
    Ok(())
}

#[test]
fn a_batch_answers_in_the_order_of_its_lines() -> Tested {
    let batch: Batch<L3> = Batch::new(Prover::new(L3)).jobs(2_usize);
    let answer = |prover: &mut Prover<L3>, line: Line<'_>, out: &mut String| {
        let (number, text): (usize, Result<&str, Error>) = (line.number(), line.text());
        write!(out, "{number}").unwrap();
        text.and_then(|text| prover.decide(text)).ok()
    };
    let mut received = Vec::new();
    let receive = |answers: Answers<'_, Option<bool>>| {
        received.extend(answers.map(|(out, is_valid): (&str, _)| (out.to_owned(), is_valid)));
        ControlFlow::Continue(())
    };
    let ended: io::Result<()> = batch.run(&b"p -> p\n\n# no query\np\np |"[..], answer, receive);
    ended?;
    assert_eq!(received, [("1".into(), Some(true)), ("4".into(), Some(false)), ("5".into(), None)]);
    Ok(())
}
