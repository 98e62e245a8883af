//! The positions of a growing text at which an attempt may run out.
//!
//! Each time that the text has grown, a scan goes back from its end. It stops where nothing runs out
//! any more, or where it finds the outcomes that the last scan found. The outcomes at one position can
//! change only a few times for each node, so all the scans together are linear, however small the pieces.

use alloc::vec::Vec;

use super::dfa::{AT_END, DEAD, Dfa, State, Transition};
use super::outcomes::Classes;
use crate::unicode::Encoding;

/// The positions in a block.
const BLOCK: usize = u64::BITS as usize;

#[derive(Clone, Copy, Debug, Default)]
struct Block {
    /// A bit for each position.
    may_run_out: u64,
    must_run_out: u64,
    /// That of the state at the first position, if a scan came so far.
    rank: Option<u32>,
}

impl Block {
    #[inline(always)]
    fn note(&mut self, positions: u64, transition: Transition) {
        self.may_run_out |= positions * u64::from(transition.may_run_out());
        self.must_run_out |= positions * u64::from(transition.must_run_out());
    }
}

#[derive(Debug)]
pub(crate) struct Undecided {
    dfa: Dfa,
    /// They reach to the end of the text.
    blocks: Vec<Block>,
    /// The number of the first of them in the text.
    first: usize,
    horizon: usize,
    /// Room for the blocks of one scan, from the last to the first.
    scanned: Vec<Block>,
}

/// Where a scan stands.
#[derive(Clone, Copy)]
struct Place {
    at: usize,
    state: State,
}

impl Undecided {
    #[inline]
    pub fn new(graph: &[u8], classes: &Classes, encoding: Encoding) -> Self {
        Self {
            dfa: Dfa::new(graph, classes, encoding),
            blocks: Vec::new(),
            first: 0,
            horizon: 0,
            scanned: Vec::new(),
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
        self.horizon
    }

    /// The first position from `from` on at which an attempt may run out.
    #[inline]
    pub fn next(&self, from: usize) -> Option<usize> {
        let from = from.max(self.first * BLOCK);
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
    fn block(&self, number: usize) -> Option<&Block> {
        self.blocks.get(number.checked_sub(self.first)?)
    }

    /// Brings the positions from `floor` on up to date. Neither that nor the text's length may decrease.
    #[inline]
    pub fn update(&mut self, classes: &Classes, text: &[u8], floor: usize) {
        let mut place = Place {
            at: text.len(),
            state: AT_END,
        };
        let mut state_above = DEAD;
        loop {
            let (number, state) = (place.at / BLOCK, place.state);
            let passed = match core::mem::replace(&mut state_above, state) == state {
                true => self.pass_block(classes, text, &mut place),
                false => None,
            };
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
        self.blocks.extend(self.scanned.drain(..).rev());
    }

    /// Goes through the block that `place` is in. The result has no rank if the scan dies there.
    #[inline]
    fn scan_block(&mut self, classes: &Classes, text: &[u8], place: &mut Place) -> Block {
        let (mut block, start) = (Block::default(), place.at / BLOCK * BLOCK);
        loop {
            let Place { at, state } = *place;
            let rank = self.dfa.rank(state);
            let (transition, previous) = self.dfa.step_back(classes, state, text, at);
            block.note(1 << (at % BLOCK), transition);
            if transition.next() == DEAD {
                return block;
            }
            (place.at, place.state) = (previous, transition.next());
            if previous < start {
                block.rank = Some(rank);
                return block;
            }
        }
    }

    /// The same at once, if none of its characters changes the state.
    #[inline]
    fn pass_block(&mut self, classes: &Classes, text: &[u8], place: &mut Place) -> Option<Block> {
        let bytes = text[..place.at].last_chunk::<BLOCK>()?;
        let stay = self.dfa.stay(classes, place.state)?;
        if place.at % BLOCK != BLOCK - 1 || !stay.holds_for(bytes) {
            return None;
        }
        let mut block = Block {
            rank: Some(self.dfa.rank(place.state)),
            ..Block::default()
        };
        block.note(u64::MAX, stay.transition);
        place.at -= BLOCK;
        Some(block)
    }
}
