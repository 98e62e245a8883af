//! Each flavor's template syntax.

use regex_typed::regex;

/// Replaces the `bc` of `abcd`, where the pattern's third group is unset.
macro_rules! templates {
    ($flavor:ident, $pattern:literal, { $($template:literal => $expected:expr,)* }) => {
        let regex = regex!($pattern, flavor = $flavor);
        $(
            let checked = regex.template($template).ok();
            let replaced = checked.map(|template| regex.replace("abcd", template));
            let inserted = replaced.as_deref().map(|text| &text[1..text.len() - 1]);
            assert_eq!(inserted, Option::from($expected), "{}", $template);
        )*
    };
}

const ERROR: Option<&str> = None;

#[test]
fn pcre() {
    templates!(pcre, "(b)(?<n>c)(x)?(*MARK:m)", {
        "$2${1}$3" => "cb", "$n,${n},$<n>" => "c,c,c", "$$ $& $0 $` $' $_" => "$ bc bc a d abcd",
        "$*MARK${*MARK}" => "mm", r"\1" => r"\1", "$n€" => "c€",
        "$n℃$n㎡$n～$n\u{301}" => "c℃c㎡c～c\u{301}", "$n中" => ERROR, "$n٣" => ERROR,
        "$4" => ERROR, "$né" => ERROR, "$" => ERROR, "${1x}" => ERROR, "$<1>" => ERROR,
    });
}

#[test]
fn perl() {
    templates!(perl, "(b)(?<n>c)(x)?", {
        r"$2\1${1}0" => "cbb0", "$+{n}$+{'n'}$+{other}$9" => "cc", "$+" => "c",
        r"\x41\x{e9}\101\t\$\@" => "AéA\t$@", r"\U$1é\E$2" => "BÉc", r"\u\L$&XY" => "Bcxy",
        r"\u$3ßß" => "Ssß", "a @ b" => "a @ b",
        "$n" => ERROR, "me@host" => ERROR, "$1[0]" => ERROR, "$0" => ERROR, "$'s" => ERROR,
        r"\l\Ußa" => "sSA",
    });
}

#[test]
fn perl_nests_changes_of_case_and_quoting() {
    templates!(perl, "(b)(?<n>c)(x)?", {
        r"\U$1\E\L$2X\E!" => "Bcx!", r"\u\L$1X\E\u\L$2X" => "BxCx", r"\L$1\u$2" => "bc",
        r"\U$1\LX$2" => "Bxc", r"\L\uİX" => "I\u{307}x", r"\u\Ea\u$3\Eb" => "ab",
        r"\Q$1.é→\E." => r"b\.é\→.", r"\U\Qa.\E.b\Ec" => r"A\..Bc", r"\U\Qa.\Lb." => r"A\.b.",
        r"\U\Lb" => ERROR, r"\Ua\L\ub" => ERROR, r"\Qa\Qb" => ERROR, r"\Qa\E\Q." => r"a\.",
    });
}

#[test]
fn python() {
    templates!(python, "(b)(?P<n>c)(x)?", {
        r"\2\g<1>\g<n>\g<0>\3" => "cbcbc", r"\101\0\n\\\-$1" => "A\0\n\\\\-$1",
        r"\4" => ERROR, r"\18" => ERROR, r"\g<m>" => ERROR, r"\d" => ERROR, r"\400" => ERROR,
    });
}

#[test]
fn dotnet() {
    templates!(dotnet, "(?<n>b)(c)(x)?", {
        "$1${n}$3$+" => "cbbb", "$4 ${m} $n ${$1 $" => "$4 ${m} $n ${c $", "$$$_" => "$abcd",
        "$99999999999" => ERROR,
    });
}

#[test]
fn java() {
    templates!(java, "(b)(?<n>c)(x)?", {
        "$12${n}$0" => "b2cbc", r"\$\n\é" => "$né",
        "$4" => ERROR, "${1}" => ERROR, "$n" => ERROR, "\\" => ERROR,
    });
}

#[test]
fn ruby() {
    templates!(ruby, "(b)(c)(x)?", { r"\2\1\9\+\0\&\`\'" => "cbcbcbcad", r"\\\n$1" => r"\\n$1", });
    templates!(ruby, "(b)(?<n>c)", { r"\k<n>\1" => "c", r"\k<m>" => ERROR, r"\k<n" => ERROR, });
}

#[test]
fn boost() {
    templates!(boost, "(b)(?<n>c)(x)?", {
        r"$2\1$+{n}$+{m}$+$9" => "cbc", "$MATCH${^POSTMATCH}${n}" => "bcd${n}",
        r"\U$1é\l$2$2\E$2" => "BécCc", r"\x41\0101\q" => "AAq", "$^N" => ERROR,
        "$ 1" => ERROR, r"\u\ux" => ERROR,
    });
    assert_eq!(
        regex!(",", flavor = boost).replace_all("a,b,", "[$`]"),
        "a[a]b[b]"
    );
}

#[test]
fn xregexp() {
    templates!(xregexp, "(b)(?<n>c)(x)?", {
        "$2$011${1}$<n>$0$&" => "cb1bcbcbc", "$4" => ERROR, "$n" => ERROR, "$_" => ERROR,
    });
}

#[test]
fn javascript() {
    templates!(javascript, "(b)(?<n>c)(x)?", {
        "$2$011$10$3" => "cb1b0", "$<n>,$<m>,$<1>,$<n" => "c,,,$<n", "$$ $& $` $'" => "$ bc a d",
        "$0 $00 $4 $04 $n ${n} $" => "$0 $00 $4 $04 $n ${n} $", r"\1" => r"\1",
    });
    templates!(javascript, "(b)c", { "$<n>" => "$<n>", "$<$1>" => "$<b>", });
    templates!(javascript, "()()()()()()()()()(b)c", { "$10$11" => "b1", });
}

#[test]
fn go() {
    templates!(go, "(?<01>b)(?<n>c)(x)?", {
        "$2${1}0$3$0" => "cb0bc", "$n,${n}x,$nx,$1x,$né,$n€" => "c,cx,,,,c€", "$01,$02,$9" => "b,,",
        "$$ $& ${n ${} ${+1} $" => "$ $& ${n ${} ${+1} $", r"\1" => r"\1",
    });
}

#[test]
fn php() {
    templates!(php, "(b)(?<n>c)(x)?", {
        r"$2\1${1}0$9$010" => "cbb0b0", r"\$1\\${n}$" => r"$1\${n}$",
    });
}

#[test]
fn r() {
    templates!(r, "(b)(?<n>c)(x)?", { r"\2\1\9$1\0" => "cb$10", r"\U\1x\E\2" => "Bxc", });
    templates!(r, "(b)()()()()()()()()(c)", { r"<\1>" => "<>", });
}

#[test]
fn jgsoft_and_powergrep() {
    templates!(jgsoft, "(b)(?P<n>c)", { r"$1\2${n}\g<n>$10\$" => "bcccb0$", "$3" => ERROR, });
    templates!(powergrep, "(b)(?P<n>c)", { r"$1${n}" => "bc", r"\2" => ERROR, });
}

#[test]
fn rust() {
    templates!(rust, "(b)(?<n>c)(x)?", {
        "$2${1}$n${n}_$$" => "cbcc_$", "$1a$n_$9${m}" => "", "$ ${1 $é" => "$ ${1 $é",
    });
}

#[test]
fn a_rejected_modifier_in_a_plain_string_does_not_let_quotes_nest() {
    let template = r"\U\Q.\L\u\Q.";
    let replaced = regex!("a", flavor = perl).replace("a", template);
    assert_eq!(replaced, r"\.\\L\\U\\Q\.");
}
