//! Decides how a search finds the positions worth an attempt.
//!
//! Every way considered is sound. The choice among them rests on estimates of the time for each
//! byte of text, in nanoseconds.

use std::slice::from_ref;

use regex_typed_runtime::engine::Tail;
use regex_typed_runtime::scan::MOST_UNROLLED;

use super::filter::{Alignment, Filter, Hit, Target, best_filter};
use super::scripts;
use super::step::Class;
use crate::analysis::{
    ByteSet, Width, bytes_of, consumed_chars, first_chars, flatten, narrow_bytes, overlap,
    surrogates,
};
use crate::hir::{AroundKind, CharSet, Direction, Encoding, Hir, Look};
use crate::rewrite::as_peek;

/// An attempt that fails at once.
const ATTEMPT_TIME: f64 = 1.5;
/// Leaving the filter's loop for an attempt, with the mispredicted branches that it brings.
const HIT_TIME: f64 = 9.0;
/// A short scan: back over a stretch, or on from there to the first byte of a match.
const SCAN_TIME: f64 = 4.0;
/// Real matches for each byte. However rare its landmark, each of them costs a walk back.
const MATCH_RATE: f64 = 0.003;
/// No landmark could improve much on this.
const GOOD_ENOUGH: f64 = 0.025;
/// Long runs are few, but an attempt reads them whole.
const LEAST_TIME_FOR_RUNS: f64 = 1.0;
/// How many places inside the pattern are tried as a landmark.
const MOST_LANDMARKS: usize = 8;
/// A filter looks at most this many bytes before a match.
const LONGEST_LEAD: usize = 6;
/// The farthest stretches are united, to leave at most this many and room for a final newline.
const MOST_STRETCHES: usize = MOST_UNROLLED - 1;

/// The compile-time twin of the runtime's `Locator`, which documents each way.
#[derive(Clone, Debug, PartialEq)]
pub enum Locator {
    Everywhere,
    Once,
    At(Filter),
    AtCharacter(Filter),
    After(Filter, Tail, usize),
    Before(Filter, Tail, Vec<Stretch>, Option<ByteSet>),
    BeforeEnd(Vec<Stretch>, Option<ByteSet>),
    BeforeLineEnd(Filter, Vec<Stretch>, Option<ByteSet>),
}

/// Some bytes of a set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub bytes: ByteSet,
    pub width: Width,
}

pub(super) fn locator(root: &Hir, encoding: Encoding) -> Locator {
    if starts_anchored(root) {
        return Locator::Once;
    }
    let opening_chars = first_chars(from_ref(root));
    let first = opening_chars.as_ref().map_or(1.0, |set| {
        Class::new(set, encoding).first_bytes().frequency()
    });
    let opening = opening_chars
        .as_ref()
        .map_or(ByteSet::ALL, |set| possible_bytes(set, encoding));
    let (root, mut row) = (&peeled(root), Vec::new());
    flatten(root, &mut row);
    // What a final lookahead matches stands in the text as surely as the match does.
    if let Some(Hir::Around(last)) = row.last()
        && last.direction == Direction::Ahead
        && last.kind != AroundKind::Negative
    {
        row.pop();
        flatten(&last.body, &mut row);
    }
    if let Some(ending) = final_stretch(&row) {
        let way = [vec![ending], stretches(&row, encoding)].concat();
        if window(&way) < 1_000.0 {
            let (passed, _) = onward(window(&way), opening);
            return Locator::BeforeEnd(way, passed);
        }
    }

    let (mut best, mut least) = (Locator::Everywhere, ATTEMPT_TIME + first * HIT_TIME * 0.8);
    let target = Target {
        lead: &[],
        row: &row,
        encoding,
        least_reach: 0,
        alignment: Alignment::Row,
    };
    let halves = (opening_chars.as_ref()).and_then(|set| surrogates(set, encoding));
    let (alignment, at): (_, fn(Filter) -> Locator) = match halves {
        Some(_) => (Alignment::Character, Locator::AtCharacter),
        None => (Alignment::Row, Locator::At),
    };
    if let Some((filter, time)) = best_filter(
        Target {
            least_reach: 3,
            alignment,
            ..target
        },
        Hit(HIT_TIME),
        least,
    ) {
        (best, least) = (at(filter), time);
    }
    // The other ways have more to set up, so they must win clearly.
    let lead = bytes_before(&row, encoding);
    let led = Target {
        lead: &lead,
        ..target
    };
    if !lead.is_empty()
        && let Some((filter, time)) = best_filter(led, Hit(HIT_TIME), least * 0.95)
    {
        let tail = led.tail(&filter);
        (best, least) = (Locator::After(filter, tail, lead.len()), time);
    }
    least = least.min(time_for_runs(&row, encoding));
    for index in landmarks(&row, encoding) {
        if least < GOOD_ENOUGH {
            break;
        }
        let way = stretches(&row[..index], encoding);
        let (passed, hit, walks) = walk_back(&way, index, opening);
        let landmark = Target {
            row: &row[index..],
            ..target
        };
        if let Some((filter, time)) = best_filter(landmark, hit, least * 0.9 - walks) {
            let tail = landmark.tail(&filter);
            (best, least) = (Locator::Before(filter, tail, way, passed), time + walks);
        }
    }
    if let Some(locator) = before_line_end(&row, encoding, opening, least) {
        return locator;
    }
    if let Locator::At(usual) | Locator::AtCharacter(usual) | Locator::After(usual, ..) = &best
        && let Some(mut chars) = opening_chars
        && encoding != Encoding::Bytes
    {
        if let Some(halves) = halves {
            let pairs = CharSet::range(encoding.max_char() + 1, char::MAX.into());
            chars = chars.difference(&halves).union(&pairs);
        }
        if let Some(filter) = scripts::sharper(usual, &chars, Hit(HIT_TIME)) {
            return at(filter);
        }
    }
    best
}

/// For a walk back over this many nodes: the bytes to scan past afterwards, the time for each hit of
/// the landmark, and the time for each byte that real matches add.
fn walk_back(way: &[Stretch], nodes: usize, opening: ByteSet) -> (Option<ByteSet>, Hit, f64) {
    // A leading run is attempted once however long it is; anything else, at each position.
    let lone_run = nodes == 1 && matches!(way, [only] if only.width.max.is_none());
    let attempts = if lone_run { 0.0 } else { window(way) };
    let (passed, attempts_time) = onward(attempts, opening);
    let walks = MATCH_RATE * SCAN_TIME * way.len() as f64;
    (passed, Hit(HIT_TIME * 1.5 + attempts_time), walks)
}

/// The end of a line as the landmark, as for `(?m)[ \t]+$`, if that takes less than `to_beat`.
fn before_line_end(
    row: &[&Hir],
    encoding: Encoding,
    opening: ByteSet,
    to_beat: f64,
) -> Option<Locator> {
    let (Hir::Look(Look::LineEnd), before) = row.split_last()? else {
        return None;
    };
    let way = stretches(before, encoding);
    let mut last = ByteSet::EMPTY;
    for stretch in &way[..=way.iter().position(|stretch| stretch.width.min > 0)?] {
        last = last | stretch.bytes;
    }
    let (passed, hit, walks) = walk_back(&way, before.len(), opening);
    let target = Target {
        lead: &[last],
        row: &[&Hir::Set(CharSet::single(b'\n'.into()))],
        encoding,
        least_reach: 0,
        alignment: Alignment::Row,
    };
    let (filter, _) = best_filter(target, hit, to_beat * 0.9 - walks)?;
    Some(Locator::BeforeLineEnd(filter, way, passed))
}

/// The time for one attempt at each run of the class that leads the row, if one does and
/// never gives back. That is all that `\w+\W+\w+` takes, so its `\W` is no landmark.
fn time_for_runs(row: &[&Hir], encoding: Encoding) -> f64 {
    match row {
        [Hir::Repeat(run), next, ..]
            if let Hir::Set(set) = &run.body
                && run.min > 0
                && run.max.is_none()
                && first_chars(from_ref(next)).is_some_and(|next| !overlap(&next, set)) =>
        {
            let inside = narrow_bytes(set, encoding).frequency();
            (inside * (1.0 - inside) * HIT_TIME).max(LEAST_TIME_FOR_RUNS)
        }
        _ => f64::MAX,
    }
}

/// The bytes to scan past after a walk back, if that beats an attempt at each of the `positions` that
/// it leaves, and the time for them all.
fn onward(positions: f64, opening: ByteSet) -> (Option<ByteSet>, f64) {
    let at_each = positions * ATTEMPT_TIME * 2.0;
    let scanning = SCAN_TIME + positions * (0.1 + opening.frequency() * HIT_TIME);
    (
        (scanning < at_each).then_some(!opening),
        at_each.min(scanning),
    )
}

/// The node with the first iteration of each outermost loop written out, so that a landmark can lie
/// in it, as the `.` of `(?:\w+\.)+` does.
fn peeled(node: &Hir) -> Hir {
    match node {
        Hir::Concat(nodes) => Hir::Concat(nodes.iter().map(peeled).collect()),
        Hir::Capture(_, body) | Hir::Atomic(body) => peeled(body),
        Hir::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body, Hir::Set(_)) => {
            let (min, max) = (repeat.min - 1, repeat.max.map(|max| max - 1));
            let rest = Hir::counted(repeat.body.clone(), min, max, repeat.greed);
            Hir::Concat(vec![repeat.body.clone(), rest])
        }
        other => other.clone(),
    }
}

/// Whether every match starts where the search does.
fn starts_anchored(node: &Hir) -> bool {
    match node {
        Hir::Look(look) => matches!(look, Look::Start | Look::SearchStart),
        Hir::Concat(nodes) => {
            let consumer = nodes
                .iter()
                .position(|n| !matches!(n, Hir::Look(_) | Hir::Around(_)));
            let leading = consumer.map_or(&nodes[..], |index| &nodes[..=index]);
            leading.iter().any(starts_anchored)
        }
        Hir::Alternation(nodes) => nodes.iter().all(starts_anchored),
        Hir::Capture(_, body) | Hir::Atomic(body) => starts_anchored(body),
        Hir::Repeat(repeat) => repeat.min > 0 && starts_anchored(&repeat.body),
        _ => false,
    }
}

/// The bytes that the leading assertions allow just before a match, where the text has that many.
fn bytes_before(row: &[&Hir], encoding: Encoding) -> Vec<ByteSet> {
    let mut nearest_first: Vec<ByteSet> = Vec::new();
    for node in row
        .iter()
        .take_while(|node| matches!(node, Hir::Look(_) | Hir::Around(_)))
    {
        let allowed = match node {
            Hir::Look(Look::LineStart | Look::InnerLineStart) => vec![ByteSet::single(b'\n')],
            Hir::Around(around) if around.direction == Direction::Behind => match around.kind {
                AroundKind::Negative => as_peek(around)
                    .map(|set| !narrow_bytes(set, encoding))
                    .into_iter()
                    .collect(),
                _ => final_bytes(&around.body, encoding),
            },
            _ => Vec::new(),
        };
        nearest_first.resize(nearest_first.len().max(allowed.len()), ByteSet::ALL);
        nearest_first
            .iter_mut()
            .zip(allowed)
            .for_each(|(known, more)| *known = *known & more);
    }
    nearest_first.into_iter().take(LONGEST_LEAD).rev().collect()
}

/// The last bytes of every match of a lookbehind's body, last first.
fn final_bytes(node: &Hir, encoding: Encoding) -> Vec<ByteSet> {
    match node {
        Hir::Alternation(branches) => {
            let unite = |a: Vec<ByteSet>, b| a.into_iter().zip(b).map(|(a, b)| a | b).collect();
            branches
                .iter()
                .map(|branch| final_bytes(branch, encoding))
                .reduce(unite)
                .unwrap_or_default()
        }
        Hir::Concat(nodes) => {
            let mut bytes = Vec::new();
            for node in nodes.iter().rev().take(LONGEST_LEAD) {
                let Hir::Set(set) = node else {
                    bytes.extend(final_bytes(node, encoding));
                    break;
                };
                let sequences = bytes_of(set, encoding);
                let [sequence] = &sequences[..] else {
                    bytes.push(
                        sequences
                            .iter()
                            .fold(ByteSet::EMPTY, |all, one| all | one[one.len() - 1]),
                    );
                    break;
                };
                bytes.extend(sequence.iter().rev());
            }
            bytes
        }
        _ => Vec::new(),
    }
}

/// What lies between the end of every match and the end of the text, if that is known.
fn final_stretch(row: &[&Hir]) -> Option<Stretch> {
    let max = match row.last()? {
        Hir::Look(Look::End) => 0,
        Hir::Look(Look::EndOrFinalNewline) => 1,
        _ => return None,
    };
    Some(Stretch {
        bytes: ByteSet::single(b'\n'),
        width: Width {
            min: 0,
            max: Some(max),
        },
    })
}

/// The indices just after each node whose width varies: there a new run of fixed offsets starts.
fn landmarks(row: &[&Hir], encoding: Encoding) -> Vec<usize> {
    let varies = |index: &usize| !Width::of(row[index - 1], encoding).is_fixed();
    let consumes = |index: &usize| {
        let mut widths = row[*index..]
            .iter()
            .take(3)
            .map(|node| Width::of(node, encoding));
        widths
            .find(|width| *width != Width::ZERO)
            .is_some_and(|width| width.min > 0)
    };
    (1..row.len().min(64))
        .filter(varies)
        .filter(consumes)
        .take(MOST_LANDMARKS)
        .collect()
}

/// What the nodes consume, last first.
fn stretches(row: &[&Hir], encoding: Encoding) -> Vec<Stretch> {
    let mut way: Vec<Stretch> = Vec::new();
    for node in row.iter().rev() {
        let width = Width::of(node, encoding);
        if width == Width::ZERO {
            continue;
        }
        let bytes = consumed_chars(node).map_or(ByteSet::ALL, |set| possible_bytes(&set, encoding));
        let full = way.len() == MOST_STRETCHES;
        let short = |width: Width| width.max.is_some_and(|max| max - width.min <= 4);
        match way.last_mut() {
            Some(last) if full || (short(last.width) && short(width)) => {
                *last = Stretch {
                    bytes: last.bytes | bytes,
                    width: last.width.then(width),
                };
            }
            _ => way.push(Stretch { bytes, width }),
        }
    }
    way
}

/// Every byte that occurs in a member, and perhaps more.
fn possible_bytes(set: &CharSet, encoding: Encoding) -> ByteSet {
    Class::new(set, encoding).possible_bytes()
}

/// How many positions a walk back is likely to leave for attempts.
fn window(way: &[Stretch]) -> f64 {
    let positions = |stretch: &Stretch| {
        let likely = 1.0 / (1.0005 - stretch.bytes.frequency());
        stretch
            .width
            .max
            .map_or(likely, |max| likely.min((max - stretch.width.min) as f64))
    };
    way.iter().map(positions).sum()
}
