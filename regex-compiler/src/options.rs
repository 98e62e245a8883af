//! The options that follow a pattern.

use crate::diagnostic::{Diagnostic, Report};
use crate::flavor::{Flavor, Grammar, Rules};
use crate::pieces::Use;

/// Each field has the name of its option.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub flavor: Flavor,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub ignore_whitespace: bool,
    pub swap_greed: bool,
    pub duplicate_names: bool,
    pub explicit_capture: bool,
    pub unicode: bool,
    pub unicode_sets: bool,
    pub crlf: bool,
    pub literal: bool,
    /// [`read`](crate::read) ignores this one: it is a demand on the lowered pattern.
    pub linear: bool,
    pub repeated: Vec<String>,
    pub inputs: Vec<String>,
    /// `use(...)`
    pub pieces: Vec<Use>,
}

impl Options {
    /// The rules that the flavor and the options pick; `None` if `regex-syntax` reads the flavor.
    pub(crate) fn rules(&self, report: &mut Report) -> Option<&'static Rules> {
        let Grammar::ByOption {
            plain,
            unicode,
            unicode_sets,
        } = self.flavor.spec().grammar
        else {
            if self.unicode_sets {
                let name = self.flavor.name();
                report.add(
                    Diagnostic::unplaced(format!("the {name} flavor has no `unicode_sets` option"))
                        .help(
                            "it is JavaScript's `v` flag; add `flavor = javascript`, or remove it",
                        ),
                );
            }
            return self.flavor.rules();
        };
        if self.unicode && self.unicode_sets {
            report.add(
                Diagnostic::unplaced("`unicode` and `unicode_sets` cannot both be given")
                    .help("they are the flags `u` and `v`; keep `unicode_sets`, which has all that `unicode` has"),
            );
        }
        Some(match (self.unicode_sets, self.unicode) {
            (true, _) => unicode_sets,
            (false, true) => unicode,
            (false, false) => plain,
        })
    }
}
