//! The groups of one match, by number and by name.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Index;

use super::Match;
use super::inputs::KeptInputs;
use super::iter::SubCaptureMatches;
use super::pattern::{Engine, Info, fields};
use crate::search::Slots;

/// The groups of one match, by number and by name.
///
/// Every struct that `regex!` generates dereferences to this, and adds a field for each name,
/// `spans()` and `tuple()`. Code for any pattern reaches these methods through [`Groups`](super::Groups).
/// Two are equal when each group holds the same text, wherever it lay.
///
/// ```
/// let c = regex_typed::regex!(r"(?<key>\w+)=(\d+)?").captures("set x=").unwrap();
/// assert_eq!((c.key, &c["key"], &c[1]), ("x", "x", "x"));
/// assert_eq!(c.spans().key, 4..5);
/// assert_eq!(c.tuple(), ("x", None));
/// ```
pub struct Captures<'t, E: Engine> {
    pub(crate) haystack: &'t E::Text,
    pub(crate) slots: E::Slots,
    pub(crate) kept_inputs: E::Inputs,
}

impl<'t, E: Engine> Captures<'t, E> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'t E::Text, slots: E::Slots, inputs: &[&[u8]]) -> Self {
        Self {
            haystack,
            slots,
            kept_inputs: KeptInputs::keep(inputs),
        }
    }

    /// The group with this number; 0 is the whole match. `None` if it is unset or does not exist.
    ///
    /// ```
    /// let c = regex_typed::regex!("(a)|(b)").captures("b").unwrap();
    /// assert_eq!(c.get(1), None);
    /// assert_eq!(c.get(2).unwrap().as_str(), "b");
    /// ```
    #[inline(always)]
    pub fn get(&self, group: usize) -> Option<Match<'t, E::Text>> {
        // The slots past these are the private groups of pieces.
        if group >= self.len() {
            return None;
        }
        Some(Match::new(self.haystack, self.slots.span(group)?))
    }

    /// The whole match.
    ///
    /// ```
    /// let c = regex_typed::regex!(r"(\d)px").captures("a 3px line").unwrap();
    /// assert_eq!(c.get_match().range(), 2..5);
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'t, E::Text> {
        Match::new(self.haystack, self.slots.whole())
    }

    /// The group with this name, chosen as its field is. `None` if it is unset or does not exist.
    ///
    /// ```
    /// let c = regex_typed::regex!(r"(?<unit>px|em)").captures("3em").unwrap();
    /// assert_eq!(c.name("unit").unwrap().start(), 1);
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'t, E::Text>> {
        let span = self.info().name(name)?.span(&self.slots)?;
        Some(Match::new(self.haystack, span))
    }

    /// The whole match, and the text of each group that is set.
    ///
    /// # Panics
    ///
    /// Unless the pattern sets exactly `N` groups in every match. `tuple()` has no such condition.
    ///
    /// ```
    /// let id = regex_typed::regex!(r#"id:(?:"([^"]*)"|(\w+))"#);
    /// let (whole, [value]) = id.captures("an id:x7").unwrap().extract();
    /// assert_eq!((whole, value), ("id:x7", "x7"));
    /// ```
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'t E::Text, [&'t E::Text; N]) {
        let (whole, set) = (
            self.get_match().text(),
            self.texts().skip(1).flatten().count(),
        );
        match self.info().set_groups {
            Some(count) if count != N => {
                panic!("`extract` is asked for {N} groups, and a match of this pattern has {count}")
            }
            Some(_) if set >= N => {}
            _ => panic!(
                "`extract` needs a pattern that sets the same number of groups in every match"
            ),
        }
        let mut groups = self.texts().skip(1).flatten();
        (
            whole,
            core::array::from_fn(|_| fields::certain(groups.next())),
        )
    }

    /// Every group in order of number, from the whole match on.
    ///
    /// ```
    /// let c = regex_typed::regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(c.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 't, E> {
        SubCaptureMatches::new(self)
    }

    /// The number of groups in the pattern, counting the whole match.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline(always)]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.info().groups
    }

    /// The name of the last `(*MARK:name)`, or other named verb, that the match passed.
    ///
    /// ```
    /// let token = regex_typed::regex!(r"\d+(*MARK:number)|\w+(*MARK:word)");
    /// assert_eq!(token.captures("abc").unwrap().mark(), Some("word"));
    /// ```
    #[inline]
    pub fn mark(&self) -> Option<&'static str> {
        Some(self.info().marks[self.slots.mark()?])
    }

    #[inline(always)]
    pub(crate) fn info(&self) -> &'static Info {
        E::info_of(&self.slots)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = Option<&'t E::Text>> {
        self.iter().map(|group| Some(group?.text()))
    }
}

/// The text of a group. Panics if it is unset or does not exist.
impl<E: Engine> Index<usize> for Captures<'_, E> {
    type Output = E::Text;

    #[inline]
    #[track_caller]
    fn index(&self, group: usize) -> &E::Text {
        match self.get(group) {
            Some(found) => found.text(),
            None => panic!("no group at index '{group}'"),
        }
    }
}

/// The text of a named group. Panics if it is unset or does not exist.
impl<E: Engine> Index<&str> for Captures<'_, E> {
    type Output = E::Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &E::Text {
        match self.name(name) {
            Some(found) => found.text(),
            None => panic!("no group named '{name}'"),
        }
    }
}

impl<E: Engine> Clone for Captures<'_, E> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            slots: self.slots.clone(),
            kept_inputs: self.kept_inputs.clone(),
            ..*self
        }
    }
}

impl<E: Engine> PartialEq for Captures<'_, E> {
    fn eq(&self, other: &Self) -> bool {
        self.texts().eq(other.texts())
    }
}

impl<E: Engine> Eq for Captures<'_, E> {}

impl<E: Engine> Hash for Captures<'_, E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.texts().for_each(|text| text.hash(state));
    }
}

impl<E: Engine> fmt::Debug for Captures<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fields::debug_groups(f, "Captures", self)
    }
}
