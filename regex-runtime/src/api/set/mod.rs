//! Many patterns, searched at once.

mod engine;
mod iter;
mod matches;

use alloc::vec;
use core::fmt;
use core::marker::PhantomData;

pub use self::iter::SetCaptureMatches;
pub use self::matches::{SetMatches, SetMatchesIter};
use super::erased::ErasedSlots;
use super::{Captures, Erased, Text};
use crate::engine::{Rule, RuleSearcher, RuleStart};
use crate::search::{Anchor, Budget, Query};
use crate::set::{Lists, RuleBits, Seen, SetPrefilter};

/// A set with no more words of candidates than this keeps them on the stack.
const INLINE_WORDS: usize = 16;

/// What `regex_set!` makes of its rules.
#[derive(Debug)]
pub struct CompiledSet {
    pub rules: &'static [Rule],
    pub patterns: &'static [&'static str],
    pub prefilter: SetPrefilter,
    /// For each clause, the rules whose inner literal it is.
    pub rules_by_clause: Lists<'static>,
    /// The most bytes by which a match of one of those can start before its literal.
    pub longest_gap: usize,
}

/// Patterns that are searched for together, from `regex_set!`. Each is a rule, known by its index, and
/// gives the answer that it would give alone.
///
/// ```
/// use regex_typed::{RegexSet, regex_set};
///
/// static BROWSERS: RegexSet = regex_set!([r"Firefox/(\d+)", (r"chrome/(?<major>\d+)", case_insensitive)]);
///
/// let (rule, c) = BROWSERS.first("Mozilla/5.0 Chrome/131").unwrap();
/// assert_eq!((rule, &c["major"]), (1, "131"));
/// ```
pub struct RegexSet<T: Text + ?Sized = str> {
    compiled: &'static CompiledSet,
    text: PhantomData<fn(&T)>,
}

/// A [`RegexSet`] of byte patterns.
///
/// ```
/// use regex_typed::{BytesRegexSet, regex_set};
///
/// static FORMATS: BytesRegexSet = regex_set!([br"^\x89PNG", b"^GIF8[79]a"]);
/// assert!(FORMATS.matches(b"GIF89a").matched(1));
/// ```
pub type BytesRegexSet = RegexSet<[u8]>;

pub const fn set_of<T: Text + ?Sized>(compiled: &'static CompiledSet) -> RegexSet<T> {
    RegexSet {
        compiled,
        text: PhantomData,
    }
}

impl<T: Text + ?Sized> RegexSet<T> {
    /// Whether any rule matches.
    ///
    /// ```
    /// let set = regex_typed::regex_set!([r"\d", "^#"]);
    /// assert!(set.is_match("x1") && !set.is_match("x#"));
    /// ```
    pub fn is_match(&self, text: &T) -> bool {
        self.compiled
            .find_map(text.as_ref(), |_, _| Some(()))
            .is_some()
    }

    /// Every rule that matches, wherever it does.
    ///
    /// ```
    /// let matches = regex_typed::regex_set!([r"\d", "^#", r"(\w)\1"]).matches("a11");
    /// assert!(matches.iter().eq([0, 2]));
    /// assert!(!matches.matched(1));
    /// ```
    pub fn matches(&self, text: &T) -> SetMatches {
        let mut matches = SetMatches::none(self.len());
        self.compiled.find_map(text.as_ref(), |rule, _| {
            matches.add(rule);
            None::<()>
        });
        matches
    }

    /// The first rule in the list that matches, and the captures of its first match.
    ///
    /// ```
    /// let (rule, c) = regex_typed::regex_set!([r"(\d+)px", r"\d+"]).first("1 22px").unwrap();
    /// assert_eq!((rule, &c[1]), (0, "22"));
    /// ```
    pub fn first<'t>(&self, text: &'t T) -> Option<(usize, Captures<'t, Erased<T>>)> {
        self.compiled.find_map(text.as_ref(), |rule, found| {
            let slots = engine::erased(&self.compiled.rules[rule], found);
            Some((rule, captures(text, slots)))
        })
    }

    /// The leftmost matches of any rules, with no overlap. Of those that start together, the earlier
    /// rule's is taken.
    ///
    /// ```
    /// let set = regex_typed::regex_set!([r"(\d+)px", r"\d+"]);
    /// let found = set.captures_iter("1 22px").map(|(rule, c)| (rule, c.get_match().as_str()));
    /// assert!(found.eq([(1, "1"), (0, "22px")]));
    /// ```
    pub fn captures_iter<'t>(&self, text: &'t T) -> SetCaptureMatches<'t, T> {
        SetCaptureMatches::new(self.compiled, text)
    }

    /// The number of rules.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex_set!(["a", "b"]).len(), 2);
    /// ```
    pub const fn len(&self) -> usize {
        self.compiled.rules.len()
    }

    /// Whether it has no rules, and so matches nothing.
    ///
    /// ```
    /// assert!(regex_typed::regex_set!([]).is_empty());
    /// ```
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The pattern of each rule, as it was written.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex_set!(["a+", "b"]).patterns(), ["a+", "b"]);
    /// ```
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.compiled.patterns
    }
}

#[inline(always)]
fn captures<T: Text + ?Sized>(text: &T, slots: ErasedSlots) -> Captures<'_, Erased<T>> {
    Captures::new(text, slots, &[])
}

impl CompiledSet {
    /// Has `work` look at the rules that may match.
    #[inline(always)]
    fn with_candidates<R>(
        &self,
        text: &[u8],
        work: impl FnOnce(RuleBits<&[u64]>, &Seen) -> R,
    ) -> R {
        let (mut inline, mut allocated, mut seen) = ([0; INLINE_WORDS], None, Seen::UNKNOWN);
        let words = match self.rules.len().div_ceil(64) {
            words @ ..=INLINE_WORDS => &mut inline[..words],
            words => allocated.insert(vec![0; words]),
        };
        self.prefilter.mark_candidates(text, words, &mut seen);
        work(RuleBits(words), &seen)
    }

    /// Gives `take` the first match of each rule in turn, until it returns something.
    #[inline]
    fn find_map<R>(
        &self,
        text: &[u8],
        mut take: impl FnMut(usize, engine::Found<'_>) -> Option<R>,
    ) -> Option<R> {
        self.with_candidates(text, |candidates, seen| {
            candidates.iter().find_map(|index| {
                let rule = &self.rules[index];
                let (from, last_start) = match rule.starts_at {
                    RuleStart::Before(inner_literal) => {
                        let (first, last) = seen.range_of(inner_literal.clause);
                        (inner_literal.floor(text, first), last)
                    }
                    RuleStart::Anchored | RuleStart::Unknown => (0, usize::MAX),
                };
                let query = Query {
                    last_start,
                    ..Query::at(0)
                };
                let mut searcher = RuleSearcher::new(rule, text, Budget::new(from, None));
                take(index, searcher.search(query, Anchor::Anywhere, from)?)
            })
        })
    }
}

impl<T: Text + ?Sized> Clone for RegexSet<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized> Copy for RegexSet<T> {}

impl<T: Text + ?Sized> fmt::Debug for RegexSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns()).finish()
    }
}
