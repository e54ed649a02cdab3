//! Faults in arithmetic, `match` and orders.

mvlogic::logic! {
    mod too_high {
        values: [F, U, T]; designated: [T];
        imp(a, b) = T - a + b;
    }
    mod bad_argument {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        next(a) = not(a + 1);
    }
    mod division {
        values: [F, U, T]; designated: [T];
        ratio(a, b) = min(T, a / b);
    }
    mod no_else {
        values: [F, U, T]; designated: [T];
        not(a) = if a == F { T };
    }
    mod condition {
        values: [F, U, T]; designated: [T];
        eq(a, b) = a == b;
    }
    mod not_a_condition {
        values: [F, U, T]; designated: [T];
        not(a) = if a { F } else { T };
    }
    mod tuple {
        values: [F, U, T]; designated: [T];
        both(a, b) = (a, b);
    }
    mod inner_table {
        values: [F, U, T]; designated: [T];
        not(a) = min(T, [T, U, F]);
    }
    mod built_in_arity {
        values: [F, U, T]; designated: [T];
        least(a) = min(a);
    }
    mod missing_row {
        values: [F, U, T]; designated: [T];
        and(a, b) = match (a, b) { (F, _) | (_, F) => F, (T, x) => x };
    }
    mod misspelt_value {
        values: [F, U, T]; designated: [T];
        not(a) = match a { F => T, Tru => F };
    }
    mod short_row {
        values: [F, U, T]; designated: [T];
        and(a, b) = match (a, b) { F => F, _ => T };
    }
    mod uneven_names {
        values: [F, U, T]; designated: [T];
        and(a, b) = match (a, b) { (T, x) | (U, _) => x, _ => F };
    }
    mod bound_twice {
        values: [F, U, T]; designated: [T];
        eq(a, b) = match (a, b) { (x, x) => T, _ => F };
    }
    mod empty_range {
        values: [F, U, T]; designated: [T];
        not(a) = match a { T..=F => F, _ => T };
    }
    mod no_join {
        values: [F, U, T]; designated: [T];
        order knowledge: [U < F, U < T];
        common(a, b) = knowledge.meet(a, b);
        either(a, b) = knowledge.join(a, b);
    }
    mod no_bounds {
        values: [F, U, T]; designated: [T];
        order knowledge: [F < U];
    }
    mod cycle {
        values: [F, U, T]; designated: [T];
        order truth: [F < U < T, T < F];
    }
    mod repeated_order {
        values: [F, U, T]; designated: [T];
        order truth: [F < U < T];
        order truth: [T < U < F];
    }
    mod no_order {
        values: [F, U, T]; designated: [T];
        and(a, b) = meet(a, b);
    }
    mod unknown_method {
        values: [F, U, T]; designated: [T];
        order truth: [F < U < T];
        and(a, b) = truth.inf(a, b);
    }
}

fn main() {}
