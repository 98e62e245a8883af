use regex_typed_compiler::Flavor::{
    Boost, Dotnet, Java, Jgsoft, Perl, Php, Powergrep, Python, R, Ruby, Xregexp,
};
use regex_typed_compiler::Source;
use regex_typed_compiler::groups::Lookup;

use crate::harness::{NONE, finds, options, rejects, valid};

#[test]
fn numbering() {
    finds(
        Dotnet,
        &[
            ("(?<p>x)(y)", "xy", "[xy] [y] [x]"),
            (
                "(?<p>w)(?<2>x)(y)(?<5>z)",
                "wxyz",
                "[wxyz] [y] [x] [w] - [z]",
            ),
        ],
    );
    finds(
        Jgsoft,
        &[
            ("(?'p'x)(y)(?P<q>z)", "xyz", "[xyz] [y] [z] [x]"),
            ("(?|(x)|(y))(?<p>z)", "yz", "[yz] [y] [z]"),
        ],
    );
    finds(Ruby, &[("(x)(?<p>y)", "xy", "[xy] [y]")]);
    rejects(Ruby, &[(r"(?<p>x)\1", "once any group has a name")]);
    rejects(Powergrep, &[(r"(?<word>x)\1", "group 1 is named `word`")]);
}

#[test]
fn duplicate_names() {
    let pattern = r"(?<p>x)(?<p>y)\k<p>";
    finds(Perl, &[(pattern, "xyy xyx", "[xyx] [x] [y]")]);
    finds(Dotnet, &[(pattern, "xyx xyy", "[xyy] [y]")]);
    finds(
        Ruby,
        &[
            (pattern, "xyx", "[xyx] [x] [y]"),
            ("(?:(?<p>x)|(?<p>y))(?(<p>)!|-)", "y! y-", "[y-] - [y]"),
        ],
    );
    rejects(Java, &[(pattern, "two groups are named `p`")]);
    for (flavor, lookup) in [(Php, Lookup::LastSet), (R, Lookup::First)] {
        let pattern = valid(Source::Text("(?J)(?<p>x)|(?<p>y)"), &options(flavor));
        assert_eq!(pattern.groups.names[0].lookup, lookup);
    }
}

#[test]
fn several_names_on_one_number() {
    finds(Perl, &[(r"(?|(?<p>x)|(?<q>y))\k<p>", "yy", "[yy] [y]")]);
}

#[test]
fn backreferences() {
    finds(
        Xregexp,
        &[(r"(x)?y\1", "y", "[y] -"), ("(?:(x)|y)*", "xy", "[xy] -")],
    );
    finds(
        Java,
        &[(r"x\7|y", "xy", "[y]"), (r"(x)\12", "xx2", "[xx2] [x]")],
    );
    finds(Boost, &[(r"(?<p>\d)\g<p>", "12 33", "[33] [3]")]);
    finds(
        Dotnet,
        &[
            (r"(?<p>x)\<p>\<", "xx<", "[xx<] [x]"),
            (
                r"(?<12>x)\12\11",
                "xx\t",
                "[xx\t] - - - - - - - - - - - [x]",
            ),
        ],
    );
    finds(Ruby, &[(r"(x\1?){2}", "xxx", "[xx] [x]")]);
    rejects(
        Python,
        &[
            (r"(x\1)", "is still open"),
            (r"\1(x)", "comes later"),
            (r"(?<=(x)\1)", "a backreference to it"),
        ],
    );
    rejects(Boost, &[(r"(x\1)", "is still open")]);
    rejects(Perl, &[("(x)(?01)", "leading zero")]);
    rejects(Ruby, &[(r"(?<p>x)\k<p+0>", "is unsupported")]);
}

#[test]
fn calls() {
    finds(
        Ruby,
        &[
            (r"(?<p>\d)\g<p>", "12", "[12] [2]"),
            (r"x\g<0>?y", "xxyy", "[xxyy]"),
        ],
    );
    finds(
        Jgsoft,
        &[
            (r"(?<p>\d)(?&p)", "12", "[12] [1]"),
            ("(?<p>x+)-(?P>p)x", "x-xx", NONE),
        ],
    );
    rejects(
        Ruby,
        &[
            (r"(?<p>x\g<p>)", "might never end"),
            (r"(?<p>x|\g<p>y)", "might never end"),
            (r"(?<p>x)(?<p>y)\g<p>", "cannot call it"),
        ],
    );
}

#[test]
fn balancing_groups() {
    finds(
        Dotnet,
        &[
            ("^(?<o><)+(?<-o>>)+(?(o)(?!))", "<<>", NONE),
            ("(?<o><)x+(?<in-o>>)", "<xx>", "[<xx>] - [xx]"),
        ],
    );
}

#[test]
fn conditions() {
    finds(
        Dotnet,
        &[
            (r"(?(\d)..|x)", "12", "[12]"),
            ("(?(p)x|y)(?<p>z)", "yz", "[yz] [z]"),
        ],
    );
    finds(Perl, &[("(?(4)x|y)", "xy", "[y]")]);
    rejects(Perl, &[("(?<p>x)(?(p)y)", "`(?(<name>)...)`")]);
    rejects(Python, &[("(?(?=x)y)", "not a valid condition")]);
}

#[test]
fn a_name_in_boost_also_means_the_later_groups_that_bear_it() {
    finds(
        Boost,
        &[(r"^(?:(?<n>x)|=\k<n>|(?<n>y))+$", "y=y", "[y=y] - [y]")],
    );
    rejects(Boost, &[(r"(?:=\k<n>|(?<n>y))+", "comes later")]);
}
