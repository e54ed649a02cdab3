//! Every error of the macro, as the compiler shows it. `TRYBUILD=overwrite` renews the files.
//!
//! trybuild compiles a package's development dependencies a second time, so these cases are here
//! and not beside the other tests.

#[test]
fn each_fault_gives_one_error_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
