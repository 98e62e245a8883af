//! Enums and `regex_match!` with so many patterns that those share tables.

use regex_typed::{FromRegex, ParseError, regex_match};

macro_rules! commands {
    ($($name:ident)*) => {
        #[derive(FromRegex, Debug, PartialEq)]
        enum Command<'a> {
            #[regex(r"say (\w+) \1")]
            Echo(&'a str),
            $(#[regex(concat!(stringify!($name), r"(?: (\d+))?"))] $name(Option<u8>),)*
            #[regex(r"say (.+)")]
            Say(&'a str),
            #[regex(r"\G[A-Z]\w*")]
            Unknown,
        }

        fn route(line: &str) -> (&str, &str) {
            regex_match!(line, {
                r"^(?<word>\w+) \1$" => ("twice", word),
                #[cfg(any())]
                "Left" => ("absent", ""),
                r"Up (?<n>\d+)" if n.len() > 1 => ("far", n),
                $(concat!(r"\b", stringify!($name), r"\b") => (stringify!($name), ""),)*
                r"^get /(?<path>\w+)", case_insensitive => ("get", path),
                r"(?<n>\d+)\W*$" => ("number", n),
                _ => ("other", ""),
            })
        }
    };
}
commands!(Up Upper Down Left Right Jump Duck Run Rest Open Close Push Pull Take Drop Look Wait);

#[test]
fn the_first_variant_that_matches_the_whole_text_is_taken() {
    use Command::{Echo, Say, Unknown, Up, Upper, Wait};
    assert_eq!(
        ["Up", "Upper 3", "Wait 9", "say a a", "say a b", "Upp"].map(Command::from_regex),
        [
            Up(None),
            Upper(Some(3)),
            Wait(Some(9)),
            Echo("a"),
            Say("a b"),
            Unknown
        ]
        .map(Ok)
    );
    for text in ["", "Up\n", " Up", "Up 1 2"] {
        assert_eq!(
            Command::from_regex(text),
            Err(ParseError::NoMatch),
            "{text:?}"
        );
    }
    assert!(matches!(
        Command::from_regex("Up 300"),
        Err(ParseError::Field(_))
    ));
}

#[test]
fn find_iter_takes_the_leftmost_and_then_the_first() {
    use Command::{Echo, Look, Say, Unknown, Up};
    let all: Vec<_> = Command::find_iter("Upper, Look 2Zed Zed say é say a a\nsay b b")
        .flatten()
        .collect();
    assert_eq!(
        all,
        [
            Up(None),
            Look(Some(2)),
            Unknown,
            Say("é say a a"),
            Echo("b")
        ]
    );
}

#[test]
fn the_first_arm_that_matches_is_taken() {
    let routes = [
        ("Wait, Down", ("Down", "")),
        ("Up Up", ("twice", "Up")),
        ("Left Up 12", ("far", "12")),
        ("Left Up 1", ("Up", "")),
        ("GET /Uppers", ("get", "Uppers")),
        ("Lefty 7!", ("number", "7")),
        ("", ("other", "")),
    ];
    for (line, expected) in routes {
        assert_eq!(route(line), expected, "{line}");
    }
}

#[test]
fn a_variant_with_the_start_of_the_search_follows_any_match() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Part {
        #[regex("a")]
        A,
        #[regex(r"\Gb")]
        B,
    }
    assert!(Part::find_iter("-ab-b").flatten().eq([Part::A, Part::B]));
}
