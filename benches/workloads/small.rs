//! Small queries, against CaDiCaL on ready-made clauses.

use std::time::Duration;

use mvlogic::Logic;

use super::{Table, cases, command, logic, peer, work};

/// The logics that have a file of cases.
const LOGICS: [&str; 16] = [
    "cpl", "fde", "g3", "g4", "g5", "k3", "l3", "l4", "l5", "l8", "l16", "lp", "pwk", "rm3", "sql",
    "wk3",
];

/// Copies of the 200 cases in one measurement, which also pays for the start of the command.
const COPIES: usize = 25;

pub fn table() -> Table {
    let row = |name: &'static str| {
        let queries = cases(name).repeat(COPIES);
        let cells = vec![
            peer::PEERS[0].map(|cadical| peer::each_line(cadical, logic(name), queries.clone())),
            Some(command::prove(name, queries.clone(), 1)),
            Some(work(
                move || queries.clone(),
                move |queries| {
                    let logic = logic(name);
                    queries.lines().for_each(|line| {
                        assert_eq!(logic.prove(line).unwrap().is_valid(), line.ends_with("# valid"))
                    });
                },
            )),
        ];
        (format!("{name}, {} queries", 200 * COPIES), cells)
    };
    Table {
        columns: &[("CaDiCaL", &[]), ("the command, to JSON", &[0]), ("prove()", &[0])],
        floor: Duration::ZERO,
        rows: LOGICS.map(row).into(),
    }
}
