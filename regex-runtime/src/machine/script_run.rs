//! Script runs, as in UTS #39: the characters have a script in common, and the digits a zero.

use core::ops::Range;

use super::backtracker::Backtracker;
use crate::program::inst::NONE;
use crate::program::{Program, SCRIPT_BYTES, SCRIPT_PAGE, SCRIPT_PAGES};
use crate::unicode::utf8;

/// What the characters of a run so far have in common.
#[derive(Clone, Debug, Default)]
struct Common {
    scripts: [u8; SCRIPT_BYTES],
    zero: u32,
    /// The last row of the table that was admitted. More of its characters change nothing.
    recent: Range<u32>,
}

impl Common {
    const ANYTHING: Self = Self {
        scripts: [u8::MAX; SCRIPT_BYTES],
        zero: NONE,
        recent: 0..0,
    };

    /// Adds a character, if it belongs to the run.
    #[inline(always)]
    fn admit(&mut self, program: &Program, code: u32) -> bool {
        self.recent.contains(&code) || self.admit_row(program, code)
    }

    fn admit_row(&mut self, program: &Program, code: u32) -> bool {
        let table = program.list(program.script_table());
        let (rows, _) = table.0[SCRIPT_PAGES + 1..].as_chunks::<3>();
        let page = ((code / SCRIPT_PAGE) as usize).min(SCRIPT_PAGES - 1);
        let (from, to) = (table.get(page) as usize, table.get(page + 1) as usize);
        let first = |row: &[[u8; 4]; 3]| u32::from_le_bytes(row[0]);
        let after = from + rows[from..to].partition_point(|row| first(row) <= code);
        let [low, scripts, zero] = rows[after - 1].map(u32::from_le_bytes);
        let scripts: &[u8; SCRIPT_BYTES] = program.array(scripts);
        let shared: [u8; SCRIPT_BYTES] = core::array::from_fn(|i| self.scripts[i] & scripts[i]);
        let mixes_digits = zero != NONE && self.zero != NONE && zero != self.zero;
        if shared == [0; SCRIPT_BYTES] || mixes_digits {
            return false;
        }
        *self = Self {
            scripts: shared,
            zero: self.zero.min(zero),
            recent: low..rows.get(after).map_or(u32::MAX, first),
        };
        true
    }
}

impl Program<'_> {
    /// Whether this UTF-8 is a script run. The program must have been compiled from one.
    #[inline]
    pub fn is_script_run(&self, text: &[u8]) -> bool {
        text.is_ascii() || self.is_wide_script_run(text)
    }

    fn is_wide_script_run(&self, text: &[u8]) -> bool {
        let (mut common, mut at) = (Common::ANYTHING, 0);
        while let Some((code, next)) = utf8::decode(text, at) {
            if !common.admit(self, code) {
                // One character is a run even if it has no script.
                return at == 0 && next == text.len();
            }
            at = next;
        }
        true
    }
}

/// The longest run found so far from one start. Every prefix of a run is a run, so a body that
/// backtracks through its ends does not have its text read again for each.
#[derive(Clone, Debug, Default)]
pub(super) struct ScriptScan {
    start: Option<usize>,
    end: usize,
    common: Common,
}

impl Backtracker<'_> {
    #[inline]
    pub(super) fn is_script_run(&mut self, start: u32) -> bool {
        let other_end = self.state.get(start);
        let (start, end) = (other_end.min(self.at), other_end.max(self.at));
        // One character is a run even if it has no script.
        if self.char_at(start).is_none_or(|(_, next)| next >= end) {
            return true;
        }
        if self.scripts.start != Some(start) {
            *self.scripts = ScriptScan {
                start: Some(start),
                end: start,
                common: Common::ANYTHING,
            };
        }
        while self.scripts.end < end {
            let Some((code, next)) = self.char_at(self.scripts.end) else {
                return false;
            };
            self.charge(1);
            if !self.scripts.common.admit(&self.program, code) {
                return false;
            }
            self.scripts.end = next;
        }
        true
    }
}
