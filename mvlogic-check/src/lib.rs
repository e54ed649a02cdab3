//! Whether a proof or a countermodel is right. This crate trusts the truth tables and nothing else:
//! it reads no rule, and cannot call the search.
//!
//! This crate is a part of `mvlogic` and promises no stability of its own.

mod countermodel;
mod proof;

pub use countermodel::countermodel;
pub use proof::proof;
