//! The time and the memory that a stream takes.

use std::io::{self, Read};

use allocation_counter::measure;
use regex_typed::engine::Compiled;
use regex_typed::stream::StreamError;
use regex_typed::{DynRegex, Pattern, Regex, regex};

use crate::counted::{counted, work};

/// Feeds `head`, `unit` repeated, and `tail`, one byte at a time. Quadratic work would grow 16 times.
#[track_caller]
fn assert_linear<P: Pattern<Engine: Compiled>>(regex: Regex<P>, [head, unit, tail]: [&str; 3]) {
    assert!(regex.is_linear());
    let [short, long] = [2_000, 8_000].map(|bytes| {
        let text = [head, &unit.repeat(bytes / unit.len()), tail].concat();
        let (mut stream, mut matches) = (counted(regex).stream(), 0);
        let searches = work(|| {
            for byte in text.as_bytes().chunks(1).map(Some).chain([None]) {
                match byte {
                    Some(byte) => stream.push(byte).unwrap(),
                    None => stream.finish(),
                }
                while stream.next().unwrap().is_some() {
                    matches += 1;
                }
            }
        });
        assert!(matches > 0, "{regex}");
        searches as u64 + stream.steps()
    });
    assert!(long <= 6 * short, "{regex}: {short} steps, then {long}");
}

#[test]
fn an_undecided_match_is_not_read_again_for_each_byte() {
    assert_linear(regex!("<[^>]*>"), ["<", "a<", ">"]);
    assert_linear(regex!(r#""(?:[^"\\]|\\.)*""#), ["\"", "é\\\"", "\""]);
    assert_linear(regex!(r"(?:a+)+b|c"), ["", "a", "c"]);
    assert_linear(regex!(r".*[^A-Z]|[A-Z]"), ["", "A", ""]);
    assert_linear(regex!(r"\w(?=.*;)"), ["", "a b", ";"]);
    assert_linear(regex!(r"(?:x.*y)?"), ["x", "ab", "\n"]);
}

#[test]
fn nor_is_one_that_the_machine_has_to_follow() {
    assert_linear(regex!(r"(?<=ab)(?>\w+|-)+;"), ["", "ab", ";"]);
    assert_linear(regex!(r"(<)?(?:\w|\w\w)*(?(1)>|;)"), ["<", "ab", ";"]);
    assert_linear(
        regex!(r#""[^"]*"(*SKIP)(*FAIL)|\w+\K;"#),
        ["\"", "ab;", "\n"],
    );
    assert_linear(regex!(r"\X"), ["e", "\u{301}", "e"]);
    assert_linear(regex!(r"(?<=ba+)a", flavor = dotnet), ["b", "a", ""]);
}

#[test]
fn a_long_count_leaves_only_its_last_attempts_to_the_machine() {
    let mut stream = regex!("a{1000}b").stream();
    stream.push(&[b'a'; 50_000]).unwrap();
    assert!(stream.next().unwrap().is_none());
    assert!(stream.steps() < 50_000, "{}", stream.steps());
    stream.push(b"b").unwrap();
    assert_eq!(stream.next().unwrap().unwrap().0, 49_000);
}

/// Gives the same bytes again and again.
struct Cycle(io::Cursor<Vec<u8>>);

impl Read for Cycle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0.set_position(0);
        }
        self.0.read(buffer)
    }
}

fn filler(line: &str, len: u64) -> impl Read {
    Cycle(io::Cursor::new(line.repeat(2_000).into_bytes())).take(len)
}

/// The only match is `last`, which follows `len` bytes of lines.
#[track_caller]
fn assert_passes(regex: DynRegex, len: u64, last: &str, most_heap: u64) {
    let heap = measure(|| {
        let mut found =
            regex.read(filler("no match in this line of thirty\n", len).chain(last.as_bytes()));
        let (offset, c) = found.next().unwrap().unwrap();
        assert_eq!(
            (offset + c[0].len() as u64),
            len + last.len() as u64,
            "{regex}"
        );
        assert!(found.next().unwrap().is_none());
    });
    assert!(heap.bytes_max < most_heap, "{regex}: {heap:?}");
}

#[test]
fn a_text_of_any_size_goes_through_in_little_memory() {
    // Only an optimised build is quick enough to go past 32 bits.
    let len = if cfg!(debug_assertions) {
        2 << 20
    } else {
        5 << 30
    };
    assert_passes(regex!(r"\d{4}-\d\d").erase(), len, "2026-12", 1 << 20);
    assert_passes(regex!("<[^>]*>").erase(), len, "<a>", 1 << 20);
}

#[test]
fn so_it_does_with_lookbehinds_and_with_what_is_not_regular() {
    let passes = |regex, last| assert_passes(regex, 2 << 20, last, 1 << 20);
    passes(regex!(r"(?<=id=)\d").erase(), "id=1");
    passes(regex!(r"(?<=\w+=.*)\d", flavor = dotnet).erase(), "id= 1");
    passes(regex!(r"=\X").erase(), "=é");
    passes(regex!(r"(\d)\1").erase(), "11");
    passes(regex!(r"\((?:[^()]|(?R))*\)").erase(), "(())");
}

#[test]
fn an_unclosed_match_stops_at_the_limit() {
    let tag = regex!("<[^>]*>");
    let mut found = tag
        .read(b"<a> <".chain(io::repeat(b'x')))
        .max_buffer(100_000);
    assert_eq!(found.next().unwrap().unwrap().0, 0);
    let heap = measure(|| {
        let error = found.next().unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::InvalidData);
        assert!(
            error
                .to_string()
                .contains("`max_buffer` limit of 100000 bytes"),
            "{error}"
        );
        let (limit, offset) = (100_000, 4);
        assert_eq!(
            error.downcast().ok(),
            Some(StreamError::BufferFull { limit, offset })
        );
    });
    assert!(heap.bytes_max < 1 << 20, "{heap:?}");
}

#[test]
#[cfg(not(debug_assertions))]
fn the_limit_is_64_mib_unless_it_is_set() {
    let mut found = regex!(r#""(?:[^"\\]|\\.)*""#).read(b"\"".chain(io::repeat(b'x')));
    let heap = measure(|| {
        let (limit, offset) = (64 << 20, 0);
        assert_eq!(
            found.next().unwrap_err().downcast().ok(),
            Some(StreamError::BufferFull { limit, offset })
        );
    });
    assert!(heap.bytes_max < 4 * (64 << 20), "{heap:?}");
}

#[test]
fn whether_a_text_exceeds_the_limit_does_not_depend_on_its_cuts() {
    let text = "<a> <bb> <1234567> ".repeat(20);
    for len in [1, 2, 7, 1_000] {
        let count = |limit| {
            let (mut stream, mut matches) = (regex!("<[^>]*>").stream().max_buffer(limit), 0);
            for piece in text.as_bytes().chunks(len) {
                stream.push(piece)?;
                while stream.next()?.is_some() {
                    matches += 1;
                }
            }
            Ok(matches)
        };
        assert_eq!(count(8), Ok(60));
        assert_eq!(
            count(7),
            Err(StreamError::BufferFull {
                limit: 7,
                offset: 9
            })
        );
    }
}

#[test]
fn a_lookbehind_counts_towards_the_limit_with_what_it_can_reach() {
    let text = "a".repeat(100) + "b";
    let first = |limit| {
        let mut found = regex!("(?<=a{20})b")
            .read(text.as_bytes())
            .max_buffer(limit);
        found.next().map(|found| found.unwrap().0).ok()
    };
    assert_eq!((first(20), first(19)), (Some(100), None));
}

#[test]
fn a_full_stream_takes_no_more_until_its_limit_is_raised() {
    let mut stream = regex!("<[^>]*>").stream().max_buffer(4);
    stream.push(b"<abcdef").unwrap();
    assert_eq!(
        stream.push(b"?"),
        Err(StreamError::BufferFull {
            limit: 4,
            offset: 0
        })
    );
    let mut stream = stream.max_buffer(10);
    stream.push(b">").unwrap();
    assert_eq!(&stream.next().unwrap().unwrap().1[0], "<abcdef>");
}
