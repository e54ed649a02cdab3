//! The README and the manual, so that their Rust code runs as doctests.

#[doc = include_str!("../README.md")]
struct Readme;

#[doc = include_str!("../docs/queries.md")]
struct Queries;

#[doc = include_str!("../docs/library.md")]
struct Library;
