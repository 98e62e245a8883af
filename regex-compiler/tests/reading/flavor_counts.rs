//! Where the flavors' loops differ from PCRE2's.

use regex_typed_compiler::Flavor::{Java, Pcre, Python};

use crate::harness::{NONE, finds};

#[test]
fn a_possessive_count_never_goes_back_into_an_iteration_in_java_and_python() {
    for (flavor, found) in [(Java, NONE), (Python, NONE), (Pcre, "[abab]")] {
        finds(flavor, &[("^(?:a|ab){2}+b", "abab", found)]);
    }
    for flavor in [Java, Python] {
        finds(
            flavor,
            &[
                (r"^(\w+ ?){2,}+$", "one", NONE),
                (r"^(\w+ ?){2,}+$", "one two", "[one two] [two]"),
                ("^(?>(?:a|ab){2})b", "abab", "[abab]"),
            ],
        );
    }
}

#[test]
fn java_keeps_crlf_whole_in_a_loop_with_no_other_choice() {
    for pattern in [r"\R?", r"\R??", r"\R{1}", r"(\R)+", r"(?:(?=\s|x)\R)*"] {
        finds(Java, &[(&format!(r"^{pattern}\n"), "\r\n", NONE)]);
    }
    for pattern in [r"\R", r"(?:\R)?", r"(?:\R|x)+", r"(?:x?\R)+"] {
        finds(Java, &[(&format!(r"^{pattern}\n"), "\r\n", "[\r\n]")]);
    }
    finds(
        Java,
        &[
            (r"\R{2}", "\r\n", NONE),
            (r"(?:\R\n){2}", "\r\n\r\n", "[\r\n\r\n]"),
        ],
    );
}
