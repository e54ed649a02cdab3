//! What a Rust programmer writes by habit, or by a slip.

mvlogic::logic! {
    mod dead_row {
        values: [F, U, T]; designated: [T];
        not(a) = match a { F => T, u => U, T => F };
    }
    mod typed_parameter {
        values: [F, T]; designated: [T];
        not(a: Value) = T - a;
    }
    mod no_list {
        values: [F, T]; designated: T;
    }
    mod bare_constant {
        values: [F, T]; designated: [T];
        top = T;
    }
    mod local {
        values: [F, T]; designated: [T];
        not(a) = { let x = a; T - x };
    }
    mod value_in_a_law {
        values: [F, T]; designated: [T];
        #[op(infix = "&")]
        and(a, b) = min(a, b);
        law absorbing: "p & F == F";
    }
}

fn main() {}
