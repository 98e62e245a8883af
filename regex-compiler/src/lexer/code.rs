//! Plans the code of a lexer's DFA: nested branches on bytes, with a scan for each loop.
//!
//! It leaves a few rare tokens to the table, such as one for which a final newline would matter.

use regex_typed_runtime::automaton::Symbol;
use regex_typed_runtime::automaton::symbol::{DECODE, EDGE, FINAL_NEWLINE};

use super::dfa::TokenDfa;
use super::keywords::{KeywordsBuf, Words};
use crate::analysis::ByteSet;
use crate::analysis::spellings::Speller;
use crate::automaton::States;
use crate::classes::RARE_SPELLINGS;
use crate::hir::{Encoding, Hir};
use crate::ordered::Map;

/// More would take rustc too long, and the table serves instead.
const MOST_BLOCKS: usize = 1_200;
const MOST_RUNS: usize = 150;
/// rustc recurses over nested blocks.
const DEEPEST: usize = 20;
/// The label of the state in which the code gives up.
const UNDECIDED: usize = u16::MAX as usize;

/// The code of a lexer.
#[derive(Clone, Debug)]
pub struct LexerCode {
    /// The states that are jumped to. Each of the others is written where it is reached.
    pub heads: Vec<StateCode>,
    /// For each class of the character before a token, its head. It has one entry if they are the same.
    pub starts: Vec<usize>,
    pub keywords: Option<KeywordsBuf>,
    /// How many the alphabet has.
    pub symbols: usize,
}

/// The code for one state of the DFA.
#[derive(Clone, Debug)]
pub struct StateCode {
    /// The characters that lead back to it.
    pub run: Option<Characters>,
    pub ways: Vec<(Characters, Way)>,
    /// For every other character, and the end of the text.
    pub otherwise: End,
}

#[derive(Clone, Debug, Default)]
pub struct Characters {
    /// It has every byte outside ASCII or none.
    pub bytes: ByteSet,
    /// The symbols of its characters outside ASCII, unless `bytes` has them all.
    pub wide: Vec<Symbol>,
}

impl Characters {
    pub fn is_ascii(&self) -> bool {
        self.wide.is_empty() && !self.bytes.overlaps(ByteSet::NOT_ASCII)
    }
}

#[derive(Clone, Debug)]
pub enum Way {
    End(End),
    /// The byte is the last of a token of this variant.
    LastByte(usize),
    /// Notes a match of the variant if there is one, passes the character, and goes on.
    On(Option<usize>, Successor),
}

/// The state that a character leads to. Its code is written in place, or it is one of the heads.
#[derive(Clone, Debug)]
pub enum Successor {
    Here(StateCode),
    Head(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// A token of this variant ends here.
    Token(usize),
    /// The same, unless its text is a keyword.
    Name(usize),
    /// The token is the match that was noted last.
    Noted,
    Undecided,
}

impl LexerCode {
    /// `None` if it would be too large.
    pub(super) fn new(dfa: &TokenDfa, variants: &[(usize, &Hir)]) -> Option<Self> {
        let symbols = &dfa.alphabet.bytes;
        if symbols[..0x80].contains(&(DECODE as u8)) {
            return None;
        }
        let mut speller = Speller::new(Encoding::Utf8);
        let spell = |&(variant, root): &(usize, &Hir)| Some((variant, speller.spell(root)?));
        let spelt: Vec<_> = variants.iter().filter_map(spell).collect();
        let mut states = for_code(dfa, &speller);
        let mut words = Words {
            states: &mut states,
            symbols,
            undecided: UNDECIDED,
        };
        let keywords = words.extract(&spelt);
        let states = states.merged(usize::MAX);
        if states.len() > 4 * MOST_BLOCKS {
            return None;
        }
        let mut planner = Planner::new(&states, dfa, keywords.as_ref());
        let mut starts: Vec<_> = states
            .starts
            .iter()
            .map(|&start| planner.head(start))
            .collect();
        if planner.heads.len() == 1 {
            starts.truncate(1);
        }
        let mut heads = Vec::new();
        while let Some(&state) = planner.heads.get(heads.len()) {
            heads.push(planner.block(state, 0));
        }
        (planner.blocks <= MOST_BLOCKS && planner.runs <= MOST_RUNS).then_some(Self {
            heads,
            starts,
            keywords,
            symbols: dfa.states.columns,
        })
    }
}

/// The DFA with its usual columns for ASCII alone, and then one for each of its wide symbols.
fn for_code(dfa: &TokenDfa, speller: &Speller) -> States {
    let (old, ascii) = (&dfa.states, &dfa.alphabet.bytes[..0x80]);
    let (undecided, newline) = (old.len(), usize::from(ascii[usize::from(b'\n')]));
    let is_read: Vec<_> = (0..old.columns)
        .map(|symbol| ascii.iter().any(|&own| usize::from(own) == symbol))
        .collect();
    let alphabet = dfa.alphabet.borrowed();
    let rare = RARE_SPELLINGS.map(|(code, _)| alphabet.look_up(code));
    // A keyword must be spelt in ASCII, though `(?i)else` takes the long s.
    let rare = if speller.has_rare_spellings {
        &rare[..]
    } else {
        &[]
    };
    let mut rows = Vec::new();
    for state in 0..old.len() {
        let (row, start) = (old.row(state), rows.len());
        rows.extend(
            (0..old.columns).map(|symbol| row[if is_read[symbol] { symbol } else { EDGE }]),
        );
        if row[FINAL_NEWLINE] != row[newline] {
            rows[start + newline] = undecided;
        }
        let first = row[dfa.wide[0]];
        let takes_any = dfa.wide.iter().all(|&symbol| row[symbol] == first)
            && (!old.is_final(first) || row.iter().all(|&next| next == first));
        rows.extend(
            dfa.wide
                .iter()
                .map(|symbol| match rare.contains(symbol) && !takes_any {
                    true => undecided,
                    false => row[*symbol],
                }),
        );
    }
    let columns = old.columns + dfa.wide.len();
    rows.resize(rows.len() + columns, 0);
    States {
        columns,
        labels: [&old.labels[..], &[UNDECIDED]].concat(),
        starts: old.starts.clone(),
        rows,
    }
}

struct Planner<'p> {
    states: &'p States,
    /// The bytes of each of the usual columns, and the symbol of each of the others.
    bytes: Vec<ByteSet>,
    wide: &'p [Symbol],
    names: &'p [usize],
    /// How many other states lead to each.
    sources: Vec<usize>,
    heads: Vec<usize>,
    blocks: usize,
    runs: usize,
}

impl<'p> Planner<'p> {
    fn new(states: &'p States, dfa: &'p TokenDfa, keywords: Option<&'p KeywordsBuf>) -> Self {
        let mut bytes = vec![ByteSet::EMPTY; dfa.states.columns];
        for byte in 0..0x80 {
            let column = &mut bytes[usize::from(dfa.alphabet.bytes[usize::from(byte)])];
            *column = *column | ByteSet::single(byte);
        }
        let mut sources = vec![0; states.len()];
        let (mut reached, mut last_source) = (states.starts.clone(), vec![None; states.len()]);
        reached
            .iter()
            .for_each(|&start| last_source[start] = Some(start));
        while let Some(state) = reached.pop() {
            for &next in states.row(state).iter().filter(|&&next| next != state) {
                let last = last_source[next].replace(state);
                sources[next] += usize::from(last != Some(state));
                reached.extend(last.is_none().then_some(next));
            }
        }
        Self {
            states,
            bytes,
            wide: &dfa.wide,
            names: keywords.map_or(&[], |keywords| &keywords.names),
            sources,
            heads: Vec::new(),
            blocks: 0,
            runs: 0,
        }
    }

    /// Each successor, with the characters that lead there.
    fn edges(&self, state: usize) -> Vec<(usize, Characters)> {
        let (mut edges, (narrow, wide)) = (
            Map::new(),
            self.states.row(state).split_at(self.bytes.len()),
        );
        for (&next, &bytes) in narrow
            .iter()
            .zip(&self.bytes)
            .filter(|edge| !edge.1.is_empty())
        {
            let all = edges.get_or_insert(next, Characters::default);
            all.bytes = all.bytes | bytes;
        }
        for (&next, &symbol) in wide.iter().zip(self.wide) {
            let all = edges.get_or_insert(next, Characters::default);
            all.wide.push(symbol);
            if all.wide.len() == wide.len() {
                (all.bytes, all.wide) = (all.bytes | ByteSet::NOT_ASCII, Vec::new());
            }
        }
        edges.into_entries()
    }

    fn head(&mut self, state: usize) -> usize {
        self.heads
            .iter()
            .position(|&head| head == state)
            .unwrap_or_else(|| {
                self.heads.push(state);
                self.heads.len() - 1
            })
    }

    fn end(&self, state: usize) -> End {
        match self.states.labels[state] {
            0 => End::Noted,
            UNDECIDED => End::Undecided,
            label if self.names.contains(&(label - 1)) => End::Name(label - 1),
            label => End::Token(label - 1),
        }
    }

    fn block(&mut self, state: usize, depth: usize) -> StateCode {
        let at_end = self.states.row(state)[EDGE];
        let mut block = StateCode {
            run: None,
            ways: Vec::new(),
            otherwise: self.end(at_end),
        };
        self.blocks += 1;
        for (next, characters) in self.edges(state) {
            if next == state && self.states.labels[state] == 0 {
                (block.run, self.runs) = (Some(characters), self.runs + 1);
            } else if next != at_end {
                let way = self.way(next, &characters, depth);
                block.ways.push((characters, way));
            }
        }
        block
    }

    fn way(&mut self, next: usize, characters: &Characters, depth: usize) -> Way {
        let (states, row) = (self.states, self.states.row(next));
        let noted = states.labels[next].checked_sub(1);
        if states.is_final(next) {
            return Way::End(self.end(next));
        }
        let is_last = row.iter().all(|&after| after == row[EDGE]);
        if let (true, true, End::Token(variant)) =
            (is_last, characters.is_ascii(), self.end(row[EDGE]))
        {
            return Way::LastByte(variant);
        }
        // A loop that only ends a token is worth a second copy.
        let is_small = self.sources[next] == 2
            && noted.is_none()
            && row
                .iter()
                .all(|&after| after == next || states.is_final(after));
        let is_private = self.sources[next] == 1 && !(noted.is_some() && row.contains(&next));
        let is_here = is_last
            || is_small
            || (is_private && depth < DEEPEST && !states.starts.contains(&next));
        Way::On(
            noted,
            match is_here {
                true => Successor::Here(self.block(next, depth + 1)),
                false => Successor::Head(self.head(next)),
            },
        )
    }
}
