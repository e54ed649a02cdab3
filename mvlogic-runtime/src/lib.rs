//! What a prover needs at run time: formulas, the query parser, the tableau drivers, and the
//! proof checker.
//!
//! This crate is a part of `mvlogic` and promises no stability of its own.

pub mod api;
pub mod calculus;
pub mod check;
pub mod error;
pub mod formula;
pub mod kernel;
pub mod limits;
pub mod matrix;
pub mod query;
pub mod search;
pub mod statements;
pub mod tableau;

pub use error::{Error, ErrorKind};

/// A list that is a constant in generated code and owned in a logic loaded at run time.
pub type List<T> = std::borrow::Cow<'static, [T]>;

/// A string that is a constant in generated code and owned in a logic loaded at run time.
pub type Text = std::borrow::Cow<'static, str>;
