//! Tests through the public interface. They share one binary, since each would pay for its own link.

mod catalogue;
mod kernels;
mod paper_rules;
