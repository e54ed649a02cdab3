//! The `mvlogic` command.

fn main() {}
