//! What users see from the compiler: errors, and builds of their own crates.

mod consumers;
mod examples;
mod large_patterns;
mod manual;
mod pieces;
mod project;

/// After a change to a message, run with `TRYBUILD=overwrite` and read the difference.
#[test]
fn each_mistake_has_its_own_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
