//! Finds the positions at which an attempt is worth making.

use crate::scan::{Block, ByteClass, Filter, LastBytes, NextBlock, unrolled};
use crate::unicode::utf16;

/// Where matches of a pattern can start. It may name positions where none does, never the reverse.
#[derive(Clone, Copy, Debug)]
pub enum Prefilter {
    Everywhere,
    /// Only where the search starts.
    Once,
    /// The same, if the text passes those tests that there are: a hash of the first bytes there, and
    /// a class for its last byte, which may stand before a final `\n`.
    OnceIf(Option<Filter>, Option<&'static ByteClass>),
    /// Where the filter holds, or where the text is too short for it but not for a match.
    At(Filter),
    /// The same for UTF-16 units, with the filter at the start of a character even if the match starts
    /// at its second half. So that half is a candidate whenever a search has tried the first.
    AtCharacter(Filter),
    /// This many bytes after where the filter holds, and before the text has that many. The filter's
    /// first bytes are what assertions need before the match.
    After(Filter, Tail, usize),
    /// The filter holds inside every match, after these runs, which are listed nearest first.
    Before(Filter, Tail, &'static [ByteRun], Passed),
    /// Every match is these runs, listed last first, and then the end of the text.
    /// If there is a class, its last byte is in that, and may stand before a final `\n`.
    BeforeEnd(Option<&'static ByteClass>, &'static [ByteRun], Passed),
    /// The runs, and then the end of the text or a `\n`. Before a `\n`, the filter holds at the last
    /// byte of the runs.
    BeforeLineEnd(Filter, &'static [ByteRun], Passed),
}

/// The last positions of a text, where it is too short for a filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tail {
    /// Every match is long enough for the filter.
    Skipped,
    /// The filter reads past the end of some matches, so it counts as holding there.
    Tried,
}

/// Bytes at which no match starts, where scanning past them after a walk back pays.
type Passed = Option<&'static ByteClass>;

/// `min` to `max` bytes of a class.
#[derive(Clone, Copy, Debug)]
pub struct ByteRun(pub ByteClass, pub usize, pub usize);

/// What a prefilter remembers between the attempts on one text.
#[derive(Clone, Copy, Debug)]
pub struct PrefilterState {
    block: Block,
    /// The inner literal that was last walked back from. Doing so again would be quadratic.
    literal: usize,
}

impl PrefilterState {
    pub const START: Self = Self {
        block: Block::NONE,
        literal: usize::MAX,
    };

    /// The first position at or after `from` from which the runs can lead to `literal`.
    ///
    /// Each step back is monotonic, so no match that holds a later inner literal starts earlier.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_back(&mut self, text: &[u8], from: usize, literal: usize, way: &[ByteRun]) -> usize {
        if self.literal == literal {
            return from;
        }
        self.literal = literal;
        let (mut at, last) = (literal, LastBytes::of(text));
        unrolled!(for &ByteRun(ref class, min, max) in way {
            let floor = if max == usize::MAX {
                from
            } else {
                at.saturating_sub(max).max(from)
            };
            // A few needless attempts cost less than a scan.
            at = if max - min <= 2 {
                floor
            } else {
                class.run_back(text, last, floor, at)
            };
        });
        at
    }
}

impl Prefilter {
    pub(crate) const fn filter(self) -> Filter {
        match self {
            Self::At(filter)
            | Self::AtCharacter(filter)
            | Self::After(filter, ..)
            | Self::Before(filter, ..)
            | Self::BeforeLineEnd(filter, ..) => filter,
            Self::Everywhere | Self::Once | Self::OnceIf(..) | Self::BeforeEnd(..) => {
                Filter::Probes(&[])
            }
        }
    }

    /// The next candidate at or after `from`, which is inside the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(
        &self,
        text: &[u8],
        from: usize,
        min_len: usize,
        progress: &mut PrefilterState,
        next_block: NextBlock,
    ) -> Option<usize> {
        match self {
            Self::Everywhere | Self::Once => Some(from),
            Self::OnceIf(first, last) => {
                let starts_well = first.is_none_or(|filter| filter.hash_holds(&text[from..]));
                (starts_well && ends_in(*last, text)).then_some(from)
            }
            Self::AtCharacter(_) if utf16::is_past_pair_lead(text, from) => Some(from),
            Self::At(filter) | Self::AtCharacter(filter) => {
                match progress.block.next(text, from, filter, next_block) {
                    None if filter.reach() >= min_len => Some(from.max(tail_of(text, filter))),
                    found => found,
                }
            }
            Self::After(.., lead) if from < *lead => Some(from),
            Self::After(filter, tail, lead) => {
                match (
                    progress.block.next(text, from - lead, filter, next_block),
                    tail,
                ) {
                    (None, Tail::Tried) => Some(from.max(tail_of(text, filter) + lead)),
                    // The filter of `(?<=SBk)` may test only `SB`, and so hold too near the end.
                    (Some(hit), _) if filter.reach() < *lead && hit + lead > text.len() => None,
                    (hit, _) => Some(hit? + lead),
                }
            }
            Self::Before(filter, tail, way, passed) => {
                let nearest = from + least_length(way);
                let literal = match tail {
                    Tail::Skipped => progress.block.next(text, nearest, filter, next_block)?,
                    Tail::Tried => {
                        let tail = tail_of(text, filter);
                        // Searching up to the tail again for each attempt would be quadratic.
                        let hit = match (tail..=text.len()).contains(&progress.literal) {
                            true => None,
                            false => progress.block.next(text, nearest, filter, next_block),
                        };
                        hit.or((nearest < text.len()).then_some(nearest.max(tail)))?
                    }
                };
                let start = progress.walk_back(text, from, literal, way);
                Some(pass(*passed, text, start, literal))
            }
            Self::BeforeLineEnd(filter, way, passed) => {
                // Searching the last line again for each position in it would be quadratic.
                let mut literal = text.len();
                if progress.literal != literal {
                    let nearest = from + least_length(way) - 1;
                    let hit = progress.block.next(text, nearest, filter, next_block);
                    literal = hit.map_or(literal, |last| last + 1);
                }
                let start = progress.walk_back(text, from, literal, way);
                Some(pass(*passed, text, start, literal))
            }
            Self::BeforeEnd(last, way, passed) => {
                if !ends_in(*last, text) {
                    return None;
                }
                let start = progress.walk_back(text, from, text.len(), way);
                Some(pass(*passed, text, start, text.len()))
            }
        }
    }
}

/// A pattern's prefilter at work on one text, for the parts that are compiled once for all patterns.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    /// Compiled for the one pattern. A function that could run any prefilter would take 14 KiB.
    pub(crate) next: NextCandidate,
    pub(crate) progress: PrefilterState,
}

pub(crate) type NextCandidate = fn(&[u8], usize, &mut PrefilterState) -> Option<usize>;

impl Candidates {
    /// Every position is one.
    pub const ALL: Self = Self {
        next: |_, from, _| Some(from),
        progress: PrefilterState::START,
    };

    /// The first candidate at or after `from`, which is inside the text and never decreases.
    #[inline]
    pub fn next(&mut self, text: &[u8], from: usize) -> Option<usize> {
        (self.next)(text, from, &mut self.progress)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn ends_in(last: Option<&ByteClass>, text: &[u8]) -> bool {
    last.is_none_or(|last| {
        last.is_before(text, text.len())
            || (text.ends_with(b"\n") && last.is_before(text, text.len() - 1))
    })
}

/// Where the text becomes too short for the filter.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tail_of(text: &[u8], filter: &Filter) -> usize {
    text.len().saturating_sub(filter.reach())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn least_length(way: &[ByteRun]) -> usize {
    let mut length = 0;
    for run in way {
        length += run.1;
    }
    length
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pass(passed: Passed, text: &[u8], from: usize, limit: usize) -> usize {
    match passed {
        Some(passed) => passed.run_up_to(text, LastBytes::of(text), from, limit - from),
        None => from,
    }
}
