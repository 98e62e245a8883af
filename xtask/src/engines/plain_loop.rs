//! What a set or a lexer has to give: the answers of a loop that runs each pattern alone.

use std::cmp::Reverse;

use regex_typed_compiler::Flavor;
use regex_typed_compiler::emit::conventions::{after_empty, start_dependence};
use regex_typed_compiler::hir::Bumpalong;
use regex_typed_runtime::info::{AfterEmpty, StartDependence, Winner};
use regex_typed_runtime::search::{Anchor, EmptyMatch, Query};

use super::{Engine, Found, GaveUp, Interpreter, Literal, Span};

/// A match, with the index of its pattern.
type Entry = (usize, Found);
/// The span of a token, and its match unless there is none.
type Token = (Span, Option<Entry>);

#[derive(Clone)]
pub struct PlainLoop {
    pub machines: Vec<Interpreter>,
    flavor: Flavor,
}

impl PlainLoop {
    pub fn new(patterns: &[Literal], flavor: Flavor) -> Option<Self> {
        let machine = |literal: &Literal| {
            let mut machine = Interpreter::new(literal.read(flavor).ok()?, flavor);
            machine.limit = 200_000;
            Some(machine)
        };
        let machines = patterns.iter().map(machine).collect::<Option<_>>()?;
        Some(Self { machines, flavor })
    }

    #[cfg(test)]
    pub fn patterns(&self) -> Vec<&regex_typed_compiler::hir::Pattern> {
        self.machines.iter().map(|one| &one.pattern).collect()
    }

    /// The first match of each pattern that has one.
    pub fn each(&self, text: &[u8], query: Query, anchor: Anchor) -> Result<Vec<Entry>, GaveUp> {
        let mut all = Vec::new();
        for (index, machine) in self.machines.iter().enumerate() {
            let found = machine.session(text).search(query, anchor)?;
            all.extend(found.map(|found| (index, found)));
        }
        Ok(all)
    }

    /// Whether a pattern has `\K`, or a verb that rules out later attempts.
    pub fn has_steering(&self) -> bool {
        let mut all = self
            .machines
            .iter()
            .map(|one| start_dependence(&one.pattern));
        all.any(|one| one != StartDependence::Independent)
    }

    /// Whether a pattern matches between `\r` and `\n` only if a search of its own begins there.
    fn avoids_crlf(&self) -> bool {
        (self.machines.iter()).any(|one| one.pattern.bumpalong == Bumpalong::NotInsideCrlf)
    }

    /// The leftmost matches, with no overlap. It has no answer for an empty one among several patterns,
    /// unless they all go on from there as Perl does.
    pub fn leftmost(&self, text: &[u8], winner: Winner) -> Result<Vec<Entry>, GaveUp> {
        if let [only] = &self.machines[..] {
            return Ok(only
                .find_all(text)?
                .into_iter()
                .map(|one| (0, one))
                .collect());
        }
        let retries = self.machines.iter().all(|machine| {
            let rule = after_empty(&machine.pattern, self.flavor);
            matches!(rule, AfterEmpty::Retry | AfterEmpty::Unreachable)
        }) && !self.has_steering();
        let (mut all, mut query) = (Vec::new(), Query::at(0));
        while let Some(best) = best(self.each(text, query, Anchor::Anywhere)?, winner) {
            let (start, end) = best.1.span();
            query = Query::at(end);
            if self.avoids_crlf() && end > 0 && text[end - 1..].starts_with(b"\r\n") {
                return Err(GaveUp);
            }
            if start == end {
                query.empty = retries.then_some(EmptyMatch::NotAtStart).ok_or(GaveUp)?;
            }
            all.push(best);
        }
        Ok(all)
    }

    /// The match that makes a token at `at`.
    pub fn token_at(
        &self,
        text: &[u8],
        at: usize,
        winner: Winner,
    ) -> Result<Option<Entry>, GaveUp> {
        let mut all = self.each(text, Query::at(at), Anchor::Start)?;
        all.retain(|(_, found)| found.span().1 > at);
        Ok(all.into_iter().min_by_key(|entry| rank(entry, winner)))
    }

    pub fn tokens(&self, text: &str, winner: Winner) -> Result<Vec<Token>, GaveUp> {
        let (mut all, mut at) = (Vec::<Token>::new(), 0);
        while let Some(character) = text[at..].chars().next() {
            let token = self.token_at(text.as_bytes(), at, winner)?;
            let end = (token.as_ref()).map_or(at + character.len_utf8(), |token| token.1.span().1);
            match (all.last_mut(), &token) {
                (Some((unmatched, None)), None) => unmatched.1 = end,
                _ => all.push(((at, end), token)),
            }
            at = end;
        }
        Ok(all)
    }
}

fn best(entries: Vec<Entry>, winner: Winner) -> Option<Entry> {
    (entries.into_iter()).min_by_key(|entry| (entry.1.span().0, rank(entry, winner)))
}

fn rank((index, found): &Entry, winner: Winner) -> (Reverse<usize>, usize) {
    match winner {
        Winner::First => (Reverse(0), *index),
        Winner::Longest => (Reverse(found.span().1), *index),
    }
}
