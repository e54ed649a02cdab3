//! The macros of `mvlogic`: input → declaration → calculus → code.
//!
//! Only [`values!`] is for users, and keeps working in every later release.

mod expand;
mod file;
mod generate;
mod input;
mod laws;
#[cfg(test)]
mod tests;

/// Expands `$crate; modules…`, as `mvlogic::logic!` passes them on.
#[doc(hidden)]
#[proc_macro]
pub fn logic(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let _turn = file::take_turn();
    expand::expand(input.into(), true).into()
}

/// Declares logics as `mvlogic::logic!` does, but generates only the enum `Value` with its `const fn`s
/// and operators. The laws are proved while the crate compiles. The code needs no crate and no `std`.
///
/// ```
/// mvlogic_macros::values! {
///     pub mod tri {
///         values: [No, Maybe, Yes];
///         designated: [Yes];
///         #[op(prefix = "!")] not(a) = Yes - a;
///         #[op(infix = "&")]  and(a, b) = min(a, b);
///
///         law double_negation: "!!a == a";
///     }
/// }
///
/// assert_eq!(!tri::Value::No & tri::Value::Maybe, tri::Value::Maybe);
/// ```
#[proc_macro]
pub fn values(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let _turn = file::take_turn();
    expand::expand(input.into(), false).into()
}
