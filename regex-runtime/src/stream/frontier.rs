//! Tracks the first attempt of a stream that has not failed for good, and decides which part makes it.
//!
//! The ordinary search makes the attempts that cannot run out of text. In `12 3`, with more to come,
//! those of `\d+` at `1` and `2` cannot, but the one at `3` must. Where an attempt must run out the
//! stream waits for more text, and where it only may, the machine is asked.

use alloc::boxed::Box;
use core::ops::Range;

use crate::api::iter::PreviousMatch;
use crate::info::{AfterEmpty, Info, Step};
use crate::machine::{End, PartialOutcome, Resumable};
use crate::partial::format::{Programs, StreamInfo, Trust, Unpacked};
use crate::partial::{Classes, Undecided};
use crate::program::inst::Starts;
use crate::program::{Header, TrailingRun};
use crate::search::{Capture, EmptyMatch, Query};
use crate::size::text_length;
use crate::unicode::{Encoding, utf8};

/// The ordinary search is used while a lookbehind can reach no more than this for each byte that is left.
const MOST_BEHIND_PER_BYTE: usize = 256;

/// The text that a search may see for now.
#[derive(Clone, Copy)]
pub(super) struct View<'v> {
    pub text: &'v [u8],
    pub end: End,
    pub inputs: &'v [&'v [u8]],
}

/// What an iteration is doing. The first two follow an empty match, in some flavors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// One attempt at a longer match in the same place.
    Retrying,
    /// Moving on by a character.
    Stepping,
    Searching,
    /// No text can give another match.
    Over,
}

/// Which attempts the machine makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MachineShare {
    /// Those that may run out.
    Undecided,
    /// All up to the next match, because the ordinary search did not tell how far it came.
    UntilMatch,
    /// All, until there is more text.
    All,
}

/// What comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FrontierAction {
    OrdinarySearch,
    /// The machine has found a match.
    Found,
    /// There is no other match, unless more text comes.
    Wait,
}

#[derive(Debug)]
pub(super) struct Frontier {
    phase: Phase,
    /// Where the last match ended, and what it was.
    at: usize,
    previous: PreviousMatch,
    /// What the search under way was asked.
    start: usize,
    origin: usize,
    empty: EmptyMatch,
    /// Its next attempt. The earlier ones have failed for good.
    pub from: usize,
    /// The attempts from there up to this position, which is not one of them, cannot run out.
    pub clear_until: usize,
    machine_share: MachineShare,
    program: Unpacked,
    header: Header,
    stream_info: StreamInfo,
    undecided: Undecided,
    machine: Option<Box<Resumable>>,
    run_behind: Option<TrailingRun>,
    /// The steps of the machines before this one.
    earlier_steps: u64,
}

impl Frontier {
    #[inline]
    pub fn new(partial: &'static [u8], inputs: &[&[u8]]) -> Self {
        let mut programs = Programs::new(partial);
        let unpacked = programs.next().expect("`regex!` writes a program");
        let (stream_info, program) = (StreamInfo::read(&mut programs.rest), unpacked.program());
        let header = program.header();
        Self {
            phase: Phase::Searching,
            at: 0,
            previous: PreviousMatch::Nothing,
            start: 0,
            origin: 0,
            empty: EmptyMatch::Allowed,
            from: 0,
            clear_until: 0,
            machine_share: MachineShare::Undecided,
            undecided: Undecided::new(programs.rest, &Classes { program, inputs }, header.encoding),
            program: unpacked,
            header,
            stream_info,
            machine: None,
            earlier_steps: 0,
            run_behind: stream_info.run_behind.map(TrailingRun::new),
        }
    }

    #[inline]
    pub fn encoding(&self) -> Encoding {
        self.header.encoding
    }

    #[inline]
    pub fn steps(&self) -> u64 {
        let machine = self.machine.as_ref().map_or(0, |machine| machine.steps());
        self.earlier_steps + machine + self.undecided.steps
    }

    /// How many bytes before [`needed_from`](Self::needed_from) must stay too.
    #[inline]
    pub fn context(&self) -> usize {
        text_length(self.stream_info.context.into())
    }

    /// The first position that an attempt to come, or a group of its match, can reach.
    #[inline]
    pub fn needed_from(&mut self, text: &[u8]) -> usize {
        if self.phase == Phase::Over {
            return text.len();
        }
        let (program, encoding) = (self.program.program(), self.header.encoding);
        let run = (self.run_behind.as_mut())
            .map(|run| run.start(&program, encoding, &text[..utf8::floor(text, self.from)]));
        (self
            .from
            .saturating_sub(text_length(self.stream_info.behind.into())))
        .min(run.unwrap_or(usize::MAX))
    }

    /// No match to come is reported to start before this position.
    #[cfg(feature = "std")]
    #[inline]
    pub fn earliest_match(&mut self, text: &[u8]) -> usize {
        match self.stream_info.trust {
            // A `\K` may lie in a lookbehind.
            Trust::MachineAlone => self.needed_from(text),
            Trust::Full | Trust::Shifted | Trust::Steered => self.from,
        }
    }

    /// The text has lost its first `len` bytes. A position among them matters only in that it lies behind.
    ///
    /// What is known of the rest is worked out again. That takes no longer than it did for what was dropped.
    #[inline]
    pub fn move_back(&mut self, len: usize) {
        for position in [
            &mut self.at,
            &mut self.start,
            &mut self.origin,
            &mut self.from,
        ] {
            *position = position.saturating_sub(len);
        }
        self.undecided.forget();
        self.earlier_steps += self.machine.take().map_or(0, |machine| machine.steps());
        self.clear_until = 0;
        self.run_behind = self.stream_info.run_behind.map(TrailingRun::new);
    }

    /// Takes in a text that has grown, or ended.
    #[inline]
    pub fn survey(&mut self, View { text, end, inputs }: View) {
        // Each ordinary search could read all that its lookbehinds reach. The machine remembers it.
        let is_mostly_behind = self.run_behind.is_some()
            && end == End::Open
            && self.from.saturating_sub(self.needed_from(text))
                > MOST_BEHIND_PER_BYTE * (text.len() - self.from);
        self.clear_until = 0;
        self.machine_share = match is_mostly_behind || self.stream_info.trust == Trust::MachineAlone
        {
            true => MachineShare::All,
            false => MachineShare::Undecided,
        };
        if end == End::Open && self.phase != Phase::Over {
            let in_reach = (self.stream_info.ahead).map_or(0, |ahead| {
                text.len().saturating_sub(text_length(ahead.into()))
            });
            let program = self.program.program();
            (self.undecided).update(&Classes { program, inputs }, text, self.from.max(in_reach));
        }
    }

    /// What to ask the ordinary search. To it, the search begins at the next attempt.
    #[inline(always)]
    pub fn query<'i>(&self, rule: AfterEmpty, inputs: &'i [&'i [u8]]) -> Query<'i> {
        let is_plain = matches!(rule, AfterEmpty::Unreachable) || self.from > self.start;
        Query {
            origin: self.origin,
            empty: if is_plain {
                EmptyMatch::Allowed
            } else {
                self.empty
            },
            inputs,
            ..Query::at(self.from)
        }
    }

    /// The ordinary search has no match that starts before `clear_until`. It may have a later one.
    #[inline]
    pub fn pass_clear_text(&mut self, has_later_match: bool) {
        match self.stream_info.trust {
            _ if self.clear_until == usize::MAX => self.phase = Phase::Over,
            Trust::Steered => self.machine_share = MachineShare::UntilMatch,
            Trust::Shifted if has_later_match => self.machine_share = MachineShare::UntilMatch,
            Trust::Full | Trust::Shifted | Trust::MachineAlone => self.from = self.clear_until,
        }
        self.clear_until = 0;
    }

    /// Goes on after a match, as a `Cursor` does. Returns whether the match counts.
    #[inline(always)]
    pub fn pass_match(&mut self, span: Range<usize>, rule: AfterEmpty) -> bool {
        let (end, mut counts) = (span.end, true);
        if !matches!(rule, AfterEmpty::Unreachable) {
            counts = end != self.at || !self.previous.hides_next(rule);
            (self.at, self.previous) = (end, PreviousMatch::after(span, rule, self.start));
            (self.phase, self.empty) = match self.previous {
                PreviousMatch::EmptyMatch if rule == AfterEmpty::Retry => {
                    (Phase::Searching, EmptyMatch::NotAtStart)
                }
                PreviousMatch::EmptyMatch if rule.retries_anchored() => {
                    (Phase::Retrying, EmptyMatch::NotAtStart)
                }
                PreviousMatch::EmptyMatch => (Phase::Stepping, EmptyMatch::Allowed),
                _ => (Phase::Searching, EmptyMatch::Allowed),
            };
            if self.previous == PreviousMatch::EmptyMatch {
                self.clear_until = 0;
            }
        }
        (self.start, self.origin, self.from) = (end, end, end);
        counts
    }

    /// The pairs, the mark and the history after [`FrontierAction::Found`].
    #[inline]
    pub fn found(&self) -> (&[[usize; 2]], usize, &[Capture]) {
        self.machine
            .as_ref()
            .expect("the machine has matched")
            .found()
    }

    /// Moves on until the ordinary search can take over, the machine matches, or the text is used up.
    #[inline]
    pub fn next_turn(&mut self, view: View, info: &Info) -> FrontierAction {
        self.clear_until = 0;
        loop {
            let turn = match self.phase {
                Phase::Retrying => match self.attempt(view) {
                    PartialOutcome::Match => Some(FrontierAction::Found),
                    PartialOutcome::RanOut => Some(FrontierAction::Wait),
                    PartialOutcome::Next(_) | PartialOutcome::NoMatchAnywhere => {
                        self.phase = Phase::Stepping;
                        None
                    }
                },
                Phase::Stepping => self.step(view, info),
                Phase::Searching => self.search(view),
                Phase::Over => {
                    self.from = view.text.len();
                    Some(FrontierAction::Wait)
                }
            };
            if let Some(turn) = turn {
                return turn;
            }
        }
    }

    #[inline]
    fn step(&mut self, view: View, info: &Info) -> Option<FrontierAction> {
        let is_unknown = matches!(
            (info.step, &view.text[self.from..]),
            (_, []) | (Step::ByteOrCrlf | Step::CharacterOrCrlf, [b'\r'])
        );
        if is_unknown && view.end == End::Open {
            return Some(FrontierAction::Wait);
        }
        self.phase = Phase::Over;
        let next = info.step.after(view.text, self.from)?;
        (self.phase, self.empty) = (Phase::Searching, EmptyMatch::Allowed);
        (self.start, self.from) = (next, next);
        if info.after_empty != AfterEmpty::AdvanceKeepingOrigin {
            self.origin = next;
        }
        None
    }

    #[inline]
    fn search(&mut self, view: View) -> Option<FrontierAction> {
        let (text, is_open) = (view.text, view.end == End::Open);
        match (self.header.starts, &text[self.from.saturating_sub(1)..]) {
            _ if self.from == self.start => {}
            (Starts::Once, _) => {
                self.phase = Phase::Over;
                return None;
            }
            (Starts::NotInsideCrlf, [b'\r']) if is_open => return Some(FrontierAction::Wait),
            (Starts::NotInsideCrlf, [b'\r', b'\n', ..]) => self.from += 1,
            _ => {}
        }
        let clear_until = self.end_of_clear_text(view);
        if self.from < clear_until {
            self.clear_until = clear_until;
            return Some(FrontierAction::OrdinarySearch);
        }
        if is_open && self.undecided.must_run_out(self.from) {
            return Some(FrontierAction::Wait);
        }
        let hopeful = (self.program.program()).next_passing(self.header.guard, text, self.from);
        let hopeful = self.header.encoding.floor(text, hopeful);
        if hopeful > self.from {
            self.from = hopeful;
            return None;
        }
        match self.attempt(view) {
            PartialOutcome::Match => return Some(FrontierAction::Found),
            PartialOutcome::Next(next) if next <= text.len() => self.from = next,
            // Where the next character ends is not known yet, so this attempt is made again.
            PartialOutcome::Next(_) if is_open => return Some(FrontierAction::Wait),
            PartialOutcome::RanOut => return Some(FrontierAction::Wait),
            PartialOutcome::Next(_) | PartialOutcome::NoMatchAnywhere => self.phase = Phase::Over,
        }
        None
    }

    #[inline]
    fn end_of_clear_text(&self, View { text, end, .. }: View) -> usize {
        // An ordinary search cannot begin between the halves of a surrogate pair.
        let whole = |at| match self.header.encoding {
            Encoding::Utf16 => utf8::floor(text, at),
            Encoding::Bytes | Encoding::Utf8 => at,
        };
        if self.machine_share != MachineShare::Undecided || whole(self.from) != self.from {
            return self.from;
        }
        // An attempt that refuses an empty match goes on to ways that the graph took to be unreachable.
        let refuses = self.empty == EmptyMatch::NotAtStart && self.from == self.start;
        match end {
            End::Final => usize::MAX,
            End::Open if refuses && self.from >= self.undecided.horizon() => self.from,
            End::Open => whole(self.undecided.next(self.from).unwrap_or(text.len())),
        }
    }

    #[inline]
    fn attempt(&mut self, View { text, end, inputs }: View) -> PartialOutcome {
        let query = Query {
            origin: self.origin,
            empty: self.empty,
            inputs,
            ..Query::at(self.start)
        };
        let machine = self
            .machine
            .get_or_insert_with(|| Box::new(Resumable::new(self.from)));
        let verdict = machine.attempt(&self.program.program(), (text, end), query, self.from);
        if (self.machine_share, verdict) == (MachineShare::UntilMatch, PartialOutcome::Match) {
            self.machine_share = MachineShare::Undecided;
        }
        verdict
    }
}
