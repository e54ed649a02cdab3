//! Faults in `#[op]`.

mvlogic::logic! {
    mod unknown_key {
        values: [F, U, T]; designated: [T];
        #[op(infx = "&")]
        and(a, b) = min(a, b);
    }
    mod repeated_key {
        values: [F, U, T]; designated: [T];
        #[op(infix = "&", infix = "*")]
        and(a, b) = min(a, b);
    }
    mod not_a_string {
        values: [F, U, T]; designated: [T];
        #[op(infix = 1)]
        and(a, b) = min(a, b);
    }
    mod two_positions {
        values: [F, U, T]; designated: [T];
        #[op(prefix = "~", postfix = "'")]
        not(a) = T - a;
    }
    mod arity {
        values: [F, U, T]; designated: [T];
        #[op(prefix = "&")]
        and(a, b) = min(a, b);
    }
    mod ternary {
        values: [F, U, T]; designated: [T];
        #[op(infix = "?")]
        pick(a, b, c) = a;
    }
    mod lone_alias {
        values: [F, U, T]; designated: [T];
        #[op(alias = "∧")]
        and(a, b) = min(a, b);
    }
    mod both_sides {
        values: [F, U, T]; designated: [T];
        #[op(infix = "&", left, right)]
        and(a, b) = min(a, b);
    }
    mod prefix_side {
        values: [F, U, T]; designated: [T];
        #[op(prefix = "~", right)]
        not(a) = T - a;
    }
    mod lone_precedence {
        values: [F, U, T]; designated: [T];
        #[op(precedence = 1)]
        and(a, b) = min(a, b);
    }
    mod huge_precedence {
        values: [F, U, T]; designated: [T];
        #[op(infix = "&", precedence = 70000)]
        and(a, b) = min(a, b);
    }
    mod empty {
        values: [F, U, T]; designated: [T];
        #[op(infix = " ")]
        and(a, b) = min(a, b);
    }
    mod invisible {
        values: [F, U, T]; designated: [T];
        #[op(infix = "&\u{200b}")]
        and(a, b) = min(a, b);
    }
    mod bracket {
        values: [F, U, T]; designated: [T];
        #[op(infix = "(&)")]
        and(a, b) = min(a, b);
    }
    mod turnstile {
        values: [F, U, T]; designated: [T];
        #[op(infix = "|-")]
        and(a, b) = min(a, b);
    }
    mod shared {
        values: [F, U, T]; designated: [T];
        #[op(infix = "&")]
        and(a, b) = min(a, b);
        #[op(infix = "|", alias = "&")]
        or(a, b) = max(a, b);
    }
    mod shared_word {
        values: [F, U, T]; designated: [T];
        #[op(infix = "BUT ALSO")]
        and(a, b) = min(a, b);
        #[op(postfix = "but  also")]
        not(a) = T - a;
    }
    mod hidden_name {
        values: [F, U, T]; designated: [T];
        #[op(prefix = "ID")]
        not(a) = T - a;
        id(a) = a;
    }
}

fn main() {}
