//! Pins a logic's rules with insta, so that a review shows what an edit to a table does to them.
//!
//! `cargo test --example rules_snapshot` compares them, and `cargo insta review` accepts a change.

mvlogic::logic! {
    /// The outcome of a build step.
    mod step {
        values: [Failed, Skipped, Passed];
        designated: [Skipped, Passed];

        /// Runs the second step unless the first failed.
        #[op(infix = ";")]
        then(a, b) = match (a, b) {
            (Failed, _) | (_, Skipped) => a,
            _ => b,
        };

        #[op(prefix = "!")]
        expect_failure(a) = Passed - a;
    }
}

fn main() {
    println!("{}", step::rules());
}

#[test]
fn the_rules_are_as_reviewed() {
    insta::assert_snapshot!(step::rules());
}
