//! Composing access policies that may be silent or in conflict.
//!
//! The generated `Value` is the type that the engine computes with, and the laws that its users
//! rely on are proved by `cargo build`.

use mvlogic::{Error, Logic, Verdict};

use crate::policy::Value::{self, Conflict, Deny, Grant, Silent};

mvlogic::logic! {
    /// What a policy says about one request.
    mod policy {
        values: [Deny, Silent, Conflict, Grant];
        designated: [Grant];
        order information: [Silent < Deny < Conflict, Silent < Grant < Conflict];

        /// Everything that either policy says.
        #[op(infix = "+", precedence = 2)]
        merge(a, b) = information.join(a, b);

        /// The first policy, unless it is silent.
        #[op(infix = "else", precedence = 1)]
        fallback(a, b) = if a == Silent { b } else { a };

        /// What the gate does: anything but a clear grant is a denial.
        enforce(a) = if a == Grant { Grant } else { Deny };

        deny() = Deny;

        law merging_ignores_order: "a + (b + c) == (c + a) + b";
        law nothing_outvotes_a_denial: "a + deny |-";
        law the_default_is_to_deny: "enforce(a else deny) == enforce(a)";
        refute falling_back_ignores_order: "a else b == b else a";
    }
}

fn is_allowed(security: Value, team: Value, owner: Value) -> bool {
    security.fallback(team.merge(owner)).is_designated()
}

fn main() -> Result<(), Error> {
    assert!(is_allowed(Silent, Grant, Silent));
    assert!(!is_allowed(Silent, Grant, Deny) && Grant.merge(Deny) == Conflict);

    let today = policy::Logic.parse("enforce(security else team + owner)")?;
    for (proposal, is_safe) in [
        ("enforce(security else enforce(owner + team))", true),
        ("enforce((security else team) + (security else owner))", true),
        ("enforce(security else enforce(team) + enforce(owner))", false),
    ] {
        let verdict = policy::prove(today.equals(policy::Logic.parse(proposal)?))?;
        match &verdict {
            Verdict::Valid(_) => println!("{proposal}\n    decides every request as before"),
            Verdict::Invalid(case) => println!("{proposal}\n    changes the decision when {case}"),
        }
        assert_eq!(verdict.is_valid(), is_safe);
    }
    Ok(())
}
