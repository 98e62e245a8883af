//! Patterns whose parts come from other crates and from files.

use std::fmt::Write;
use std::fs;

use crate::project::{Project, documentation};

#[test]
fn pieces_cross_crates_and_show_in_their_documentation() {
    let renamed = |name: &str| format!("{name} = {{ package = 'regex-typed', path = ROOT }}\n");
    let source = include_str!("../consumers/pieces.rs");
    let library = Project::new("pieces", "2018", &renamed("patterns"), "lib.rs", source);
    library.passes("clippy");
    library.passes("doc");
    let page = fs::read_to_string(documentation("pieces/macro.IPV4.html")).unwrap();
    assert!(page.contains("An address in its usual form."));
    assert!(page.contains(r"(?&amp;OCTET)(?:\.(?&amp;OCTET)){3}"));
    let index = fs::read_to_string(documentation("pieces/index.html")).unwrap();
    assert!(!index.contains("__regex_typed"));

    let dependencies =
        renamed("typed") + "other_crate = { package = 'pieces', path = '../pieces' }";
    let source = include_str!("../consumers/pieces_user.rs");
    let user = Project::new("pieces_user", "2024", &dependencies, "main.rs", source);
    user.passes("clippy");
    user.passes("run");
}

#[test]
fn a_chain_of_100_pieces_builds_and_so_does_a_list_of_100() {
    let mut pieces = String::from("P0 = \"(?<first>a)\";\n");
    let (mut calls, mut names) = (String::new(), String::new());
    for link in 1..=100 {
        let before = format!("P{}", link - 1);
        let _ = writeln!(pieces, "P{link} = \"(?&{before})b\", use({before});");
        let _ = writeln!(pieces, "W{link} = \"w{link};\";");
        let _ = write!(calls, "|(?&W{link})");
        let _ = write!(names, "W{link},");
    }
    let source = format!(
        "use regex_typed::{{pattern, regex}};
        pattern! {{ {pieces} }}
        fn main() {{
            let chain = regex!(\"(?&P100)\", use(P100));
            assert_eq!(chain.full_match(&format!(\"a{{}}\", \"b\".repeat(100))).unwrap().first, \"a\");
            assert!(regex!(\"^(?:x{calls})$\", use({names})).is_match(\"w77;\"));
        }}"
    );
    Project::program("chain", &source).passes("run");
}

#[test]
fn editing_an_included_file_rebuilds_its_user() {
    let source = r#"
        regex_typed::pattern! { PIECE = include_str!("piece.re"); }
        fn main() {
            let regex = regex_typed::regex!(concat!(include_str!("whole.re"), "(?&PIECE)"), use(PIECE));
            print!("{}", regex.find("ac bc bd").unwrap().as_str());
        }"#;
    let project = Project::program("included", source);
    let edit_and_run = |file, text| {
        project.write(file, text);
        String::from_utf8(project.cargo("run").stdout).unwrap()
    };
    project.write("piece.re", "c\n");
    assert_eq!(edit_and_run("whole.re", "a\n"), "ac");
    assert_eq!(edit_and_run("whole.re", "b\n"), "bc");
    assert_eq!(edit_and_run("piece.re", "d\n"), "bd");
}
