//! What documents say, the same in every format.

mod answers;
mod matrix;
mod notation;
mod report;
mod rules;
mod symbols;
mod tableau;

pub use answers::{Entry, Refutation, answers};
pub use report::{report, system};
