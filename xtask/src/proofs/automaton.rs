//! The automaton finds the match that the machine does.

use regex_typed_compiler::Flavor;
use regex_typed_compiler::hir::Encoding;
use regex_typed_compiler::plan::Plan;
use regex_typed_runtime::automaton::{Extent, Ledger, Outcome};
use regex_typed_runtime::engine::Anchor;

use super::{Check, Verdict, prove_of_some};
use crate::engines::{Engine, Found, GaveUp, Interpreter, Literal};
use crate::random::Mix;

/// How many of a text's first positions a search starts from.
const STARTS: usize = 24;

fn agrees_with_machine(literal: &Literal, flavor: Flavor) -> Option<Check> {
    let pattern = literal.read(flavor).ok()?;
    let automaton = Plan::new(&pattern).code.ok()?.automaton?;
    let is_bytes = pattern.encoding == Encoding::Bytes;
    let mut machine = Interpreter::new(pattern, flavor);
    machine.limit = 100_000;
    Some(Box::new(move |text| {
        let starts = (0..=text.len().min(STARTS))
            .filter(|&at| is_bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80));
        let (mut got, mut expected) = (Vec::new(), Vec::new());
        for from in starts {
            let Ok(found) = machine.find(text, from, Anchor::Anywhere) else {
                return Verdict::Unknown;
            };
            let span = found.as_ref().map(Found::span);
            // The weakest candidates, and the best.
            for first in [0, span.map_or(text.len(), |span| span.0)] {
                let find = |extent| {
                    let (candidate, mut ledger) =
                        (&mut |at: usize| Some(at.max(first)), Ledger::NEW);
                    let automaton = automaton.as_automaton();
                    match automaton.find(text, from, extent, candidate, &mut ledger) {
                        Outcome::Match(span) => Ok(Some((span.start, span.end))),
                        Outcome::NoMatch => Ok(None),
                        Outcome::Withdrew(at) => Err(at),
                    }
                };
                match (find(Extent::Span), find(Extent::Existence)) {
                    (Ok(found), Ok(any)) => {
                        got.push((from, found, any.is_some()));
                        expected.push((from, span, span.is_some()));
                    }
                    (Err(at), _) | (_, Err(at)) if span.is_some_and(|span| span.0 < at) => {
                        return Verdict::Broken(format!(
                            "from {from}, withdrew at {at}, past {span:?}"
                        ));
                    }
                    _ => {}
                }
            }
        }
        // A scan that withdrew has proved nothing.
        if got.is_empty() {
            return Verdict::Unknown;
        }
        Verdict::equal(Ok::<_, GaveUp>(got), Ok(expected))
    }))
}

#[test]
fn the_automaton_finds_the_match_that_the_machine_does() {
    for mix in [
        Mix::Everyday,
        Mix::Nested,
        Mix::Rust,
        Mix::Pairs,
        Mix::Marks,
        Mix::Dotnet,
        Mix::Xregexp,
    ] {
        prove_of_some(mix, 400, agrees_with_machine);
    }
}
