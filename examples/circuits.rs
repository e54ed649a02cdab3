//! Two multiplexers that agree on 0 and 1, but not on X.
//!
//! When both inputs are 1, the output should be 1 whatever the select line does. The textbook
//! circuit gives X there, which is a glitch in hardware. One redundant gate mends it.

use mvlogic::{Error, Prover, Query};

mvlogic::logic! {
    /// Gates on wires that may be at an unknown level.
    mod wire {
        values: [Low = "0", X, High = "1"];
        designated: [High];

        #[op(prefix = "!")]
        not(a) = High - a;
        #[op(infix = "&", precedence = 2)]
        and(a, b) = min(a, b);
        #[op(infix = "|", precedence = 1)]
        or(a, b) = max(a, b);

        settled(a) = if a == X { Low } else { High };
    }
}

fn main() -> Result<(), Error> {
    let [select, a, b] = &["select", "a", "b"].map(wire::atom);
    let textbook = select & a | !select & b;
    let mended = &textbook | a & b;
    println!("textbook: {textbook}\nmended:   {mended}");

    let same = textbook.equals(&mended);
    let inputs = [select, a, b].map(wire::settled);
    let on_bits = inputs.iter().fold(Query::default(), Query::premise).conclusion(same.clone());
    assert!(wire::decide(on_bits)?);
    println!("They agree whenever every input is 0 or 1.");

    let mut prover = Prover::new(wire::Logic);
    let differences: Vec<_> = prover.countermodels(same)?.collect::<Result<_, _>>()?;
    for inputs in &differences {
        let output = |circuit: &wire::Formula| circuit.evaluate(|name| inputs.get(name));
        println!("At {inputs} they give {} and {}.", output(&textbook)?, output(&mended)?);
    }
    assert_eq!(differences.len(), 1);
    Ok(())
}
