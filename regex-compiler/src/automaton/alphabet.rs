//! The classes of characters that a pattern cannot tell apart. Each is one symbol.

use regex_typed_runtime::automaton::{Alphabet, Nfa, Role, Symbol, symbol};
use regex_typed_runtime::unicode;

use super::regular::{SymbolSet, Test, Translator};
use crate::hir::{CharSet, Encoding, surrogate};
use crate::ordered::Map;

/// How many ranges the sets may cover together. The macro runs unoptimised.
const MOST_WORK: usize = 4_000_000;
/// With more ranges than this, a table stands in for a binary search.
const FEW_RANGES: usize = 8;
/// The characters below this take one or two bytes.
const DIRECT: u32 = 0x800;
const NEWLINE: u32 = b'\n' as u32;

/// The runtime's `Alphabet`, owned.
#[derive(Clone, Debug)]
pub(crate) struct AlphabetBuf {
    pub encoding: unicode::Encoding,
    pub bytes: [u8; 256],
    pub direct: Vec<u8>,
    pub ranges: Vec<u8>,
    pub pages: Vec<u8>,
    pub sides: Vec<u8>,
    pub roles: Vec<u8>,
}

impl AlphabetBuf {
    pub fn borrowed(&self) -> Alphabet<'_> {
        Alphabet {
            encoding: self.encoding,
            bytes: &self.bytes,
            direct: &self.direct,
            ranges: &self.ranges,
            pages: &self.pages,
            sides: &self.sides,
            roles: &self.roles,
        }
    }
}

/// The symbols of a pattern, and what each of its sets and tests makes of them.
pub(super) struct Symbols {
    encoding: Encoding,
    /// The first code and the symbol of each range of characters, in order.
    ranges: Vec<(u32, Symbol)>,
    /// The symbols of each set, in order.
    of_sets: Vec<Vec<Symbol>>,
    roles: Vec<Role>,
    attached_marks: Vec<Symbol>,
    before: Side,
    after: Side,
}

/// The classes of symbols that the tests tell apart on one side of a position.
#[derive(Default)]
struct Side {
    class_of: Vec<u8>,
    /// A symbol of each class.
    examples: Vec<Symbol>,
}

impl Symbols {
    /// `None` if there are too many classes.
    pub fn of(translator: &Translator, encoding: Encoding) -> Option<Self> {
        let intervals = Intervals::of(&translator.sets, encoding)?;
        let has = |set: Option<super::regular::SetId>, code| {
            set.is_some_and(|set| translator.sets[set.0].contains(code))
        };
        let words = translator.marked_words;
        let mut symbols = Self {
            encoding,
            ranges: Vec::new(),
            of_sets: Vec::new(),
            roles: vec![Role::Other; symbol::FIRST_CLASS],
            attached_marks: Vec::new(),
            before: Side::default(),
            after: Side::default(),
        };
        let mut numbers = vec![None; intervals.class_count];
        for (&first, &class) in intervals.starts.iter().zip(&intervals.classes) {
            let symbol = *numbers[class].get_or_insert_with(|| {
                let symbol = symbols.roles.len();
                if has(words.map(|words| words.marks), first) {
                    symbols.roles.extend([Role::Mark, Role::Other]);
                    symbols.attached_marks.push(symbol + 1);
                } else if has(words.map(|words| words.bases), first) {
                    symbols.roles.push(Role::Base);
                } else {
                    symbols.roles.push(Role::Other);
                }
                symbol
            });
            symbols.ranges.push((first, symbol));
        }
        u16::try_from(symbols.len().max(symbols.ranges.len())).ok()?;
        let mut last_set = vec![usize::MAX; symbols.len()];
        for (index, set) in translator.sets.iter().enumerate() {
            let mut members = Vec::new();
            members.extend(set.contains(NEWLINE).then_some(symbol::FINAL_NEWLINE));
            intervals.for_each_in(set, &mut |interval| {
                let symbol = symbols.ranges[interval].1;
                if std::mem::replace(&mut last_set[symbol], index) != index {
                    members.push(symbol);
                    members.extend((symbols.roles[symbol] == Role::Mark).then_some(symbol + 1));
                }
            });
            symbols.of_sets.push(members);
        }
        symbols.ranges.dedup_by_key(|range| range.1);

        let (mut before, mut after) = (Map::new(), Map::new());
        for test in &translator.tests {
            gather(test, &mut before, &mut after);
        }
        (symbols.before, symbols.after) = (symbols.side(&before)?, symbols.side(&after)?);
        Some(symbols)
    }

    pub fn len(&self) -> usize {
        self.roles.len()
    }

    /// In order.
    pub fn members(&self, members: SymbolSet) -> Vec<Symbol> {
        match members {
            SymbolSet::Set(set) => self.of_sets[set.0].clone(),
            SymbolSet::Anything => (symbol::EDGE + 1..self.len()).collect(),
            SymbolSet::Edge => vec![symbol::EDGE],
            SymbolSet::FinalNewline => vec![symbol::FINAL_NEWLINE],
            SymbolSet::AttachedMark => self.attached_marks.clone(),
        }
    }

    fn side(&self, tested: &Map<SymbolSet, ()>) -> Option<Side> {
        let mut side = Side {
            class_of: vec![0; self.len()],
            examples: vec![symbol::EDGE],
        };
        for &members in tested.keys() {
            for symbol in self.members(members) {
                side.class_of[symbol] += Nfa::MOST_CLASSES as u8;
            }
            let mut numbers = [None; 2 * Nfa::MOST_CLASSES];
            side.examples.clear();
            for (symbol, class) in side.class_of.iter_mut().enumerate() {
                *class = *numbers[usize::from(*class)].get_or_insert_with(|| {
                    side.examples.push(symbol);
                    side.examples.len() as u8 - 1
                });
            }
            if side.examples.len() > Nfa::MOST_CLASSES {
                return None;
            }
        }
        Some(side)
    }

    /// The table of a test, as the runtime's `Nfa::looks` has it.
    pub fn table(&self, test: &Test) -> Vec<u32> {
        let (rows, all) = (
            self.before.examples.len(),
            u32::MAX >> (32 - self.after.examples.len()),
        );
        let classes_in = |members, side: &Side| {
            let symbols = self.members(members).into_iter();
            symbols.fold(0, |bits, symbol| bits | 1 << side.class_of[symbol])
        };
        let combined = |tests: &[Test], unit, combine: fn(u32, u32) -> u32| {
            let mut table = vec![unit; rows];
            for test in tests {
                for (row, other) in table.iter_mut().zip(self.table(test)) {
                    *row = combine(*row, other);
                }
            }
            table
        };
        match test {
            Test::Before(members) => {
                let classes: u32 = classes_in(*members, &self.before);
                (0..rows).map(|row| all * (classes >> row & 1)).collect()
            }
            Test::After(members) => vec![classes_in(*members, &self.after); rows],
            Test::Not(test) => combined(std::slice::from_ref(test), all, |a, b| a & !b),
            Test::All(tests) => combined(tests, all, |a, b| a & b),
            Test::Any(tests) => combined(tests, 0, |a, b| a | b),
        }
    }

    pub fn alphabet(&self) -> AlphabetBuf {
        let range_of = |code: u32| self.ranges.partition_point(|range| range.0 <= code) - 1;
        let mut alphabet = AlphabetBuf {
            encoding: self.encoding.at_run_time(),
            bytes: [symbol::DECODE as u8; 256],
            direct: Vec::new(),
            ranges: Vec::new(),
            pages: Vec::new(),
            sides: Vec::new(),
            roles: Vec::new(),
        };
        let narrow = if self.encoding == Encoding::Bytes {
            256
        } else {
            128
        };
        let symbols = self.each_symbol(narrow);
        for (cell, symbol) in alphabet.bytes.iter_mut().zip(symbols) {
            *cell = u8::try_from(symbol).unwrap_or(symbol::DECODE as u8);
        }
        if !self.attached_marks.is_empty() {
            alphabet.roles = self.roles.iter().map(|&role| role as u8).collect();
        } else if self.encoding != Encoding::Bytes && range_of(DIRECT - 1) - range_of(narrow) >= 2 {
            for symbol in self.each_symbol(DIRECT) {
                alphabet
                    .direct
                    .extend_from_slice(&(symbol as u16).to_le_bytes());
            }
        }
        // Only what the table of bytes leaves open is looked up, unless a mark looks back.
        let is_decided = alphabet.roles.is_empty() && self.len() <= symbol::MOST_COLUMNS;
        let skipped = if is_decided { range_of(narrow) } else { 0 };
        for &(first, symbol) in &self.ranges[skipped..] {
            alphabet
                .ranges
                .extend_from_slice(&(symbol as u16).to_le_bytes());
            alphabet.ranges.extend_from_slice(&first.to_le_bytes());
        }
        if self.ranges.len() - skipped > FEW_RANGES {
            let firsts = (0..=Alphabet::PAGES).map(|page| page * Alphabet::CODES_IN_PAGE);
            for code in firsts.chain([char::MAX.into()]) {
                let index = range_of(code).saturating_sub(skipped) as u16;
                alphabet.pages.extend_from_slice(&index.to_le_bytes());
            }
        }
        for (&before, &after) in self.before.class_of.iter().zip(&self.after.class_of) {
            alphabet.sides.extend([before, after]);
        }
        alphabet
    }

    /// The symbol of each code below `limit`.
    fn each_symbol(&self, limit: u32) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (index, &(first, symbol)) in self.ranges.iter().enumerate() {
            if first >= limit {
                break;
            }
            let end = self
                .ranges
                .get(index + 1)
                .map_or(limit, |next| next.0.min(limit));
            symbols.resize(end as usize, symbol);
        }
        symbols
    }

    /// The symbols that a character of several bytes, or an invalid byte, can have.
    pub fn wide(&self) -> Vec<Symbol> {
        let mut wide = self.attached_marks.clone();
        if self.encoding != Encoding::Bytes {
            let first = self.ranges.partition_point(|range| range.0 <= 0x80) - 1;
            wide.extend(self.ranges[first..].iter().map(|range| range.1));
        }
        wide.extend((self.encoding == Encoding::Utf8Bytes).then_some(symbol::INVALID));
        wide
    }
}

/// Adds what the test asks of each side.
fn gather(test: &Test, before: &mut Map<SymbolSet, ()>, after: &mut Map<SymbolSet, ()>) {
    match test {
        Test::Before(members) => drop(before.insert(*members, ())),
        Test::After(members) => drop(after.insert(*members, ())),
        Test::Not(test) => gather(test, before, after),
        Test::All(tests) | Test::Any(tests) => {
            for test in tests {
                gather(test, before, after);
            }
        }
    }
}

/// The codes, cut at every edge of a set.
struct Intervals {
    encoding: Encoding,
    starts: Vec<u32>,
    /// Two pieces have one class if the same sets hold them.
    classes: Vec<usize>,
    class_count: usize,
}

impl Intervals {
    fn of(sets: &[CharSet], encoding: Encoding) -> Option<Self> {
        let mut starts = vec![0];
        for &(low, high) in sets.iter().flat_map(CharSet::ranges) {
            starts.extend([edge(low, encoding), edge(high + 1, encoding)]);
        }
        starts.sort_unstable();
        starts.dedup();
        starts.retain(|&code| code <= encoding.max_char());
        let mut classes = vec![0; starts.len()];
        let mut intervals = Self {
            encoding,
            starts,
            classes: Vec::new(),
            class_count: 0,
        };
        // For each class, the last set that split it and the class that its members went to.
        let (mut splits, mut work) = (vec![(usize::MAX, 0)], 0);
        for (index, set) in sets.iter().enumerate() {
            intervals.for_each_in(set, &mut |interval| {
                let old = classes[interval];
                if splits[old].0 != index {
                    splits[old] = (index, splits.len());
                    splits.push((usize::MAX, 0));
                }
                classes[interval] = splits[old].1;
                work += 1;
            });
            if work > MOST_WORK {
                return None;
            }
        }
        (intervals.classes, intervals.class_count) = (classes, splits.len());
        Some(intervals)
    }

    fn for_each_in(&self, set: &CharSet, visit: &mut dyn FnMut(usize)) {
        let mut interval = 0;
        for &(low, high) in set.ranges() {
            let (low, end) = (edge(low, self.encoding), edge(high + 1, self.encoding));
            if self
                .starts
                .get(interval + 2)
                .is_some_and(|&start| start < low)
            {
                interval = self.starts.partition_point(|&start| start < low);
            }
            while interval < self.starts.len() && self.starts[interval] < end {
                if self.starts[interval] >= low {
                    visit(interval);
                }
                interval += 1;
            }
        }
    }
}

/// Surrogates make no class of their own, unless the text is read as UTF-16.
fn edge(code: u32, encoding: Encoding) -> u32 {
    match code {
        surrogate::FIRST..=surrogate::LAST if encoding != Encoding::Utf16 => surrogate::LAST + 1,
        _ => code,
    }
}
