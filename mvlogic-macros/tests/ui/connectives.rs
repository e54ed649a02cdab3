//! Faults in names, tables and formulas. The uses in `main` add no error of their own.

mvlogic::logic! {
    mod ragged {
        values: [F, U, T]; designated: [T];
        and(a, b) = [[F, F, F], [F, U], [F, U, T]];
        or(a, b) = max(a, b);
    }
    mod shallow {
        values: [F, U, T]; designated: [T];
        and(a, b) = [F, U, T];
    }
    mod deep {
        values: [F, U, T]; designated: [T];
        not(a) = [[T], [U], [F]];
    }
    mod unknown_value {
        values: [F, U, T]; designated: [T];
        not(a) = [T, X, F];
    }
    mod computed_entry {
        values: [F, U, T]; designated: [T];
        not(a) = [T, T - 1, F];
    }
    mod repeated {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        not(a) = a;
    }
    mod repeated_parameter {
        values: [F, U, T]; designated: [T];
        and(a, a) = a;
    }
    mod generated {
        values: [F, U, T]; designated: [T];
        prove(a) = a;
    }
    mod keyword {
        values: [F, U, T]; designated: [T];
        if(a, b, c) = a;
    }
    mod value_as_name {
        values: [F, U, T]; designated: [T];
        not(T) = F;
    }
    mod unknown_connective {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        id(a) = neg(not(a));
    }
    mod unknown_name {
        values: [F, U, T]; designated: [T];
        id(a) = b;
    }
    mod arity {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        id(a) = not(a, a);
    }
    mod cyclic {
        values: [F, U, T]; designated: [T];
        and(a, b) = or(a, b);
        or(a, b) = and(a, b);
    }
    mod abbreviated_table {
        values: [F, U, T]; designated: [T];
        #[op(abbreviation)]
        not(a) = [T, U, F];
    }
    mod abbreviated_value {
        values: [F, U, T]; designated: [T];
        and(a, b) = min(a, b);
        #[op(abbreviation)]
        half(a) = and(a, U);
    }
    mod abbreviated_unknown {
        values: [F, U, T]; designated: [T];
        #[op(abbreviation)]
        id(a) = b;
    }
}

fn main() {
    const U: ragged::Value = ragged::Value::and(ragged::Value::U, ragged::Value::T);
    let p: ragged::Formula = ragged::atom("p");
    assert!(ragged::decide(ragged::or(&p, &p)).is_ok() && ragged::prove("p").is_ok());
    println!("{U} {}", ragged::rules());
}
