//! Smaller versions of a pattern or a text, among which to look for one that still fails.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::engines::Literal;

/// The patterns of a longer list are too many to shrink.
const FEW_PATTERNS: usize = 6;

/// The places at which a literal can be cut. Those in bytes that are UTF-8 keep it so.
fn boundaries(bytes: &[u8]) -> Vec<usize> {
    match str::from_utf8(bytes) {
        Ok(text) => (0..=text.len())
            .filter(|&at| text.is_char_boundary(at))
            .collect(),
        Err(_) => (0..=bytes.len()).collect(),
    }
}

fn without(bytes: &[u8], gaps: &[Range<usize>]) -> Vec<u8> {
    let kept = bytes
        .iter()
        .enumerate()
        .filter(|(at, _)| !gaps.iter().any(|gap| gap.contains(at)));
    kept.map(|(_, &byte)| byte).collect()
}

/// The pattern with a substring or a pair of parentheses left out, shortest first. Many are invalid.
pub fn patterns(literal: &Literal) -> Vec<Literal> {
    let bytes = literal.as_bytes();
    let cuts = boundaries(bytes);
    let mut smaller = BTreeSet::new();
    for (index, &start) in cuts.iter().enumerate() {
        for &end in &cuts[index + 1..] {
            let substring = &bytes[start..end];
            let count = |wanted| substring.iter().filter(|&&byte| byte == wanted).count();
            // Of the long substrings only those that end at a seam are worth trying.
            let is_seam = |at: usize| {
                at == 0
                    || at == bytes.len()
                    || b"(|)".contains(&bytes[at])
                    || b"(|)".contains(&bytes[at - 1])
            };
            match count(b'(').checked_sub(count(b')')) {
                Some(0) if substring.len() <= 10 || is_seam(start) && is_seam(end) => {
                    smaller.insert(without(bytes, std::slice::from_ref(&(start..end))));
                }
                Some(1) if substring[0] == b'(' && substring.len() <= 8 => {
                    let closing = closing_parenthesis(bytes, end);
                    smaller.extend(closing.map(|at| without(bytes, &[start..end, at..at + 1])));
                }
                _ => {}
            }
        }
    }
    let mut smaller: Vec<_> = smaller.into_iter().collect();
    smaller.sort_by_key(Vec::len);
    let rewrap = |bytes: Vec<u8>| match literal {
        Literal::Text(_) => String::from_utf8(bytes).ok().map(Literal::Text),
        Literal::Bytes(_) => Some(Literal::Bytes(bytes)),
    };
    smaller.into_iter().filter_map(rewrap).collect()
}

/// The list with a half, a quarter and so on down to one pattern left out, then with one pattern smaller.
pub fn tables(table: &[Literal]) -> Vec<Vec<Literal>> {
    let mut smaller = Vec::new();
    let sizes = std::iter::successors(Some(table.len() / 2), |size| Some(size / 2));
    for size in sizes.take_while(|&size| size > 0) {
        let gaps = (0..table.len()).step_by(size);
        smaller
            .extend(gaps.map(|at| [&table[..at], &table[table.len().min(at + size)..]].concat()));
    }
    for (index, literal) in table
        .iter()
        .enumerate()
        .filter(|_| table.len() <= FEW_PATTERNS)
    {
        let with = |pattern| [&table[..index], &[pattern], &table[index + 1..]].concat();
        smaller.extend(patterns(literal).into_iter().map(with));
    }
    smaller
}

fn closing_parenthesis(bytes: &[u8], inside: usize) -> Option<usize> {
    let mut depth = 1;
    (inside..bytes.len()).find(|&at| {
        depth += i32::from(bytes[at] == b'(') - i32::from(bytes[at] == b')');
        depth == 0
    })
}

/// The text with a half, a quarter and so on down to one character left out, shortest first.
pub fn texts(text: &[u8]) -> Vec<Vec<u8>> {
    let cuts = boundaries(text);
    let sizes = std::iter::successors(Some(cuts.len() - 1), |size| Some(size / 2))
        .take_while(|&size| size > 0);
    let gaps = sizes.flat_map(|size| {
        cuts.windows(size + 1)
            .step_by(size)
            .map(move |window| window[0]..window[size])
    });
    gaps.map(|gap| without(text, &[gap])).collect()
}
