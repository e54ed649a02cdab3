//! The search: from a problem to a tableau or an assignment.
//!
//! Each driver is written once, generic over [`Kernel`](kernel::Kernel), and monomorphized for each
//! logic. [`search::Search`] is the way in. Each group of modules uses only those listed before it.
//!
//! This crate is a part of `mvlogic` and promises no stability of its own.

pub mod budget;
pub mod kernel;

pub mod indexes;

mod branch;
mod log;
mod random;
mod relation;

mod learning;
mod sweep;
mod tree;

mod premises;

mod circuit;
mod direct;
mod walk;

mod incremental;
mod merging;

pub mod search;

#[cfg(test)]
mod samples;
