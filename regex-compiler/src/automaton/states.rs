//! A deterministic automaton's states: merged where they are alike, and laid out for the runtime.

use super::TableBuf;
use crate::analysis::ByteSet;
use regex_typed_runtime::automaton::{EXITS, symbol};

/// The comparisons of successors after which merging is given up. The macro runs unoptimised.
const MOST_WORK: usize = 600_000;
/// A scan for a state's exits pays only if they are rarer than this.
const RARE_ENOUGH: f64 = 0.045;

/// In the order in which the runtime numbers them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Dead,
    Idle,
    Waiting,
    Busy,
    Matched,
}

pub(super) struct States {
    pub kinds: Vec<Kind>,
    /// For each symbol, the state to start in after it.
    pub starts: Vec<usize>,
    /// For each state, its successor for each symbol.
    pub rows: Vec<usize>,
}

impl States {
    fn row(&self, state: usize) -> &[usize] {
        &self.rows[state * self.starts.len()..][..self.starts.len()]
    }

    /// Makes one of the states of a kind whose successors are alike, by Moore's method. In `.+\s*x`
    /// the states after a letter and after a space differ only until then.
    pub fn merged(self) -> Self {
        let mut blocks: Vec<usize> = self.kinds.iter().map(|&kind| kind as usize).collect();
        let (mut count, mut work) = (0, 0);
        while work < MOST_WORK {
            let leaders;
            (blocks, leaders) = self.refined(&blocks, &mut work);
            if leaders.len() == self.kinds.len() {
                break;
            }
            if leaders.len() == count {
                return self.renumbered(&blocks, &leaders);
            }
            count = leaders.len();
        }
        self
    }

    /// Splits the blocks by those of their states' successors. Also gives a state of each new block.
    fn refined(&self, blocks: &[usize], work: &mut usize) -> (Vec<usize>, Vec<usize>) {
        let (mut finer, mut leaders) = (Vec::with_capacity(blocks.len()), Vec::new());
        // The new blocks that come of one old block form a chain.
        let mut latest = vec![None; blocks.len().max(Kind::Matched as usize + 1)];
        let mut earlier = Vec::new();
        for state in 0..blocks.len() {
            let (row, mut next) = (self.row(state), latest[blocks[state]]);
            while let Some(block) = next {
                let (other, mut same) = (self.row(leaders[block]), 0);
                while same < row.len() && blocks[row[same]] == blocks[other[same]] {
                    same += 1;
                }
                *work += 10 + same;
                if same == row.len() {
                    break;
                }
                next = earlier[block];
            }
            finer.push(next.unwrap_or(leaders.len()));
            if next.is_none() {
                earlier.push(latest[blocks[state]].replace(leaders.len()));
                leaders.push(state);
            }
            *work += 10;
        }
        (finer, leaders)
    }

    fn renumbered(&self, blocks: &[usize], leaders: &[usize]) -> Self {
        let (mut kinds, mut starts, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for &leader in leaders {
            kinds.push(self.kinds[leader]);
            for &next in self.row(leader) {
                rows.push(blocks[next]);
            }
        }
        for &start in &self.starts {
            starts.push(blocks[start]);
        }
        Self {
            kinds,
            starts,
            rows,
        }
    }

    /// As [`laid_out`](Self::laid_out), with the busy states that only a few rare bytes change as
    /// waiting ones. `symbols` has the symbol of each byte.
    pub fn laid_out_with_exits(mut self, symbols: &[u8; 256]) -> TableBuf {
        let mut exits = Vec::new();
        if !symbols.contains(&symbol::DECODE) {
            let mut bytes = vec![Vec::new(); self.starts.len()];
            for byte in 0..=u8::MAX {
                bytes[usize::from(symbols[usize::from(byte)] & !symbol::FOREIGN)].push(byte);
            }
            for state in 0..self.kinds.len() {
                if let Some(own) = self.exits(state, &bytes) {
                    self.kinds[state] = Kind::Waiting;
                    exits.extend_from_slice(&own);
                }
            }
        }
        TableBuf {
            exits,
            ..self.laid_out()
        }
    }

    /// `bytes` has those of each symbol.
    fn exits(&self, state: usize, bytes: &[Vec<u8>]) -> Option<[u8; EXITS]> {
        if self.kinds[state] != Kind::Busy {
            return None;
        }
        // A scan that stops at a spare zero does no harm.
        let (mut exits, mut count, mut set) = ([0; EXITS], 0, ByteSet::EMPTY);
        for (symbol, &next) in self.row(state).iter().enumerate() {
            if next != state {
                for &byte in &bytes[symbol] {
                    *exits.get_mut(count)? = byte;
                    (count, set) = (count + 1, set | ByteSet::single(byte));
                }
            }
        }
        (set.frequency() < RARE_ENOUGH).then_some(exits)
    }

    /// Numbers the states by kind, and stores the successors by symbol.
    pub fn laid_out(&self) -> TableBuf {
        let (mut numbers, mut count, mut firsts) = (vec![0; self.kinds.len()], 0, [0; 5]);
        for kind in [
            Kind::Dead,
            Kind::Idle,
            Kind::Waiting,
            Kind::Busy,
            Kind::Matched,
        ] {
            firsts[kind as usize] = count;
            for (index, own) in self.kinds.iter().enumerate() {
                if *own == kind {
                    numbers[index] = count;
                    count += 1;
                }
            }
        }
        let store = |cells: &mut [u8], cell: usize, state: usize| {
            let number = numbers[state];
            (cells[2 * cell], cells[2 * cell + 1]) = (number as u8, (number >> 8) as u8);
        };
        let mut table = TableBuf {
            first_waiting: firsts[Kind::Waiting as usize],
            first_busy: firsts[Kind::Busy as usize],
            first_matched: firsts[Kind::Matched as usize],
            states: count,
            starts: vec![0; 2 * self.starts.len()],
            successors: vec![0; 2 * self.rows.len()],
            exits: Vec::new(),
        };
        for (symbol, &start) in self.starts.iter().enumerate() {
            store(&mut table.starts, symbol, start);
            for (state, &number) in numbers.iter().enumerate() {
                let next = self.rows[state * self.starts.len() + symbol];
                store(&mut table.successors, symbol * count + number, next);
            }
        }
        table
    }
}
