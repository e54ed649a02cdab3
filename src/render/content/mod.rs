//! What documents say, the same in every format.

mod answers;
mod matrix;
mod notation;
mod report;
mod rules;
mod symbols;
mod tableau;

pub use answers::{Answer, HEADING, Refutation, answers, shortened};
pub use report::{report, system};
