//! Faults in the outline of a declaration.

mvlogic::logic! {
    mod unknown_item {
        values: [F, U, T]; designated: [T];
        designate: [T];
    }
    mod stray_token {
        values: [F, U, T]; designated: [T];
        42;
    }
    mod repeated_item {
        values: [F, U, T]; designated: [T];
        designated: [U];
    }
    mod last_semicolon {
        values: [F, U, T]; designated: [T];
        not(a) = T - a
    }
    mod inner_semicolon {
        values: [F, U, T]; designated: [T];
        not(a) = T - a
        id(a) = a;
    }
    mod misplaced_attribute {
        values: [F, U, T]; designated: [T];
        #[derive(Default)]
        extension: constants;
    }
    mod conditional {
        values: [F, U, T]; designated: [T];
        #[cfg(test)]
        id(a) = a;
    }
    mod extension {
        values: [F, U, T]; designated: [T];
        extension: both;
    }
    mod unnamed_law {
        values: [F, U, T]; designated: [T];
        law "p |- p";
    }
    mod unnamed_order {
        values: [F, U, T]; designated: [T];
        order: [F < U < T];
    }
    mod no_expression {
        values: [F, U, T]; designated: [T];
        not(a) = "T";
    }
    mod no_pattern {
        values: [F, U, T]; designated: [T];
        not(a) = match a { "T" => F };
    }
}

mvlogic::logic! { values: [F, T]; }
mvlogic::logic! { mod bodiless; }

fn main() {}
