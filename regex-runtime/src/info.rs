//! What is known about a pattern apart from how to match it.

use core::ops::Range;

use crate::search::Slots;
use crate::unicode::utf8;

/// A pattern's constant description.
#[derive(Debug)]
pub struct Info {
    pub pattern: &'static str,
    /// The number of groups, counting the whole match.
    pub groups: usize,
    /// How many of the others each match sets, unless that varies.
    pub set_groups: Option<usize>,
    /// The numbers below `groups` that explicit numbering left without a group.
    pub skipped: &'static [usize],
    pub names: &'static [Name],
    pub inputs: &'static [&'static str],
    pub marks: &'static [&'static str],
    pub start_dependence: StartDependence,
    pub after_empty: AfterEmpty,
    pub step: Step,
    pub templates: Syntax,
}

impl Info {
    pub(crate) fn name(&self, name: &str) -> Option<&'static Name> {
        self.names.iter().find(|entry| entry.name == name)
    }

    /// The first name that a group bears.
    pub(crate) const fn name_of(&self, group: usize) -> Option<&'static str> {
        let mut names = self.names;
        while let [entry, rest @ ..] = names {
            if contains(entry.numbers, group) {
                return Some(entry.name);
            }
            names = rest;
        }
        None
    }

    /// Whether a template has any name to refer to.
    #[cfg(feature = "alloc")]
    pub(crate) const fn has_names(&self) -> bool {
        !self.names.is_empty() || !self.inputs.is_empty()
    }

    #[cfg(feature = "alloc")]
    pub(crate) const fn has_group(&self, group: usize) -> bool {
        group < self.groups && !contains(self.skipped, group)
    }
}

const fn contains(mut numbers: &[usize], wanted: usize) -> bool {
    while let [number, rest @ ..] = numbers {
        if *number == wanted {
            return true;
        }
        numbers = rest;
    }
    false
}

/// A name, and the groups that bear it.
#[derive(Debug)]
pub struct Name {
    pub name: &'static str,
    /// In pattern order. Never empty.
    pub numbers: &'static [usize],
    pub lookup: Lookup,
}

/// Which of its groups a name stands for.
#[derive(Clone, Copy, Debug)]
pub enum Lookup {
    FirstSet,
    LastSet,
    /// The first, whether it is set or not.
    First,
}

impl Name {
    #[inline]
    pub(crate) fn span(&self, slots: &impl Slots) -> Option<Range<usize>> {
        let mut spans = self.numbers.iter().map(|&group| slots.span(group));
        match self.lookup {
            Lookup::FirstSet => spans.flatten().next(),
            Lookup::LastSet => spans.flatten().next_back(),
            Lookup::First => spans.next().flatten(),
        }
    }
}

/// Whether the match that starts at a position depends on where the search began. Where it does not, a
/// search can be taken up anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartDependence {
    Independent,
    /// With `\K`, a match can be reported to start later than its attempt did.
    Shifted,
    /// A backtracking verb can rule out the attempts after its own.
    Steered,
    /// An attempt can tell where the search began, as with `\G`.
    FromOrigin,
}

/// Which of the matches of several patterns at one position is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    First,
    /// The first of the longest.
    Longest,
}

/// How iteration goes on after an empty match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AfterEmpty {
    /// The pattern never has one.
    Unreachable,
    /// One search from the same place, in which an empty match there does not count.
    Retry,
    /// One attempt at a longer match there, then a new search one step on.
    RetryAnchored,
    /// As `RetryAnchored`, but a match that lay past the start of its search is followed by an
    /// ordinary search, unless that finds it again. So `(?<=\G..)` matches at every second place.
    SearchThenRetryAnchored,
    /// A new search one step on.
    Advance,
    /// As `Advance`, but `\G` stays where the match was.
    AdvanceKeepingOrigin,
    /// As `Advance`, and an empty match just after another match does not count.
    SkipAdjacent,
}

impl AfterEmpty {
    #[inline(always)]
    pub(crate) const fn retries_anchored(self) -> bool {
        matches!(self, Self::RetryAnchored | Self::SearchThenRetryAnchored)
    }
}

/// How far iteration moves when it must move on.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Byte,
    Character,
    ByteOrCrlf,
    CharacterOrCrlf,
}

impl Step {
    /// The position one step after `at`, unless the text ends there.
    #[inline]
    pub(crate) fn after(self, text: &[u8], at: usize) -> Option<usize> {
        match (self, &text[at..]) {
            (_, []) => None,
            (Self::ByteOrCrlf | Self::CharacterOrCrlf, [b'\r', b'\n', ..]) => Some(at + 2),
            (Self::Byte | Self::ByteOrCrlf, _) => Some(at + 1),
            // An invalid sequence is passed one byte at a time, as a search passes it.
            _ => Some(utf8::decode(text, at).map_or(at + 1, |(_, end)| end)),
        }
    }
}

/// The engine whose templates a pattern takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Pcre,
    Perl,
    Python,
    Dotnet,
    Java,
    Ruby,
    Boost,
    Xregexp,
    Jgsoft,
    Powergrep,
    Php,
    R,
    Rust,
    Javascript,
    Go,
}
