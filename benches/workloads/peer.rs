//! CaDiCaL and Kissat. Without the feature `peers`, their cells are empty.

use mvlogic::AnyLogic;
use mvlogic::export::Cnf;
use mvlogic_benches::families::clauses::Clauses;

use super::{Work, work};

/// Loads clauses into a new solver, and returns what tells whether they cannot all hold.
pub type Peer = fn(&Clauses) -> Box<dyn FnMut() -> bool>;

#[cfg(feature = "peers")]
pub const PEERS: [Option<Peer>; 2] = {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};

    use rustsat::solvers::{Solve, SolverResult};
    use rustsat::types::Lit;

    fn cadical(clauses: &Clauses) -> Box<dyn FnMut() -> bool> {
        let mut solver = rustsat_cadical::CaDiCaL::default();
        for clause in clauses {
            let literals =
                clause.iter().map(|&literal| Lit::from_ipasir(literal).expect("it is not 0"));
            solver.add_clause(literals.collect()).expect("the solver has room");
        }
        Box::new(move || solver.solve().expect("the solver ends") == SolverResult::Unsat)
    }

    fn kissat(clauses: &Clauses) -> Box<dyn FnMut() -> bool> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kissat"));
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("it is built");
        let mut input = child.stdin.take().expect("it is piped");
        let mut output =
            BufReader::new(child.stdout.take().expect("it is piped")).lines().map_while(Result::ok);
        std::thread::spawn(move || child.wait());
        let lines = clauses
            .iter()
            .map(|clause| Vec::from_iter(clause.iter().map(i32::to_string)).join(" ") + "\n");
        let mut ask = move |text: &str| {
            writeln!(input, "{text}").ok().and_then(|()| output.next()).expect("it answers")
        };
        assert_eq!(ask(&String::from_iter(lines)), "loaded");
        Box::new(move || ask("") == "true")
    }

    [Some(cadical), Some(kissat)]
};

#[cfg(not(feature = "peers"))]
pub const PEERS: [Option<Peer>; 2] = [None; 2];

/// The clauses that `mvlogic export` writes, once each defined atom is replaced by its formula, as
/// someone who encodes a circuit by hand would have it.
pub fn exported(logic: &AnyLogic, query: &str) -> Clauses {
    use mvlogic::{Logic, Query};

    let Some((premises, conclusion)) =
        query.split_once("|-").filter(|_| query.starts_with("n0 == "))
    else {
        return Cnf::new(logic.clone(), query).expect("the query is sound").clauses().collect();
    };
    let mut wires = std::collections::HashMap::new();
    let read = |text: &str, wires: &std::collections::HashMap<&str, _>| {
        let formula = logic
            .parse(text)
            .and_then(|formula| formula.substitute(|atom| wires.get(atom).cloned()));
        formula.expect("the formula is sound")
    };
    for (name, formula) in premises.split(", ").filter_map(|premise| premise.split_once(" == ")) {
        wires.insert(name, read(formula, &wires));
    }
    let claim = match conclusion.split_once(" == ") {
        Some((left, right)) => read(left, &wires).equals(read(right, &wires)),
        None => read(conclusion, &wires).into(),
    };
    Cnf::new(logic.clone(), Query::new(logic.clone()).conclusion(claim))
        .expect("the query is sound")
        .clauses()
        .collect()
}

/// Solving alone: the `clauses` are loaded beforehand. `agree` is shown whether the query is valid.
pub fn solving(
    peer: Peer,
    clauses: impl Fn() -> Clauses + 'static,
    agree: impl Fn(bool) + Clone + 'static,
) -> Work {
    work(
        move || peer(&clauses()),
        move |mut solve| {
            agree(solve());
            // Freeing its memory is no part of solving.
            std::mem::forget(solve);
        },
    )
}

/// A new solver for each line of `queries`, whose clauses are made beforehand.
pub fn each_line(peer: Peer, logic: AnyLogic, queries: String) -> Work {
    let encode = move |line: &str| (exported(&logic, line), line.ends_with("# valid"));
    work(
        move || queries.lines().map(&encode).collect::<Vec<_>>(),
        move |cases| {
            cases.iter().for_each(|(clauses, valid)| assert_eq!(peer(clauses)(), *valid));
            std::mem::forget(cases);
        },
    )
}
