//! CaDiCaL, on the clauses that `mvlogic export` writes.

use super::Work;

#[cfg(feature = "cadical")]
mod present {
    use mvlogic::AnyLogic;
    use mvlogic::export::Cnf;

    pub fn clauses(logic: &AnyLogic, query: &str) -> Vec<Vec<i32>> {
        Cnf::new(logic.clone(), query).expect("the query is sound").clauses().collect()
    }

    pub fn loaded(clauses: &[Vec<i32>]) -> cadical::Solver {
        let mut solver = cadical::Solver::new();
        clauses.iter().for_each(|clause| solver.add_clause(clause.iter().copied()));
        solver
    }
}

/// Solving alone: the clauses are loaded beforehand. `agree` is shown whether the query is valid.
#[cfg(feature = "cadical")]
pub fn solving(
    logic: mvlogic::AnyLogic,
    query: String,
    agree: impl Fn(bool) + Clone + 'static,
) -> Option<Work> {
    let prepare = move || present::loaded(&present::clauses(&logic, &query));
    Some(super::work(prepare, move |mut solver| {
        agree(solver.solve() == Some(false));
        // Freeing its memory is no part of solving.
        std::mem::forget(solver);
    }))
}

/// A new solver for each line of `queries`, whose clauses are made beforehand.
#[cfg(feature = "cadical")]
pub fn each_line(logic: mvlogic::AnyLogic, queries: String) -> Option<Work> {
    let encode = move |line: &str| (present::clauses(&logic, line), line.ends_with("# valid"));
    Some(super::work(
        move || queries.lines().map(&encode).collect::<Vec<_>>(),
        |cases| {
            for (clauses, valid) in &cases {
                assert_eq!(present::loaded(clauses).solve(), Some(!valid));
            }
            std::mem::forget(cases);
        },
    ))
}

#[cfg(not(feature = "cadical"))]
pub fn solving(_: mvlogic::AnyLogic, _: String, _: impl Fn(bool)) -> Option<Work> {
    None
}

#[cfg(not(feature = "cadical"))]
pub fn each_line(_: mvlogic::AnyLogic, _: String) -> Option<Work> {
    None
}
