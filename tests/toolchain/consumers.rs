//! The macros are at home in any crate.

use crate::project::Project;

const PLAIN: &str = "regex-typed.path = ROOT";
const NO_HEAP: &str = "regex-typed = { path = ROOT, default-features = false }";
const HEAP: &str = "regex-typed = { path = ROOT, default-features = false, features = ['alloc'] }";

#[test]
fn every_edition_is_free_of_lints() {
    for edition in ["2018", "2021", "2024"] {
        let name = format!("strict{edition}");
        let source = include_str!("../consumers/strict.rs");
        let project = Project::new(&name, edition, PLAIN, "lib.rs", source);
        project.passes("clippy");
        project.passes("doc");
    }
}

#[test]
fn no_name_in_scope_matters() {
    Project::program("shadowed", include_str!("../consumers/shadowed.rs")).passes("run");
}

#[test]
fn the_crate_can_be_renamed_and_re_exported() {
    let renamed = "patterns = { package = 'regex-typed', path = ROOT }";
    let wrapper = include_str!("../consumers/wrapper.rs");
    Project::new("wrapper", "2021", renamed, "lib.rs", wrapper);
    let user = include_str!("../consumers/wrapper_user.rs");
    Project::new(
        "wrapper_user",
        "2018",
        "wrapper.path = '../wrapper'",
        "main.rs",
        user,
    )
    .passes("run");
}

#[test]
fn without_a_heap_what_needs_none_works() {
    let source = include_str!("../consumers/no_heap.rs");
    Project::new("no_heap", "2024", NO_HEAP, "lib.rs", source).passes("test");
}

#[test]
fn what_needs_a_heap_works_with_alloc_and_names_it_without() {
    let source = include_str!("../consumers/heap.rs");
    Project::new("heap", "2024", HEAP, "lib.rs", source).passes("test");

    let output = Project::new("heap_missing", "2024", NO_HEAP, "lib.rs", source).cargo("check");
    let stderr = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<_> = stderr.split("error: ").skip(1).collect();
    let (summary, errors) = errors.split_last().unwrap();
    assert!(summary.contains("due to 5 previous errors"), "{stderr}");
    assert!(
        errors.iter().all(|error| error.contains("`alloc`")),
        "{stderr}"
    );
}
