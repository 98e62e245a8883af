//! The examples that read files cope with what real files hold.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Once;

use crate::project::{Project, ROOT, executable};

/// Each example, and part of what it prints for its sample.
const EXAMPLES: [(&str, &str); 10] = [
    ("classify", "       1  192.0.2.44\n       2  203.0.113.9\n"),
    (
        "log_pieces",
        "198.51.100.7     2 requests, 1 failed login, last seen at 09:16:44\n",
    ),
    ("access_log", "       3       1       38504  GET /search\n"),
    ("typed_log", "time spent: 6.852s\n"),
    ("commands", "at (6, 3): at the <em>top</em>\n"),
    (
        "lexer",
        r#"Let Name("größe") Symbol("=") Number(2.5) Symbol("*") Name("letters") Symbol(";")"#,
    ),
    ("duplicate_names", "year 2026, month 03, day 04\n"),
    ("branch_reset", "alt is a \"b\"\n"),
    (
        "backreferences",
        "without it: bold <i>and italic</i> plain\n",
    ),
    ("flavors", "dotnet  1=a 2=c 3=b 4=d\n"),
];

/// Builds the examples beside the other test crates, whose dependencies are already compiled.
fn build() {
    let names = EXAMPLES.iter().map(|(name, _)| *name).chain(["redact"]);
    let targets = Vec::from_iter(names.map(|name| {
        let path = format!("{ROOT}/examples/{name}.rs");
        format!("[[bin]]\nname = {name:?}\npath = {path:?}\n")
    }));
    let manifest = format!("regex-typed.path = ROOT\n{}", targets.concat());
    Project::new("all_examples", "2024", &manifest, "lib.rs", "").passes("build");
}

fn start(example: &str, argument: Option<&str>) -> Child {
    static BUILT: Once = Once::new();
    BUILT.call_once(build);
    Command::new(executable(example))
        .args(argument)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit code, output and errors of an example, on its sample or on `input`.
fn run(example: &str, input: Option<&[u8]>) -> (i32, String, String) {
    let mut child = start(example, input.map(|_| "-"));
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.unwrap_or_default())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn each_example_runs_on_its_sample() {
    for (example, expected) in EXAMPLES {
        let (code, output, errors) = run(example, None);
        assert!(
            code == 0 && output.contains(expected),
            "{example}: {output}{errors}"
        );
    }
}

#[test]
fn a_bad_line_is_reported_and_the_rest_are_read() {
    let input = b"\xEF\xBB\xBFmove 1 1\r\nsay caf\xE9\r\n\r\njump\r\nmove 1 9999999999\r\nmove 2 0";
    let (code, output, errors) = run("commands", Some(input));
    assert_eq!(
        (code, output.as_str()),
        (1, "finished as Pen { x: 3, y: 1 }\n")
    );
    assert!(
        errors.ends_with(
            "-, line 2: not UTF-8 at byte 8\n\
             -, line 4: \"jump\": the text does not match the pattern\n\
             -, line 5: \"move 1 9999999999\": \
             cannot parse \"9999999999\" as the field `y`: \
             number too large to fit in target type\n"
        ),
        "{errors}"
    );
}

#[test]
fn a_file_in_utf_16_is_refused() {
    let (code, _, errors) = run("access_log", Some(b"\xFF\xFE1\x009\x00"));
    assert!(code == 2 && errors.contains("save it as UTF-8"), "{errors}");
}

#[test]
fn redact_writes_each_line_before_the_next_arrives() {
    let mut child = start("redact", None);
    let (mut input, mut output) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()),
    );
    let lines: [(&[u8], &[u8]); 2] = [
        (
            b"from 192.0.2.44, v1.2.3\r\n",
            b"from 192.*.*.*, v1.2.3\r\n",
        ),
        (
            b"caf\xE9 <ren\xE9.b@example.org>\n",
            b"caf\xE9 <***@example.org>\n",
        ),
    ];
    for (line, expected) in lines {
        input.write_all(line).unwrap();
        let mut written = Vec::new();
        output.read_until(b'\n', &mut written).unwrap();
        assert_eq!(written, expected);
    }
    drop(input);
    assert_eq!(
        child.wait_with_output().unwrap().stderr,
        b"addresses hidden: 2\n"
    );

    let (code, output, errors) = run("redact", Some(b"\xFF\xFE1\x00.\x00"));
    assert!(
        code == 1 && output.is_empty() && errors.contains("UTF-16"),
        "{errors}"
    );
}
