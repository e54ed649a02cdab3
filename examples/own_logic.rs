//! Declares a logic, and prints a proof and a countermodel.

use mvlogic::{Error, Verdict};

mvlogic::logic! {
    /// Łukasiewicz's three-valued logic.
    mod l3 {
        values: [F, U, T];
        designated: [T];

        #[op(prefix = "~", alias = "¬")]
        not(a) = [T, U, F];

        #[op(infix = "->", alias = "→", precedence = 2, right)]
        imp(a, b) = [[T, T, T], [U, T, T], [F, U, T]];

        #[op(infix = "|", precedence = 3)]
        or(a, b) = imp(imp(a, b), b);

        law contraposition: "p -> q == ~q -> ~p";
    }
}

fn main() -> Result<(), Error> {
    for query in ["((p -> ~p) -> p) -> p", "((p -> q) -> p) -> p"] {
        match l3::prove(query)? {
            Verdict::Valid(proof) => {
                proof.check()?;
                println!("{query} is valid:\n{proof}\n");
            }
            Verdict::Invalid(model) => println!("{query} fails when {model}"),
        }
    }
    Ok(())
}
