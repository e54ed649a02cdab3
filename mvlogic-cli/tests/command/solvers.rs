//! `export` and `prove --solver`, with real solvers and with scripts that misbehave.

use std::process::Command;

use crate::run::{Folder, Run, assert_stated_verdicts, data, mvlogic, piped};

/// Where this is set, a solver that is not installed fails its test.
const DEMAND: &str = "MVLOGIC_REQUIRE_PROGRAMS";

fn is_installed(solver: &str) -> bool {
    let is_installed = Command::new(solver).arg("--version").output().is_ok();
    assert!(is_installed || std::env::var_os(DEMAND).is_none(), "{solver} is not installed");
    is_installed
}

fn some_cases(logic: &str, count: usize) -> String {
    data(&format!("cases/{logic}.txt")).split_inclusive('\n').take(count).collect()
}

#[test]
fn real_solvers_give_the_stated_verdicts() {
    for solver in ["cadical", "z3"].into_iter().filter(|solver| is_installed(solver)) {
        for logic in ["g4", "fde"] {
            let cases = some_cases(logic, 15);
            let run = piped(&format!("prove -l {logic} --format json --solver {solver}"), &cases);
            assert_stated_verdicts(&cases, &run);
        }
    }
}

#[test]
fn an_export_is_satisfiable_exactly_when_its_query_is_invalid() {
    for (format, solver, argument, unsatisfiable) in
        [("dimacs", "cadical", "-q", "s UNSATISFIABLE"), ("smtlib", "z3", "-in", "unsat")]
    {
        for case in some_cases("l5", 8).lines().filter(|_| is_installed(solver)) {
            let exported = piped(&format!("export -l l5 --format {format}"), case).prints(0, "");
            let mut command = Command::new(solver);
            command.arg(argument);
            let answer = Run::of(command, exported.out.as_bytes()).out;
            assert_eq!(answer.starts_with(unsatisfiable), case.ends_with("# valid"), "{case}");
        }
    }
    piped("export -l l3", "p\nq").tells(2, "second query");
}

/// Asks `script` about `p |- q`, whose variables are 1 for `p` and 2 for `q`.
fn ask(script: &str, options: &str) -> Run {
    let folder = Folder::new().with("my solver.sh", script);
    let run =
        folder.run(&format!("prove -l cpl 'p |- q' --solver 'sh \"my solver.sh\"' {options}"));
    assert_eq!(folder.file_count(), 1, "the clauses were left behind");
    run
}

#[test]
fn a_model_is_read_back_and_unsatisfiable_is_believed() {
    let script = "grep -q 'p cnf 2 2' \"$1\" && printf 'c hi\\ns SATISFIABLE\\r\\nv 1\\nv -2 0'";
    ask(script, "").prints(1, "invalid: p = T, q = F");
    ask("echo s UNSATISFIABLE; exit 20", "").prints(0, "valid");
    ask("echo s UNKNOWN", "").prints(3, "gave up");
}

#[test]
fn a_solver_that_fails_or_lies_gives_an_error() {
    for (script, cause) in [
        ("echo s SATISFIABLE; echo v 1 2 0; exit 10", "does not refute the query"),
        ("echo s SATISFIABLE; exit 10", "no model"),
        ("echo s SATISFIABLE; echo v 1 -2 3 0", "`3` is no variable"),
        ("echo s SATISFIABLE; echo v 1 -1 -2 0", "with its negation"),
        ("echo s SATISFIABLE; echo v one", "not a literal"),
        ("echo s UNSATISFIABLE; exit 10", "contradicted"),
        ("echo s SATISFIABLE; echo s UNSATISFIABLE", "both"),
        ("echo s UNSATISFIABLE; kill -KILL $$", "signal: 9"),
        ("echo out of memory >&2; exit 1", "its last line was: out of memory"),
        ("exit 20", "printed neither"),
    ] {
        ask(script, "").tells(2, cause);
    }
    mvlogic("prove -l l3 p --solver ./no-such-solver").tells(2, "`./no-such-solver` was not found");
    mvlogic("prove -l l3 p --solver '\"open'").tells(2, "unclosed quote");
}

#[test]
fn no_shell_reads_the_command_and_braces_place_the_file() {
    let folder = Folder::new();
    let run = folder.run("prove -l l3 p --solver 'echo -in={} $HOME ; > made'");
    run.tells(2, "-in=/").tells(2, ".cnf $HOME ; > made\n");
    assert_eq!(folder.file_count(), 0);
}

#[test]
fn a_timeout_ends_even_a_solver_that_ignores_the_request() {
    ask("trap '' TERM; sleep 600", "--timeout 100ms").prints(3, "unknown");
}

#[test]
fn a_signal_ends_the_solver_and_leaves_no_file() {
    let folder = Folder::new().with("s.sh", "kill -TERM $PPID; exec sleep 600");
    let run = folder.run("prove -l l3 p --solver 'sh s.sh' -o out");
    assert!(run.status != 0 && folder.file_count() == 1, "{run:?}");
}
