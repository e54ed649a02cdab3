//! Kissat, in a process of its own, since it cannot be linked beside CaDiCaL. It loads a clause from
//! each line up to an empty one, and answers `loaded`. After one more line it answers whether they
//! cannot all hold.

use std::error::Error;

use rustsat::solvers::{Solve, SolverResult};
use rustsat::types::{Clause, Lit};

fn main() -> Result<(), Box<dyn Error>> {
    let (mut solver, mut lines) = (rustsat_kissat::Kissat::default(), std::io::stdin().lines());
    for line in lines.by_ref().map_while(Result::ok).take_while(|line| !line.is_empty()) {
        let literal = |word: &str| Lit::from_ipasir(word.parse().ok()?).ok();
        solver.add_clause(
            line.split(' ')
                .map(literal)
                .collect::<Option<Clause>>()
                .ok_or("a line is no clause")?,
        )?;
    }
    println!("loaded");
    lines.next();
    println!("{}", solver.solve()? == SolverResult::Unsat);
    Ok(())
}
