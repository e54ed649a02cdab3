//! Extraction against truth tables and brute force.

mod fits;
mod given;
mod linear;
mod matrices;
mod meaning;
mod minimality;
mod separation;
