//! Faults in `values` and `designated`. The uses in `main` add no error of their own.

mvlogic::logic! {
    mod none { designated: [T]; }
    mod one { values: [T]; designated: [T]; }
    mod repeated { values: [F, T, F]; designated: [T]; }
    mod numeral { values: [0, 1]; designated: [1]; }
    mod keyword { values: [false, true]; designated: [true]; }
    mod generated { values: [NONE, ALL]; designated: [ALL]; }
    mod two_stems { values: [A0..=B3]; designated: [A0]; }
    mod open_range { values: [V0..V3]; designated: [V0]; }
    mod labelled_range { values: [V0..=V3 = "x"]; designated: [V0]; }
    mod two_labels { values: [F, #[value(label = "1")] T = "one"]; designated: [T]; }
    mod shared_label { values: [F = "0", T = "0"]; designated: [T]; }
    mod empty_label { values: [F = "", T]; designated: [T]; }
    mod unknown_key { values: [F, #[value(colour = "red")] T]; designated: [T]; }
    mod conditional { values: [F, #[cfg(test)] U, T]; designated: [T]; }
    mod undesignated { values: [F, T]; }
    mod unknown { values: [F, T]; designated: [True]; }
    mod empty { values: [F, T]; designated: []; }
    mod all { values: [F, T]; designated: [F, T]; }
    mod twice { values: [F, U, T]; designated: [U..=T, T]; }
    mod backwards { values: [F, U, T]; designated: [T..=U]; }
    mod late_label { values: [F, T]; designated: [T = "1"]; }
}

fn main() {
    assert_ne!(unknown_key::Value::F, unknown_key::Value::T);
    assert_ne!(repeated::Value::F, repeated::Value::T);
}
