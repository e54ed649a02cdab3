//! Prints how large each engine's proof is for the paper's fat formulas in Ł3 (`fat-tableau`,
//! `slim`), up to the k that is given as an argument.

use mvlogic::logics::l3;
use mvlogic::{CutStrategy, Engine, Error, ErrorKind, Prover, Query};

/// Φk: the conjunction of all 2^k disjunctions of the atoms, each negated or not.
fn fat(k: usize) -> Option<l3::Formula> {
    let clause = |signs: usize| {
        let literal = |i: usize| {
            let atom = l3::atom(&format!("p{i}"));
            if signs >> i & 1 == 1 { !atom } else { atom }
        };
        (0..k).map(literal).reduce(|rest, literal| literal | rest)
    };
    (0..1 << k).filter_map(clause).reduce(|all, clause| all & clause)
}

fn main() -> Result<(), Error> {
    let largest: usize = std::env::args().nth(1).and_then(|k| k.parse().ok()).unwrap_or(10);
    let cut = |strategy| Prover::new(l3::Logic).engine(Engine::Cut).cut_strategy(strategy);
    let mut provers = [
        Prover::new(l3::Logic).engine(Engine::Branching),
        cut(CutStrategy::Slim),
        cut(CutStrategy::Analytic),
        cut(CutStrategy::TruthTable),
    ]
    .map(Some);

    println!(
        "| k | size of Φk | k! | branching: branches | branching | cut, slim | cut, analytic | cut, truth table |"
    );
    println!("|{}", "--:|".repeat(8));
    for (k, formula) in (1..=largest).filter_map(|k| Some((k, fat(k)?))) {
        let query = Query::new(l3::Logic).premise(&formula);
        let mut measures = Vec::new();
        for slot in &mut provers {
            measures.push(match slot.as_mut().map(|prover| prover.prove(&query)).transpose() {
                Err(error) if error.kind() == ErrorKind::Budget => slot.take().and(None),
                verdict => {
                    verdict?.and_then(|verdict| verdict.proof().map(mvlogic::Proof::measures))
                }
            });
        }
        let size = formula.to_string().matches(['p', '~', '&', '|']).count();
        let cells = [Some(k), Some(size), Some((1..=k).product()), measures[0].map(|m| m.branches)];
        let cells =
            cells.into_iter().chain(measures.iter().map(|measures| measures.map(|m| m.size)));
        let cells: Vec<String> =
            cells.map(|cell| cell.map_or("–".to_owned(), |count| count.to_string())).collect();
        println!("| {} |", cells.join(" | "));
    }
    Ok(())
}
