//! Script runs, as in UTS #39: the characters have a script in common, and the digits a zero.

use super::attempt::Attempt;
use super::inst::NONE;

/// The bytes in a bitmap of scripts.
pub const SCRIPT_BYTES: usize = 24;

/// The longest run found so far from one start. Every prefix of a run is a run, so a body that
/// backtracks through its ends does not have its text read again for each.
#[derive(Clone, Debug, Default)]
pub(super) struct ScriptScan {
    start: Option<usize>,
    end: usize,
    scripts: [u8; SCRIPT_BYTES],
    zero: u32,
}

impl ScriptScan {
    /// Adds a character with these scripts and this zero, if it belongs to the run.
    fn admit(&mut self, scripts: &[u8; SCRIPT_BYTES], zero: u32) -> bool {
        let shared: [u8; SCRIPT_BYTES] = core::array::from_fn(|i| self.scripts[i] & scripts[i]);
        let mixes_digits = zero != NONE && self.zero != NONE && zero != self.zero;
        if shared == [0; SCRIPT_BYTES] || mixes_digits {
            return false;
        }
        self.scripts = shared;
        self.zero = self.zero.min(zero);
        true
    }
}

impl Attempt<'_> {
    pub(super) fn is_script_run(&mut self, start: u32, table: u32) -> bool {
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
                scripts: [u8::MAX; SCRIPT_BYTES],
                zero: NONE,
            };
        }
        let (rows, _) = self.program.list(table).0.as_chunks::<3>();
        while self.scripts.end < end {
            let Some((code, next)) = self.char_at(self.scripts.end) else {
                return false;
            };
            self.charge(1);
            let row = rows.partition_point(|row| u32::from_le_bytes(row[0]) <= code) - 1;
            let [_, scripts, zero] = rows[row].map(u32::from_le_bytes);
            if !self.scripts.admit(self.program.array(scripts), zero) {
                return false;
            }
            self.scripts.end = next;
        }
        true
    }
}
