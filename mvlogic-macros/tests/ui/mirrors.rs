#[derive(Clone, Copy)]
pub enum Tri {
    No,
    Maybe,
    Yes,
}

impl Tri {
    const fn first(self, _: Self) -> Self {
        self
    }

    fn same(self) -> Self {
        self
    }
}

mvlogic::logic! {
    mod wrong_row {
        #[mirrors(crate::Tri)]
        values: [No, Maybe, Yes]; designated: [Yes];
        #[mirrors(crate::Tri::first)]
        and(a, b) = min(a, b);
    }
    mod lacks_a_variant {
        #[mirrors(crate::Tri)]
        values: [No, Yes]; designated: [Yes];
    }
    mod has_another_variant {
        #[mirrors(crate::Tri)]
        values: [No, Maybe, Both, Yes]; designated: [Yes];
    }
    mod not_const {
        #[mirrors(crate::Tri)]
        values: [No, Maybe, Yes]; designated: [Yes];
        #[mirrors(crate::Tri::same)]
        same(a) = a;
    }
    mod no_type {
        values: [No, Maybe, Yes]; designated: [Yes];
        #[mirrors(crate::Tri::first)]
        first(a, _) = a;
    }
    mod two_types {
        #[mirrors(crate::Tri)] #[mirrors(bool)]
        values: [No, Maybe, Yes]; designated: [Yes];
    }
    mod not_a_type {
        #[mirrors = "Tri"]
        values: [No, Maybe, Yes]; designated: [Yes];
    }
    mod not_a_function {
        #[mirrors(crate::Tri)]
        values: [No, Maybe, Yes]; designated: [Yes];
        #[mirrors(a & b)]
        and(a, b) = min(a, b);
    }
    mod other_arity {
        #[mirrors(crate::Tri)]
        values: [No, Maybe, Yes]; designated: [Yes];
        #[mirrors(|a| a)]
        and(a, b) = min(a, b);
    }
    mod too_many_rows {
        #[mirrors(crate::Tri)]
        values: [No, Maybe, Yes]; designated: [Yes];
        #[op(abbreviation)] #[mirrors(wide)]
        wide(a, b, c, d, e, f, g, h, i, j, k) = a;
    }
    #[mirrors(crate::Tri)]
    mod on_the_module {
        values: [No, Maybe, Yes]; designated: [Yes];
    }
    mod method_for_a_table {
        values: [No, Maybe, Yes]; designated: [Yes];
        and(a, b) = a.and(b);
    }
    mod type_for_values {
        values: Tri; designated: [Yes];
    }
    mod function_for_a_table {
        values: [No, Maybe, Yes]; designated: [Yes];
        and(a, b) = Tri::and(a, b);
    }
    mod path_for_a_table {
        values: [No, Maybe, Yes]; designated: [Yes];
        and(a, b) = crate::and(a, b);
    }
}

mvlogic_macros::values! {
    mod false_law {
        values: [No, Maybe, Yes]; designated: [Yes];
        and(a, b) = min(a, b);
        law left: "and(a, b) == a";
    }
}

fn main() {
    mvlogic::logic! {
        mod tested_in_a_function {
            #[mirrors(Tri)]
            values: [No, Maybe, Yes]; designated: [Yes];
            #[mirrors(test = Tri::same)]
            same(a) = a;
        }
    }
}
