//! Works out the runtime's `StreamInfo`: how far a stream can trust an ordinary search, and how much
//! text it must keep before an attempt.
//!
//! For `(?<=abc)d` it must keep the three bytes that the lookbehind reads, and a little context.

use regex_typed_runtime::partial::format::{StreamInfo, Trust};
use regex_typed_runtime::unicode::marks::MOST_MARKS;
use regex_typed_runtime::unicode::utf8::LONGEST_CHARACTER;

use super::characters::Characters;
use crate::analysis::Width;
use crate::classes::grapheme_cluster;
use crate::hir::{CharSet, Direction, EmptyMatches, Encoding, Hir, Look, Pattern, Verb};
use crate::program::Data;

/// A lookbehind that can go back by more bytes is taken to have no bound.
const LONGEST_BOUND: u32 = 1 << 18;

/// `reach` is how far the pattern's program says that its lookbehinds can go back.
pub(super) fn of(
    pattern: &Pattern,
    reach: u32,
    characters: &mut Characters,
    data: &mut Data,
) -> StreamInfo {
    let properties = StreamProperties::of(pattern);
    let (behind, run) = match reach {
        ..=LONGEST_BOUND => {
            let farthest = |most: u32, node| Some(most.max(bound(node, pattern.encoding)?));
            (
                properties
                    .lookbehinds
                    .iter()
                    .copied()
                    .try_fold(0, farthest)
                    .unwrap_or(reach),
                None,
            )
        }
        _ => lookbehinds(pattern, &properties, characters),
    };
    // One character stops a lookbehind, and an assertion beside it can look at one more.
    let characters_of_context =
        2 + u32::from(properties.has_marked_boundary) * (MOST_MARKS as u32 + 1);
    StreamInfo {
        trust: properties.trust(pattern),
        ahead: None,
        behind,
        run_behind: run.map(|set| data.set(&set)),
        context: LONGEST_CHARACTER as u32 * characters_of_context,
    }
}

/// How far from its start an attempt can ask for a character.
pub(super) fn ahead(pattern: &Pattern) -> Option<u32> {
    let width = |node| Width::without_ceiling(node, pattern.encoding).max;
    // `$` asks for the character after a newline.
    let mut bytes = width(&pattern.root)?.checked_add(1)?;
    for node in pattern.root.descendants() {
        match node {
            Hir::Around(around) if around.direction == Direction::Ahead => {
                bytes = bytes.checked_add(width(&around.body)?)?
            }
            // A lookbehind that steps back too little reads on past its place.
            Hir::StepBack(step) if step.min < step.max => return None,
            Hir::Call(_) => return None,
            _ => {}
        }
    }
    u32::try_from(bytes).ok()
}

#[derive(Default)]
struct StreamProperties<'p> {
    lookbehinds: Vec<&'p Hir>,
    has_reset: bool,
    has_verbs: bool,
    can_skip: bool,
    has_inputs: bool,
    has_scans: bool,
    has_grapheme: bool,
    has_marked_boundary: bool,
}

impl<'p> StreamProperties<'p> {
    fn of(pattern: &'p Pattern) -> Self {
        let mut properties = Self::default();
        for node in pattern.root.descendants() {
            match node {
                Hir::Around(around) if around.direction != Direction::Ahead => {
                    properties.lookbehinds.push(node)
                }
                Hir::ResetStart => properties.has_reset = true,
                Hir::Verb(verb, _) => {
                    properties.has_verbs = true;
                    properties.can_skip |=
                        matches!(verb, Verb::Commit | Verb::Skip | Verb::SkipTo(_));
                }
                Hir::Input(_) => properties.has_inputs = true,
                Hir::ScanSubstring(_) => properties.has_scans = true,
                Hir::Grapheme => properties.has_grapheme = true,
                Hir::Look(Look::MarkedBoundary { .. } | Look::NotMarkedBoundary { .. }) => {
                    properties.has_marked_boundary = true;
                }
                _ => {}
            }
        }
        properties
    }

    fn trust(&self, pattern: &Pattern) -> Trust {
        let may_reset = |node: &Hir| matches!(node, Hir::ResetStart | Hir::Call(_));
        let resets_behind = self.has_reset
            && (self.has_scans
                || (self.lookbehinds.iter()).any(|node| node.descendants().any(may_reset)));
        if resets_behind
            || pattern.empty_matches == EmptyMatches::NotAtStart
            || splits_characters(pattern, self.has_inputs)
        {
            Trust::MachineAlone
        } else if self.can_skip {
            Trust::Steered
        } else if self.has_reset {
            Trust::Shifted
        } else {
            Trust::Full
        }
    }
}

/// An input that is not UTF-8 can end inside a character.
pub(super) fn splits_characters(pattern: &Pattern, has_inputs: bool) -> bool {
    has_inputs && pattern.encoding == Encoding::Utf8Bytes
}

/// The bytes that the bounded lookbehinds can go back, and the characters that the others can read.
/// Where one of those meets another character it fails, so nothing before that matters.
fn lookbehinds(
    pattern: &Pattern,
    properties: &StreamProperties,
    characters: &mut Characters,
) -> (u32, Option<CharSet>) {
    let cluster = (properties.has_grapheme).then(|| grapheme_cluster(pattern.encoding.max_char()));
    let is_behind =
        |node: &&Hir| matches!(node, Hir::Around(around) if around.direction != Direction::Ahead);
    let mut unbounded: Vec<&Hir> = cluster
        .iter()
        .flat_map(Hir::descendants)
        .filter(is_behind)
        .collect();
    let mut bytes = 0;
    for &node in &properties.lookbehinds {
        // A scan starts in a capture, which any other lookbehind can have made.
        match bound(node, pattern.encoding).filter(|_| !properties.has_scans) {
            Some(bound) => bytes = bound.max(bytes),
            None => unbounded.push(node),
        }
    }
    let run = match properties.has_verbs {
        _ if unbounded.is_empty() => None,
        // A verb can act before the lookbehind has met the character that it would fail on.
        true if unbounded.iter().any(|node| node.may_reach_verb()) => Some(characters.all()),
        _ => Some(characters.of(&unbounded)),
    };
    (bytes, run)
}

/// How many bytes a lookbehind can go back, with those inside it.
fn bound(lookbehind: &Hir, encoding: Encoding) -> Option<u32> {
    // One that takes only ASCII fails if it steps back over anything else.
    let is_narrow = |node: &Hir| match node {
        Hir::Set(set) => set.ranges().last().is_none_or(|&(_, high)| high < 0x80),
        _ => !matches!(node, Hir::Verb(..) | Hir::Backreference(_) | Hir::Input(_)),
    };
    let character = match encoding == Encoding::Bytes || lookbehind.descendants().all(is_narrow) {
        true => 1,
        false => LONGEST_CHARACTER,
    };
    let mut bytes = 0_usize;
    for node in lookbehind.descendants() {
        bytes = bytes.saturating_add(match node {
            Hir::StepBack(step) => (step.max as usize).saturating_mul(character),
            Hir::Around(around) if around.direction == Direction::Backward => {
                Width::without_ceiling(&around.body, encoding).max?
            }
            Hir::Call(_) | Hir::Grapheme => return None,
            _ => 0,
        });
    }
    u32::try_from(bytes)
        .ok()
        .filter(|&bytes| bytes <= LONGEST_BOUND)
}
