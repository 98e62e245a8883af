//! Texts on which a lexer that starts afresh at each token is quadratic, and would take hours.

use regex_typed::FromRegex;

/// The numbers of tokens and of errors, and of the matches of `find_iter`.
fn counts<T: for<'t> FromRegex<'t>>(unit: &str, times: usize) -> [usize; 3] {
    let (text, mut counts) = (unit.repeat(times), [0; 3]);
    T::tokens(&text).for_each(|(token, _)| counts[usize::from(token.is_err())] += 1);
    counts[2] = T::find_iter(&text).count();
    counts
}

macro_rules! lexer {
    ($name:ident ($($options:tt)*): $($variant:ident $pattern:literal),*) => {
        #[derive(FromRegex)]
        #[regex($($options)*)]
        enum $name { $(#[regex($pattern)] $variant),* }
    };
}

const MANY: usize = 100_000;

#[test]
fn a_longer_variant_that_always_fails_at_the_end() {
    lexer!(Token(longest): One "a", Run "a+b");
    assert_eq!(counts::<Token>("a", 1_000_000), [1_000_000, 0, 1_000_000]);
}

#[test]
fn a_variant_that_fails_in_several_phases() {
    lexer!(Token(longest): One "[abc]", Twos "(?:..)+;", Threes "(?:...)+;");
    assert_eq!(counts::<Token>("abc", MANY), [3 * MANY, 0, 3 * MANY]);
}

#[test]
fn comments_that_are_never_closed() {
    lexer!(Token(skip = r"(?s)/\*.*?\*/| "): Slash r"/(?!\*/)", Star r"\*");
    assert_eq!(counts::<Token>("/* ", MANY), [2 * MANY, 0, 2 * MANY]);
    lexer!(Comments(skip = " "): Comment r"(?s)/\*.*?\*/", Sign r"[/*]");
    assert_eq!(counts::<Comments>("/* ", MANY), [2 * MANY, 0, 2 * MANY]);
}

#[test]
fn a_stretch_in_which_each_attempt_reads_to_the_end() {
    lexer!(Token(longest): Run "a+b", Other "b");
    assert_eq!(counts::<Token>("a", 2 * MANY), [0, 1, 0]);
}

#[test]
fn a_variant_that_is_not_regular_and_fails_late() {
    lexer!(Call(longest): Call r"\w+(?=\(\))", Letter r"\w");
    assert_eq!(counts::<Call>("a", 2 * MANY), [2 * MANY, 0, 2 * MANY]);
    lexer!(Nested(longest): Run "(?:(?=a)a|aa)+b", Letter "a");
    assert_eq!(counts::<Nested>("a", MANY), [MANY, 0, MANY]);
}

#[test]
fn a_variant_that_can_be_empty_and_looks_far_ahead() {
    lexer!(Token(skip = " "): Run "(?:a+b)?", Letter "a");
    assert_eq!(counts::<Token>("a", MANY), [MANY, 0, 2 * MANY + 1]);
}

#[test]
fn groups_of_a_token_whose_pattern_reads_past_it() {
    #[derive(FromRegex)]
    #[regex(longest)]
    #[expect(dead_code, reason = "only their number is tested")]
    enum Token {
        #[regex("(a+b)|(a)")]
        Either(#[regex(flag)] bool, #[regex(flag)] bool),
        #[regex("c")]
        Other,
    }
    assert_eq!(counts::<Token>("a", MANY), [MANY, 0, MANY]);
}
