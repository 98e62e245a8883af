//! Runs a lexer's table from one position after another, in linear time.
//!
//! A scan can read far past the token that it finds: with `a` and `a+b`, each `a` of a long run is read
//! to the end of the run. So a long scan leaves a trail: its state, and what it came to. A later scan
//! steps the trails beside its own state, and where it meets one it has the same future. No two scans
//! pass one position in one state, as in Reps (1998), but the memory does not grow with the text.

use super::Token;
use super::list::{Expires, List};
use crate::automaton::Compact;
use crate::automaton::compact::{Id, Label, NO_LABEL};

/// What is kept of an earlier scan that read far ahead, so that a later scan can stop where it meets
/// it.
#[derive(Clone, Copy, Debug, Default)]
struct Trail {
    /// Its state where the trails stand, and where the scan at hand does.
    state: Id,
    moved: Id,
    /// Its last match.
    variant: Label,
    end: usize,
    /// Where it ended, or met another.
    until: usize,
}

impl Expires for Trail {
    #[inline(always)]
    fn until(&self) -> usize {
        self.until
    }
}

/// What the scans of one text, from positions that never decrease, have left.
#[derive(Clone, Debug, Default)]
pub struct Scanner {
    /// How far they have read.
    pub(super) reach: usize,
    /// Where the trails stand.
    at: usize,
    trails: List<Trail>,
}

struct Scan<'s> {
    table: &'s Compact<'s>,
    text: &'s [u8],
    state: Id,
    at: usize,
    best: Token,
}

impl Scan<'_> {
    /// Reads one symbol, or with `RUNS` up to the next state. Returns false once the scan is over.
    #[inline(always)]
    fn step<const RUNS: bool>(&mut self) -> bool {
        let (table, before) = (self.table, self.at);
        let Some(record) = table.record(self.state) else {
            return false;
        };
        let end;
        (self.state, end, self.at) = if RUNS && record.label == NO_LABEL {
            table.leave((self.state, &record), self.text, before)
        } else {
            let (symbol, after) = table.alphabet.at(self.text, before);
            (table.next(&record, symbol), before, after)
        };
        let (variant, goes_on) = match table.record(self.state) {
            Some(next) => (next.label, true),
            None => (table.last_label(self.state).unwrap_or(NO_LABEL), false),
        };
        if variant != NO_LABEL {
            self.best = Token { variant, end };
        }
        goes_on
    }
}

impl Scanner {
    /// The token at `start`. Its first `free` bytes are read with no regard to the trails.
    pub fn token_at(&mut self, table: &Compact, free: usize, text: &[u8], start: usize) -> Token {
        let mut scan = Scan {
            table,
            text,
            state: table.start(text, start),
            at: start,
            best: Token::none(start),
        };
        while scan.step::<false>() {
            if scan.at >= start + free {
                self.go_far(&mut scan);
                break;
            }
        }
        self.reach = self.reach.max(scan.at);
        scan.best
    }

    fn go_far(&mut self, scan: &mut Scan) {
        let (table, text, state) = (scan.table, scan.text, scan.state);
        let step = |trail: &mut Trail, at| {
            if let Some(record) = table.record(trail.moved) {
                trail.moved = table.next(&record, table.alphabet.at(text, at).0);
            }
        };
        self.trails.expire(scan.at);
        for trail in self.trails.items() {
            trail.moved = trail.state;
            let mut at = self.at;
            while at < scan.at {
                step(trail, at);
                at = table.alphabet.at(text, at).1;
            }
            trail.state = trail.moved;
        }
        self.at = scan.at;

        let trails = self.trails.items();
        let last = trails.iter().map(|trail| trail.until).max().unwrap_or(0);
        loop {
            let at = scan.at;
            if at >= last {
                while scan.step::<true>() {}
                break;
            }
            if let Some(met) = trails
                .iter()
                .find(|trail| trail.moved == scan.state && trail.until > at)
            {
                if met.variant != NO_LABEL && met.end >= at {
                    (scan.best.variant, scan.best.end) = (met.variant, met.end);
                }
                break;
            }
            if !scan.step::<false>() {
                break;
            }
            trails.iter_mut().for_each(|trail| step(trail, at));
        }
        if scan.at > self.at {
            self.trails.push(Trail {
                state,
                moved: state,
                variant: scan.best.variant,
                end: scan.best.end,
                until: scan.at,
            });
        }
    }
}
