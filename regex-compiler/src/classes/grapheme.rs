//! `\X`, written out as an ordinary pattern.
//!
//! So its tables travel only with the programs that use it, and the memo keeps a long cluster from
//! being scanned again and again. The rules are PCRE2's, which depart from UAX #29 in that nothing
//! extends a regional indicator, and a prepended character does not join a pictograph.

use super::known_property as property;
use crate::hir::{AroundKind, CharSet, Direction, Greed, Hir};

pub fn grapheme_cluster(max_char: u32) -> Hir {
    let all = CharSet::new([(0, max_char)]);
    let class = |values: &[&str]| {
        let union = (values.iter()).fold(CharSet::default(), |set, value| {
            set.union(&property(&format!("gcb={value}")))
        });
        union.intersection(&all)
    };
    let one = |values: &[&str]| Hir::Set(class(values));
    let (control, indicator) = (class(&["Control", "CR", "LF"]), class(&["RI"]));
    let pictograph = property("Extended_Pictographic").intersection(&all);
    let plain = all.difference(&control.union(&pictograph).union(&indicator));
    let extending = class(&["Extend", "ZWJ", "SpacingMark"]);
    // Most clusters are one character that nothing extends. Trying that first changes no result.
    let lone = plain.difference(&class(&["Prepend", "L", "V", "T", "LV", "LVT"]));
    let lone = Hir::Concat(vec![
        Hir::Set(lone),
        Hir::around(
            Direction::Ahead,
            AroundKind::Negative,
            Hir::Set(extending.clone()),
        ),
    ]);
    let extensions = many(0, Hir::Set(extending));
    let (indicator, pictograph) = (Hir::Set(indicator), Hir::Set(pictograph));

    let vowels = Hir::Concat(vec![one(&["V", "LV"]), many(0, one(&["V"]))]);
    let syllable = Hir::Concat(vec![
        many(0, one(&["L"])),
        Hir::Alternation(vec![vowels, one(&["LVT"])]),
        many(0, one(&["T"])),
    ]);
    let base = Hir::Alternation(vec![
        syllable,
        many(1, one(&["L"])),
        many(1, one(&["T"])),
        Hir::Set(plain),
    ]);

    // Indicators pair off from the first of their run, even if that lies before the match.
    let pair = Hir::Concat(vec![indicator.clone(), indicator.clone()]);
    let even_before = Hir::Concat(vec![
        behind(AroundKind::Negative, indicator.clone()),
        many(0, pair.clone()),
    ]);
    let flag = Hir::Alternation(vec![
        Hir::Concat(vec![pair, behind(AroundKind::Positive, even_before)]),
        indicator,
    ]);

    let joined = Hir::Concat(vec![
        many(0, one(&["Extend"])),
        one(&["ZWJ"]),
        pictograph.clone(),
    ]);
    Hir::Atomic(Box::new(Hir::Alternation(vec![
        lone,
        Hir::Concat(vec![one(&["CR"]), one(&["LF"])]),
        Hir::Set(control),
        Hir::Concat(vec![pictograph, many(0, joined), extensions.clone()]),
        Hir::Concat(vec![
            many(0, one(&["Prepend"])),
            Hir::Alternation(vec![Hir::Concat(vec![base, extensions]), flag]),
        ]),
    ])))
}

fn many(min: u32, body: Hir) -> Hir {
    Hir::counted(body, min, None, Greed::Greedy)
}

fn behind(kind: AroundKind, body: Hir) -> Hir {
    Hir::around(Direction::Backward, kind, body)
}
