//! Setting groups, reading them back, and reporting them.
//!
//! A group that keeps all its captures has them in a linked list on the heap, newest first.

use alloc::vec::Vec;
use core::ops::Range;

use super::backtracker::{Backtracker, Flow};
use crate::program::inst::{
    Capturing, Choice, Direction, Encoding, Fold, Keep, NONE, Unset, register,
};
use crate::search::{Capture, UNSET};
use crate::unicode::{Folding, utf16};

/// One entry of a group's list.
#[derive(Clone, Copy)]
struct Kept {
    previous: usize,
    from: usize,
    to: usize,
    depth: usize,
}

fn ordered(from: usize, to: usize) -> Range<usize> {
    from.min(to)..from.max(to)
}

impl Backtracker<'_> {
    #[inline(always)]
    pub(super) fn captures(&self, when: Capturing) -> bool {
        matches!(when, Capturing::Always) || self.state.get(register::CALL) == UNSET
    }

    pub(super) fn span(&self, group: u32) -> Option<Range<usize>> {
        let to = self.state.get(register::to(group));
        (to != UNSET).then(|| ordered(self.state.get(register::from(group)), to))
    }

    pub(super) fn first_set(&self, groups: u32) -> Option<Range<usize>> {
        self.program.list(groups).find_map(|group| self.span(group))
    }

    #[inline(always)]
    fn set_span(&mut self, group: u32, from: usize, to: usize) {
        self.state.set(register::from(group), from);
        self.state.set(register::to(group), to);
    }

    #[inline]
    pub(super) fn close(&mut self, group: u32, opened: u32, keep: Keep) {
        let from = self.state.get(opened);
        match keep {
            Keep::Last => self.set_span(group, from, self.at),
            Keep::All => self.push_capture(group, from, self.at),
        }
        // The memo replays a capture from the group's own register.
        if opened != register::opened(group) {
            self.state.make_opaque();
        }
    }

    #[inline]
    pub(super) fn unset(&mut self, groups: u32) {
        for group in self.program.list(groups) {
            self.set_span(group, UNSET, UNSET);
        }
    }

    fn kept_at(&self, place: usize) -> Option<Kept> {
        let &[previous, from, to, depth] = self.state.heap.get(place..)?.first_chunk()?;
        Some(Kept {
            previous,
            from,
            to,
            depth,
        })
    }

    fn latest(&self, group: u32) -> Option<Kept> {
        self.kept_at(self.state.get(register::latest(group)))
    }

    pub(super) fn depth(&self, group: u32) -> usize {
        self.latest(group).map_or(0, |kept| kept.depth)
    }

    #[inline]
    fn push_capture(&mut self, group: u32, from: usize, to: usize) {
        let previous = self.state.get(register::latest(group));
        let place = self
            .state
            .allocate(&[previous, from, to, self.depth(group) + 1]);
        self.make_latest(group, place);
    }

    fn make_latest(&mut self, group: u32, place: usize) {
        let (from, to) = self
            .kept_at(place)
            .map_or((UNSET, UNSET), |kept| (kept.from, kept.to));
        self.set_span(group, from, to);
        self.state.set(register::latest(group), place);
        let version = self.state.next_serial();
        self.state.set(register::VERSION, version);
        self.state.make_opaque();
    }

    #[inline]
    pub(super) fn balance(&mut self, push: u32, pop: u32, opened: u32) -> Flow {
        let Some(popped) = self.latest(pop) else {
            return Flow::Fail;
        };
        self.make_latest(pop, popped.previous);
        if push != NONE {
            // The inner two of the four ends: the gap between the spans, or their overlap.
            let (old, new) = (
                ordered(popped.from, popped.to),
                ordered(self.state.get(opened), self.at),
            );
            self.push_capture(push, old.end.min(new.end), old.start.max(new.start));
        }
        Flow::Next
    }

    #[inline]
    pub(super) fn narrow(&mut self, groups: u32, saved: u32) -> Flow {
        let Some(span) = self.first_set(groups) else {
            return Flow::Fail;
        };
        self.state.set(saved, self.state.get(register::LIMIT));
        self.state.set(register::LIMIT, span.end);
        self.apply_limit();
        self.at = span.start;
        Flow::Next
    }

    /// The position on the other side of the backreference.
    #[inline]
    pub(super) fn backreference(
        &mut self,
        groups: u32,
        choice: Choice,
        fold: Fold,
        unset: Unset,
        direction: Direction,
    ) -> Option<usize> {
        let mut any_set = false;
        for group in self.program.list(groups) {
            let Some(span) = self.span(group) else {
                continue;
            };
            any_set = true;
            let end = self.repeats(span, fold, direction);
            if end.is_some() || choice == Choice::FirstSet {
                return end;
            }
        }
        (!any_set && unset == Unset::MatchesEmpty).then_some(self.at)
    }

    /// The position on the other side of a copy of this part of the text, if one stands here.
    #[inline(always)]
    pub(super) fn repeats(
        &mut self,
        span: Range<usize>,
        fold: Fold,
        direction: Direction,
    ) -> Option<usize> {
        let text = self.whole_text;
        if self.header.encoding == Encoding::Utf16
            && utf16::splits_character(text, [span.start, span.end])
        {
            self.compare_decoded(text, span, fold, direction)
        } else {
            self.compare(&text[span], fold, direction)
        }
    }

    /// The position on the other side of `wanted`, if that stands here.
    pub(super) fn compare(
        &mut self,
        wanted: &[u8],
        fold: Fold,
        direction: Direction,
    ) -> Option<usize> {
        match fold {
            Fold::Unicode | Fold::Restricted => {
                self.compare_decoded(wanted, 0..wanted.len(), fold, direction)
            }
            Fold::Exact | Fold::Ascii => {
                let (start, end) = match direction {
                    Direction::Forward => (self.at, self.at + wanted.len()),
                    Direction::Backward => (self.at.checked_sub(wanted.len())?, self.at),
                };
                let same = |&(a, b): &(&u8, &u8)| {
                    a == b || fold == Fold::Ascii && a.eq_ignore_ascii_case(b)
                };
                let equal = self
                    .text
                    .get(start..end)?
                    .iter()
                    .zip(wanted)
                    .take_while(same)
                    .count();
                self.charge(equal);
                (equal == wanted.len()).then_some(start + end - self.at)
            }
        }
    }

    /// The same for the part `wanted` of `source`, one character or unit at a time.
    fn compare_decoded(
        &mut self,
        source: &[u8],
        mut wanted: Range<usize>,
        fold: Fold,
        direction: Direction,
    ) -> Option<usize> {
        let (encoding, mut at) = (self.header.encoding, self.at);
        while !wanted.is_empty() {
            let (expected, found);
            if direction == Direction::Forward {
                (expected, wanted.start) = encoding.decode(source, wanted.start)?;
                (found, at) = self.char_at(at)?;
            } else {
                (expected, wanted.end) = encoding.decode_last(source, wanted.end)?;
                (found, at) = self.char_before(at)?;
            }
            self.charge(1);
            if !self.equates(fold, expected, found) {
                return None;
            }
        }
        Some(at)
    }

    #[inline(always)]
    pub(super) fn equates(&self, fold: Fold, expected: u32, found: u32) -> bool {
        match fold {
            Fold::Exact => expected == found,
            Fold::Ascii => {
                expected == found
                    || (expected ^ found == 0x20 && (0x61..=0x7A).contains(&(found | 0x20)))
            }
            Fold::Unicode => Folding::Unicode.equates(expected, found, self.program.fold),
            Fold::Restricted => Folding::Restricted.equates(expected, found, self.program.fold),
        }
    }

    /// Writes out the match that has just been found.
    pub(super) fn report(&self, slots: &mut [usize], history: &mut Vec<Capture>) {
        let start = self.match_start(self.at);
        let groups = self.header.groups;
        for (group, pair) in (0..groups).zip(slots.chunks_exact_mut(2)) {
            let span = if group == 0 {
                Some(start..self.at)
            } else {
                self.span(group)
            };
            (pair[0], pair[1]) = span.map_or((UNSET, UNSET), |span| (span.start, span.end));
        }
        if let Some(mark) = slots.get_mut(2 * groups as usize) {
            *mark = self.state.get(register::MARK);
        }
        self.report_history(history);
        if self.header.encoding == Encoding::Utf16 {
            let reported = |edge| utf16::reported_edge(self.whole_text, edge, start);
            for edge in slots.iter_mut().take(2 * groups as usize) {
                *edge = reported(*edge);
            }
            for Capture { span, .. } in history {
                *span = reported(span.start)..reported(span.end);
            }
        }
    }

    /// Merges the groups' lists. The heap grows along the path, so a later place is a later capture.
    fn report_history(&self, history: &mut Vec<Capture>) {
        history.clear();
        let repeated = self.program.list(self.header.repeated);
        if repeated.is_empty() {
            return;
        }
        let mut lists: Vec<(usize, u32)> = repeated
            .map(|group| (self.state.get(register::latest(group)), group))
            .collect();
        while let Some((place, group)) = lists.iter_mut().filter(|list| list.0 != UNSET).max()
            && let Some(kept) = self.kept_at(*place)
        {
            history.push(Capture {
                group: *group as usize,
                span: ordered(kept.from, kept.to),
            });
            *place = kept.previous;
        }
        history.reverse();
    }
}
