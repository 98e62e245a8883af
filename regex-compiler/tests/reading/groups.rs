use regex_typed_compiler::Flavor::Pcre;
use regex_typed_compiler::groups::GroupNumber;
use regex_typed_compiler::{Options, Source};
use regex_typed_runtime::search::{Anchor, Query};

use crate::harness::{NONE, errors, finds, search, valid};

#[test]
fn numbering() {
    finds(
        Pcre,
        &[
            ("(?<p>x(y))(?'q'z)", "xyz", "[xyz] [xy] [y] [z]"),
            ("(?n)(x)(?P<p>y)", "xy", "[xy] [y]"),
            ("(?|(x)(y)|(z))(!)", "z!", "[z!] [z] - [!]"),
            ("(?|(?|(w)|(x)(y))|(z))(!)", "xy!", "[xy!] [x] [y] [!]"),
            (r"(?|(?<p>x)|(?<p>y))\k{ p }", "yy", "[yy] [y]"),
        ],
    );
}

#[test]
fn duplicate_names() {
    finds(
        Pcre,
        &[
            (r"(?J)(?<p>x)?(?<p>y)\k<p>", "xyy", "[yy] - [y]"),
            ("(?J)(?:(?<p>x)|(?<p>y))(?&p)", "yy yx", "[yx] - [y]"),
            ("(?J)(?:(?<p>x)|(?<p>y))(?(p)!|-)", "y!", "[y!] - [y]"),
        ],
    );
}

#[test]
fn relative_numbers() {
    finds(
        Pcre,
        &[
            (r"(x)(y)\g-2\g{-1}", "xyxy", "[xyxy] [x] [y]"),
            (r"(?+1)(\d)\g<-1>", "123", "[123] [2]"),
        ],
    );
}

#[test]
fn conditions() {
    finds(
        Pcre,
        &[
            ("(?(DEFINE)(?<d>[0-9]))(?&d)+", "x12", "[12] -"),
            ("x(?(R)y|(?R))", "xxy", "[xxy]"),
            ("(?<R>x)?(?(R)y|z)", "xy", "[xy] [x]"),
            ("(?(?<!x)y|z)", "xyxz", "[z]"),
            ("(?(VERSION>=10.4)x|(y))(?1)", "xy", "[xy] -"),
            ("(?(VERSION=10.4)x|y)", "xy", "[y]"),
        ],
    );
}

#[test]
fn verbs_and_worded_groups() {
    finds(
        Pcre,
        &[
            ("(x(*ACCEPT)y)z", "x", "[x] [x]"),
            (r#""[^"]*"(*SKIP)(*F)|\w"#, r#""x" y"#, "[y]"),
            ("x(*:m)y(*SKIP:m)(*F)|.", "xy", "[y]"),
            ("(*atomic:x+)x", "xx", NONE),
            (r"(*napla:(x+))\1y", "xxy", "[xxy] [xx]"),
            (r"(\w+)(*scs:(1).*y$)", "xyz", "[xy] [xy]"),
            (r"(*sr:\w+)", "xy", "[xy]"),
            ("(*NOTEMPTY)x*", "-x", "[x]"),
        ],
    );
}

#[test]
fn an_input_is_a_group_that_has_captured() {
    let options = Options {
        inputs: vec!["a".into(), "b".into()],
        ..Options::default()
    };
    let pattern = valid(Source::Text(r"(?(<a>)\k<b>|x)(?i)(?P=a)"), &options);
    let query = Query {
        inputs: &[b"q", b".*"],
        ..Query::at(0)
    };
    assert_eq!(search(&pattern, b"x.*Q", query, Anchor::Anywhere), "[.*Q]");
    assert!(errors(Source::Text("(?&a)"), &options)[0].starts_with("`a` is an input, not a group"));
    assert!(
        errors(Source::Text("(?<b>x)"), &options)[0]
            .starts_with("`b` is both an input and a group")
    );
}

#[test]
fn repeated_lists_every_number_of_a_name() {
    let source = Source::Text("(?J)(?<item>x)(y)(?<item>z)");
    let options = |name: &str| Options {
        repeated: vec![name.into()],
        ..Options::default()
    };
    assert_eq!(
        valid(source, &options("item")).repeated,
        [GroupNumber(1), GroupNumber(3)]
    );
    assert_eq!(
        errors(source, &options("items")),
        ["`repeated` lists `items`, but no group has that name\nhelp: did you mean `item`?"]
    );
}
