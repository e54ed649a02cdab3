//! Laws that do not hold, cannot be read, or are too hard.

mvlogic::logic! {
    mod kleene {
        values: [F, U, T]; designated: [T];
        #[op(prefix = "~")]
        not(a) = T - a;
        #[op(infix = "|")]
        or(a, b) = max(a, b);
        law excluded_middle: "p | ~p";
        law absorption: "p | ~p == p";
        law syllogism: "p | q, ~q |- q, ~p";
        refute involution: "~~p == p";
        law unreadable: "p | | q";
    }
    mod constant {
        values: [F, U, T]; designated: [T];
        bottom() = F;
        law absurd: "bottom";
    }
    mod repeated {
        values: [F, U, T]; designated: [T];
        law same: "p |- p";
        law same: "q |- q";
    }
    mod hard { 
        values: [V0..=V10]; designated: [V0];
        #[op(infix = "+")]
        sum(a, b) = (a + b) % 11;
        #[op(infix = "*", precedence = 1)]
        product(a, b) = a * b % 11;
        law expansion: "(a+b+c+d) * (w+x+y+z) == a*(w+x) + (b+c)*w + (a+b)*(y+z) + (b+c+d)*x + (c+d)*(y+z) + d*w";
    }
}

fn main() {}
