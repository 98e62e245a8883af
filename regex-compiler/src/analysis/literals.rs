//! The first bytes of every match, spelled out, for patterns that start with one of many words.

use crate::hir::{CharSet, Encoding, Hir};
use crate::ordered::sort;

/// Past this many spellings, or this many characters in a set, the pattern is no list of words.
const MOST_SPELLINGS: usize = 250_000;
const MOST_MEMBERS: u32 = 16;

/// Up to eight bytes, the first lowest, each with `0x20` set so that letters have one case.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spelling {
    length: usize,
    bytes: u64,
}

/// The first `length` bytes of every match of the nodes in a row, as [`Spelling`] packs them.
pub fn literal_prefixes(nodes: &[&Hir], length: usize, encoding: Encoding) -> Option<Vec<u64>> {
    let mut speller = Speller {
        length,
        encoding,
        done: Vec::new(),
    };
    let short = speller.sequence(
        nodes.iter().copied(),
        vec![Spelling {
            length: 0,
            bytes: 0,
        }],
    )?;
    sort(&mut speller.done);
    speller.done.dedup();
    short.is_empty().then_some(speller.done)
}

struct Speller {
    length: usize,
    encoding: Encoding,
    done: Vec<u64>,
}

impl Speller {
    fn sequence<'h>(
        &mut self,
        mut nodes: impl Iterator<Item = &'h Hir>,
        open: Vec<Spelling>,
    ) -> Option<Vec<Spelling>> {
        nodes.try_fold(open, |open, node| self.extend(node, open))
    }

    /// Returns the spellings that are still too short.
    fn extend(&mut self, node: &Hir, open: Vec<Spelling>) -> Option<Vec<Spelling>> {
        if open.len() + self.done.len() > MOST_SPELLINGS {
            return None;
        }
        match node {
            _ if open.is_empty() => Some(open),
            Hir::Empty | Hir::Look(_) | Hir::Around(_) | Hir::ResetStart => Some(open),
            Hir::Set(set) => self.append(set, &open),
            Hir::Concat(nodes) => self.sequence(nodes.iter(), open),
            Hir::Capture(_, body) | Hir::Atomic(body) => self.extend(body, open),
            Hir::Alternation(nodes) => nodes.iter().try_fold(Vec::new(), |mut all, node| {
                all.extend(self.extend(node, open.clone())?);
                (all.len() <= MOST_SPELLINGS).then_some(all)
            }),
            Hir::Repeat(repeat) if (repeat.min, repeat.max) == (0, Some(1)) => {
                Some([self.extend(&repeat.body, open.clone())?, open].concat())
            }
            _ => None,
        }
    }

    fn append(&mut self, set: &CharSet, open: &[Spelling]) -> Option<Vec<Spelling>> {
        if set
            .ranges()
            .iter()
            .map(|(low, high)| high - low + 1)
            .sum::<u32>()
            > MOST_MEMBERS
        {
            return None;
        }
        let mut longer = Vec::new();
        for code in set.ranges().iter().flat_map(|&(low, high)| low..=high) {
            let mut buffer = [code as u8; 4];
            let size = match self.encoding {
                Encoding::Bytes => 1,
                _ => char::from_u32(code)?.encode_utf8(&mut buffer).len(),
            };
            for &(mut spelling) in open {
                for &byte in buffer[..size].iter().take(self.length - spelling.length) {
                    spelling.bytes |= u64::from(byte | 0x20) << (8 * spelling.length);
                    spelling.length += 1;
                }
                longer.push(spelling);
            }
        }
        sort(&mut longer);
        longer.dedup();
        let complete = longer.partition_point(|spelling| spelling.length < self.length);
        self.done
            .extend(longer.drain(complete..).map(|spelling| spelling.bytes));
        Some(longer)
    }
}
