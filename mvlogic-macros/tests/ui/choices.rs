//! Faults in tables with choices, and in mixed logics.

pub enum Two {
    F,
    T,
}

const fn same(a: Two) -> Two {
    a
}

mvlogic::logic! {
    mod unknown_choice {
        values: [F, T]; designated: [T];
        not(a) = [{F, X}, F];
    }
    mod no_valuation {
        values: [F, T]; designated: [T];
        not(a) = [T, {}];
    }
    mod composed {
        values: [F, T]; designated: [T];
        not(a) = [{F, T}, F];
        twice(a) = not(not(a));
    }
    mod unsettled {
        values: [F, U, T]; designated: [T];
        not(a) = [T, {F, T}, F];
        separators: [|p| not(p)];
    }
    mod mirrored {
        #[mirrors(crate::Two)]
        values: [F, T]; designated: [T];
        #[mirrors(crate::same)]
        any(a) = [{F, T}, T];
    }
    mod wrong_law {
        values: [F, T]; designated: [T];
        not(a) = [T, {F, T}];
        law explosion: "p, not(p) |- q";
    }
    mod every_conclusion {
        values: [F, T]; designated: [T]; conclusions: [F, T];
    }
}

fn main() {
    let _ = (same(Two::F), Two::T);
}
