//! The matches that a stream has found and not yet given out.
//!
//! A searcher borrows the text, so it cannot outlast a call. It finds many matches in one, which keeps
//! the search loop as tight as an iterator's.

use alloc::collections::VecDeque;
use alloc::string::String;
use core::ops::Range;

use super::frontier::{Frontier, Turn, View};
use crate::api::pattern::{Engine, Search, Searches, fields};
use crate::api::{Inputs, Pattern, Regex, SlotsOf, Storage, Text, unlimited};
use crate::search::{Budget, Slots, UNSET};

/// A batch has room for at least this many matches.
const FEWEST_MATCHES: usize = 256;
/// Checking this many bytes for UTF-8 in one call takes as long as a call for one short match.
const BYTES_PER_CHECK: usize = 128;

/// Why a batch has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Full,
    TextUsedUp,
}

#[derive(Debug)]
pub(super) struct Batch<S> {
    matches: VecDeque<S>,
    /// Where matches lie close together, a copy of their stretch of the text. Safe code gets a `&str`
    /// only by checking its bytes, and one check of them all is quicker than one for each.
    copy: String,
    copy_start: usize,
}

impl<S: Slots> Batch<S> {
    #[inline]
    pub fn new() -> Self {
        Self {
            matches: VecDeque::new(),
            copy: String::new(),
            copy_start: 0,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.matches.is_empty()
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<S> {
        self.matches.pop_front()
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn next_start(&self) -> Option<usize> {
        Some(self.matches.front()?.whole().start)
    }

    /// The text has lost its first `len` bytes, which no match needs.
    pub fn move_back(&mut self, len: usize) {
        self.matches
            .iter_mut()
            .for_each(|slots| move_back(slots, len));
        self.copy.clear();
    }

    /// This part of the text, whose edges are those of groups.
    #[inline(always)]
    pub fn part<'b, T: Text + ?Sized>(&'b self, text: &'b [u8], span: Range<usize>) -> &'b T {
        let in_copy =
            span.start.wrapping_sub(self.copy_start)..span.end.wrapping_sub(self.copy_start);
        match T::IS_UTF8.then(|| self.copy.get(in_copy)).flatten() {
            Some(part) => T::of_str(part),
            None => fields::certain(T::of_bytes(&text[span])),
        }
    }

    fn copy_if_dense(&mut self, text: &[u8]) {
        self.copy.clear();
        if let (Some(first), Some(last)) = (self.matches.front(), self.matches.back())
            && let Some(stretch) = text.get(first.whole().start..last.whole().end)
            && self.matches.len() > 1 + stretch.len() / BYTES_PER_CHECK
        {
            self.copy_start = first.whole().start;
            self.copy.push_str(fields::certain(str::of_bytes(stretch)));
        }
    }
}

/// Finds the next matches that no later text can change.
#[inline(never)]
pub(super) fn fill<P: Pattern, I: Inputs>(
    batch: &mut Batch<SlotsOf<P>>,
    regex: &Regex<P, I>,
    frontier: &mut Frontier,
    view: View,
) -> Stop {
    let (info, inputs, handle) = (regex.info(), regex.inputs.texts(), regex.handle);
    // A new searcher may read all the text again, so a batch must be in proportion to that.
    let most = FEWEST_MATCHES.max((view.text.len() - frontier.from) / size_of::<SlotsOf<P>>());
    let budget = Budget::new(frontier.from, None);
    let mut searcher = P::Engine::searcher(handle, view.text, budget, Searches::Many);
    // What the ordinary search has answered, if that lay beyond an attempt that may run out.
    let mut ahead = None;
    let stop = loop {
        let turn = match frontier.from < frontier.clear_until {
            _ if batch.matches.len() >= most => break Stop::Full,
            true => Turn::OrdinarySearch,
            false => frontier.next_turn(view, info),
        };
        let slots = match turn {
            Turn::Wait => break Stop::TextUsedUp,
            Turn::Found => {
                ahead = None;
                let (pairs, mark, history) = frontier.found();
                P::Engine::slots(handle, pairs, mark, history)
            }
            Turn::OrdinarySearch => {
                let mut query = frontier.query(info.after_empty, inputs);
                // An attempt that is cut short can take exponential time where the whole would not.
                if !regex.is_linear() && frontier.clear_until != usize::MAX {
                    query.last_start = frontier.clear_until - 1;
                }
                match ahead
                    .take()
                    .unwrap_or_else(|| unlimited(searcher.captures(query)))
                {
                    Some(slots) if slots.whole().start < frontier.clear_until => slots,
                    later => {
                        frontier.pass_clear_text(later.is_some());
                        ahead = (later.is_some() || regex.is_linear()).then_some(later);
                        continue;
                    }
                }
            }
        };
        if frontier.pass_match(slots.whole(), info.after_empty) {
            batch.matches.push_back(slots);
        }
    };
    if P::Text::IS_UTF8 {
        batch.copy_if_dense(view.text);
    }
    stop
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
            edge.saturating_sub(len)
        }
    });
}
