//! The macro that declares a logic.

/// Declares finite-valued logics by their truth tables, and generates a prover for each.
///
/// ```
/// mvlogic::logic! {
///     /// Łukasiewicz's three-valued logic.
///     pub mod l3 {
///         values: [F, U = "1/2", T];
///         designated: [T];
///
///         #[op(prefix = "~", alias = "¬")]
///         not(a) = [T, U, F];
///
///         #[op(infix = "->", precedence = 2, right)]
///         imp(a, b) = min(T, T - a + b);
///
///         #[op(infix = "|", precedence = 3)]
///         or(a, b) = imp(imp(a, b), b);
///
///         law contraposition: "p -> q == ~q -> ~p";
///         refute excluded_middle: "p | ~p";
///     }
/// }
///
/// assert!(l3::decide("((p -> ~p) -> p) -> p")?);
///
/// let p = l3::atom("p");
/// let verdict = l3::prove(&p | !&p)?;
/// assert_eq!(verdict.countermodel().unwrap().get("p"), Some(l3::Value::U));
///
/// const HALF: l3::Value = l3::Value::imp(l3::Value::U, l3::Value::F);
/// assert_eq!(HALF, !HALF);
/// # Ok::<(), mvlogic::Error>(())
/// ```
///
/// The macro takes any number of modules. In place of one, `include!("l3.logic");` reads it from a
/// file, whose path is relative to the source file or else to `Cargo.toml`.
///
/// # Items of a declaration
///
/// | Item | Meaning |
/// |---|---|
/// | `values: [F, U, T];` | The values, with ranks from 0. `V0..=V15` declares sixteen. `U = "1/2"` or `#[value(label = "1/2", latex = "…")] U` gives one other forms, and `#[value(symbol = "⊥")]` a symbol. Attributes before `values` go on the enum. |
/// | `designated: [T];` | The values that count as true: some, but not all. |
/// | `conclusions: [U, T];` | For a mixed logic, the values at which a conclusion holds. By default they are the designated ones. |
/// | `name(a, b) = …;` | A connective of any arity, defined as below. Definitions come in any order. |
/// | `order truth: [F < N < T, F < B < T];` | A lattice or a semilattice, by ascending chains. |
/// | `law name: "query";` | The build fails, with a countermodel, unless the query is valid. |
/// | `refute name: "query";` | The build fails unless the query is invalid. |
/// | `separators: [\|p\| not(p)];` | The separators after the identity. By default they are searched for; `separators: primitive;` makes them new connectives. |
/// | `extension: connective;` | A logic that is not separable gains unary connectives, and not `constants`. |
/// | `#[mirrors(crate::Tri)]` on `values` | `From` both ways; a variant that either side lacks fails the build. |
/// | `#[mirrors(crate::Tri::and)]` on a connective | A `const fn` or a closure; a row that differs fails the build. With `test =` before it, a test compares them. |
/// | `use path;` | An import, for attributes that need one. |
///
/// # Definitions
///
/// | Form | Example |
/// |---|---|
/// | A table, whose outermost index is the first argument | `[[T, T, T], [U, T, T], [F, U, T]]` |
/// | A formula | `imp(a, bottom)` |
/// | Arithmetic on ranks, with Rust's operators, `min`, `max`, `abs` and `abs_diff` | `min(T, T - a + b)` |
/// | A condition, with comparisons and `is_designated` | `if a <= b { T } else { b }` |
/// | Rows, with `_`, alternatives, ranges, names and guards | `match (a, b) { (F, _) => F, (T, x) => x, _ => U }` |
/// | An order's `meet`, `join` or `le` | `truth.meet(a, b)` |
///
/// All but the table can be nested in one another. An entry of a table, or a result of `if` or `match`,
/// may be a choice such as `{I, T}`, or `{}`. The logic is then non-deterministic: a countermodel gives
/// every subformula a value, and the connective's `const fn` returns a slice.
///
/// # `#[op(…)]`
///
/// | Key | Meaning |
/// |---|---|
/// | `prefix`, `postfix`, `infix`, `symbol` | The symbol, and where it stands; `symbol` is for a constant. It may be several words, which match in any letter case. |
/// | `alias = "¬"`, `alias = ["¬", "!"]` | Other spellings. |
/// | `precedence = 3` | Higher binds tighter. By default infix symbols have 0, and the others bind tightest. |
/// | `left`, `right` | How an infix symbol associates; to the left by default. |
/// | `latex = r"\neg"` | Its form in LaTeX. |
/// | `abbreviation` | The definition is a formula that is expanded where it is used, and has no rules. |
///
/// A part that probably does not say what was meant, such as `min` over values that descend, gets a
/// warning, which names the `#[allow(mvlogic::…)]` that silences it.
///
/// # What each module holds
///
/// | Name | What it is |
/// |---|---|
/// | `Value` | An enum of the values, which `Ord` compares by their ranks, with `ALL`, `is_designated`, a `const fn` for each definition, `Display` and `FromStr`. |
/// | `Formula`, `atom`, and a function for each definition | The logic's [`Formula`](crate::Formula)s, and their constructors. |
/// | `prove`, `decide` | A [`Verdict`](crate::Verdict) with its evidence, or just a `bool`. |
/// | `rules` | The separators and rules. |
/// | `Logic` | A unit struct that implements [`Logic`](crate::Logic), for a [`Prover`](crate::Prover). |
///
/// Where the logic has the symbol, `!` (or `~`), `&`, `|` and `^` work on values and formulas.
/// One logic's formula does not fit another's prover:
///
/// ```compile_fail,E0277
/// use mvlogic::logics::{k3, lp};
///
/// k3::prove(lp::atom("p"));
/// ```
#[macro_export]
macro_rules! logic {
    ($($modules:tt)*) => {
        $crate::__private::logic! { $crate; $($modules)* }
    };
}
