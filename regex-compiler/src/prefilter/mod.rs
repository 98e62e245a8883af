//! Decides how a search finds the positions worth an attempt.
//!
//! Every way considered is sound. The choice among them rests on estimates of the time for each
//! byte of text, in nanoseconds.

mod display;
mod filter;
mod inner;
mod lead;
mod scripts;
mod teddy;

use std::slice::from_ref;

use regex_typed_runtime::prefilter::Tail;
use regex_typed_runtime::scan::MOST_UNROLLED;

pub use self::filter::Filter;
use self::filter::{Alignment, Hit, Target, best_filter};
use self::inner::BranchLiterals;
pub use self::teddy::Nibbles;
use crate::analysis::{
    ByteSet, Class, Width, consumed_chars, first_chars, flatten, is_anchored, last_chars,
    narrow_bytes, overlap, surrogates,
};
use crate::hir::{AroundKind, CharSet, Direction, Encoding, Hir, Look};

/// An attempt that fails at once.
const ATTEMPT_TIME: f64 = 1.5;
/// Leaving the filter's loop for an attempt, with the mispredicted branches that it brings.
const HIT_TIME: f64 = 9.0;
/// A short scan: back over a run, or on from there to the first byte of a match.
const SCAN_TIME: f64 = 4.0;
/// A DFA's step.
const DFA_TIME: f64 = 1.5;
/// Real matches for each byte. However rare its inner literal, each of them costs a walk back.
const MATCH_RATE: f64 = 0.003;
/// No inner literal could improve much on this.
const GOOD_ENOUGH: f64 = 0.025;
/// The same for a literal in each branch, which takes longer to choose.
const GOOD_ENOUGH_FOR_BRANCHES: f64 = 0.15;
/// A test of the text's last byte pays if fewer pass it than this.
const RARE_LAST_BYTE: f64 = 0.3;
/// Long runs are few, but an attempt reads them whole.
const LEAST_TIME_FOR_RUNS: f64 = 1.0;
/// How many places inside the pattern are tried as an inner literal.
const MOST_LITERALS: usize = 8;
/// The farthest runs are united, to leave at most this many and room for a final newline.
const MOST_RUNS: usize = MOST_UNROLLED - 1;

/// The compile-time twin of the runtime's `Prefilter`, which documents each way.
#[derive(Clone, Debug, PartialEq)]
pub enum Prefilter {
    Everywhere,
    Once,
    OnceIf(Option<Filter>, Option<ByteSet>),
    At(Filter),
    AtCharacter(Filter),
    After(Filter, Tail, usize),
    Before(Filter, Tail, Vec<ByteRun>, Option<ByteSet>),
    BeforeEnd(Option<ByteSet>, Vec<ByteRun>, Option<ByteSet>),
    BeforeLineEnd(Filter, Vec<ByteRun>, Option<ByteSet>),
}

/// Some bytes of a set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteRun {
    pub bytes: ByteSet,
    pub width: Width,
}

impl ByteRun {
    const NOTHING: Self = Self {
        bytes: ByteSet::EMPTY,
        width: Width::ZERO,
    };

    /// A run that covers both in a row.
    fn then(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            width: self.width.then(other.width),
        }
    }

    /// A run that covers either.
    fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            width: self.width.or(other.width),
        }
    }
}

/// The prefilter that was chosen for a pattern. Every part of a search uses the same one.
#[derive(Clone, Debug)]
pub struct PrefilterPlan {
    pub prefilter: Prefilter,
    /// The fewest bytes that an attempt needs.
    pub min_len: usize,
    /// An estimate, with the attempts that fail at once.
    time: f64,
}

impl PrefilterPlan {
    pub(crate) fn of(root: &Hir, encoding: Encoding) -> Self {
        let (prefilter, time) = choose(root, encoding);
        Self {
            prefilter,
            min_len: Width::of(root, encoding).min,
            time,
        }
    }

    pub fn attempts_per_byte(&self) -> f64 {
        (self.time / HIT_TIME).min(1.0)
    }

    /// Whether a DFA with no match under way should ask for the next candidate.
    pub fn outruns_dfa(&self) -> bool {
        self.is_filtered() && self.time < DFA_TIME
    }

    /// Whether the prefilter can pass over some positions and not others.
    pub fn is_filtered(&self) -> bool {
        !self.is_anchored() && self.prefilter != Prefilter::Everywhere
    }

    pub fn is_anchored(&self) -> bool {
        matches!(self.prefilter, Prefilter::Once | Prefilter::OnceIf(..))
    }

    /// Gives an anchored pattern tests of the text's ends. Small generated code rejects a text as
    /// quickly by itself, but a DFA takes longer to start.
    pub(crate) fn test_ends(&mut self, root: &Hir, encoding: Encoding) {
        if self.prefilter != Prefilter::Once {
            return;
        }
        let mut sequence = Vec::new();
        flatten(root, &mut sequence);
        let first = filter::hash_of_first_bytes(&sequence, self.min_len, encoding);
        let last = final_run(&sequence).and_then(|_| last_bytes(&sequence, encoding));
        if first.is_some() || last.is_some() {
            self.prefilter = Prefilter::OnceIf(first, last);
        }
    }
}

/// The quickest prefilter, and its time.
fn choose(root: &Hir, encoding: Encoding) -> (Prefilter, f64) {
    if is_anchored(root) {
        return (Prefilter::Once, 0.0);
    }
    let opening_chars = first_chars(from_ref(root));
    let first = opening_chars.as_ref().map_or(1.0, |set| {
        Class::new(set, encoding).first_bytes().frequency()
    });
    let opening = opening_chars
        .as_ref()
        .map_or(ByteSet::ALL, |set| possible_bytes(set, encoding));
    let (root, mut sequence) = (&peeled(root), Vec::new());
    flatten(root, &mut sequence);
    // What a final lookahead matches stands in the text as surely as the match does.
    if let Some(Hir::Around(last)) = sequence.last()
        && last.direction == Direction::Ahead
        && last.kind != AroundKind::Negative
    {
        sequence.pop();
        flatten(&last.body, &mut sequence);
    }
    if let Some(ending) = final_run(&sequence) {
        let way = [vec![ending], byte_runs(&sequence, encoding)].concat();
        let (passed, _) = onward(window(&way), opening);
        let last = last_bytes(&sequence, encoding);
        if window(&way) < 1_000.0 {
            return (Prefilter::BeforeEnd(last, way, passed), 0.0);
        }
    }

    let (mut best, mut least) = (Prefilter::Everywhere, ATTEMPT_TIME + first * HIT_TIME * 0.8);
    let target = Target {
        lead: &[],
        sequence: &sequence,
        encoding,
        least_reach: 0,
        alignment: Alignment::Sequence,
    };
    let inside = |literal: &[&Hir], way: Vec<ByteRun>, nodes: usize, to_beat: f64| {
        let (passed, hit, walks) = walk_back(&way, nodes, opening);
        let literal = Target {
            sequence: literal,
            ..target
        };
        let (filter, time) = best_filter(literal, hit, to_beat * 0.9 - walks)?;
        let tail = literal.tail(&filter);
        Some((Prefilter::Before(filter, tail, way, passed), time + walks))
    };
    if let Some(index) = inner::after_period(&sequence)
        && let Some(found) = inside(
            &sequence[index..],
            byte_runs(&sequence[..index], encoding),
            index,
            least,
        )
    {
        return found;
    }
    let halves = (opening_chars.as_ref()).and_then(|set| surrogates(set, encoding));
    let (alignment, at): (_, fn(Filter) -> Prefilter) = match halves {
        Some(_) => (Alignment::Character, Prefilter::AtCharacter),
        None => (Alignment::Sequence, Prefilter::At),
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
    let lead = lead::bytes_before(&sequence, encoding);
    let led = Target {
        lead: &lead,
        ..target
    };
    if !lead.is_empty()
        && let Some((filter, time)) = best_filter(led, Hit(HIT_TIME), least * 0.95)
    {
        let tail = led.tail(&filter);
        (best, least) = (Prefilter::After(filter, tail, lead.len()), time);
    }
    least = least.min(time_for_runs(&sequence, encoding));
    for index in inner_literals(&sequence, encoding) {
        if least < GOOD_ENOUGH {
            break;
        }
        if let Some(found) = inside(
            &sequence[index..],
            byte_runs(&sequence[..index], encoding),
            index,
            least,
        ) {
            (best, least) = found;
        }
    }
    if least > GOOD_ENOUGH_FOR_BRANCHES
        && let Some(BranchLiterals { literals, way }) = inner::in_branches(&sequence, encoding)
        && let Some(found) = inside(&[&literals], way, sequence.len() + 1, least)
    {
        (best, least) = found;
    }
    if let Some(prefilter) = before_line_end(&sequence, encoding, opening, least) {
        return (prefilter, least);
    }
    if let Prefilter::At(usual) | Prefilter::AtCharacter(usual) | Prefilter::After(usual, ..) =
        &best
        && let Some(mut chars) = opening_chars
        && encoding != Encoding::Bytes
    {
        if let Some(halves) = halves {
            let pairs = CharSet::range(encoding.max_char() + 1, char::MAX.into());
            chars = chars.difference(&halves).union(&pairs);
        }
        if let Some(filter) = scripts::sharper(usual, &chars, Hit(HIT_TIME)) {
            return (at(filter), least);
        }
    }
    (best, least)
}

/// For a walk back over this many nodes: the bytes to scan past afterwards, the time for each hit of
/// the inner literal, and the time for each byte that real matches add.
fn walk_back(way: &[ByteRun], nodes: usize, opening: ByteSet) -> (Option<ByteSet>, Hit, f64) {
    // A leading run is attempted once however long it is; anything else, at each position.
    let lone_run = nodes == 1 && matches!(way, [only] if only.width.max.is_none());
    let attempts = if lone_run { 0.0 } else { window(way) };
    let (passed, attempts_time) = onward(attempts, opening);
    let walks = MATCH_RATE * SCAN_TIME * way.len() as f64;
    (passed, Hit(HIT_TIME * 1.5 + attempts_time), walks)
}

/// The end of a line as the inner literal, as for `(?m)[ \t]+$`, if that takes less than `to_beat`.
fn before_line_end(
    sequence: &[&Hir],
    encoding: Encoding,
    opening: ByteSet,
    to_beat: f64,
) -> Option<Prefilter> {
    let (Hir::Look(Look::LineEnd), before) = sequence.split_last()? else {
        return None;
    };
    let way = byte_runs(before, encoding);
    let mut last = ByteSet::EMPTY;
    for run in &way[..=way.iter().position(|run| run.width.min > 0)?] {
        last = last | run.bytes;
    }
    let (passed, hit, walks) = walk_back(&way, before.len(), opening);
    let target = Target {
        lead: &[last],
        sequence: &[&Hir::Set(CharSet::single(b'\n'.into()))],
        encoding,
        least_reach: 0,
        alignment: Alignment::Sequence,
    };
    let (filter, _) = best_filter(target, hit, to_beat * 0.9 - walks)?;
    Some(Prefilter::BeforeLineEnd(filter, way, passed))
}

/// The time for one attempt at each run of the class that leads the sequence, if one does and
/// never gives back. That is all that `\w+\W+\w+` takes, so its `\W` is no inner literal.
fn time_for_runs(sequence: &[&Hir], encoding: Encoding) -> f64 {
    if let [Hir::Repeat(run), next, ..] = sequence
        && let Hir::Set(set) = &run.body
        && run.min > 0
        && run.max.is_none()
        && first_chars(from_ref(next)).is_some_and(|next| !overlap(&next, set))
    {
        let inside = narrow_bytes(set, encoding).frequency();
        return (inside * (1.0 - inside) * HIT_TIME).max(LEAST_TIME_FOR_RUNS);
    }
    f64::MAX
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

/// The node with the first iteration of each outermost loop written out, so that an inner literal can lie
/// in it, as the `.` of `(?:\w+\.)+` does.
fn peeled(node: &Hir) -> Hir {
    match node {
        Hir::Concat(nodes) => Hir::Concat(nodes.iter().map(peeled).collect()),
        Hir::Alternation(nodes) => Hir::Alternation(nodes.iter().map(peeled).collect()),
        Hir::Capture(_, body) | Hir::Atomic(body) => peeled(body),
        Hir::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body, Hir::Set(_)) => {
            let (min, max) = (repeat.min - 1, repeat.max.map(|max| max - 1));
            let rest = Hir::counted(repeat.body.clone(), min, max, repeat.greed);
            Hir::Concat(vec![repeat.body.clone(), rest])
        }
        other => other.clone(),
    }
}

/// The bytes with which the nodes in a row can end, if they always consume something and those are rare.
fn last_bytes(sequence: &[&Hir], encoding: Encoding) -> Option<ByteSet> {
    let last_few: Vec<Hir> = sequence[sequence.len().saturating_sub(3)..]
        .iter()
        .copied()
        .cloned()
        .collect();
    Some(possible_bytes(&last_chars(&last_few)?, encoding))
        .filter(|bytes| bytes.frequency() < RARE_LAST_BYTE)
}

/// What lies between the end of every match and the end of the text, if that is known.
fn final_run(sequence: &[&Hir]) -> Option<ByteRun> {
    let max = match sequence.last()? {
        Hir::Look(Look::End) => 0,
        Hir::Look(Look::EndOrFinalNewline) => 1,
        _ => return None,
    };
    Some(ByteRun {
        bytes: ByteSet::single(b'\n'),
        width: Width {
            min: 0,
            max: Some(max),
        },
    })
}

/// The indices just after each node whose width varies: there a new run of fixed offsets starts.
fn inner_literals(sequence: &[&Hir], encoding: Encoding) -> Vec<usize> {
    let varies = |index: &usize| !Width::of(sequence[index - 1], encoding).is_fixed();
    let consumes = |index: &usize| {
        let mut widths = sequence[*index..]
            .iter()
            .take(3)
            .map(|node| Width::of(node, encoding));
        widths
            .find(|width| *width != Width::ZERO)
            .is_some_and(|width| width.min > 0)
    };
    (1..sequence.len().min(64))
        .filter(varies)
        .filter(consumes)
        .take(MOST_LITERALS)
        .collect()
}

/// What the nodes consume, last first.
fn byte_runs(sequence: &[&Hir], encoding: Encoding) -> Vec<ByteRun> {
    let mut way: Vec<ByteRun> = Vec::new();
    for node in sequence.iter().rev() {
        let width = Width::of(node, encoding);
        if width == Width::ZERO {
            continue;
        }
        let bytes = consumed_chars(node).map_or(ByteSet::ALL, |set| possible_bytes(&set, encoding));
        let full = way.len() == MOST_RUNS;
        let short = |width: Width| width.max.is_some_and(|max| max - width.min <= 4);
        match way.last_mut() {
            Some(last) if full || (short(last.width) && short(width)) => {
                *last = last.then(ByteRun { bytes, width });
            }
            _ => way.push(ByteRun { bytes, width }),
        }
    }
    way
}

/// Every byte that occurs in a member, and perhaps more.
fn possible_bytes(set: &CharSet, encoding: Encoding) -> ByteSet {
    Class::new(set, encoding).possible_bytes()
}

/// How many positions a walk back is likely to leave for attempts.
fn window(way: &[ByteRun]) -> f64 {
    let positions = |run: &ByteRun| {
        let likely = 1.0 / (1.0005 - run.bytes.frequency());
        run.width
            .max
            .map_or(likely, |max| likely.min((max - run.width.min) as f64))
    };
    way.iter().map(positions).sum()
}
