//! Which characters are equal when case is ignored.

use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{class, from_unicode_class};
use crate::hir::{CharSet, Fold};
use crate::ordered::{Map, sort_by};

/// The characters outside ASCII that a caseless letter matches, each with that letter: the long s and
/// the Kelvin sign.
pub const RARE_SPELLINGS: [(u32, u8); 2] = [(0x17F, b's'), (0x212A, b'k')];

/// An engine's case folding, as its departures from Unicode's simple folding.
#[derive(Debug, PartialEq, Eq)]
pub struct Folding {
    /// The ranges of characters that simple folding does not apply to.
    pub loners: &'static [(char, char)],
    /// Further sets of equal characters.
    pub extra: &'static [&'static str],
    pub expansion: MultiCharFold,
    /// The nearest comparison that a backreference can make, if any is near.
    pub at_run_time: Option<Fold>,
}

/// Where one character equals several, as `ß` does `ss`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MultiCharFold {
    None,
    /// In literals, and for the characters that a class lists one by one, which try that first.
    Singles,
    /// In literals, and for the characters, ranges and names in a class, which tries that last.
    Ranges,
}

/// Each text of several characters that one character equals, with all such characters.
/// The longest come first.
pub fn expansions() -> &'static [(Vec<char>, CharSet)] {
    static EXPANSIONS: LazyLock<Vec<(Vec<char>, CharSet)>> = LazyLock::new(|| {
        let mut by_text: Map<Vec<char>, CharSet> = Map::new();
        let candidates = [
            'ß'..='ǰ',
            'ΐ'..='ΰ',
            'և'..='և',
            'ẖ'..='ẚ',
            'ὐ'..='ῼ',
            'ﬀ'..='ﬗ',
        ];
        for c in candidates.into_iter().flatten() {
            let text: Vec<char> = c.to_uppercase().flat_map(char::to_lowercase).collect();
            if text.len() > 1 {
                let equals = by_text.get_or_insert(text, Default::default);
                *equals = equals.union(&fold_simply(&CharSet::single(c.into())));
            }
        }
        let mut expansions = by_text.into_entries();
        sort_by(&mut expansions, |a, b| b.0.len().cmp(&a.0.len()));
        expansions
    });
    &EXPANSIONS
}

impl Folding {
    pub const SIMPLE: Self = Self {
        loners: &[],
        extra: &[],
        expansion: MultiCharFold::None,
        at_run_time: Some(Fold::Unicode),
    };

    pub const RESTRICTED: Self = Self {
        loners: &[('\u{17F}', '\u{17F}'), ('\u{212A}', '\u{212A}')],
        at_run_time: Some(Fold::Restricted),
        ..Self::SIMPLE
    };

    pub const TURKISH: Self = Self {
        loners: &[('I', 'I'), ('i', 'i')],
        extra: &["iİ", "Iı"],
        expansion: MultiCharFold::None,
        at_run_time: None,
    };

    /// All four of `i`, `I`, `ı` and `İ` are equal.
    pub const ANY_I: Self = Self {
        extra: &["iIıİ"],
        ..Self::SIMPLE
    };

    fn apply(&self, set: &CharSet) -> CharSet {
        let mut folded = if self.loners.is_empty() {
            fold_simply(set)
        } else {
            let loners = CharSet::new(
                self.loners
                    .iter()
                    .map(|&(low, high)| (low.into(), high.into())),
            );
            fold_simply(&set.difference(&loners))
                .difference(&loners)
                .union(set)
        };
        for equals in self.extra {
            if equals.chars().any(|c| set.contains(c.into())) {
                folded = folded.union(&CharSet::of_chars(equals));
            }
        }
        folded
    }
}

/// How case is treated at one place in a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Casing {
    Exact,
    Ascii,
    Unicode(&'static Folding),
}

impl Casing {
    /// The set with every character that equals one of its members.
    pub fn apply(self, set: &CharSet) -> CharSet {
        match self {
            Self::Exact => set.clone(),
            Self::Ascii => fold_ascii(set),
            Self::Unicode(folding) => folding.apply(set),
        }
    }

    /// A bound on the characters that [`apply`](Self::apply) has to visit one by one.
    pub fn cost(self, set: &CharSet) -> usize {
        const CASED_CHARACTERS: u32 = 3_000;
        let beyond_ascii = set
            .ranges()
            .iter()
            .map(|&(low, high)| (high + 1).saturating_sub(low.max(0x80)));
        match self {
            Self::Unicode(_) => beyond_ascii.sum::<u32>().min(CASED_CHARACTERS) as usize,
            _ => 0,
        }
    }

    pub fn expansion(self) -> MultiCharFold {
        match self {
            Self::Unicode(folding) => folding.expansion,
            _ => MultiCharFold::None,
        }
    }

    pub fn at_run_time(self) -> Option<Fold> {
        match self {
            Self::Exact => Some(Fold::Exact),
            Self::Ascii => Some(Fold::Ascii),
            Self::Unicode(folding) => folding.at_run_time,
        }
    }
}

/// The range, and each of the `candidates` whose upper case is in it, or the lower case of that.
/// So `[a-z]` takes the Kelvin sign, and a range that holds the Kelvin sign does not take `k`.
pub fn with_a_case_in(range: &CharSet, candidates: &CharSet) -> CharSet {
    let others = candidates.difference(range);
    let others = others.ranges().iter().flat_map(|&(low, high)| low..=high);
    let taken = others.filter_map(char::from_u32).filter(|&c| {
        let upper = simple_upper(c);
        let lower = upper.to_lowercase().next().unwrap_or(upper);
        range.contains(upper.into()) || range.contains(lower.into())
    });
    range.union(&CharSet::new(taken.map(|c| (c.into(), c.into()))))
}

/// The upper case that is one character.
fn simple_upper(c: char) -> char {
    let code = match c {
        // With an iota below, whose full upper case has a second letter.
        'ᾀ'..='ᾯ' => u32::from(c) | 8,
        'ᾳ' | 'ῃ' | 'ῳ' => u32::from(c) + 9,
        _ if c.to_uppercase().len() > 1 => c.into(),
        _ => c.to_uppercase().next().unwrap_or(c).into(),
    };
    char::from_u32(code).unwrap_or(c)
}

fn fold_ascii(set: &CharSet) -> CharSet {
    let mut ranges = set.ranges().to_vec();
    for &(low, high) in set.ranges() {
        for (first, last) in [(b'A', b'Z'), (b'a', b'z')] {
            let (low, high) = (low.max(first.into()), high.min(last.into()));
            if low <= high {
                ranges.push((low ^ 0x20, high ^ 0x20));
            }
        }
    }
    CharSet::new(ranges)
}

fn fold_simply(set: &CharSet) -> CharSet {
    if set.ranges().last().is_none_or(|&(_, high)| high < 0x80) {
        let mut folded = fold_ascii(set);
        for (other, letter) in RARE_SPELLINGS {
            if folded.contains(letter.into()) {
                folded = folded.union(&CharSet::single(other));
            }
        }
        return folded;
    }
    // `regex-syntax` visits every member of a range, so give it only those that have a case.
    let cased = match set.as_single() {
        Some(_) => set.clone(),
        None => set.intersection(&class(r"\p{Changes_When_Casemapped}")),
    };
    let mut cased = ClassUnicode::new(cased.ranges().iter().filter_map(|&(low, high)| {
        Some(ClassUnicodeRange::new(
            char::from_u32(low)?,
            char::from_u32(high)?,
        ))
    }));
    cased.case_fold_simple();
    from_unicode_class(&cased).union(set)
}
