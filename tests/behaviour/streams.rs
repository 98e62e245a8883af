//! What a stream finds, and when.

use regex_typed::stream::StreamError;
use regex_typed::{Groups, Inputs, Pattern, Regex, regex};

/// The start and the bytes of each group of a match.
type Found = Vec<Option<(u64, Vec<u8>)>>;

fn found<'t>(offset: u64, captures: &impl Groups<'t>) -> Found {
    let base = offset - captures.get_match().start() as u64;
    let group = |it: regex_typed::Match<'t, _>| (base + it.start() as u64, it.as_bytes().to_vec());
    (0..captures.len())
        .map(|number| captures.get(number).map(group))
        .collect()
}

fn streamed<P: Pattern>(regex: Regex<P, impl Inputs>, pieces: &[&[u8]]) -> Vec<Found> {
    let (mut stream, mut all) = (regex.stream(), Vec::new());
    for piece in pieces.iter().map(Some).chain([None]) {
        match piece {
            Some(piece) => stream.push(piece).unwrap(),
            None => stream.finish(),
        }
        while let Some((offset, captures)) = stream.next().unwrap() {
            all.push(found(offset, &captures));
        }
    }
    all
}

/// In pieces of each length up to five, and in two at each position.
#[track_caller]
fn assert_same_however_cut<P: Pattern>(
    regex: Regex<P, impl Inputs>,
    text: &P::Text,
    matches: usize,
) {
    let whole = regex.captures_iter(text);
    let expected = Vec::from_iter(whole.map(|it| found(it.get_match().start() as u64, &it)));
    assert_eq!(expected.len(), matches, "{regex}");
    let bytes: &[u8] = text.as_ref();
    let even = (1..=5).map(|len| bytes.chunks(len).collect());
    for pieces in even.chain((0..=bytes.len()).map(|at| vec![&bytes[..at], &bytes[at..]])) {
        assert_eq!(streamed(regex, &pieces), expected, "{regex} on {pieces:?}");
    }
}

macro_rules! cases {
    ($($text:expr, $matches:literal: $regex:expr;)*) => {
        $(assert_same_however_cut($regex.erase(), $text, $matches);)*
    };
}

/// The matches that come after each piece, before the text has ended.
fn after_each<P: Pattern<Text = str>>(regex: Regex<P>, pieces: &[&str]) -> Vec<String> {
    let mut stream = regex.stream();
    let decided = pieces.iter().map(|piece| {
        stream.push(piece.as_bytes()).unwrap();
        let mut texts = Vec::new();
        while let Some((_, captures)) = stream.next().unwrap() {
            texts.push(captures.get_match().as_str().to_owned());
        }
        texts.join(",")
    });
    decided.collect()
}

#[test]
fn a_match_waits_until_it_is_decided() -> Result<(), StreamError> {
    let date = regex!(r"(?<year>\d{4})-(?<month>\d\d)");
    let mut stream = date.stream();
    stream.push(b"due 2026-")?;
    assert!(stream.next()?.is_none());
    stream.push(b"12")?;
    stream.finish();
    assert_eq!(stream.next()?.unwrap().1.month, "12");
    assert!(stream.next()?.is_none());
    assert_eq!(stream.push(b"more"), Err(StreamError::Finished));
    Ok(())
}

#[test]
fn assertions_see_across_a_cut() {
    cases! {
        "né 語😀 яя.", 4: regex!(r"\b\w+\b|\p{So}", unicode);
        "id=1 pid=22 and later id=333", 2: regex!(r"(?<=\bid=)\d+");
        "a line\nand a second\nand a last\n", 1: regex!(r"\w+$");
        "first first\nsecond line of text\nthird\n", 3: regex!(r"(?m)^\w+");
        "first, then a long way on, first", 1: regex!(r"\Afirst|(?<!.)then");
        "one\r\ntwo\r\n\r\nthree\r", 3: regex!(r"(*CRLF)(?m)^\w*$");
        "f(x) + g (y) + hh(", 2: regex!(r"\w+(?=(\())");
        "aaaaaaaaaaaaaaaaaaaaaaaa:1 b:2 a:3", 2: regex!(r"(?<=(a+):)\d", flavor = dotnet);
        "e\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301} x", 2: regex!(r"\B\p{M}\b|\bx", flavor = java);
    }
}

#[test]
fn what_is_not_regular_works_across_a_cut() {
    cases! {
        "e\u{301}🇩🇪🇫🇷🇮🇹🇪🇸🇵🇹🇸\r\n👩\u{200D}👧", 9: regex!(r"\X");
        "k=v; key=value; =", 2: regex!(r"(\w+)=\K\w+");
        "1,22,333 4,5", 3: regex!(r"\G(\d+),?");
        "the The then then. é É", 3: regex!(r"(?i)\b(\w+) \1\b", unicode);
        "((a)(b)) ((c) (d", 2: regex!(r"\((?:[^()]++|(?R))*\)");
        r#"a "a a" a "a"#, 3: regex!(r#""[^"]*"(*SKIP)(*FAIL)|a(*MARK:bare)"#);
        "ab ab ac ab", 2: regex!("a(*COMMIT)b");
        "bab b", 4: regex!("(*NOTEMPTY_ATSTART)a?");
    }
    let close = regex!(r"(?i)</\k<tag>>", inputs(tag));
    assert_same_however_cut(close.with(["éa"]), "</é></éa></ÉA>", 2);
}

#[test]
fn a_long_count_works_across_a_cut() {
    let text = "ab".repeat(160) + "c\n";
    cases! {
        &text, 1: regex!("(?:ab){150}c$");
        &text, 2: regex!("b.{0,300}?(?=ab?c)|c");
        &text, 1: regex!("[a-c]{200,}+");
    }
}

#[test]
fn empty_matches_follow_the_flavor() {
    cases! {
        "aéa\r\n", 8: regex!("|a");
        "aéa\r\n", 6: regex!("|a", flavor = ruby);
        "aéa\r\n", 4: regex!("a*", flavor = rust);
        "aéa\r\n", 5: regex!("(*CRLF)a*");
        "abcdef", 3: regex!(r"(?<=\G..)");
        "😀a😀", 3: regex!(".", flavor = dotnet);
        "", 1: regex!("");
    }
}

#[test]
fn a_byte_pattern_takes_any_bytes() {
    cases! {
        b"\x00\xFF\xFFa\xFF", 2: regex!(br"\xFF+");
        b"\xC3\xA9\xC3 \xE8\xAA\x9E\xE8\xAA", 2: regex!(br"(*UTF)\p{L}+");
    }
    let half = regex!(br"(*UTF)a\k<lead>", inputs(lead));
    assert_same_however_cut(half.with([b"\xC3"]), b"a\xC3\xA9a\xC3 aa\xC3", 3);
}

#[test]
fn a_match_comes_as_soon_as_no_text_can_change_it() {
    assert_eq!(
        after_each(regex!(r"\d\d").erase(), &["1", "23", "4"]),
        ["", "12", "34"]
    );
    assert_eq!(
        after_each(regex!(r"\w+").erase(), &["ab", "c d", "\n"]),
        ["", "abc", "d"]
    );
    assert_eq!(after_each(regex!("ab|abc").erase(), &["ab"]), ["ab"]);
    assert_eq!(
        after_each(regex!("a.*z|b").erase(), &["b a b", "\n"]),
        ["b", "b"]
    );
    assert_eq!(
        after_each(regex!("(?m)^.+$").erase(), &["a", "\n"]),
        ["", "a"]
    );
    assert_eq!(
        after_each(regex!(r"(?s)/\*.*?\*/").erase(), &["/* a", "*/"]),
        ["", "/* a*/"]
    );
    let nested = regex!(r"\((?:[^()]|(?R))*\)").erase();
    assert_eq!(after_each(nested, &["((a)", ")"]), ["", "((a))"]);
    assert_eq!(
        after_each(regex!(r"(?s)(\w).*?\1").erase(), &["ab", "ba"]),
        ["", "abba"]
    );
}

#[test]
fn the_captures_are_typed_and_their_spans_count_from_the_match() -> Result<(), StreamError> {
    let mut stream = regex!(r"(?<=(?<sign>[+-]))(?:(?<digit>\d),?)+", repeated(digit)).stream();
    stream.push(b"so -1,2 ")?;
    let (offset, c) = stream.next()?.unwrap();
    assert_eq!((offset, c.sign, &c.digit[..]), (4, "-", &["1", "2"][..]));
    assert_eq!((c.spans().sign, c.get_match().range()), (0..1, 1..4));

    let mut stream = regex!(r"(?<key>\w+)=(?<value>\w+)(*MARK:pair)").stream();
    stream.push(b"set a=12;")?;
    let (offset, c) = stream.next()?.unwrap();
    assert_eq!((offset, c.spans().value, c.mark()), (4, 2..4, Some("pair")));
    Ok(())
}

#[test]
fn matches_may_be_left_waiting_while_more_is_pushed() -> Result<(), StreamError> {
    let (mut stream, mut numbers) = (regex!(r"(?<n>\d+)").stream(), Vec::new());
    for n in 0..300 {
        stream.push(format!("{:30}{n} {}", "", if n % 7 == 0 { "7 7 " } else { "" }).as_bytes())?;
        numbers.extend(stream.next()?.map(|(_, c)| c.n.to_owned()));
    }
    stream.finish();
    while let Some((_, c)) = stream.next()? {
        numbers.push(c.n.to_owned());
    }
    assert_eq!(numbers.len(), 300 + 2 * 43);
    assert_eq!(numbers[..5], ["0", "7", "7", "1", "2"]);
    assert_eq!(numbers.last().unwrap(), "299");
    Ok(())
}

#[test]
fn one_long_piece_gives_all_its_matches() {
    let (regex, text) = (regex!(r"\p{L}+"), "слово word 語 ".repeat(20_000));
    let expected = regex
        .find_iter(&text)
        .map(|it| vec![Some((it.start() as u64, it.as_bytes().to_vec()))]);
    assert!(expected.eq(streamed(regex, &[text.as_bytes()])));
}

#[test]
fn invalid_utf_8_is_an_error_after_the_matches_before_it() {
    let word = regex!(r"\w+", unicode);
    for (text, len) in [
        (&b"one two\xFF three"[..], 1),
        (b"one two\xC3 ", 4),
        (b"one two\xE8\xAA", 99),
    ] {
        let mut stream = word.stream();
        text.chunks(len)
            .for_each(|piece| stream.push(piece).unwrap());
        stream.finish();
        assert_eq!(&stream.next().unwrap().unwrap().1[0], "one");
        for _ in 0..2 {
            let error = stream.next().unwrap_err();
            assert_eq!(error, StreamError::InvalidUtf8 { offset: 7 });
            assert!(error.to_string().contains("offset 7"));
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "no threads")]
fn a_stream_can_move_to_another_thread() {
    let mut stream = regex!(r"(\w)\1").erase().stream();
    stream.push(b"ab").unwrap();
    assert!(stream.next().unwrap().is_none());
    let rest = std::thread::spawn(move || {
        stream.push(b"b").unwrap();
        stream.next().unwrap().unwrap().0
    });
    assert_eq!(rest.join().unwrap(), 1);
}
