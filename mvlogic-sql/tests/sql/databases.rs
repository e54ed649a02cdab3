//! Every row that is reported differs in a real database, and no `valid` is refuted there.

use std::io::Write;
use std::process::{Command, Stdio};

use mvlogic_sql::{Ask, Comparer, Value, Verdict};

use crate::pairs::{COLUMNS, DOMAINS, pair};

/// Statements, each with the line that it is to print.
type Script = Vec<(String, Option<String>)>;

fn script(dialect: &str) -> Script {
    let count = std::env::var("MVLOGIC_PAIRS").map_or(1200, |count| count.parse().unwrap());
    let mut script = vec![(format!("CREATE TEMPORARY TABLE r ({COLUMNS})"), None)];
    for (name, declared, values) in DOMAINS {
        script.push((format!("CREATE TEMPORARY TABLE all_{name} ({name} {declared})"), None));
        script.push((
            format!("INSERT INTO all_{name} VALUES ({})", values.replace(' ', "), (")),
            None,
        ));
    }
    let bare = Comparer::new(dialect.parse().unwrap());
    let (mut comparers, mut verdicts) =
        ([bare.clone().schema(&script[0].0).unwrap(), bare], [0; 3]);
    for seed in 0..count {
        let (has_schema, has_opaque) = (seed % 2 == 0, seed % 5 == 0);
        let (ask, differ) = [
            (Ask::Value, "lhs IS DISTINCT FROM rhs"),
            (Ask::Rows, "(lhs IS TRUE) <> (rhs IS TRUE)"),
            (Ask::Implies, "(lhs IS TRUE) AND (rhs IS NOT TRUE)"),
        ][seed as usize % 3];
        let [left, right] = pair(seed, has_opaque, has_schema);
        let both = format!("SELECT {left} AS lhs, {right} AS rhs");
        let differing =
            |select: &str| format!("SELECT count(*) FROM ({select}) AS pair WHERE {differ}");
        let answer = comparers[usize::from(!has_schema)]
            .compare(ask, &left, &right)
            .unwrap_or_else(|error| panic!("{error} in {both}"));
        match answer.verdict() {
            Verdict::Valid => {
                let is_used = |name: &&str| {
                    both.split(|c: char| !c.is_alphabetic()).any(|word| word == *name)
                };
                let mut names =
                    Vec::from_iter(DOMAINS.iter().map(|domain| domain.0).filter(is_used));
                let is_checked = has_schema && names.contains(&"k");
                names.extend((is_checked && !names.contains(&"j")).then_some("j"));
                let tables = String::from_iter(names.iter().map(|name| format!(", all_{name}")));
                let check = if is_checked { "(k <> j) IS NOT FALSE" } else { "TRUE" };
                script.push((
                    differing(&format!("{both} FROM (SELECT 1) AS one{tables} WHERE {check}")),
                    Some("0".to_owned()),
                ));
                verdicts[0] += 1;
            }
            Verdict::Invalid(difference) => {
                let select = difference.select().trim_end_matches(';');
                script.push((differing(select), Some("1".to_owned())));
                if let [Some(left), Some(right)] = difference.values() {
                    let agrees = format!(
                        "(lhs IS NOT DISTINCT FROM {left}) AND (rhs IS NOT DISTINCT FROM {right})"
                    );
                    script.push((
                        format!("SELECT count(*) FROM ({select}) AS pair WHERE {agrees}"),
                        Some("1".to_owned()),
                    ));
                }
                if has_schema && !difference.row().is_empty() {
                    let (names, values): (Vec<&str>, Vec<&Value>) =
                        difference.row().iter().map(|(name, value)| (&**name, value)).unzip();
                    let values = Vec::from_iter(values.iter().map(ToString::to_string)).join(", ");
                    script.push((
                        format!(
                            "DELETE FROM r; INSERT INTO r ({}) VALUES ({values})",
                            names.join(", ")
                        ),
                        None,
                    ));
                    script.push((differing(&format!("{both} FROM r")), Some("1".to_owned())));
                }
                verdicts[1] += 1;
            }
            Verdict::Unknown(why) => {
                assert!(has_opaque, "{why} in {both}");
                verdicts[2] += 1;
            }
        }
    }
    assert!(
        verdicts[0] > count / 4 && verdicts[1] > count / 4 && verdicts[2] < count / 10,
        "{verdicts:?}"
    );
    script
}

#[test]
fn random_pairs_agree_with_sqlite() {
    let database = rusqlite::Connection::open_in_memory().unwrap();
    for (statement, due) in script("sqlite") {
        let Some(due) = due else {
            database.execute_batch(&statement).unwrap();
            continue;
        };
        let count: i64 = database.query_row(&statement, [], |row| row.get(0)).unwrap();
        assert_eq!(count.to_string(), due, "{statement}");
    }
}

/// `MVLOGIC_POSTGRES` is what `psql` connects to, such as `postgresql://postgres@127.0.0.1:5432`.
/// The database's collation has to be `C`.
#[test]
fn random_pairs_agree_with_postgresql() {
    let Ok(server) = std::env::var("MVLOGIC_POSTGRES") else {
        assert!(
            std::env::var_os("MVLOGIC_REQUIRE_PROGRAMS").is_none(),
            "MVLOGIC_POSTGRES is not set"
        );
        let line =
            "passed over: databases::random_pairs_agree_with_postgresql needs `MVLOGIC_POSTGRES`\n";
        return std::io::stderr().write_all(line.as_bytes()).unwrap();
    };
    let script = script("postgresql");
    let input = String::from_iter(script.iter().map(|(statement, _)| format!("{statement};\n")));
    let mut psql = Command::new("psql");
    psql.args(["-XqAt", "-v", "ON_ERROR_STOP=1", "-c", "SET jit = off", "-f", "-", &server]);
    let mut child = psql.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let ended = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let mut lines = std::str::from_utf8(&ended.stdout).unwrap().lines();
    for (statement, due) in script.iter().filter(|(_, due)| due.is_some()) {
        assert_eq!(lines.next(), due.as_deref(), "{statement}");
    }
}
