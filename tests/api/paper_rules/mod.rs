//! The paper's examples on separators, statements and the bivalent semantics. A comment names each
//! example by its label.

mod bivalence;
mod separators;
mod statements;

mvlogic::logic! {
    /// G4 with the constants and the separators that the paper gives it.
    pub mod g4_plus {
        values: [V0, V1, V2, V3];
        designated: [V3];
        separators: [|p| iff(a1(), p), |p| iff(p, a2())];

        #[op(prefix = "~")]
        not(a) = [V3, V0, V0, V0];
        #[op(infix = "&", precedence = 4)]
        and(a, b) = min(a, b);
        #[op(infix = "|", precedence = 3)]
        or(a, b) = max(a, b);
        #[op(infix = "->", precedence = 2, right)]
        imp(a, b) = if a <= b { V3 } else { b };
        a1() = V1;
        a2() = V2;

        #[op(abbreviation, infix = "<->", precedence = 1)]
        iff(a, b) = and(imp(a, b), imp(b, a));
    }

    /// Ł3 with a primitive separator.
    pub mod l3_primitive {
        values: [F, U, T];
        designated: [T];
        separators: primitive;

        #[op(prefix = "~")]
        not(a) = [T, U, F];
        #[op(infix = "->", right)]
        imp(a, b) = [[T, T, T], [U, T, T], [F, U, T]];
    }

    /// The implication of G4, extended by unary connectives.
    pub mod g4_by_connective {
        values: [V0, V1, V2, V3];
        designated: [V3];
        extension: connective;

        not(a) = [V3, V0, V0, V0];
        #[op(infix = "->", right)]
        imp(a, b) = if a <= b { V3 } else { b };
    }

    /// Classical logic with two names for falsity.
    pub mod twofold {
        values: [No, Nay, Yes];
        designated: [Yes];

        #[op(prefix = "~")]
        not(a) = [Yes, Yes, No];
        #[op(infix = "&")]
        and(a, b) = min(a, b);
    }
}
