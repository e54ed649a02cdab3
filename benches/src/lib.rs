//! What the benchmarks, and some tests, are run on.

pub mod families;
