//! Each notation reads as the plain text beside it does, and takes nothing from a logic's own symbols.

use fastrand::Rng;
use mvlogic::{Logic, Prover, Query, Syntax};

use super::logic;
use crate::engines::oracle::{Sequent, Tables, Term};

const SHEFFER: &str = r#"#[op(infix = "|")] nand(a, b) = T - min(a, b);"#;
const TWO_NEGATIONS: &str =
    r#"#[op(prefix = "~")] weak(a) = [T, T, F]; #[op(prefix = "¬")] strong(a) = [T, F, F];"#;
const OWN: &str = r#"#[op(infix = ".", precedence = 2)] dot(a, b) = a; #[op(infix = "/", precedence = 1)] over(a, b) = b;
    #[op(postfix = "!")] bang(a) = a; #[op(infix = "=", precedence = 0)] same(a, b) = a; #[op(prefix = "$")] cash(a) = a;
    #[op(postfix = "'")] prime(a) = a; #[op(prefix = "[]")] r#box(a) = a; #[op(postfix = ";")] end(a) = a;
    #[op(prefix = "J", latex = r"\mathsf{J}_0")] j(a) = a; neg(a) = T - a;"#;

#[test]
fn borrowed_notation_reads_as_its_plain_twin() {
    for (name, typed, plain) in [
        (
            "l3",
            r"$$\left( \varphi \land \psi \right) \rightarrow \neg\neg\varphi$$",
            "φ & ψ -> ~~φ",
        ),
        (
            "l3",
            r"\(\alpha_1 \vee \beta_{12} \models \alpha₁ \oplus \top\)",
            "α_1 | β_12 |- α_1 ⊕ 'T'",
        ),
        (
            "l3",
            r"{\sim}p_{i+1} \,\supset\, \mathit{rain} \quad\iff \bot",
            r#"~"p_{i+1}" -> rain <-> '0'"#,
        ),
        (
            "l3",
            r"p \notin \{U, '0'\}, p \neq q \vdash q \in \{ 1/2, F, \}",
            "p not in {F, U}, p =/= q |- q in {F, U}",
        ),
        ("l3", "◻p ⟶ ⋄{p ＆ [q ∨ r]}.", "□p -> ◇(p & (q | r))"),
        ("l3", "[]p --> <>p", "□p -> ◇p"),
        ("l3", "necessarily p implies possibly not p", "□p -> ◇~p"),
        ("k3", "NOT p AND q Or r IFF s", "~p & q | r <-> s"),
        ("k3", "not(p) and not[q] v v", "~p & ~q | v"),
        ("k3", "p • q ⊃ r, p · q /∴ r", "p & q -> r, p & q |- r"),
        ("k3", "p, q, ∴ r; # why", "p, q |- r"),
        ("k3", "∴ p ≈ ‘U’", "|- p == 'U'"),
        ("k3", "imp -> iff, or |- and.x", r#""imp" -> "iff", "or" |- "and.x""#),
        ("k3", "and(a, b, c, d) == OR(a, b, c)", "a & b & c & d == a | b | c"),
        ("k3", "m[1][ 2 ] & s.t.col & x[i, j]", r#""m[1][2]" & "s.t.col" & "x[i,j]""#),
        (
            "k3",
            r"\{p \text{ and } q, r\} \models \{p \mathbin{\&} q, r in {T}\}",
            "p & q, r |- p & q, r in {T}",
        ),
        ("sql", "a in {NULL, true}", "a in {Null, True}"),
        ("sql", "a AND b XOR c OR d", "((a AND b) <> c) OR d"),
        ("sql", "le AND gt IS NULL", r#""le" AND "gt" IS NULL"#),
        ("sql", r"a \neq b =/= a \leq b", "a <> b =/= a <= b"),
        ("j3", r"\circ p, °q \vdash \nabla p", "∘p, ∘q |- ∇p"),
        (
            "belnap",
            r"truth.le(p \otimes q, \top) |- knowledge.le(⊥, p)",
            "truth.le(p * q, both) |- knowledge.le(neither, p)",
        ),
        ("verilog", "a != 1'Bx ≠ 'z'", "ne(a, 'X') =/= 'Z'"),
        (TWO_NEGATIONS, r"\sim \neg ∼p", "weak(strong(weak(p)))"),
        (OWN, "t.col / x[3]", r#"over(dot(t, col), "x[3]")"#),
        (OWN, "$p!= []q';", "same(cash(bang(p)), box(end(prime(q))))"),
        (OWN, r"\mathsf{J}_0 not == 'U'", r#"j("not") == 'U'"#),
    ] {
        let read = |text| Query::parse(logic(name), text).map(|query| query.to_string());
        assert_eq!(read(typed), Ok(read(plain).unwrap()), "{typed}");
    }
}

#[test]
fn what_could_mean_two_things_is_refused_with_a_way_on() {
    for (name, typed, said) in [
        ("k3", "(p]", "expected `)`"),
        ("k3", "[p & q", "expected `]` to close the `[`"),
        ("k3", "p; q", "found `;`"),
        ("k3", "imp(a, b, c)", "nest the calls"),
        ("verilog", "xnor(a, b, c)", "nest the calls"),
        ("cpl", "iff(a, b, c)", "nest the calls"),
        ("k3", "{p, q |- r", "the `}`"),
        ("verilog", "a == b || a == c", "eq(a, b)"),
        ("k3", "p & 'Maybe'", "whose values are 'F', 'U', 'T'"),
        ("k3", "p in {U T}", "expected `,` or `}`"),
        ("k3", "p in {U} & q", "whole premise or conclusion"),
        ("k3", "~(p =/= q)", "cannot stand in brackets"),
        ("k3", "~~p = p", "written `==`"),
        ("k3", "p | p'", "negation with `~`"),
        ("k3", "-p | p", "negation is written `~`"),
        ("k3", "x[7:0]", "found `[`"),
        ("l3", "p == 1/2", "written `'1/2'`"),
        ("l3", "p · q", "expected an operator"),
        ("bochvar", "assertion[p]", "takes 1 argument"),
        ("fde", "~truth.le(p, q)", "whole premise or conclusion"),
        ("fde", "le(p, q)", "did you mean `truth.le`"),
        ("verilog", "c ? a : b", "mux(c, a, b)"),
        ("verilog", "(a == b) | c", "eq(a, b)"),
        ("verilog", "a / b", "expected an operator"),
        ("sql", "a / b > c", "mvlogic sql"),
        ("sql", "a IN (b, c)", "mvlogic sql"),
        ("sql", "a BETWEEN b AND c", "mvlogic sql"),
        ("sql", "name = 'x'", "mvlogic sql"),
        ("sql", "lower(a) = b", "mvlogic sql"),
        ("sql", "a AND or", "expected a formula"),
        (SHEFFER, "p or q", "expected an operator"),
        (TWO_NEGATIONS, "!p", "expected a formula"),
        (OWN, "~p", "`neg` has no symbol, so write `neg(a)`"),
    ] {
        let error = logic(name).decide(typed).unwrap_err();
        assert!(error.message().contains(said) && error.span().is_some(), "{typed}: {error}");
    }
}

#[test]
fn a_suggestion_is_never_the_opposite() {
    for (name, typed, meant) in [
        ("k3", "any", None),
        ("k3", "nand", None),
        ("k3", "nor", None),
        ("k3", "xor", None),
        ("k3", "nimp", None),
        ("k3", "andnot", None),
        ("l3", "impossibly", None),
        ("j3", "inconsistent", None),
        ("l3", "strong_nand", None),
        ("sql", "is_not_distinct", None),
        ("xacml", "permit_unless_permit", None),
        ("belnap", "truth.ge", None),
        ("k3", "adn", Some("and")),
        ("k3", "implies", Some("imp")),
        ("sql", "coalsce", Some("coalesce")),
        ("xacml", "denyOverrides", Some("deny_overrides")),
        ("xacml", "permit_override", Some("permit_overrides")),
    ] {
        let error = logic(name).decide(format!("{typed}(a, b)")).unwrap_err();
        let suggested = error
            .message()
            .split_once("did you mean `")
            .and_then(|(_, rest)| rest.split('`').next());
        assert_eq!(suggested, meant, "{error}");
    }
}

/// A notation for the connectives `not`, `and`, `or` and `imp`, its brackets, and how it writes an atom.
type Style = ([&'static str; 4], [&'static str; 2], fn(usize) -> String);

const STYLES: [Style; 6] = [
    ([r"\lnot ", r" \land ", r" \lor ", r" \to "], [r"\left(", r"\right)"], |n| {
        format!("p_{{{n}}}")
    }),
    ([r"{\sim}", r"\wedge ", r"\vee ", r"\Rightarrow "], [r"\{", r"\}"], |n| format!("p_{n}")),
    (["not ", " and ", " or ", " implies "], ["[", "]"], |n| format!("p_{n}")),
    (["NOT ", " AND ", " V ", " IMP "], ["{", "}"], |n| format!("p_{n}")),
    (["∼", " • ", " v ", "⊃"], ["[", "]"], |n| format!("p{}", ['₀', '₁', '₂', '₃'][n])),
    (["￢", "⋀", "˅", "⟹"], ["(", ")"], |n| format!("p_{n}")),
];

fn written(term: &Term, style @ (symbols, [open, close], atom): &Style) -> String {
    match term {
        Term::Atom(number) => atom(*number),
        Term::Apply(0, only) => format!("{}{}", symbols[0], written(&only[0], style)),
        Term::Apply(id, pair) => format!(
            "{open}{}{}{}{close}",
            written(&pair[0], style),
            symbols[*id],
            written(&pair[1], style)
        ),
    }
}

fn polish(term: &Term) -> String {
    match term {
        Term::Atom(number) => format!("p_{number}"),
        Term::Apply(id, arguments) => {
            arguments.iter().fold("NKAC"[*id..=*id].to_owned(), |text, next| text + &polish(next))
        }
    }
}

#[test]
fn each_notation_prints_and_reads_back() {
    let rng = &mut Rng::with_seed(7);
    for logic in ["cpl", "k3", "l3", "g4", "fde", "mccarthy"].map(logic) {
        let tables = Tables::of(&logic);
        for _ in 0..40 {
            let Sequent { sides, .. } = Sequent::random(&tables, 16, 4, rng);
            for (term, _) in sides.iter().flatten() {
                let plain = term.spell(&tables).replace("imp", "IMP").replace('p', "p_");
                let formula = logic.parse(&plain).unwrap();
                for text in
                    STYLES.iter().map(|style| written(term, style)).chain([formula.to_string()])
                {
                    assert_eq!(logic.parse(&text), Ok(formula.clone()), "{text}");
                }
                let query =
                    Prover::new(logic.clone()).syntax(Syntax::Polish).query(polish(term)).unwrap();
                assert_eq!(query.to_string(), format!("|- {formula}"));
            }
        }
    }
}

#[test]
fn an_atom_of_any_name_prints_and_reads_back() {
    for logic in ["k3", "sql", OWN].map(logic) {
        for name in [
            "x[3]",
            "t.col",
            "x[ 3]",
            "p₁",
            "p_{1}",
            "p_{i+1}",
            "v",
            "in",
            "not",
            "NOT",
            "and",
            "imp",
            "possibly[1]",
            "not[1]",
            "'U'",
            r"\alpha",
            "a.",
            "null.x",
        ] {
            let atom = logic.atom(name);
            let query = Query::new(logic.clone())
                .premise(atom.is_in(logic.designated()))
                .conclusion(atom.differs_from(&atom));
            assert_eq!(
                Query::parse(logic.clone(), &query.to_string()).map(|read| read.atoms()),
                Ok(vec![name.to_owned()]),
                "{query}"
            );
        }
    }
    assert_eq!(logic("k3").parse("x[3] & t.col").unwrap().to_string(), "x[3] & t.col");
}

#[test]
fn polish_queries_have_sides_values_and_errors_at_their_letters() {
    let read = |name, text| {
        Prover::new(logic(name)).syntax(Syntax::Polish).query(text).map(|query| query.to_string())
    };
    assert_eq!(
        read("l3", "C p q, Lp / Mq;"),
        Ok(Query::parse(logic("l3"), "p -> q, □p |- ◇q").unwrap().to_string())
    );
    assert_eq!(
        read("k3", "Kp'U' in {U}, Np1 =/= ⊥ |- Epq == v").unwrap(),
        "p & 'U' in {U}, ~p1 =/= ⊥ |- (p -> q) & (q -> p) == v"
    );
    for (text, column, said) in [
        ("CpCq", 3, "lacks a formula"),
        ("Cpqr", 4, "ends before"),
        ("CMpp", 2, "which k3 lacks"),
        ("CpXq", 3, "one of N K"),
        ("Np, Nq", 3, "needs `|-`"),
    ] {
        let error = read("k3", text).unwrap_err();
        assert!(
            error.column() == Some(column) && error.message().contains(said),
            "{text}: {error}"
        );
    }
}

#[test]
fn different_operators_of_one_precedence_print_with_brackets() {
    let logic = logic(
        r#"#[op(infix = "&", precedence = 1)] and(a, b) = min(a, b); #[op(infix = "|", precedence = 1)] or(a, b) = max(a, b);"#,
    );
    assert_eq!(logic.parse("a | b & c & d").unwrap().to_string(), "(a | b) & c & d");
}

#[test]
fn a_polish_formula_may_be_one_very_long_word() {
    let text =
        "K".repeat(99_999) + &String::from_iter((0..100_000).map(|n| format!("p{n}"))) + " |- p7";
    assert_eq!(Prover::new(logic("k3")).syntax(Syntax::Polish).decide(text), Ok(true));
}
