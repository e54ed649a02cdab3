//! The engines against a plain loop, and against themselves on tables.

use std::time::Duration;

use mvlogic::__private::ValueId;
use mvlogic::logics::l3;
use mvlogic::{AnyLogic, Engine, Logic, Prover, Query};
use mvlogic_benches::families::{self, USUAL};

use super::{Table, Work, logic, root, work};

fn deciding(logic: AnyLogic, engine: Engine, query: String) -> Work {
    let prepare =
        move || (Prover::new(logic.clone()).engine(engine).max_steps(u64::MAX), query.clone());
    work(prepare, |(mut prover, query)| assert!(prover.decide(query).unwrap()))
}

/// Evaluates each distinct subformula by its table, for each row.
fn plain_loop(query: &Query<l3::Logic>) -> bool {
    let (calculus, problem) = (l3::Logic.calculus(), query.as_problem());
    let (mut row, mut values) = (vec![ValueId(0); problem.graph.atoms().len()], Vec::new());
    loop {
        problem.graph.evaluate(&calculus.matrix, &row, &mut values);
        if problem
            .root
            .iter()
            .all(|f| calculus.values(f.label()).contains(values[f.node().index()]))
        {
            return false;
        }
        let Some(position) = row.iter().position(|value| value.0 < 2) else { return true };
        row[position].0 += 1;
        row[..position].fill(ValueId(0));
    }
}

pub fn sweep() -> Table {
    let row = |atoms: usize| {
        let queries = (0..).map(|seed| families::rewrite(USUAL, 50, atoms, seed));
        let query = queries
            .into_iter()
            .find(|text| Query::parse(l3::Logic, text).unwrap().atoms().len() == atoms)
            .unwrap();
        let parsed = Query::parse(l3::Logic, &query).unwrap();
        let cells = vec![
            Some(work(move || parsed.clone(), |query| assert!(plain_loop(&query)))),
            Some(deciding(logic("l3"), Engine::Sweep, query)),
        ];
        (format!("l3, a rewrite on {atoms} atoms"), cells)
    };
    Table {
        columns: &[("plain loop", &[]), ("sweep", &[0])],
        floor: Duration::ZERO,
        rows: [12, 13, 15].map(row).into(),
    }
}

pub fn generated() -> Table {
    let cases = [
        (Engine::Branching, "l3", "pigeons4", families::pigeons(4)),
        (Engine::Branching, "l5", "sums5", families::sums(5, 1)),
        (Engine::Cut, "l3", "pigeons6", families::pigeons(6)),
        (Engine::Cut, "l5", "sums7", families::sums(7, 1)),
        (Engine::Auto, "l3", "pigeons8", families::pigeons(8)),
        (Engine::Auto, "fde", "distributed3000", families::circuits::distributed(3000, 1)),
        (Engine::Auto, "g5", "distributed2000", families::circuits::distributed(2000, 1)),
        (Engine::Auto, "l8", "constraints60", families::constraints(60, 420, 1)),
        (Engine::Sweep, "l3", "sums16", families::sums(16, 1)),
        (Engine::Sweep, "l5", "sums10", families::sums(10, 1)),
    ];
    let row = |(engine, name, family, query): (Engine, &str, &str, String)| {
        let loaded = mvlogic::load::file(root().join(format!("src/logics/{name}.logic")))
            .unwrap()
            .into_logic();
        let cells = [loaded, logic(name)].map(|logic| Some(deciding(logic, engine, query.clone())));
        (format!("{engine:?}, {name}-{family}"), cells.into())
    };
    Table {
        columns: &[("table-driven", &[]), ("generated", &[0])],
        floor: Duration::ZERO,
        rows: cases.map(row).into(),
    }
}
