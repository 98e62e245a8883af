//! Each mistake has its own error, and causes no other.

use regex_typed_compiler::Flavor::Pcre;

use crate::harness::rejects;

#[test]
fn in_names() {
    rejects(
        Pcre,
        &[
            ("(?<>x)", "a group name is missing"),
            ("(?<2nd>x)", "`2nd` starts with a digit"),
            ("(?<a-b>x)", "`a-b` contains `-`"),
            ("(?<word x)", "the name `word` is not closed"),
            (
                "(?<abcdefghijklmnopqrstuvwxyz0123456>x)",
                "it has 33 characters",
            ),
            ("(?<p>x)|(?<p>y)", "branch reset group, `(?|...)`"),
            ("(?|(?<p>x)|(?<q>y))", "group 1 has two names: `p` and `q`"),
        ],
    );
}

#[test]
fn in_references() {
    rejects(
        Pcre,
        &[
            (r"(?<year>x)\k<yaer>", "did you mean `year`?"),
            (r"(?<p>x)(?<q>y)(?&other)", "use `p` or `q`"),
            (
                r"(x)(y)\3",
                "there is no group 3: the pattern has only 2 groups",
            ),
            ("(?(1)x)", "the pattern has no groups"),
            (r"(x)\g{-2}", "only 1 group opens before it"),
            (r"(x)\g{+0}", "cannot be zero"),
            (r"(x)\g0", "group 0 is the whole match"),
            (r"(x)\k<1>", r"write `\1`"),
            (r"x\g", "needs a group's number or name"),
            (r"x\k", r"`\k<name>`"),
        ],
    );
}

#[test]
fn in_groups() {
    rejects(
        Pcre,
        &[
            ("(x", "this group is never closed"),
            ("x)+", "this `)` closes no group"),
            ("(x(?#y", "this comment is never closed"),
            ("(?z)x", "unknown mode `z`"),
            ("(?^-i)x", "this hyphen is out of place"),
            ("(?%x)", "starts no kind of group"),
            ("(?", "the pattern ends inside `(?`"),
            ("(?P'p'x)", "`(?P` must go on"),
            ("(?Rx)", "`(?R` must go on"),
            ("(x)(?(1)a|b|c)", "more than two branches"),
            ("(?(DEFINE)a|b)", "more than one branch"),
            ("(?(?:x)y)", "not a valid condition"),
            ("(?(VERSION>9)x)", "test of the version"),
            ("(x)(*scs:x)", "the list of groups"),
            ("(*SKPI)", "did you mean `SKIP`?"),
            ("(*MARK)", "a mark needs a name"),
            ("x(*UCP)", "at the very start"),
        ],
    );
}

#[test]
fn in_counts() {
    rejects(
        Pcre,
        &[
            ("*x", "`*` has nothing to repeat"),
            ("x(?i)+", "`+` has nothing to repeat"),
            ("x{2}{3}", "cannot follow another"),
            ("^*", "an anchor cannot be repeated"),
            ("x{3,2}", "write `{2,3}`"),
        ],
    );
}

#[test]
fn in_escapes_and_classes() {
    rejects(
        Pcre,
        &[
            ("x\\", "ends with a backslash"),
            (r"\j", r"unknown escape `\j`"),
            (r"\xg", "hexadecimal digits"),
            (r"\x{110000}", "too large for a character"),
            (r"\x{DC00}", "is a surrogate"),
            (r"\cé", "not a control character"),
            ("([x", "this class is never closed"),
            ("[z-a]", "runs backwards"),
            (r"[\w-.]", "one end is a class"),
            (r"[\R]", "cannot stand in a class"),
            ("[:digit:]", "`[[:alpha:]]`"),
            ("[[:alhpa:]]", "did you mean `[:alpha:]`?"),
            (r"\p{Greak}", "did you mean `Greek`?"),
            (r"\p{Letter}", "did you mean `L`?"),
            (r"\p{Other_Math}", "unknown property"),
            (r"\p{L", "a property's name in braces"),
            ("(?[ [x] [y] ])", "expected an operator"),
        ],
    );
}

#[test]
fn in_lookaround_and_recursion() {
    rejects(
        Pcre,
        &[
            ("(?<=x+)", "no longest length"),
            ("(?<=x{1,256})", "the limit is 255"),
            ("(x+)(?<=(?1))", "this has no bounded length"),
            (r"(?|(x)|(y))(?<=\1)", "is not known"),
            (r"(?=x\K)", "cannot stand in a lookaround"),
            ("(?R)x", "recurses for ever"),
            ("((?2)x|(?2)y)((?1))", "recurses for ever"),
        ],
    );
}

#[test]
fn valid_syntax_that_is_unsupported_says_so() {
    rejects(
        Pcre,
        &[
            ("(?C1)x", "a callout is unsupported"),
            (r"\C", "is unsupported"),
            ("(*LIMIT_MATCH=9)x", "`with_limit(steps)`"),
            (r"\p{bc=L}", "Bidi_Class property is unsupported"),
            (r"(*TURKISH_CASING)(?i)(x)\1", "is unsupported"),
        ],
    );
}
