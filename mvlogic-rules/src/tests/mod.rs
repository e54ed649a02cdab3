//! Extraction against truth tables and brute force.

mod matrices;
mod meaning;
