//! How much of a text could be the beginning of a full match.

use regex_typed::{FromRegex, regex};

#[test]
fn it_is_the_whole_of_an_unfinished_text_or_the_place_of_a_mistake() {
    let date = regex!(r"(?<year>\d{4})-(?<month>\d\d)");
    assert_eq!(date.valid_up_to("2026-1"), 6);
    assert_eq!(date.valid_up_to("20x6-12"), 2);
    assert_eq!(
        ["", "x", "2026-12", "2026-123"].map(|text| date.valid_up_to(text)),
        [0, 0, 7, 7]
    );
    assert_eq!(date.erase().valid_up_to("2026/12"), 4);

    let field = regex!(r"(\w+):(\w+);");
    assert_eq!(
        (field.valid_up_to("size:"), field.valid_up_to("???")),
        (5, 0)
    );
}

#[test]
fn it_takes_the_branch_that_gets_farthest() {
    let word = regex!("in|into|inside");
    assert_eq!(
        ["inx", "intx", "insix", "into!"].map(|text| word.valid_up_to(text)),
        [2, 3, 4, 4]
    );
    assert_eq!(regex!("a+?b??").valid_up_to("aaabb"), 4);
    assert_eq!(regex!("(?>a|ab)c").valid_up_to("abc"), 1);
}

#[test]
fn it_follows_what_is_not_regular() {
    assert_eq!(
        regex!(r"<(\w+)>[^<]*</\1>").valid_up_to("<bold>x</boat>"),
        11
    );
    assert_eq!(regex!(r"(?i)(é+) \1", unicode).valid_up_to("éé É"), 7);
    let nested = regex!(r"(\((?:[^()]|(?1))*\))");
    assert_eq!(
        ["((a)(b", "(a))"].map(|text| nested.valid_up_to(text)),
        [6, 3]
    );
    let close = regex!(r"</\k<tag>>", inputs(tag));
    assert_eq!(close.with(["body"]).valid_up_to("</bold>"), 4);
}

#[test]
fn an_assertion_that_runs_out_of_text_counts() {
    let password = regex!(r"(?=\D*\d)[a-z\d]{4}");
    assert_eq!(
        ["ab", "abcdefg", "1bcdefg"].map(|text| password.valid_up_to(text)),
        [2, 7, 4]
    );
    assert_eq!(regex!("a$").valid_up_to("a\n"), 2);
    assert_eq!(regex!("(?m)a\n^b").valid_up_to("a\n"), 2);
}

#[test]
fn it_ends_between_characters() {
    assert_eq!(regex!("café").valid_up_to("cafè"), 3);
    assert_eq!(
        regex!(r"a\uD83D\uDE00", flavor = dotnet).valid_up_to("a😁"),
        1
    );
    assert_eq!(regex!(b"caf\xC3\xA9").valid_up_to("cafè".as_bytes()), 4);
    let wide = regex!(br"(*UTF)a\p{L}");
    assert_eq!(
        [&b"a\xC3"[..], b"a\xC3!", b"a\xC3\xA9!"].map(|text| wide.valid_up_to(text)),
        [2, 1, 3]
    );
}

#[test]
fn it_reads_a_long_text_once() {
    let text = "a".repeat(20_000) + "!";
    assert_eq!(regex!(r"(a+)+b").valid_up_to(&text), 20_000);
}

#[test]
fn a_derived_type_has_it_for_the_variant_that_gets_farthest() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<year>\d{4})-(?<month>\d\d)")]
    struct Date {
        year: u8,
        month: u8,
    }

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(longest, skip = r"\s+")]
    enum Command<'t> {
        #[regex("stop")]
        Stop,
        #[regex(r"step (\d+)")]
        Step(u32),
        #[regex(r"say '([^']*)'")]
        Say(&'t str),
    }

    assert_eq!(
        ["2026-1", "20x6-12", "2026-12"].map(Date::valid_up_to),
        [6, 2, 7]
    );
    assert_eq!(
        ["sto", "step x", "say 'hi", "stop!", " stop"].map(Command::valid_up_to),
        [3, 5, 7, 4, 0]
    );
}
