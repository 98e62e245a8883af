//! Finds every pattern that matches somewhere in a text, under `Preference::All`.

use super::pass::FastLoop;
use super::table::{DEAD, FIRST_ROW, is_match};
use super::{Dfa, Entry, Lazy, Thrashing, symbol};

impl Lazy<'_> {
    /// `found` may be given a pattern many times.
    #[inline]
    pub(crate) fn each_pattern_in(
        &mut self,
        text: &[u8],
        mut found: impl FnMut(u32),
    ) -> Result<(), Thrashing> {
        let alphabet = &self.automaton.alphabet;
        let body = text.strip_suffix(b"\n").unwrap_or(text);
        let mut state = self.start(Entry::Anywhere, alphabet.class_before(symbol::EDGE));
        let (mut at, mut reported) = (0, (DEAD, 0));
        while at <= text.len() {
            let began = at;
            // A rule such as `\d+` matches at many positions in a row.
            if !is_match(state) && at < body.len() {
                let fast_loop = FastLoop {
                    cells: self.table().cells,
                    bytes: alphabet.bytes,
                    lowest: FIRST_ROW,
                };
                let passed;
                (passed, state) = fast_loop.pass(&body[at..], state);
                at += passed;
            }
            let symbol;
            (symbol, at) = alphabet.at(text, at);
            self.served(at - began);
            state = self.next(state, symbol)?;
            if is_match(state) && reported != (state, self.states.generation) {
                reported = (state, self.states.generation);
                self.each_match(state, &mut found);
            }
        }
        Ok(())
    }
}
