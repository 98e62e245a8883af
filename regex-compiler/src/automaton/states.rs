//! A whole DFA, as the macro works on it: explored to the end, and with equal states merged.

use regex_typed_runtime::automaton::table::{CELL, DEAD, FIRST_ROW, State};
use regex_typed_runtime::automaton::{Dfa, Lazy, symbol};

/// The states are numbered from 0, which is the dead one.
#[derive(Clone, Debug)]
pub(crate) struct States {
    pub columns: usize,
    /// What tells states apart besides their successors. The dead state has 0.
    pub labels: Vec<usize>,
    /// For each class of symbols, the state to start in after one.
    pub starts: Vec<usize>,
    /// For each state, its successor for each symbol.
    pub rows: Vec<usize>,
}

/// What becomes of a state that has been reached. Both have its label.
pub(crate) enum Visit {
    Expand(usize),
    /// All its successors are dead.
    End(usize),
}

/// It is given a state and the number found so far, and gives `None` to abandon the DFA.
pub(crate) type Visitor<'v> = &'v mut dyn FnMut(&mut Lazy, State, usize) -> Option<Visit>;

impl States {
    /// The states that the `starts` lead to, nearest first. `dfa` must have no bound on its size.
    pub fn explored(
        dfa: &mut Lazy,
        columns: usize,
        starts: &[State],
        visit: Visitor,
    ) -> Option<Self> {
        let (mut found, mut numbers) = (vec![DEAD], vec![Some(0); FIRST_ROW as usize / CELL]);
        let mut number_of = |state: State, found: &mut Vec<State>| {
            let index = state as usize / CELL;
            if index >= numbers.len() {
                numbers.resize(index + 1, None);
            }
            *numbers[index].get_or_insert_with(|| {
                found.push(state);
                found.len() - 1
            })
        };
        let mut states = Self {
            columns,
            labels: vec![0],
            starts: Vec::new(),
            rows: vec![0; columns],
        };
        for &start in starts {
            states.starts.push(number_of(start, &mut found));
        }
        while let Some(&state) = found.get(states.len()) {
            match visit(dfa, state, found.len())? {
                Visit::Expand(label) => {
                    states.labels.push(label);
                    for symbol in 0..columns {
                        let next = match symbol {
                            symbol::DECODE => DEAD,
                            _ => dfa.next(state, symbol).ok()?,
                        };
                        states.rows.push(number_of(next, &mut found));
                    }
                }
                Visit::End(label) => {
                    states.labels.push(label);
                    states.rows.resize(states.len() * columns, 0);
                }
            }
        }
        Some(states)
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn row(&self, state: usize) -> &[usize] {
        &self.rows[state * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, state: usize) -> &mut [usize] {
        &mut self.rows[state * self.columns..][..self.columns]
    }

    /// Whether a scan ends in it, as it does in the dead one.
    pub fn is_final(&self, state: usize) -> bool {
        self.row(state).iter().all(|&next| next == 0)
    }

    /// Makes one of the states of a label whose successors are alike, by Moore's method. In `.+\s*x`
    /// the states after a letter and after a space differ only until then. It gives up once it has
    /// looked at `most_cells`.
    pub fn merged(self, most_cells: usize) -> Self {
        let (mut blocks, mut count) = (self.labels.clone(), 0);
        for _ in 0..=most_cells / self.rows.len() {
            let leaders;
            (blocks, leaders) = self.refined(&blocks);
            if leaders.len() == self.len() {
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
    fn refined(&self, blocks: &[usize]) -> (Vec<usize>, Vec<usize>) {
        let (mut finer, mut leaders) = (Vec::with_capacity(blocks.len()), Vec::new());
        let mut by_hash = vec![None; 2 * blocks.len() + 1];
        for state in 0..blocks.len() {
            // The macro runs unoptimised, where an iterator would take several times as long.
            let (row, mut hash, mut column) = (self.row(state), blocks[state], 0);
            while column < row.len() {
                (hash, column) = (
                    hash.wrapping_mul(1_000_003) ^ blocks[row[column]],
                    column + 1,
                );
            }
            let mut slot = hash % by_hash.len();
            while let Some(block) = by_hash[slot] {
                let leader: usize = leaders[block];
                let (other, mut same) = (self.row(leader), 0);
                while same < row.len() && blocks[row[same]] == blocks[other[same]] {
                    same += 1;
                }
                if same == row.len() && blocks[leader] == blocks[state] {
                    break;
                }
                slot = (slot + 1) % by_hash.len();
            }
            finer.push(*by_hash[slot].get_or_insert_with(|| {
                leaders.push(state);
                leaders.len() - 1
            }));
        }
        (finer, leaders)
    }

    fn renumbered(&self, blocks: &[usize], leaders: &[usize]) -> Self {
        let (mut labels, mut starts, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for &leader in leaders {
            labels.push(self.labels[leader]);
            for &next in self.row(leader) {
                rows.push(blocks[next]);
            }
        }
        for &start in &self.starts {
            starts.push(blocks[start]);
        }
        Self {
            columns: self.columns,
            labels,
            starts,
            rows,
        }
    }
}
