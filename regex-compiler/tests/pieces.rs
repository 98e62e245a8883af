//! A pattern that is built from pieces has the plan of the one that is written out.

use std::rc::Rc;

use regex_typed_compiler::pieces::Use;
use regex_typed_compiler::strategy::Strategy;
use regex_typed_compiler::{Flavor, Options, Source, read, read_piece};

fn options(flavor: Flavor, pieces: &[&Use]) -> Options {
    Options {
        flavor,
        pieces: pieces.iter().copied().cloned().collect(),
        ..Options::default()
    }
}

fn piece(name: &str, text: &str, options: &Options) -> Use {
    Use {
        name: name.into(),
        prefix: String::new(),
        piece: Rc::new(read_piece(Source::Text(text), options).expect(text).0),
    }
}

fn renamed(used: &Use, name: &str) -> Use {
    Use {
        name: name.into(),
        prefix: format!("{name}_"),
        ..used.clone()
    }
}

/// All that `explain --plan` prints of a strategy, and the blocks of its code.
fn plan(text: &str, options: &Options) -> (String, String) {
    let strategy = Strategy::new(&read(Source::Text(text), options).expect(text));
    let code = strategy.code.as_ref().expect(text);
    (strategy.to_string(), format!("{:?}", code.blocks))
}

#[test]
fn pieces_leave_no_trace_in_the_plan() {
    for flavor in [Flavor::Pcre, Flavor::Dotnet, Flavor::Java, Flavor::Rust] {
        let plain = options(flavor, &[]);
        let octet = piece("OCTET", r"(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])", &plain);
        let address = piece(
            "IPV4",
            r"(?&OCTET)(?:\.(?&OCTET)){3}",
            &options(flavor, &[&octet]),
        );
        let date = piece("DATE", r"(?x) (?<y>[0-9]{4}) - (?<m>[0-9]{2})", &plain);
        let uses = [&address, &renamed(&date, "a"), &renamed(&date, "b")];
        let written = concat!(
            r"(?<host>(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])(?:\.(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])){3}) ",
            r"(?<ay>[0-9]{4})-(?<am>[0-9]{2})\.\.(?<by>[0-9]{4})-(?<bm>[0-9]{2})"
        );
        assert_eq!(
            plan(r"(?<host>(?&IPV4)) (?&a)\.\.(?&b)", &options(flavor, &uses)),
            plan(written, &plain),
            "{flavor:?}"
        );
    }
}

#[test]
fn pieces_that_are_classes_combine_into_one() {
    let plain = Options::default();
    let (marks, spaces) = (
        piece("MARK", "[,.]", &plain),
        piece("SPACE", "[ \t]", &plain),
    );
    let composed = "(?:(?!(?&MARK)|(?&SPACE))(?s:.))+(?:(?&MARK)|_)+";
    assert_eq!(
        plan(composed, &options(Flavor::Pcre, &[&marks, &spaces])),
        plan("[^,. \t]+[,._]+", &plain)
    );
}

#[test]
fn a_group_that_is_always_set_before_its_reference_is_not_unset_in_a_loop() {
    let plain = Options::default();
    let quoted = piece("Q", r#"(['"])\w*\1"#, &plain);
    assert_eq!(
        plan("(?:(?&Q),)+", &options(Flavor::Pcre, &[&quoted])),
        plan(r#"(?:(['"])\w*\1,)+"#, &plain)
    );
}

#[test]
fn pieces_nest_as_deep_as_groups_do() {
    let mut last = piece("P", "a", &Options::default());
    for depth in 1..=251 {
        match read_piece(Source::Text("(?&P)b"), &options(Flavor::Pcre, &[&last])) {
            Ok((deeper, _)) => last.piece = Rc::new(deeper),
            Err(rejected) => {
                let message = &rejected.diagnostics[0].message;
                return assert!(
                    depth == 251 && message.contains("more than 250 deep"),
                    "{message}"
                );
            }
        }
    }
    panic!("there is no limit");
}
