//! Queries for other solvers: clauses in DIMACS form, and SMT-LIB.
//!
//! Either is satisfiable exactly when the query is invalid.

mod clauses;
mod cnf;
mod smtlib;

pub use cnf::Cnf;
#[cfg(feature = "solver")]
pub(crate) use cnf::Meaning;
pub use smtlib::SmtLib;
