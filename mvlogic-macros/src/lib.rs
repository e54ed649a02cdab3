//! The `logic!` macro. Use it through the `mvlogic` crate.
