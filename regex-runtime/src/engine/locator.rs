//! Finds the positions at which an attempt is worth making.

use super::Matcher;
use crate::scan::{Block, ByteClass, Filter, NextBlock, next_block, unrolled};
use crate::unicode::utf16;

/// Where matches of a pattern can start. It may name positions where none does, never the reverse.
#[derive(Clone, Copy, Debug)]
pub enum Locator {
    Everywhere,
    /// Only where the search starts.
    Once,
    /// Where the filter holds, or where the text is too short for it but not for a match.
    At(Filter),
    /// The same for UTF-16 units, with the filter at the start of a character even if the match starts
    /// at its second half. So that half is a candidate whenever a search has tried the first.
    AtCharacter(Filter),
    /// This many bytes after where the filter holds, and before the text has that many. The filter's
    /// first bytes are what assertions need before the match.
    After(Filter, Tail, usize),
    /// The filter holds inside every match, after these stretches, which are listed nearest first.
    Before(Filter, Tail, &'static [Stretch], Passed),
    /// Every match is these stretches, listed last first, and then the end of the text.
    BeforeEnd(&'static [Stretch], Passed),
    /// The same, or then a `\n`, in which case the filter holds at the last byte of the stretches.
    BeforeLineEnd(Filter, &'static [Stretch], Passed),
}

/// The last positions of a text, where it is too short for a filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tail {
    /// Every match is long enough for the filter.
    Barren,
    /// The filter reads past the end of some matches, so it counts as holding there.
    Open,
}

/// Bytes at which no match starts, where scanning past them after a walk back pays.
type Passed = Option<&'static ByteClass>;

/// `min` to `max` bytes of a class.
#[derive(Clone, Copy, Debug)]
pub struct Stretch(pub ByteClass, pub usize, pub usize);

/// What a locator remembers between the attempts on one text.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    block: Block,
    /// The landmark that was last walked back from. Doing so again would be quadratic.
    landmark: usize,
}

impl Progress {
    pub(super) const START: Self = Self {
        block: Block::NONE,
        landmark: usize::MAX,
    };

    /// The first position at or after `from` from which the stretches can lead to `landmark`.
    ///
    /// Each step back is monotonic, so no match that holds a later landmark starts earlier.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_back(&mut self, text: &[u8], from: usize, landmark: usize, way: &[Stretch]) -> usize {
        if self.landmark == landmark {
            return from;
        }
        self.landmark = landmark;
        let mut at = landmark;
        unrolled!(for &Stretch(ref class, min, max) in way {
            let floor = if max == usize::MAX {
                from
            } else {
                at.saturating_sub(max).max(from)
            };
            // A few needless attempts cost less than a scan.
            at = if max - min <= 2 {
                floor
            } else {
                class.run_back(text, floor, at)
            };
        });
        at
    }
}

impl Locator {
    pub(super) const fn filter(self) -> Filter {
        match self {
            Self::At(filter)
            | Self::AtCharacter(filter)
            | Self::After(filter, ..)
            | Self::Before(filter, ..)
            | Self::BeforeLineEnd(filter, ..) => filter,
            Self::Everywhere | Self::Once | Self::BeforeEnd(..) => Filter::Probes(&[]),
        }
    }

    /// The next candidate at or after `from`, which is inside the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(
        &self,
        text: &[u8],
        from: usize,
        min_len: usize,
        progress: &mut Progress,
        next_block: NextBlock,
    ) -> Option<usize> {
        match self {
            Self::Everywhere | Self::Once => Some(from),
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
                    (None, Tail::Open) => Some(from.max(tail_of(text, filter) + lead)),
                    (hit, _) => Some(hit? + lead),
                }
            }
            Self::Before(filter, tail, way, passed) => {
                let nearest = from + least_length(way);
                let landmark = match tail {
                    Tail::Barren => progress.block.next(text, nearest, filter, next_block)?,
                    Tail::Open => {
                        let tail = tail_of(text, filter);
                        // Searching up to the tail again for each attempt would be quadratic.
                        let hit = match (tail..=text.len()).contains(&progress.landmark) {
                            true => None,
                            false => progress.block.next(text, nearest, filter, next_block),
                        };
                        hit.or((nearest < text.len()).then_some(nearest.max(tail)))?
                    }
                };
                let start = progress.walk_back(text, from, landmark, way);
                Some(pass(*passed, text, start, landmark))
            }
            Self::BeforeLineEnd(filter, way, passed) => {
                // Searching the last line again for each position in it would be quadratic.
                let mut landmark = text.len();
                if progress.landmark != landmark {
                    let nearest = from + least_length(way) - 1;
                    let hit = progress.block.next(text, nearest, filter, next_block);
                    landmark = hit.map_or(landmark, |last| last + 1);
                }
                let start = progress.walk_back(text, from, landmark, way);
                Some(pass(*passed, text, start, landmark))
            }
            Self::BeforeEnd(way, passed) => {
                let start = progress.walk_back(text, from, text.len(), way);
                Some(pass(*passed, text, start, text.len()))
            }
        }
    }
}

/// A pattern's locator at work on one text, as a value, for the machine.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    /// Compiled for the one pattern. A function that could run any locator would take 14 KiB.
    pub(super) locate: fn(&[u8], usize, &mut Progress) -> Option<usize>,
    progress: Progress,
}

impl Candidates {
    pub(super) const fn of<M: Matcher>() -> Self {
        Self {
            locate: locate::<M>,
            progress: Progress::START,
        }
    }

    /// The first candidate at or after `from`, which is inside the text and never decreases.
    #[inline]
    pub fn next(&mut self, text: &[u8], from: usize) -> Option<usize> {
        (self.locate)(text, from, &mut self.progress)
    }
}

/// The pattern's next candidate at or after `from`, unless too little of the text is left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn locate<M: Matcher>(
    text: &[u8],
    from: usize,
    progress: &mut Progress,
) -> Option<usize> {
    if from + M::MIN_LEN > text.len() {
        return None;
    }
    M::LOCATOR.next(text, from, M::MIN_LEN, progress, next_block::<M>)
}

/// Where the text becomes too short for the filter.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tail_of(text: &[u8], filter: &Filter) -> usize {
    text.len().saturating_sub(filter.reach())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn least_length(way: &[Stretch]) -> usize {
    let mut length = 0;
    for stretch in way {
        length += stretch.1;
    }
    length
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pass(passed: Passed, text: &[u8], from: usize, limit: usize) -> usize {
    match passed {
        Some(passed) => passed.run_up_to(text, from, limit - from),
        None => from,
    }
}
