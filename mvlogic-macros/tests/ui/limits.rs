//! Sizes past the limits.

mvlogic::logic! {
    mod values { values: [V0..=V64]; designated: [V0]; }
    mod arity {
        values: [F, U, T]; designated: [T];
        #[op(abbreviation)]
        first(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q) = a;
    }
    mod table {
        values: [F, U, T]; designated: [T];
        first(a, b, c, d, e, f, g, h, i, j, k) = a;
    }
    mod expansion {
        values: [F, U, T]; designated: [T];
        not(a) = T - a;
        #[op(abbreviation)] x4(a) = not(not(not(not(a))));
        #[op(abbreviation)] x16(a) = x4(x4(x4(x4(a))));
        #[op(abbreviation)] x64(a) = x16(x16(x16(x16(a))));
        #[op(abbreviation)] x256(a) = x64(x64(x64(x64(a))));
        #[op(abbreviation)] x1024(a) = x256(x256(x256(x256(a))));
        #[op(abbreviation)] x4096(a) = x1024(x1024(x1024(x1024(a))));
    }
}

/// Doubles the second list once for each mark in the first, and puts it in a logic.
macro_rules! doubled {
    ($name:ident [$mark:tt $($marks:tt)*] [$($start:tt)*] [$($many:tt)*] [$($end:tt)*]) => {
        doubled!($name [$($marks)*] [$($start)*] [$($many)* $($many)*] [$($end)*]);
    };
    ($name:ident [] [$($start:tt)*] [$($many:tt)*] [$($end:tt)*]) => {
        mvlogic::logic! { mod $name { values: [F, T]; designated: [T]; $($start)* $($many)* $($end)* } }
    };
}

doubled!(connectives [. . . . . . . . . .] [] [id(a) = a;] [last(a) = a;]);
doubled!(orders [. . . . . . . . . .] [] [order o: [F < T];] [order last: [F < T];]);
doubled!(depth [. . . . . . . . .] [id(a) =] [-] [a;]);

/// Puts eight more brackets around its argument for each mark.
macro_rules! nested {
    ([$mark:tt $($marks:tt)*] $inner:tt) => { nested!([$($marks)*] (((((((($inner))))))))); };
    ([] $inner:tt) => { mvlogic::logic! { mod nested { id(a) = $inner; } } };
}

nested!([. . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . .] a);

/// A table of 65,536 entries, each the least of 1,024 arguments.
macro_rules! slow {
    ([$mark:tt $($marks:tt)*] $($arguments:tt)*) => { slow!([$($marks)*] $($arguments)* $($arguments)*); };
    ([] $($arguments:tt)*) => {
        mvlogic::logic! { mod slow { values: [V0..=V15]; designated: [V0]; least(a, b, c, d) = min($($arguments)*); } }
    };
}

slow!([. . . . . . . . . .] a,);

fn main() {}
