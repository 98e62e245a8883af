//! Streams that read and write.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufWriter, ErrorKind, Read, Write};

use regex_typed::{DynRegex, NoExpand, Pattern, Regex, Replacer, regex};

regex! { const DATE: Regex<Date> = r"(?<year>\d{4})-(?<month>\d\d)"; }

/// Gives each piece in one read, or else its error.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl Script {
    fn new<const N: usize>(steps: [Result<&'static str, ErrorKind>; N]) -> Self {
        Self(steps.map(|step| step.map(str::as_bytes)).into())
    }

    fn bytewise(text: &'static str) -> Self {
        Self(text.as_bytes().chunks(1).map(Ok).collect())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.pop_front() {
            Some(Err(kind)) => Err(io::Error::new(kind, "from the script")),
            Some(Ok(mut piece)) => piece.read(buffer),
            None => Ok(0),
        }
    }
}

#[test]
fn a_reader_gives_each_match_with_its_offset() -> io::Result<()> {
    let mut found = DATE.read(Script::bytewise("from 2025-01 to 2026-12"));
    let mut lines = Vec::new();
    while let Some((offset, c)) = found.next()? {
        lines.push(format!("{offset}: {}", c.year));
    }
    assert_eq!(lines, ["5: 2025", "16: 2026"]);
    assert!(found.next()?.is_none());
    Ok(())
}

#[test]
fn a_reader_goes_on_after_an_error_with_no_byte_lost() {
    use ErrorKind::{ConnectionReset, Interrupted, WouldBlock};
    let script = [
        Ok("é 20"),
        Err(WouldBlock),
        Ok("26"),
        Err(Interrupted),
        Ok("-1"),
        Err(ConnectionReset),
        Ok("2"),
        Err(WouldBlock),
    ];
    let mut found = DATE.read(Script::new(script));
    for kind in [WouldBlock, ConnectionReset] {
        let error = found.next().unwrap_err();
        assert_eq!(
            (error.kind(), error.to_string().as_str()),
            (kind, "from the script")
        );
    }
    // The match is given before the next read.
    let (offset, c) = found.next().unwrap().unwrap();
    assert_eq!((offset, c.year, c.month), (3, "2026", "12"));
    assert_eq!(found.next().unwrap_err().kind(), WouldBlock);
    assert!(found.next().unwrap().is_none());
}

fn replaced<P: Pattern>(
    regex: Regex<P>,
    text: &'static str,
    with: impl for<'t> Replacer<'t, P>,
) -> (String, u64) {
    let mut output = Vec::new();
    let matches = regex
        .replace_all_to(Script::bytewise(text), &mut output, with)
        .unwrap();
    (String::from_utf8(output).unwrap(), matches)
}

#[test]
fn any_replacer_can_write_to_a_writer() {
    let text = "2025-01 to 2026-12.";
    assert_eq!(
        replaced(DATE, text, "$month/$year"),
        ("01/2025 to 12/2026.".into(), 2)
    );
    assert_eq!(
        replaced(DATE, text, DATE.template("$year").unwrap()).0,
        "2025 to 2026."
    );
    assert_eq!(replaced(DATE, text, NoExpand("$1")).0, "$1 to $1.");
    assert_eq!(
        replaced(DATE, text, |c: &Date<'_>| c.month.repeat(2)).0,
        "0101 to 1212."
    );
    assert_eq!(
        replaced(DATE, "no date", String::new()),
        ("no date".into(), 0)
    );

    let mut output = Vec::new();
    regex!(br"\xFF+")
        .replace_all_to(&b"a\xFF\xFF\xFE"[..], &mut output, b"<$0>")
        .unwrap();
    assert_eq!(output, b"a<\xFF\xFF>\xFE");
}

#[test]
fn the_output_is_that_of_replace_all() {
    let text = "some text goes first: é1, and after a long way, a=2 😀3 and the end";
    let cases: [(DynRegex, &[&str]); 5] = [
        (regex!(r"\d").erase(), &["[$`]", "[$']", "[$_]"]),
        (regex!(r"\d", flavor = boost).erase(), &["[$`]", "[$`|$']"]),
        (regex!(r"\d*").erase(), &["-"]),
        (regex!(r"(\w)=\K\d").erase(), &["$1"]),
        (
            regex!(r"(?<=(.))\d|(?<=\p{Cs})\p{Cs}", flavor = dotnet).erase(),
            &["<$1>"],
        ),
    ];
    for (regex, templates) in cases {
        for &template in templates {
            let expected = regex.replace_all(text, template);
            assert_eq!(
                replaced(regex, text, template).0,
                expected,
                "{regex} by {template}"
            );
        }
    }
}

/// Notes what has been written at each read.
struct Spy<'s>(Script, &'s RefCell<Vec<u8>>);

impl Read for Spy<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.borrow_mut().push(b'|');
        self.0.read(buffer)
    }
}

impl Write for Spy<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn text_is_written_and_flushed_as_soon_as_it_is_decided() {
    let log = RefCell::new(Vec::new());
    let reader = Spy(
        Script::new([Ok("due 20"), Ok("26-12"), Ok(" or 19"), Ok("99\n"), Ok("1")]),
        &log,
    );
    let writer = BufWriter::new(Spy(Script::new([]), &log));
    assert_eq!(DATE.replace_all_to(reader, writer, "<$year>").unwrap(), 1);
    assert_eq!(log.take(), b"|due |<2026>| or |1999\n||1");
}

/// Takes two bytes at a time, with errors between.
#[derive(Default)]
struct Reluctant {
    bytes: Vec<u8>,
    calls: usize,
}

impl Write for Reluctant {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.flush()?;
        self.bytes.write(&bytes[..bytes.len().min(2)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.calls += 1;
        match self.calls % 4 {
            1 => Err(io::Error::new(ErrorKind::WouldBlock, "from the writer")),
            2 => Err(ErrorKind::Interrupted.into()),
            _ => Ok(()),
        }
    }
}

#[test]
fn a_replacement_goes_on_after_an_error_of_the_reader_or_the_writer() {
    let script = [
        Ok("a 2025-01 b 20"),
        Err(ErrorKind::TimedOut),
        Ok("26-12 c"),
    ];
    let (mut found, mut writer) = (DATE.read(Script::new(script)), Reluctant::default());
    let mut errors = Vec::new();
    let matches = loop {
        match found.replace_all_to(&mut writer, "$month") {
            Ok(matches) => break matches,
            Err(error) => errors.push(error.to_string()),
        }
    };
    assert_eq!((matches, &writer.bytes[..]), (2, &b"a 01 b 12 c"[..]));
    errors.dedup();
    assert_eq!(
        errors,
        ["from the writer", "from the script", "from the writer"]
    );

    let error = DATE
        .replace_all_to("too long".as_bytes(), &mut [0; 3][..], "")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}

#[test]
fn a_replacement_can_follow_a_search() {
    let mut found = DATE.read("2025-01 to 2026-12".as_bytes());
    assert_eq!(found.next().unwrap().unwrap().1.year, "2025");
    let mut output = Vec::new();
    assert_eq!(found.replace_all_to(&mut output, "$year").unwrap(), 1);
    assert_eq!(output, b" to 2026");
}

#[test]
fn what_is_decided_before_invalid_utf_8_is_written() {
    let mut output = Vec::new();
    let error = DATE
        .replace_all_to(&b"2025-01, 20\xFF"[..], &mut output, "$year")
        .unwrap_err();
    assert_eq!(
        (error.kind(), &output[..]),
        (ErrorKind::InvalidData, &b"2025, "[..])
    );
    assert!(error.to_string().contains("offset 11"), "{error}");
}
