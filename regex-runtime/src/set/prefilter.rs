//! Puts together what the parts of a set's prefilter say of a text.

use super::{Lists, Literals};
use crate::automaton::{Alphabet, symbol};
use crate::scan::any_byte;

/// Clauses whose numbers are this far apart count as one, which only lets more rules pass.
/// It divides the range of a `u16`.
const CLAUSE_BITS: usize = 1_024;
/// How many literals have their positions noted.
const NOTED: usize = 64;

/// Names the rules that may match a text. It never leaves out one that does.
#[derive(Clone, Copy, Debug)]
pub struct SetPrefilter {
    pub dispatch: Option<&'static Dispatch<'static>>,
    pub required: Option<&'static RequiredLiterals<'static>>,
    /// Marks those of the `unanchored` rules that its DFA finds.
    pub marker: Option<Marker>,
    /// Bitmaps, as long as they need be: the marker's rules, and those that nothing can rule out.
    pub unanchored: &'static [u8],
    pub always: &'static [u8],
}

/// Returns false if it has no answer.
pub type Marker = fn(&[u8], &mut [u64]) -> bool;

/// For rules that match at the start of the text or not at all.
#[derive(Clone, Copy, Debug)]
pub struct Dispatch<'t> {
    pub alphabet: Alphabet<'t>,
    /// A row for each state, of which the first is the start. For each symbol it has a little-endian
    /// `u16`: the next state, or from the number of states up, that number plus the index of a list.
    pub rows: &'t [u8],
    pub states: usize,
    /// Each is in order.
    pub rules: Lists<'t>,
}

impl<'t> Dispatch<'t> {
    #[inline]
    pub fn candidates(&self, text: &[u8]) -> impl Iterator<Item = usize> + 't {
        let (cells, columns) = (self.rows.as_chunks().0, self.alphabet.symbols());
        let next =
            |state: usize, symbol| usize::from(u16::from_le_bytes(cells[state * columns + symbol]));
        let (body, mut state, mut at) = (text.strip_suffix(b"\n").unwrap_or(text), 0, 0);
        while state < self.states {
            let symbol;
            (symbol, at) = match body
                .get(at)
                .map(|&byte| self.alphabet.bytes[usize::from(byte)].into())
            {
                None | Some(symbol::DECODE) => self.alphabet.at(text, at),
                Some(known) => (known, at + 1),
            };
            state = next(state, symbol);
        }
        self.rules.get(state - self.states)
    }
}

/// The literals that rules need. A clause is some literals of which a match must have one, as `a(b|c)d`
/// has `abd` or `acd`.
#[derive(Clone, Copy, Debug)]
pub struct RequiredLiterals<'t> {
    pub literals: Literals<'t>,
    /// For each clause, the rules whose rarest clause it is.
    pub triggers: Lists<'t>,
    /// For each rule, two more of its clauses, as little-endian `u16`s. Those that have fewer repeat one.
    pub others: &'t [u8],
    /// A bitmap of the rules that have clauses.
    pub rules: &'t [u8],
    /// Whether a caseless `k` or `s` of some literal also stands for the Kelvin sign or the long s.
    pub has_rare_spellings: bool,
}

impl RequiredLiterals<'_> {
    /// Whether the text could hold a literal that the scan would miss.
    #[inline]
    fn may_miss(&self, text: &[u8]) -> bool {
        if !self.has_rare_spellings || text.is_ascii() {
            return false;
        }
        let mut at = 0;
        loop {
            at = any_byte(text, at, [0xC5, 0xE2, 0xE2]);
            match text[at..] {
                [] => return false,
                [0xC5, 0xBF, ..] | [0xE2, 0x84, 0xAA, ..] => return true,
                _ => at += 1,
            }
        }
    }
}

/// The clauses that a text has.
#[derive(Clone, Debug)]
pub struct Seen {
    /// False if the text was not scanned.
    pub(crate) is_known: bool,
    bits: [u64; CLAUSE_BITS / 64],
    /// The clauses of the first few literals, modulo the range of a `u16`, and their positions up to that
    /// of a `u32`. The last entry is overwritten by all that follow.
    clauses: [u16; NOTED],
    positions: [u32; NOTED],
    count: usize,
}

impl Seen {
    pub const UNKNOWN: Self = Self {
        is_known: false,
        bits: [0; CLAUSE_BITS / 64],
        clauses: [0; NOTED],
        positions: [0; NOTED],
        count: 0,
    };

    #[inline(always)]
    fn has(&self, clause: usize) -> bool {
        is_marked(&self.bits, clause % CLAUSE_BITS)
    }

    #[inline(always)]
    fn note(&mut self, clause: usize, at: usize) {
        let index = self.count.min(NOTED - 1);
        (self.clauses[index], self.positions[index]) =
            (clause as u16, at.try_into().unwrap_or(u32::MAX));
        self.count += 1;
        mark(&mut self.bits, clause % CLAUSE_BITS);
    }

    /// Bounds on where the literals of the clause start.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn range_of(&self, clause: u32) -> (usize, usize) {
        let noted = &self.clauses[..self.count.min(NOTED - 1)];
        let position = |index: usize| self.positions[index] as usize;
        let is_own = |&other: &u16| other == clause as u16;
        let first = noted.iter().position(is_own).or(noted.len().checked_sub(1));
        let last = noted
            .iter()
            .rposition(is_own)
            .filter(|_| noted.len() == self.count);
        let last = last.map(position).filter(|&last| last < u32::MAX as usize);
        (first.map_or(0, position), last.unwrap_or(usize::MAX))
    }
}

impl SetPrefilter {
    /// Marks the rules that may match. `rules` has a bit for each, and none is set.
    #[inline]
    pub(crate) fn mark_candidates(&self, text: &[u8], rules: &mut [u64], seen: &mut Seen) {
        match self.required {
            None => {}
            Some(required) if required.may_miss(text) => mark_all(rules, required.rules),
            Some(required) => mark_by_literals(required, text, rules, seen),
        }
        if let Some(dispatch) = self.dispatch {
            dispatch.candidates(text).for_each(|rule| mark(rules, rule));
        }
        if !self.marker.is_some_and(|marker| marker(text, rules)) {
            mark_all(rules, self.unanchored);
        }
        mark_all(rules, self.always);
    }

    /// The rules that may match, of a set with at most 64 for each word.
    #[inline]
    pub fn candidates<const WORDS: usize>(
        &self,
        text: &(impl AsRef<[u8]> + ?Sized),
    ) -> RuleBits<[u64; WORDS]> {
        let mut rules = [0; WORDS];
        self.mark_candidates(text.as_ref(), &mut rules, &mut { Seen::UNKNOWN });
        RuleBits(rules)
    }
}

#[inline(never)]
fn mark_by_literals(required: &RequiredLiterals, text: &[u8], rules: &mut [u64], seen: &mut Seen) {
    seen.is_known = true;
    required.literals.scan(text, 0..text.len(), |clause, at| {
        seen.note(clause, at);
        for rule in required.triggers.get(clause) {
            // A rule has one such clause, so the rest of the list is marked too.
            if is_marked(rules, rule) {
                break;
            }
            mark(rules, rule);
        }
    });
    for (index, word) in rules.iter_mut().enumerate() {
        let mut left = *word;
        while left != 0 {
            let bit = left.trailing_zeros();
            let [a, b, c, d] = required.others.as_chunks().0[64 * index + bit as usize];
            let has = |clause| seen.has(u16::from_le_bytes(clause).into());
            *word ^= u64::from(!(has([a, b]) & has([c, d]))) << bit;
            left &= left - 1;
        }
    }
}

/// Some rules of a set, as a bit for each.
#[derive(Clone, Debug)]
pub struct RuleBits<Words>(pub(crate) Words);

impl<Words: AsRef<[u64]>> RuleBits<Words> {
    #[inline(always)]
    pub fn has(&self, rule: usize) -> bool {
        is_marked(self.0.as_ref(), rule)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        let mut from = 0;
        core::iter::from_fn(move || {
            let rule = self.first_from(from)?;
            from = rule + 1;
            Some(rule)
        })
    }

    /// The first that is not below `from`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn first_from(&self, from: usize) -> Option<usize> {
        let (words, mut index) = (self.0.as_ref(), from / 64);
        let mut word = words.get(index)? & u64::MAX << (from % 64);
        while word == 0 {
            index += 1;
            word = *words.get(index)?;
        }
        Some(64 * index + word.trailing_zeros() as usize)
    }
}

#[inline(always)]
fn is_marked(words: &[u64], bit: usize) -> bool {
    words[bit / 64] >> (bit % 64) & 1 != 0
}

#[inline(always)]
pub fn mark(words: &mut [u64], bit: usize) {
    words[bit / 64] |= 1 << (bit % 64);
}

#[inline(always)]
fn mark_all(words: &mut [u64], bitmap: &[u8]) {
    for (word, &bytes) in words.iter_mut().zip(bitmap.as_chunks().0) {
        *word |= u64::from_le_bytes(bytes);
    }
}
