//! Extraction against truth tables and brute force.

mod fits;
mod given;
mod linear;
pub(crate) mod matrices;
mod meaning;
mod minimality;
mod separation;
