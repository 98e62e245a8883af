//! Lists every string that a node can match, where there are few: `ab[cd]` gives `abc` and `abd`.
//!
//! Assertions are taken to hold.

use crate::classes::RARE_SPELLINGS;
use crate::hir::{CharSet, Encoding, Hir};

/// A node with more ways to be spelt is not spelt out.
pub const MOST_SPELLINGS: usize = 4_096;
/// The spellings of two nodes in a row are multiplied up to this many.
pub const FEW_SPELLINGS: usize = 16;
/// The members of a class, the copies of a count and the optional ones among those that are spelt out.
const MOST_MEMBERS: u32 = 6;
const MOST_OPTIONAL: u32 = 3;
const MOST_COPIES: u32 = 16;

/// One byte of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    Exact(u8),
    /// A letter in either case. It is the capital.
    Caseless(u8),
}

pub type Literal = Vec<Unit>;

pub struct Speller {
    pub encoding: Encoding,
    /// Whether some literal leaves out one of the [`RARE_SPELLINGS`].
    pub has_rare_spellings: bool,
}

impl Speller {
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            has_rare_spellings: false,
        }
    }

    pub fn spell(&mut self, node: &Hir) -> Option<Vec<Literal>> {
        let all =
            match node {
                Hir::Empty
                | Hir::Look(_)
                | Hir::Around(_)
                | Hir::ResetStart
                | Hir::Unset(_)
                | Hir::Junction(_) => {
                    vec![Vec::new()]
                }
                Hir::Set(set) => self.spell_set(set, MOST_MEMBERS)?,
                Hir::Capture(_, body) | Hir::Atomic(body) => self.spell(body)?,
                Hir::Concat(nodes) => self.spell_sequence(&mut nodes.iter())?,
                Hir::Alternation(branches) => {
                    let mut all = Vec::new();
                    for branch in branches {
                        all.extend(self.spell(branch)?);
                    }
                    all
                }
                Hir::Repeat(repeat) => {
                    let most = if matches!(repeat.body, Hir::Set(_)) {
                        MOST_COPIES
                    } else {
                        1
                    };
                    let max = (repeat.max)
                        .filter(|&max| max <= most && max - repeat.min <= MOST_OPTIONAL)?;
                    let mut all = Vec::new();
                    for count in repeat.min..=max {
                        all.extend(self.spell_sequence(&mut std::iter::repeat_n(
                            &repeat.body,
                            count as usize,
                        ))?);
                    }
                    all
                }
                _ => return None,
            };
        (1..=MOST_SPELLINGS).contains(&all.len()).then_some(all)
    }

    fn spell_sequence(&mut self, nodes: &mut dyn Iterator<Item = &Hir>) -> Option<Vec<Literal>> {
        let mut all = vec![Vec::new()];
        for node in nodes {
            let next = self.spell(node)?;
            if all.len().min(next.len()) > 1 && all.len() * next.len() > FEW_SPELLINGS {
                return None;
            }
            all = product(all, &next);
        }
        Some(all)
    }

    /// `None` if it has more than `most` members.
    pub fn spell_set(&mut self, set: &CharSet, most: u32) -> Option<Vec<Literal>> {
        let count: u32 = set.ranges().iter().map(|(low, high)| high - low + 1).sum();
        if count > most {
            return None;
        }
        let has_both_cases = |letter: u8| {
            letter.is_ascii_alphabetic()
                && set.contains(letter.into())
                && set.contains((letter ^ 0x20).into())
        };
        let mut all = Vec::new();
        for code in set.ranges().iter().flat_map(|&(low, high)| low..=high) {
            let is_rare = |&(rare, letter): &(u32, u8)| rare == code && has_both_cases(letter);
            match u8::try_from(code) {
                _ if RARE_SPELLINGS.iter().any(is_rare) => self.has_rare_spellings = true,
                Ok(b'a'..=b'z') if has_both_cases(code as u8) => {}
                Ok(letter) if has_both_cases(letter) => all.push(vec![Unit::Caseless(letter)]),
                Ok(byte) if self.encoding == Encoding::Bytes => all.push(vec![Unit::Exact(byte)]),
                _ => all.push(
                    char::from_u32(code)?
                        .to_string()
                        .bytes()
                        .map(Unit::Exact)
                        .collect(),
                ),
            }
        }
        Some(all)
    }
}

/// Each of the first literals, followed by each of the second.
pub fn product(mut firsts: Vec<Literal>, seconds: &[Literal]) -> Vec<Literal> {
    if let [second] = seconds {
        firsts
            .iter_mut()
            .for_each(|first| first.extend_from_slice(second));
        return firsts;
    }
    let mut all = Vec::new();
    for first in &firsts {
        all.extend(seconds.iter().map(|second| [&first[..], second].concat()));
    }
    all
}
