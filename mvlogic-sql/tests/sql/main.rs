//! Tests of the library, and its comparison with real databases.

mod cases;
mod databases;
mod pairs;
mod refusals;
