//! The compiled regex and its plain searches.

use core::fmt;
use core::marker::PhantomData;

use super::iter::{CaptureMatches, CaptureNames, Cursor, Matches, Split, SplitInclusive, SplitN};
use super::pattern::{Engine, Info, Origin, Search};
use super::{Captures, Inputs, Limited, Match, Pattern, Text};
use crate::search::{LimitExceeded, Query};

pub(crate) type SlotsOf<P> = <<P as Pattern>::Engine as Engine>::Slots;
pub(crate) type SearcherOf<'t, P> = <<P as Pattern>::Engine as Engine>::Searcher<'t>;

/// A regular expression that was compiled at build time, by `regex!`.
///
/// It is zero-sized and `Copy`. `P` is its captures struct, and `I` holds the texts of its
/// `inputs(...)`, if it has any.
///
/// Offsets count bytes. A search from an offset inside a character of a `&str` starts at the next
/// character. An offset past the end of the text panics, as slicing does.
///
/// ```
/// use regex_typed::{Regex, regex};
///
/// regex! { const SIZE: Regex<Size> = r"(?<width>\d+)x(?<height>\d+)"; }
///
/// let regex: Regex<Size<'_>> = SIZE;
/// assert_eq!(regex.captures("640x480").unwrap().height, "480");
/// ```
pub struct Regex<P: Pattern, I = ()> {
    pub(crate) handle: <P::Engine as Engine>::Handle,
    pub(crate) inputs: I,
    pub(crate) pattern: PhantomData<fn() -> P>,
}

/// The regex of a generated pattern. If this were an associated function, rustc would offer it to
/// those who write `Regex::new`.
#[inline(always)]
pub const fn regex_of<P: Pattern<Engine: Engine<Handle = ()>>, I>(inputs: I) -> Regex<P, I> {
    Regex {
        handle: (),
        inputs,
        pattern: PhantomData,
    }
}

impl<P: Pattern, I: Inputs> Regex<P, I> {
    /// Whether the text holds a match anywhere.
    ///
    /// ```
    /// assert!(regex_typed::regex!(r"\d").is_match("route 66"));
    /// ```
    #[inline]
    pub fn is_match(&self, text: &P::Text) -> bool {
        unlimited(self.single(text, 0).is_match(self.query(0)))
    }

    /// Whether there is a match at or after `start`. Anchors and lookbehind see the whole text.
    ///
    /// ```
    /// let regex = regex_typed::regex!(r"\bcat");
    /// assert!(!regex.is_match_at("bobcat", 3));
    /// assert!(regex.is_match(&"bobcat"[3..]));
    /// ```
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, text: &P::Text, start: usize) -> bool {
        let query = self.checked_query(text, start);
        unlimited(self.single(text, query.start).is_match(query))
    }

    /// The first match.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex!(r"\d+").find("route 66").unwrap().as_str(), "66");
    /// ```
    #[inline]
    pub fn find<'t>(&self, text: &'t P::Text) -> Option<Match<'t, P::Text>> {
        let span = unlimited(self.single(text, 0).find(self.query(0)))?;
        Some(Match::new(text, span))
    }

    /// The first match at or after `start`. Anchors and lookbehind see the whole text.
    ///
    /// ```
    /// let pair = regex_typed::regex!(r"\p{L}{2}");
    /// let first = pair.find("été").unwrap();
    /// let overlapping = pair.find_at("été", first.start() + 1).unwrap();
    /// assert_eq!((first.as_str(), overlapping.as_str()), ("ét", "té"));
    /// ```
    #[inline]
    #[track_caller]
    pub fn find_at<'t>(&self, text: &'t P::Text, start: usize) -> Option<Match<'t, P::Text>> {
        let query = self.checked_query(text, start);
        let span = unlimited(self.single(text, query.start).find(query))?;
        Some(Match::new(text, span))
    }

    /// The captures of the first match.
    ///
    /// ```
    /// let c = regex_typed::regex!(r"(?<n>\d+)(?<unit>px)?").captures("width: 12").unwrap();
    /// assert_eq!((c.n, c.unit), ("12", None));
    /// ```
    #[inline]
    pub fn captures<'t>(&self, text: &'t P::Text) -> Option<P::Captures<'t>> {
        let slots = unlimited(self.single(text, 0).captures(self.query(0)))?;
        Some(self.typed(text, slots))
    }

    /// The captures of the first match at or after `start`.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex!(r"(?<n>\d)").captures_at("1 2", 1).unwrap().n, "2");
    /// ```
    #[inline]
    #[track_caller]
    pub fn captures_at<'t>(&self, text: &'t P::Text, start: usize) -> Option<P::Captures<'t>> {
        let query = self.checked_query(text, start);
        let slots = unlimited(self.single(text, query.start).captures(query))?;
        Some(self.typed(text, slots))
    }

    /// The captures of a match of the whole text. It backtracks to reach the end.
    ///
    /// ```
    /// let regex = regex_typed::regex!("(?<word>in|into)");
    /// assert_eq!(regex.full_match("into").unwrap().word, "into");
    /// assert!(regex.full_match("into it").is_none());
    /// ```
    #[inline]
    pub fn full_match<'t>(&self, text: &'t P::Text) -> Option<P::Captures<'t>> {
        let slots = unlimited(self.single(text, 0).captures_whole(self.query(0)))?;
        Some(self.typed(text, slots))
    }

    /// The captures of a match that starts exactly at `offset`, as a lexer needs. No match starts
    /// inside a character.
    ///
    /// ```
    /// let number = regex_typed::regex!(r"(?<digits>\d+)");
    /// assert!(number.match_at("x = 42", 3).is_none());
    /// assert_eq!(number.match_at("x = 42", 4).unwrap().digits, "42");
    /// ```
    #[inline]
    #[track_caller]
    pub fn match_at<'t>(&self, text: &'t P::Text, offset: usize) -> Option<P::Captures<'t>> {
        let query = self.checked_query(text, offset);
        if query.start != offset {
            return None;
        }
        let slots = unlimited(self.single(text, query.start).captures_anchored(query))?;
        Some(self.typed(text, slots))
    }

    /// Every match, from left to right and without overlap.
    ///
    /// After an empty match it goes on as the flavor's engine does. PCRE2 first tries for a longer
    /// match at the same place.
    ///
    /// ```
    /// let words = regex_typed::regex!(r"\w+").find_iter("to be").map(|m| m.as_str());
    /// assert!(words.eq(["to", "be"]));
    /// ```
    #[inline]
    pub fn find_iter<'t>(&self, text: &'t P::Text) -> Matches<'t, P, I> {
        Matches::new(Cursor::new(*self, text, None))
    }

    /// The captures of every match that [`find_iter`](Self::find_iter) finds.
    ///
    /// ```
    /// let pairs = regex_typed::regex!(r"(?<key>\w)=(?<value>\d)").captures_iter("a=1 b=2");
    /// assert!(pairs.map(|c| c.key).eq(["a", "b"]));
    /// ```
    #[inline]
    pub fn captures_iter<'t>(&self, text: &'t P::Text) -> CaptureMatches<'t, P, I> {
        CaptureMatches::new(Cursor::new(*self, text, None))
    }

    /// The parts of the text between the matches, empty ones included.
    ///
    /// ```
    /// assert!(regex_typed::regex!(r",\s*").split("a, b,").eq(["a", "b", ""]));
    /// ```
    #[inline]
    pub fn split<'t>(&self, text: &'t P::Text) -> Split<'t, P, I> {
        Split::new(Cursor::new(*self, text, None))
    }

    /// The parts of the text, each with the match that ends it. As with `str`, there is no empty part
    /// after a match that ends the text.
    ///
    /// ```
    /// let sentences = regex_typed::regex!(r"[.!?]\s*").split_inclusive("Go. Now! ");
    /// assert!(sentences.eq(["Go. ", "Now! "]));
    /// ```
    #[inline]
    pub fn split_inclusive<'t>(&self, text: &'t P::Text) -> SplitInclusive<'t, P, I> {
        SplitInclusive::new(self.split(text))
    }

    /// At most `limit` parts of the text, of which the last is all that remains.
    ///
    /// ```
    /// assert!(regex_typed::regex!(r"\s+").splitn("a b c", 2).eq(["a", "b c"]));
    /// ```
    #[inline]
    pub fn splitn<'t>(&self, text: &'t P::Text, limit: usize) -> SplitN<'t, P, I> {
        SplitN::new(self.split(text), limit)
    }

    /// The same searches, each of which gives up after about this many steps.
    ///
    /// Use it where the text is untrusted and the pattern is not [linear](Self::is_linear).
    ///
    /// A step is a choice that is taken back, an iteration of a loop, or a few bytes that are read
    /// again. One plain pass over the text is free, so a search can succeed on a text much longer than
    /// its limit. It takes time in proportion to the length of the text plus the limit.
    ///
    /// ```
    /// let digits = regex_typed::regex!(r"\d+").with_limit(1);
    /// assert_eq!(digits.is_match(&"x".repeat(100_000)), Ok(false));
    ///
    /// let regex = regex_typed::regex!(r"^(a*)*\1b$").with_limit(10_000);
    /// assert_eq!(regex.is_match("aab"), Ok(true));
    /// assert!(regex.is_match(&format!("{}cb", "a".repeat(500))).is_err());
    /// ```
    #[inline]
    pub const fn with_limit(&self, steps: u64) -> Limited<P, I> {
        Limited {
            regex: *self,
            steps,
        }
    }

    #[inline(always)]
    pub(crate) fn query(&self, start: usize) -> Query<'_> {
        Query {
            inputs: self.inputs.texts(),
            ..Query::at(start)
        }
    }

    #[inline(always)]
    #[track_caller]
    fn checked_query(&self, text: &P::Text, start: usize) -> Query<'_> {
        self.query(text.boundary_from(start))
    }

    #[inline(always)]
    pub(crate) fn untyped<'t>(
        &self,
        text: &'t P::Text,
        slots: SlotsOf<P>,
    ) -> Captures<'t, P::Engine> {
        Captures::new(text, slots, self.inputs.texts())
    }

    #[inline(always)]
    pub(crate) fn typed<'t>(&self, text: &'t P::Text, slots: SlotsOf<P>) -> P::Captures<'t> {
        P::with_fields(self.untyped(text, slots))
    }
}

impl<P: Pattern, I> Regex<P, I> {
    /// The pattern as it was written. In a byte string, what is not UTF-8 is shown as `\xFF`.
    ///
    /// ```
    /// const SOURCE: &str = regex_typed::regex!(r"\d+", multi_line).as_str();
    /// assert_eq!(SOURCE, r"\d+");
    /// ```
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        self.info().pattern
    }

    /// Whether matching is guaranteed to take time linear in the length of the text.
    ///
    /// ```
    /// use regex_typed::regex;
    ///
    /// const { assert!(regex!(r"^(a+)+$").is_linear()) };
    /// assert!(!regex!(r"(\w+) \1").is_linear());
    /// ```
    pub const fn is_linear(&self) -> bool {
        match P::Engine::ORIGIN {
            Origin::Compiled { is_linear, .. } => is_linear,
            Origin::Erased(is_table) => is_table.to_right(self.handle).is_linear,
            #[cfg(feature = "alloc")]
            Origin::Rule(_) => false,
        }
    }

    /// The number of groups, counting the whole match.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex!("(a)(?:b)(?<c>c)").captures_len(), 3);
    /// ```
    #[inline(always)]
    pub const fn captures_len(&self) -> usize {
        self.info().groups
    }

    /// The name of each group in order of number, from the whole match on.
    ///
    /// ```
    /// let names = regex_typed::regex!("(a)(?<b>b)").capture_names();
    /// assert!(names.eq([None, None, Some("b")]));
    /// ```
    pub fn capture_names(&self) -> CaptureNames {
        CaptureNames::new(self.info())
    }

    /// The numbers of the groups that bear a name; empty if none does.
    ///
    /// ```
    /// let regex = regex_typed::regex!("(?<n>a)|(b)|(?<n>c)", duplicate_names);
    /// assert_eq!(regex.group_numbers("n"), [1, 3]);
    /// assert!(regex.group_numbers("m").is_empty());
    /// ```
    pub fn group_numbers(&self, name: &str) -> &'static [usize] {
        self.info().name(name).map_or(&[], |name| name.numbers)
    }

    #[inline(always)]
    pub(crate) const fn info(&self) -> &'static Info {
        P::Engine::ORIGIN.info(self.handle)
    }

    #[inline(always)]
    fn single(&self, text: &P::Text, from: usize) -> impl Search<SlotsOf<P>> {
        P::Engine::single(self.handle, text.as_ref(), from)
    }
}

/// The answer of a search that had no limit.
#[inline(always)]
pub(crate) fn unlimited<T>(answer: Result<T, LimitExceeded>) -> T {
    match answer {
        Ok(answer) => answer,
        Err(_) => unreachable!("a search without a limit gave up"),
    }
}

impl<P: Pattern, I: Copy> Clone for Regex<P, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Pattern, I: Copy> Copy for Regex<P, I> {}

impl<P: Pattern, I> fmt::Debug for Regex<P, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

impl<P: Pattern, I> fmt::Display for Regex<P, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
