//! Lays a DFA out as the runtime's `Compact` table.

use regex_typed_runtime::automaton::Compact;
use regex_typed_runtime::automaton::compact::{DEAD, EXCEPTIONS, EXIT, Id, NO_LABEL, Record};

use super::{AlphabetBuf, States};

/// A state is compared with this many rows: those of the loops, which others are most often like.
const MOST_SHARED_ROWS: usize = 32;

/// The runtime's `Compact`, owned.
#[derive(Clone, Debug)]
pub struct CompactBuf {
    pub(crate) alphabet: AlphabetBuf,
    pub(crate) states: Vec<u8>,
    pub(crate) rows: Vec<u8>,
    pub(crate) starts: Vec<u8>,
}

pub(crate) fn encode_halves(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

impl CompactBuf {
    /// A label of `dfa` is 0 for none, or one more than the table's. `None` if it is too large.
    pub(crate) fn new(dfa: &States, alphabet: AlphabetBuf) -> Option<Self> {
        let live: Vec<_> = (0..dfa.len())
            .filter(|&state| !dfa.is_final(state))
            .collect();
        let label_of = |state: usize| dfa.labels[state].checked_sub(1);
        let mut ids = Vec::new();
        for state in 0..dfa.len() {
            let id = (live.binary_search(&state).ok())
                .or(label_of(state).map(|label| live.len() + label));
            ids.push(match id {
                Some(id) => Id::try_from(id).ok().filter(|&id| id < EXIT)?,
                None => DEAD,
            });
        }

        let mut rows = Rows {
            cells: vec![EXIT; dfa.columns],
            shared: vec![0],
        };
        let mut records = vec![Vec::new(); live.len()];
        for wants_loops in [true, false] {
            for (index, &state) in live.iter().enumerate() {
                if dfa.row(state).contains(&state) == wants_loops {
                    let row = dfa.row(state).iter().map(|&next| ids[next]).collect();
                    let label =
                        label_of(state).map_or(Some(NO_LABEL), |label| label.try_into().ok())?;
                    let record = rows.place(row, live.len(), wants_loops);
                    records[index] = Record { label, ..record }.encode().to_vec();
                }
            }
        }
        let starts: Vec<_> = dfa.starts.iter().map(|&start| ids[start]).collect();
        Some(Self {
            alphabet,
            states: encode_halves(&records.concat()),
            rows: encode_halves(&rows.cells),
            starts: encode_halves(&starts),
        })
    }

    pub fn borrowed(&self) -> Compact<'_> {
        Compact {
            alphabet: self.alphabet.borrowed(),
            states: &self.states,
            rows: &self.rows,
            starts: &self.starts,
        }
    }
}

struct Rows {
    cells: Vec<Id>,
    /// Where the rows start that other states may use.
    shared: Vec<usize>,
}

impl Rows {
    /// The record of a state with these successors. Those from `first_end` up end a scan.
    fn place(&mut self, mut row: Vec<Id>, first_end: usize, is_loop: bool) -> Record {
        let exit = most_common(
            row.iter()
                .copied()
                .filter(|&next| usize::from(next) >= first_end),
        );
        let exit = exit.unwrap_or(DEAD);
        let mut record = Record {
            row: 0,
            exit,
            label: NO_LABEL,
            exceptions: [[u16::MAX; 2]; EXCEPTIONS],
        };
        for &start in &self.shared {
            let (shared, mut count, mut symbol) = (&self.cells[start..], 0, 0);
            let mut exceptions = record.exceptions;
            while symbol < row.len() && count <= EXCEPTIONS {
                let next = if shared[symbol] == EXIT {
                    exit
                } else {
                    shared[symbol]
                };
                if next != row[symbol] {
                    exceptions[count.min(EXCEPTIONS - 1)] = [symbol as u16, row[symbol]];
                    count += 1;
                }
                symbol += 1;
            }
            if count <= EXCEPTIONS {
                (record.row, record.exceptions) = (start as u32, exceptions);
                return record;
            }
        }
        if is_loop && self.shared.len() < MOST_SHARED_ROWS {
            self.shared.push(self.cells.len());
        }
        record.row = self.cells.len() as u32;
        for next in row.iter_mut().filter(|next| **next == exit) {
            *next = EXIT;
        }
        self.cells.extend(row);
        record
    }
}

/// The item that makes up more than half, or if none does, any.
pub(crate) fn most_common<T: PartialEq>(items: impl Iterator<Item = T>) -> Option<T> {
    let (mut leader, mut lead) = (None, 0);
    for item in items {
        match leader.as_ref() == Some(&item) {
            true => lead += 1,
            false if lead == 0 => (leader, lead) = (Some(item), 1),
            false => lead -= 1,
        }
    }
    leader
}
