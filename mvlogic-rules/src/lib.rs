//! From a logic's declaration to its rules: declaration → matrix → separators → rules.
//!
//! This crate is a part of `mvlogic` and promises no stability of its own.

pub mod diagnostic;
pub mod options;
pub mod text;
