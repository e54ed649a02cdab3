//! Separators that are none.

mvlogic::logic! {
    mod not_a_list {
        values: [F, U, T]; designated: [T];
        separators: automatic;
    }
    mod not_a_closure {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        separators: [not];
    }
    mod two_variables {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        separators: [|p, q| not(p)];
    }
    mod too_few {
        values: [F, U, T]; designated: [T];
        top(a) = T - a / 2;
        id(a) = a;
        separators: [|p| id(p)];
    }
    mod no_variable {
        values: [F, U, T]; designated: [T];
        top() = T;
        separators: [|p| top];
    }
    mod repeated {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        separators: [|p| not(p), |q| not(q)];
    }
}

fn main() {}
