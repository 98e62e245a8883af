//! The run of a set's characters at the end of a text that grows.

use super::Program;
use crate::unicode::Encoding;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TrailingRun {
    pub set: u32,
    start: usize,
    end: usize,
}

impl TrailingRun {
    #[inline]
    pub fn new(set: u32) -> Self {
        Self {
            set,
            start: 0,
            end: 0,
        }
    }

    /// Where the run starts. It reads only what has been added since the last call.
    #[inline]
    pub fn start(&mut self, program: &Program, encoding: Encoding, text: &[u8]) -> usize {
        let mut at = text.len();
        while at > self.end {
            match encoding.decode_last(text, at) {
                Some((code, start)) if program.contains(self.set, code) => at = start,
                _ => {
                    self.start = at;
                    break;
                }
            }
        }
        self.end = text.len();
        self.start
    }
}
