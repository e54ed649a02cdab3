//! The catalogue against plain tables, and against verdicts that came from truth tables and SQLite.

use std::fs;
use std::path::{Path, PathBuf};

use mvlogic::{Logic, Verdict, logics};

/// Each file of a folder of `tests/data`, as the logic that it is named after and its text.
fn files(folder: &str) -> Vec<(mvlogic::AnyLogic, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(folder);
    let read = |path: PathBuf| {
        let name = path.file_stem().unwrap().to_str().unwrap().split('-').next().unwrap();
        (logics::named(name).unwrap(), fs::read_to_string(&path).unwrap())
    };
    fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
}

#[test]
fn the_short_forms_give_the_plain_tables() {
    let files = files("logics");
    assert_eq!(files.len(), 16);
    for (logic, text) in files {
        let plain = mvlogic_rules::declaration::read(&text).unwrap().matrix;
        let meaning = |matrix: &mvlogic::__private::Matrix| {
            let values = Vec::from_iter(matrix.values.iter().map(|value| value.name.clone()));
            let tables = matrix.declared().map(|(_, c)| (c.name.clone(), c.table.clone()));
            (values, matrix.designated, Vec::from_iter(tables))
        };
        assert_eq!(meaning(&logic.calculus().matrix), meaning(&plain), "{}", plain.name);
    }
}

#[test]
fn every_case_gets_its_stated_verdict() {
    let mut count = 0;
    for (logic, text) in files("cases") {
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let valid = line.ends_with("# valid");
            assert_eq!(logic.decide(line).unwrap(), valid, "{}: {line}", logic.name());
            let verdict = logic.prove(line).unwrap();
            assert_eq!(verdict.is_valid(), valid, "{}: {line}", logic.name());
            if let Verdict::Valid(proof) = verdict {
                proof.check().unwrap();
            }
            count += 1;
        }
    }
    assert_eq!(count, 16 * 200 + 10);
}
