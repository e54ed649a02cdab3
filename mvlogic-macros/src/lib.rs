//! The procedural half of `mvlogic::logic!`: input → declaration → calculus → code.
//!
//! This crate is a part of `mvlogic` and promises no stability of its own.

mod expand;
mod file;
mod generate;
mod input;
mod laws;
#[cfg(test)]
mod tests;

/// Expands `$crate; modules…`, as `mvlogic::logic!` passes them on.
#[proc_macro]
pub fn logic(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let _turn = file::take_turn();
    expand::expand(input.into()).into()
}
