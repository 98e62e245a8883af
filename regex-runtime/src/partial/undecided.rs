//! The positions of a growing text at which an attempt may run out.
//!
//! Each time that the text has grown, a scan goes back from its end. It stops where nothing runs out
//! any more, or where it finds the outcomes that the last scan found. The outcomes at one position can
//! change only a few times for each node, so all the scans together are linear, however small the chunks.

use alloc::vec::Vec;

use super::dfa::{DEAD, State, Transition};
use super::outcomes::Classes;
use super::pool::PooledDfa;
use crate::unicode::Encoding;
use crate::unicode::utf8::LONGEST_CHARACTER;

/// The positions in a block.
const BLOCK: usize = u64::BITS as usize;

/// Which of the attempts in one block of positions can run out.
#[derive(Clone, Copy, Debug, Default)]
struct RunOutBits {
    /// A bit for each position.
    may_run_out: u64,
    must_run_out: u64,
    /// That of the state at the first position, if a scan came so far.
    rank: Option<u32>,
}

impl RunOutBits {
    #[inline(always)]
    fn note(&mut self, positions: u64, transition: Transition) {
        self.may_run_out |= positions * u64::from(transition.may_run_out());
        self.must_run_out |= positions * u64::from(transition.must_run_out());
    }
}

#[derive(Debug)]
pub(crate) struct Undecided {
    dfa: PooledDfa,
    /// They reach to the end of the text.
    blocks: Vec<RunOutBits>,
    /// The number of the first of them in the text.
    first: usize,
    /// The positions before this one are not asked about, or cannot run out.
    floor: usize,
    horizon: usize,
    /// Room for the blocks of one scan, from the last to the first.
    scanned: Vec<RunOutBits>,
    /// How many blocks all the scans have read.
    pub steps: u64,
}

/// Where a scan stands.
#[derive(Clone, Copy)]
struct BackwardScan {
    at: usize,
    state: State,
}

impl Undecided {
    #[inline]
    pub fn new(graph: &'static [u8], classes: &Classes, encoding: Encoding) -> Self {
        Self {
            dfa: PooledDfa::new(graph, classes, encoding),
            blocks: Vec::new(),
            first: 0,
            floor: 0,
            horizon: 0,
            scanned: Vec::new(),
            steps: 0,
        }
    }

    /// For another text, or one that has moved.
    #[inline]
    pub fn forget(&mut self) {
        self.blocks.clear();
    }

    /// Before this position nothing in the pattern can run out, whichever matches an attempt refuses.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.horizon.max(self.floor)
    }

    /// The first position from `from` on at which an attempt may run out.
    #[inline]
    pub fn next(&self, from: usize) -> Option<usize> {
        let from = from.max(self.floor).max(self.first * BLOCK);
        let mut wanted = u64::MAX << (from % BLOCK);
        for number in from / BLOCK..self.first + self.blocks.len() {
            let marks = self.blocks[number - self.first].may_run_out & wanted;
            if marks != 0 {
                return Some(number * BLOCK + marks.trailing_zeros() as usize);
            }
            wanted = u64::MAX;
        }
        None
    }

    #[inline]
    pub fn must_run_out(&self, at: usize) -> bool {
        (self.block(at / BLOCK)).is_some_and(|block| block.must_run_out >> (at % BLOCK) & 1 != 0)
    }

    #[inline(always)]
    fn block(&self, number: usize) -> Option<&RunOutBits> {
        self.blocks.get(number.checked_sub(self.first)?)
    }

    /// Brings the positions from `floor` on up to date. Neither that nor the text's length may decrease.
    #[inline]
    pub fn update(&mut self, classes: &Classes, text: &[u8], floor: usize) {
        self.floor = floor;
        let mut place = BackwardScan {
            at: text.len(),
            state: self.dfa.at_end(),
        };
        loop {
            let number = place.at / BLOCK;
            let passed = self.pass_block(classes, text, &mut place);
            let block = passed.unwrap_or_else(|| self.scan_block(classes, text, &mut place));
            self.scanned.push(block);
            if block.rank.is_none() || number * BLOCK <= floor {
                self.blocks.clear();
                self.first = number;
                self.horizon = if block.rank.is_none() { place.at } else { 0 };
                break;
            }
            if self.block(number).is_some_and(|old| old.rank == block.rank) {
                self.blocks.truncate(number - self.first);
                break;
            }
        }
        self.steps += self.scanned.len() as u64;
        self.blocks.extend(self.scanned.drain(..).rev());
    }

    /// Goes through the block that `place` is in. The result has no rank if the scan dies there.
    #[inline]
    fn scan_block(
        &mut self,
        classes: &Classes,
        text: &[u8],
        place: &mut BackwardScan,
    ) -> RunOutBits {
        let (mut block, start) = (RunOutBits::default(), place.at / BLOCK * BLOCK);
        let (dfa, BackwardScan { mut at, mut state }) = (&mut *self.dfa, *place);
        let mut rank = 0;
        block.rank = loop {
            // A step can drop the state that it leaves.
            if at < start + LONGEST_CHARACTER {
                rank = dfa.rank(state);
            }
            let (transition, previous) = dfa.step_back(classes, state, text, at);
            block.note(1 << (at % BLOCK), transition);
            if transition.next() == DEAD {
                break None;
            }
            (at, state) = (previous, transition.next());
            if previous < start {
                break Some(rank);
            }
        };
        *place = BackwardScan { at, state };
        block
    }

    /// The same at once, if none of its characters changes the state.
    #[inline]
    fn pass_block(
        &mut self,
        classes: &Classes,
        text: &[u8],
        place: &mut BackwardScan,
    ) -> Option<RunOutBits> {
        let bytes =
            (text[..place.at].last_chunk::<BLOCK>()).filter(|_| place.at % BLOCK == BLOCK - 1)?;
        let self_loop = self.dfa.self_loop(classes, place.state)?;
        if !self_loop.holds_for(bytes) {
            return None;
        }
        let mut block = RunOutBits {
            rank: Some(self.dfa.rank(place.state)),
            ..RunOutBits::default()
        };
        block.note(u64::MAX, self_loop.transition);
        place.at -= BLOCK;
        Some(block)
    }
}
