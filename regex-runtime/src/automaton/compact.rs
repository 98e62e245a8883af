//! A DFA that starts at one position and ends in a label, as a lexer's does. The macro builds it.
//!
//! Most of a lexer's states lie on the way through a keyword, and differ from the state inside a name
//! in one letter. So states share rows, and each has a few exceptions to its row.

use super::{Alphabet, Symbol};

/// A state, or from the number of states up, the end of a scan: that number plus its label.
pub type Id = u16;
pub type Label = u16;

/// The end of a scan that has no label.
pub const DEAD: Id = Id::MAX;
/// In a row, it stands for the `exit` of the state at hand.
pub const EXIT: Id = Id::MAX - 1;
pub const NO_LABEL: Label = Label::MAX;
pub const EXCEPTIONS: usize = 3;

const WORDS: usize = 4 + 2 * EXCEPTIONS;

/// One state. It is stored as its fields in order, in little-endian bytes.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// The index of its row's first cell.
    pub row: u32,
    pub exit: Id,
    /// That of a match which ends before the symbol that led here, or [`NO_LABEL`].
    pub label: Label,
    /// A symbol and where it leads. A spare one has no symbol of the alphabet.
    pub exceptions: [[u16; 2]; EXCEPTIONS],
}

impl Record {
    #[inline]
    pub fn encode(self) -> [u16; WORDS] {
        let [[a, b], [c, d], [e, f]] = self.exceptions;
        let (low, high) = (self.row as u16, (self.row >> 16) as u16);
        [low, high, self.exit, self.label, a, b, c, d, e, f]
    }

    #[inline(always)]
    fn decode(words: &[[u8; 2]; WORDS]) -> Self {
        let word = |index: usize| u16::from_le_bytes(words[index]);
        Self {
            row: u32::from(word(0)) | u32::from(word(1)) << 16,
            exit: word(2),
            label: word(3),
            exceptions: [[word(4), word(5)], [word(6), word(7)], [word(8), word(9)]],
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Compact<'t> {
    pub alphabet: Alphabet<'t>,
    /// A [`Record`] for each state.
    pub states: &'t [u8],
    /// A row has an [`Id`] for each symbol.
    pub rows: &'t [u8],
    /// An [`Id`] for each class of the symbol that a scan has behind it.
    pub starts: &'t [u8],
}

#[inline(always)]
fn id_at(cells: &[u8], index: usize) -> Id {
    Id::from_le_bytes(cells.as_chunks().0[index])
}

impl Compact<'_> {
    /// The class of the symbol before `at`.
    #[inline(always)]
    pub fn class_before(&self, text: &[u8], at: usize) -> u8 {
        (self.alphabet).class_before(self.alphabet.before(text, at).0)
    }

    #[inline(always)]
    pub(crate) fn start(&self, text: &[u8], at: usize) -> Id {
        id_at(self.starts, self.class_before(text, at).into())
    }

    #[inline(always)]
    fn records(&self) -> &[[[u8; 2]; WORDS]] {
        self.states.as_chunks().0.as_chunks().0
    }

    /// `None` at the end of a scan.
    #[inline(always)]
    pub(crate) fn record(&self, state: Id) -> Option<Record> {
        Some(Record::decode(self.records().get(usize::from(state))?))
    }

    /// The label at the end of a scan.
    #[inline(always)]
    pub(crate) fn last_label(&self, end: Id) -> Option<Label> {
        (end != DEAD).then(|| end - self.records().len() as Id)
    }

    #[inline(always)]
    pub(crate) fn next(&self, record: &Record, symbol: Symbol) -> Id {
        let mut next = match id_at(self.rows, record.row as usize + symbol) {
            EXIT => record.exit,
            next => next,
        };
        for [exception, target] in record.exceptions {
            if usize::from(exception) == symbol {
                next = target;
            }
        }
        next
    }

    /// Reads symbols for as long as they lead back to `state`. Returns the first other state, where the
    /// symbol that leads there starts, and where it ends.
    #[inline(always)]
    pub(crate) fn leave(
        &self,
        (state, record): (Id, &Record),
        text: &[u8],
        mut at: usize,
    ) -> (Id, usize, usize) {
        loop {
            let (symbol, after) = self.alphabet.at(text, at);
            let next = self.next(record, symbol);
            if next != state {
                return (next, at, after);
            }
            at = after;
        }
    }
}
