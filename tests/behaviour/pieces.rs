//! Patterns that are built from others.

use regex_typed::{FromRegex, pattern, regex, regex_match, replace_all};

pattern! {
    /// A number from 0 to 255.
    OCTET = r"25[0-5]|2[0-4]\d|1?\d?\d";
    pub IPV4 = r"(?&OCTET)(?:\.(?&OCTET)){3}", use(OCTET);
    pub DATE = r"(?<year>\d{4}) - (?<month>\d\d)", ignore_whitespace;
    QUOTED = r#"(['"])(?<text>.*?)\1"#;
}

mod library {
    regex_typed::pattern! {
        pub(crate) DATE = r"(?<year>\d{4})-(?<month>\d\d)";
        pub(super) RANGE = r"(?&from)/(?&to)", use(PRIVATE as from, PRIVATE as to);
        PRIVATE = r"(?<n>\d+)";
    }
}

#[test]
fn named_groups_become_fields() {
    let lease =
        regex!(r"(?<host>(?&IPV4)) (?&from)\.\.(?&to)", use(IPV4, DATE as from, DATE as to));
    let c = lease.captures("10.0.0.1 2026-01..2026-12").unwrap();
    assert_eq!(
        (c.host, c.from_year, c.to_month),
        ("10.0.0.1", "2026", "12")
    );
    assert_eq!(c.tuple(), ("10.0.0.1", "2026", "01", "2026", "12"));
    assert_eq!(lease.as_str(), r"(?<host>(?&IPV4)) (?&from)\.\.(?&to)");
    let due = regex!(r"due (?&DATE)", use(library::DATE));
    assert_eq!(due.captures("due 2026-12").unwrap().year, "2026");

    let c = regex!(r"x(?&DATE)?", use(DATE)).captures("x").unwrap();
    assert_eq!((c.year, c.month), (None, None));
}

#[test]
fn a_piece_finds_its_own_pieces_where_it_is_declared() {
    use library::RANGE as PAGES;
    pattern! { PRIVATE = "[a-z]"; }
    let c = regex!(r"(?&PRIVATE)(?&p)", use(PAGES as p, PRIVATE)).captures("a1/20");
    assert_eq!(c.map(|c| (c.p_from_n, c.p_to_n)), Some(("1", "20")));
}

#[test]
fn a_piece_is_a_group_and_not_text() {
    pattern! {
        EITHER = "a|b";
        COMMENTED = "a # to the end", ignore_whitespace;
        UNCLOSED = r"\Q)";
        PLUS = "+", literal;
    }
    assert_eq!(all!(regex!("x(?&EITHER)+", use(EITHER)), "b xab"), ["xab"]);
    let all = regex!("^(?&COMMENTED)(?&UNCLOSED)(?&PLUS){2}$", use(COMMENTED, UNCLOSED, PLUS));
    assert!(all.is_match("a)++"));
    assert_eq!(
        all!(
            regex!(r"[(?&EITHER)]\(?&EITHER\)(?&EITHER)", use(EITHER)),
            "?&EITHER)b"
        )
        .len(),
        1
    );
}

#[test]
fn in_a_class_of_the_rust_flavor_the_name_of_a_piece_is_plain_characters() {
    pattern! { EITHER = "a|b"; }
    let regex = regex!("[(?&EITHER)](?&EITHER)", use(EITHER), flavor = rust);
    assert_eq!(all!(regex, "ka Eb &a"), ["Eb", "&a"]);
}

#[test]
fn a_piece_keeps_its_flags_and_takes_none() {
    pattern! {
        EXACT = "a.$";
        ANY_CASE = "b c", case_insensitive;
        WORD = r"\w+", flavor = python;
    }
    let regex = regex!("(?ixsm) x (?&EXACT)", use(EXACT));
    assert_eq!(
        ["Xa1", "XA1", "Xa\n", "Xa1\n2"].map(|t| regex.is_match(t)),
        [true, false, false, false]
    );
    let regex = regex!("(?&ANY_CASE)d", use(ANY_CASE), ignore_whitespace);
    assert_eq!(
        ["B Cd", "B CD", "bcd"].map(|t| regex.is_match(t)),
        [true, false, false]
    );
    assert_eq!(
        all!(regex!(r"(?&WORD)=\w+", use(WORD)), "été=aé"),
        ["été=a"]
    );
}

#[test]
fn every_flavor_can_use_a_piece_and_be_one() {
    macro_rules! check {
        ($flavor:ident) => {{
            let c = regex!(r"\[(?&q)\] (?&DATE)", use(QUOTED as q, DATE), flavor = $flavor);
            let c = c.captures(r#"['a"b'] 2026-12"#).unwrap();
            assert_eq!((c.q_text, c.month, c.len()), ("a\"b", "12", 4));
            pattern! { OWN = r"(a|b)+[^,]*", flavor = $flavor; }
            assert_eq!(groups!(regex!("(?&OWN),(c)", use(OWN)), "ab😀,c"), [Some("ab😀,c"), Some("c")]);
        }};
    }
    in_every_flavor!(check);
}

#[test]
fn unnamed_groups_take_no_number_and_references_keep_their_meaning() {
    pattern! { DOUBLED = r"(x)?(\w)\2"; }
    let regex = regex!(r"(\w)(?&DOUBLED)(\d)\1\2(?&DOUBLED)", use(DOUBLED));
    assert_eq!(
        groups!(regex, "abb1a1cc"),
        [Some("abb1a1cc"), Some("a"), Some("1")]
    );
    assert!(!regex.is_match("abb1a1cb"));
    let c = regex.captures("abb1a1cc").unwrap();
    assert_eq!(
        (c.len(), c.get(3), c.extract()),
        (3, None, ("abb1a1cc", ["a", "1"]))
    );
    assert_eq!(regex.erase().captures("abb1a1cc").unwrap().get(3), None);
    assert!(regex.template("$3").is_err());
    assert_eq!(
        regex!("(?&DOUBLED)", use(DOUBLED), flavor = rust).replace("aa", "[$1]"),
        "[]"
    );
}

#[test]
fn a_reference_does_not_see_an_earlier_pass_through_its_piece() {
    pattern! { ITEM = r"(<)?\w+(?(1)>)"; }
    assert!(regex!(r"^(?:(?&ITEM),)+$", use(ITEM)).is_match("a,<b>,c,"));
    assert!(!regex!(r"^(?:(?&ITEM),)+$", use(ITEM)).is_match("<b>,c>,"));
}

#[test]
fn a_piece_recurses_into_itself_alone() {
    pattern! {
        NESTED = r"\((?:[^()]|(?R))*\)";
        INNER = r"(?(R)b|a)";
    }
    assert_eq!(
        all!(regex!(r"\w+(?&NESTED);", use(NESTED)), "f((1)(2)); g((3);"),
        ["f((1)(2));"]
    );
    assert!(regex!(r"^((?&INNER))(?1)$", use(INNER)).is_match("aa"));
}

#[test]
fn a_host_can_refer_to_the_named_groups_of_a_piece() {
    let same_year = regex!(r"(?&DATE) \k<year>-\d\d (?&month)", use(DATE));
    assert!(same_year.is_match("2026-01 2026-12 07") && !same_year.is_match("2026-01 2027-12 07"));
    let swapped = replace_all!("(?&d)", "2026-12", "$d_month/$1", use(DATE as d));
    assert_eq!(swapped, "12/2026");
    let dotnet = regex!(r"(?&DATE)(x)", use(DATE), flavor = dotnet).captures("2026-12x");
    assert_eq!(dotnet.unwrap().tuple(), ("x", "2026", "12"));
}

#[test]
fn duplicate_names_follow_the_rules_of_whoever_wrote_them() {
    pattern! {
        SIZE = r"(?<n>\d+)px|(?<n>\d+)em", duplicate_names;
        LIST = r"(?:(?<item>\w),)+", repeated(item);
    }
    assert_eq!(
        regex!("(?&SIZE)", use(SIZE)).captures("3em").unwrap().n,
        "3"
    );
    let dotnet = regex!("(?&SIZE)", use(SIZE), flavor = dotnet);
    assert_eq!(dotnet.captures("3em").unwrap().n, "3");
    let c = regex!("a(?&DATE)|b(?&DATE)", use(DATE), duplicate_names).captures("b2026-12");
    assert_eq!(c.unwrap().year, "2026");
    let c = regex!("(?|a(?&DATE)|b(?&DATE))", use(DATE)).captures("b2026-12");
    assert_eq!(c.unwrap().tuple(), ("2026", "12"));
    assert_eq!(
        regex!("(?&l)", use(LIST as l))
            .captures("a,b,")
            .unwrap()
            .l_item,
        ["a", "b"]
    );
    let dates = regex!("(?:(?&DATE) ?)+", use(DATE), repeated(month));
    assert_eq!(
        dates.captures("2026-01 2026-02").unwrap().month,
        ["01", "02"]
    );
}

#[test]
fn a_piece_brings_its_marks_and_asks_for_its_inputs() {
    pattern! {
        NUMBER = r"\d+(*MARK:number)";
        CLOSE = r"</\k<tag>>", inputs(tag), case_insensitive;
    }
    let token = regex!(r"[a-z]+(*MARK:word)|(?&NUMBER)", use(NUMBER));
    assert_eq!(
        ["a", "1"].map(|t| token.captures(t).unwrap().mark()),
        [Some("word"), Some("number")]
    );
    let element = regex!(r"\k<text>(?&CLOSE)", use(CLOSE), inputs(text, tag));
    assert!(
        element.with(["x", "b"]).is_match("x</B>") && !element.with(["x", "b"]).is_match("X</b>")
    );
}

#[test]
fn a_piece_can_stand_in_a_lookaround() {
    pattern! { SIGN = r"[$€]|USD "; }
    assert_eq!(
        all!(regex!(r"(?<=(?&SIGN))\d+", use(SIGN)), "1 €2 USD 3"),
        ["2", "3"]
    );
    let dotnet = regex!(r"(?<=(?&SIGN)\s*)\d+", use(SIGN), flavor = dotnet);
    assert_eq!(all!(dotnet, "1 €  2"), ["2"]);
}

#[test]
fn a_text_piece_matches_utf_8_in_a_byte_pattern() {
    pattern! {
        ACCENTS = r"(?<=é)é+\b.", unicode;
        HIGH = br"[\x80-\xFF]";
    }
    let host = regex!(br"\xFF(?&IPV4)(?&HIGH)", use(IPV4, HIGH));
    assert_eq!(host.find(b"\xFF10.0.0.1\xFE").unwrap().range(), 0..10);
    let accents = regex!(b"(?&ACCENTS)", use(ACCENTS));
    assert_eq!(spans!(accents, "ééé€ ééè".as_bytes()), [(2, 9)]);
    let rust = regex!(br"\xE9(?&HIGH)", use(HIGH), flavor = rust);
    assert_eq!(spans!(rust, "éé".as_bytes()), [(0, 3)]);
}

#[test]
fn each_part_counts_characters_as_its_flavor_does() {
    pattern! {
        TWO_UNITS = "..", flavor = dotnet;
        ONE_CHARACTER = r"(?<!\p{L})[^a]";
    }
    let pcre = regex!("^.(?&TWO_UNITS)$", use(TWO_UNITS));
    assert_eq!(
        ["😀😀", "😀ab", "a😀", "😀a"].map(|t| pcre.is_match(t)),
        [true, true, true, false]
    );
    let dotnet = regex!("^..(?&ONE_CHARACTER)$", use(ONE_CHARACTER), flavor = dotnet);
    assert_eq!(
        ["😀😀", "12😀", "1😀", "𐐀1"].map(|t| dotnet.is_match(t)),
        [true, true, false, false]
    );
}

#[test]
fn a_class_of_whole_characters_keeps_its_members_beside_code_units() {
    pattern! { UNIT = ".", flavor = dotnet; }
    let regex = regex!(r"^(?&UNIT)[a\x{103FF}-\x{10C00}]+$", use(UNIT));
    let matches = |last| regex.is_match(&format!("-a{last}"));
    let inside = ['\u{103FF}', '\u{10400}', '\u{10BFF}', '\u{10C00}'];
    assert_eq!(inside.map(matches), [true; 4]);
    assert_eq!(['\u{103FE}', '\u{10C01}', 'b'].map(matches), [false; 3]);
}

#[test]
fn every_macro_takes_pieces() {
    regex! {
        #![regex(use(IPV4, DATE))]
        const HOST: Regex<Host> = r"^(?&IPV4)$";
        static DAY = r"(?&DATE)-(?<day>\d\d)";
        #[cfg(any())]
        const ABSENT = "(?&NOTHING)", use(NOTHING);
    }
    assert!(HOST.is_match("10.0.0.255") && !HOST.is_match("10.0.0.256"));
    assert_eq!(DAY.captures("2026-12-25").unwrap().month, "12");

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(use(DATE))]
    enum Event<'a> {
        #[regex("due (?&DATE)")]
        Due { year: u16 },
        #[regex("say (?&QUOTED)", use(QUOTED))]
        Say(&'a str),
    }
    assert_eq!(
        Event::from_regex("due 2026-12"),
        Ok(Event::Due { year: 2026 })
    );
    assert_eq!(Event::from_regex("say 'hi'"), Ok(Event::Say("hi")));

    let describe = |text: &str| {
        regex_match!(text, {
            "(?&d)", use(DATE as d) if d_month == "12" => format!("end of {d_year}"),
            "(?&QUOTED)", use(QUOTED) => {
                pattern! { INSIDE = "[aeiou]"; }
                replace_all!("(?&INSIDE)", text, "", use(INSIDE)).into_owned()
            }
            _ => String::new(),
        })
    };
    assert_eq!(
        ["2026-12", "2026-11", "'tea'"].map(describe),
        ["end of 2026", "", "t"]
    );
}
