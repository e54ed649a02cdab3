//! The parser, the drivers and the checker.

mod budgets;
mod cases;
mod corruption;
mod depth;
mod export;
mod formulas;
mod oracle;
mod paper;
mod planted;
mod properties;
mod queries;
mod shrinking;
