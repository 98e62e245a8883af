//! Byte patterns.

use regex_typed::{NoExpand, regex, template};

#[test]
fn fields_are_bytes() {
    let packet = vec![0xFF, b'a', 0x80, 0];
    let c = regex!(br"\xFF(?<body>[^\0]+)(?<pad>\0\0)?")
        .captures(&packet)
        .unwrap();
    let (body, pad): (&[u8], Option<&[u8]>) = (c.body, c.pad);
    assert_eq!((body, pad), (&b"a\x80"[..], None));
    assert_eq!(&c[1], body);
}

#[test]
fn one_byte_is_one_character() {
    assert_eq!(spans!(regex!(b"."), "é".as_bytes()), [(0, 1), (1, 2)]);
    assert_eq!(
        spans!(regex!(b""), "é".as_bytes()),
        [(0, 0), (1, 1), (2, 2)]
    );
    assert_eq!(
        regex!(b"\xFF").find_at(b"\xFF\xFF", 1).unwrap().as_bytes(),
        b"\xFF"
    );
}

#[test]
fn in_utf_mode_an_invalid_sequence_matches_nothing() {
    assert_eq!(
        spans!(regex!(b"(*UTF).+"), b"\xC3\xA9\xFFa"),
        [(0, 2), (3, 4)]
    );
    assert_eq!(
        spans!(regex!(br"(*UTF)\G"), b"\xC3\xA9\x80"),
        [(0, 0), (2, 2), (3, 3)]
    );
}

#[test]
fn replacing_and_splitting() {
    regex! { const BYTE: Regex<Byte> = br"(?<high>[\x80-\xFF])"; }
    assert_eq!(
        *BYTE.replace_all(b"a\xFFb", b"<$high\x80>".as_slice()),
        *b"a<$high\x80>b"
    );
    assert_eq!(
        *BYTE.replace_all(b"a\xFFb", b"<${high}\x80>"),
        *b"a<\xFF\x80>b"
    );
    assert_eq!(
        *BYTE.replace_all(b"a\xFFb", template!(BYTE, "$1$1")),
        *b"a\xFF\xFFb"
    );
    assert_eq!(
        *BYTE.replace_all(b"a\xFFb", template!(BYTE, b"\0$1")),
        *b"a\0\xFFb"
    );
    assert_eq!(
        *BYTE.replace(b"\xFF", BYTE.template("[$1]").unwrap()),
        *b"[\xFF]"
    );
    assert_eq!(*BYTE.replace(b"\xFF", NoExpand(b"$1")), *b"$1");
    assert_eq!(
        *BYTE.replace_all_with(b"\xFF", |c| format!("%{:X}", c.high[0])),
        *b"%FF"
    );
    assert!(BYTE.split(b"a\xFFb").eq([b"a", b"b"]));
}

#[test]
fn the_pattern_is_shown_as_text() {
    assert_eq!(regex!(b"a\xFF").as_str(), r"a\xFF");
}
