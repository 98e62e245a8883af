//! The matches that a stream has found and not yet given out.
//!
//! A searcher borrows the text, so it cannot outlast a call. It finds many matches in one, which keeps
//! the search loop as tight as an iterator's.

use alloc::vec::Vec;
use core::ops::Range;

use super::frontier::{Frontier, FrontierAction, View};
use crate::api::pattern::{AfterEmpty, Engine, Search, Searches};
use crate::api::{Inputs, Pattern, Regex, SlotsOf, unlimited};
use crate::search::{Budget, Slots, UNSET};
use crate::size::capacity;

/// A batch starts with room for this many matches.
const FEWEST_MATCHES: usize = 32;
/// It may take this many times the bytes that are left to search, up to the size below.
const ROOM_PER_BYTE: usize = 16;
const MOST_GENEROUS_ROOM: usize = capacity(16 << 20);

/// Why a batch has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BatchEnd {
    Full,
    TextUsedUp,
}

/// The last match comes first.
pub(super) type Batch<P> = Vec<SlotsOf<P>>;

/// Fills an empty batch with the next matches that no later text can change.
#[inline(never)]
pub(super) fn fill<P: Pattern, I: Inputs>(
    batch: &mut Batch<P>,
    regex: &Regex<P, I>,
    frontier: &mut Frontier,
    view: View,
) -> BatchEnd {
    let most = FEWEST_MATCHES.max(room(view.text.len() - frontier.from) / size_of::<SlotsOf<P>>());
    batch.reserve(FEWEST_MATCHES);
    // A short chunk often needs no searcher.
    let stop = loop {
        match take_turn(batch, regex, frontier, view) {
            FrontierAction::Wait => break BatchEnd::TextUsedUp,
            FrontierAction::Found if batch.len() < most => {}
            FrontierAction::Found => break BatchEnd::Full,
            FrontierAction::OrdinarySearch => break search(batch, most, regex, frontier, view),
        }
    };
    batch.reverse();
    stop
}

/// Moves the frontier on, and adds the machine's match if that has one.
#[inline(never)]
fn take_turn<P: Pattern, I>(
    batch: &mut Batch<P>,
    regex: &Regex<P, I>,
    frontier: &mut Frontier,
    view: View,
) -> FrontierAction {
    let turn = frontier.next_turn(view, regex.info());
    if turn == FrontierAction::Found {
        let (pairs, mark, history) = frontier.found();
        let slots = P::Engine::slots(regex.handle, pairs, mark, history);
        keep(batch, frontier, slots, regex.info().after_empty);
    }
    turn
}

#[inline(always)]
fn keep<S: Slots>(batch: &mut Vec<S>, frontier: &mut Frontier, slots: S, rule: AfterEmpty) {
    if frontier.pass_match(slots.whole(), rule) {
        batch.push(slots);
    }
}

/// The rest of [`fill`], from the first turn of the ordinary search.
#[inline(always)]
fn search<P: Pattern, I: Inputs>(
    batch: &mut Batch<P>,
    most: usize,
    regex: &Regex<P, I>,
    frontier: &mut Frontier,
    view: View,
) -> BatchEnd {
    let (rule, budget) = (regex.info().after_empty, Budget::new(frontier.from, None));
    let mut searcher = P::Engine::searcher(regex.handle, view.text, budget, Searches::Many);
    // What the ordinary search has answered, if that lay beyond an attempt that may run out.
    let mut ahead = None;
    loop {
        let clear_until = frontier.clear_until;
        let mut later = ahead.take();
        while later.is_none() && frontier.from < frontier.clear_until && batch.len() < most {
            let mut query = frontier.query(rule, regex.inputs.texts());
            // An attempt that is cut short can take exponential time where the whole would not.
            if !regex.is_linear() && clear_until != usize::MAX {
                query.last_start = clear_until - 1;
            }
            match unlimited(searcher.captures(query)) {
                Some(slots) if slots.whole().start < clear_until => {
                    keep(batch, frontier, slots, rule)
                }
                answer => later = Some(answer),
            }
        }
        match later {
            Some(Some(slots)) if slots.whole().start < clear_until => {
                keep(batch, frontier, slots, rule)
            }
            Some(answer) => {
                frontier.pass_clear_text(answer.is_some());
                ahead = (answer.is_some() || regex.is_linear()).then_some(answer);
            }
            None => {}
        }
        loop {
            if batch.len() >= most {
                return BatchEnd::Full;
            }
            match take_turn(batch, regex, frontier, view) {
                FrontierAction::Wait => return BatchEnd::TextUsedUp,
                FrontierAction::Found => ahead = None,
                FrontierAction::OrdinarySearch => break,
            }
        }
    }
}

/// The bytes that a batch may take. The next searcher may read all that is left again, so an iteration is
/// linear only if a batch is in proportion to that.
#[inline]
fn room(left: usize) -> usize {
    left.saturating_mul(ROOM_PER_BYTE)
        .min(MOST_GENEROUS_ROOM)
        .max(left)
}

/// From the first byte that any of the groups holds to the last.
#[inline(always)]
pub(super) fn extent(slots: &impl Slots, groups: usize) -> Range<usize> {
    let repeated = slots.history().iter().map(|capture| capture.span.clone());
    let spans = (1..groups)
        .filter_map(|group| slots.span(group))
        .chain(repeated);
    spans.fold(slots.whole(), |all, span| {
        all.start.min(span.start)..all.end.max(span.end)
    })
}

#[inline(always)]
pub(super) fn move_back(slots: &mut impl Slots, len: usize) {
    slots.move_edges(|edge| {
        if edge == UNSET {
            edge
        } else {
            edge.wrapping_sub(len)
        }
    });
}
