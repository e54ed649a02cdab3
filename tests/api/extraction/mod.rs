//! What is extracted, as the kernel and the views read it.

mod fits;
mod linear;
#[allow(dead_code)]
#[path = "../../../mvlogic-rules/src/tests/matrices.rs"]
mod matrices;
