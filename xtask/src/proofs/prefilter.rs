//! The search for candidates never passes over the start of a match.

use regex_typed_compiler::analysis::ByteSet;
use regex_typed_compiler::hir::Encoding;
use regex_typed_compiler::prefilter::{ByteRun, Filter, Prefilter};
use regex_typed_compiler::strategy::Strategy;
use regex_typed_compiler::{Flavor, Optimisation};
use regex_typed_runtime::prefilter::Tail;
use regex_typed_runtime::scan::hash_slot;
use regex_typed_runtime::search::Anchor;
use regex_typed_runtime::unicode::{utf8, utf16};

use super::{Check, Verdict, prove};
use crate::engines::{Engine, Interpreter, Literal};
use crate::random::Mix;

/// `None` where the text is too short for the filter.
fn holds(filter: &Filter, rest: &[u8]) -> Option<bool> {
    Some(match filter {
        Filter::Probes(probes) => {
            rest.get(probes.last()?.0)?;
            probes
                .iter()
                .all(|(offset, set)| set.contains(rest[*offset]))
        }
        Filter::Run(set, length) => rest
            .get(..*length)
            .is_some_and(|run| run.iter().all(|&byte| set.contains(byte))),
        Filter::Buckets(tables) => {
            let passed = tables.iter().try_fold(u8::MAX, |buckets, table| {
                let byte = usize::from(*rest.get(table.offset)?);
                Some(buckets & table.low[byte % 16] & table.high[byte / 16])
            });
            passed? != 0
        }
        Filter::Hashed(length, table) => {
            let bytes = rest.get(..*length)?.iter().rev();
            table[hash_slot(
                bytes.fold(0, |word, &byte| word << 8 | u64::from(byte | 0x20)),
                table.len(),
            )] != 0
        }
        Filter::HashedAfter(set, length, table) => {
            holds(&Filter::Hashed(*length, table.clone()), rest.get(1..)?)? && set.contains(rest[0])
        }
    })
}

fn passes(filter: &Filter, tail: Tail, rest: &[u8]) -> bool {
    holds(filter, rest).unwrap_or(tail == Tail::Tried)
}

/// Whether the runs, nearest first, can lead back from `at` to exactly `start`.
fn leads_back(way: &[ByteRun], text: &[u8], at: usize, start: usize) -> bool {
    let Some((ByteRun { bytes, width }, farther)) = way.split_first() else {
        return at == start;
    };
    let longest = text[start..at]
        .iter()
        .rev()
        .take_while(|&&byte| bytes.contains(byte))
        .count();
    (width.min..=longest.min(width.max.unwrap_or(usize::MAX)))
        .any(|length| leads_back(farther, text, at - length, start))
}

fn ends_in(last: Option<ByteSet>, text: &[u8]) -> bool {
    let ends = [text, text.strip_suffix(b"\n").unwrap_or(text)].map(<[u8]>::last);
    last.is_none_or(|last| ends.into_iter().flatten().any(|&byte| last.contains(byte)))
}

fn admits(prefilter: &Prefilter, text: &[u8], start: usize) -> bool {
    match prefilter {
        // `Once` rests on an anchor, which the searches that start elsewhere test.
        Prefilter::Everywhere | Prefilter::Once => true,
        Prefilter::OnceIf(first, last) => {
            first
                .as_ref()
                .is_none_or(|filter| holds(filter, &text[start..]) == Some(true))
                && ends_in(*last, text)
        }
        Prefilter::At(filter) => holds(filter, &text[start..]) != Some(false),
        Prefilter::AtCharacter(filter) => {
            holds(filter, &text[utf8::floor(text, start)..]) != Some(false)
        }
        Prefilter::After(filter, tail, lead) => {
            start < *lead || passes(filter, *tail, &text[start - lead..])
        }
        Prefilter::Before(.., Some(passed))
        | Prefilter::BeforeLineEnd(.., Some(passed))
        | Prefilter::BeforeEnd(.., Some(passed))
            if passed.contains(text[start]) =>
        {
            false
        }
        Prefilter::Before(filter, tail, way, _) => (start..text.len())
            .any(|at| passes(filter, *tail, &text[at..]) && leads_back(way, text, at, start)),
        Prefilter::BeforeLineEnd(filter, way, _) => (start + 1..=text.len()).any(|at| {
            (at == text.len() || holds(filter, &text[at - 1..]) == Some(true))
                && leads_back(way, text, at, start)
        }),
        Prefilter::BeforeEnd(last, way, _) => {
            ends_in(*last, text) && leads_back(way, text, text.len(), start)
        }
    }
}

fn misses_no_match(literal: &Literal, flavor: Flavor) -> Option<Check> {
    let mut machine = Interpreter::new(literal.read(flavor).ok()?, flavor);
    machine.limit = 20_000;
    // Without code, an anchored pattern has its ends tested too.
    let candidates = Strategy::without(&machine.pattern, &[Optimisation::Code]).candidates;
    Some(Box::new(move |text| {
        let (prefilter, min_len, mut from) = (&candidates.prefilter, candidates.min_len, 0);
        while let Ok(Some(found)) = machine.find(text, from, Anchor::Anywhere) {
            let start = found.span().0;
            let is_tried = |at| admits(prefilter, text, at) && at + min_len <= text.len();
            // A match that starts between two halves is reported from before the first.
            let may_start_later = machine.pattern.encoding == Encoding::Utf16
                && text.get(start) >= Some(&utf16::PAIR_LEAD)
                && machine.find(text, start, Anchor::Start) == Ok(None);
            if !is_tried(start + utf16::HALF * usize::from(may_start_later)) {
                return Verdict::Broken(format!("no attempt at {start}, with starts {prefilter}"));
            }
            let boundary = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
            match (start + 1..=text.len()).find(boundary) {
                Some(next) if !candidates.is_anchored() => from = next,
                _ => break,
            }
        }
        Verdict::Holds
    }))
}

#[test]
fn every_match_starts_at_a_candidate() {
    for mix in [Mix::Everyday, Mix::Nested, Mix::Tangled, Mix::Dotnet] {
        prove(mix, 250, |literal, flavor| {
            // `\K` hides where the attempt started.
            let resets = literal.as_bytes().windows(2).any(|pair| pair == br"\K");
            misses_no_match(literal, flavor).filter(|_| !resets)
        });
    }
}
