//! Our fallback machine, run with no rustc.

use regex_typed_compiler::Flavor;
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::program::{self, ProgramBuf};
use regex_typed_runtime::machine::{Machine, Memoisation, Outcome, Search};
use regex_typed_runtime::prefilter::Candidates;
use regex_typed_runtime::search::{Anchor, Budget, Capture, Query, UNSET};

use super::{Answer, Engine, Found, GaveUp, advance, after, walk};

#[derive(Clone)]
pub struct Interpreter {
    pub pattern: Pattern,
    pub memoisation: Memoisation,
    /// The steps that the searches of one text may take together.
    pub limit: u64,
    flavor: Flavor,
    program: ProgramBuf,
}

/// The searches of one text.
pub struct Session<'s> {
    interpreter: &'s Interpreter,
    text: &'s [u8],
    machine: Machine,
    pub budget: Budget,
    /// That of the last match.
    pub history: Vec<Capture>,
}

impl Interpreter {
    pub fn new(pattern: Pattern, flavor: Flavor) -> Self {
        let program = program::compile(&pattern);
        Self {
            pattern,
            memoisation: Memoisation::WhenNeeded,
            limit: 200_000_000,
            flavor,
            program,
        }
    }

    pub fn session<'s>(&'s self, text: &'s [u8]) -> Session<'s> {
        let machine = Machine::new(self.memoisation);
        Session {
            interpreter: self,
            text,
            machine,
            budget: Budget::new(0, Some(self.limit)),
            history: Vec::new(),
        }
    }
}

impl Session<'_> {
    pub fn search(&mut self, query: Query, anchor: Anchor) -> Answer {
        let Interpreter {
            pattern, program, ..
        } = self.interpreter;
        let mut slots = vec![UNSET; 2 * pattern.groups.groups.len() + 1];
        let mut search = Search {
            text: self.text,
            query,
            anchor,
            starts: query.start..=usize::MAX,
            candidates: Candidates::ALL,
            budget: self.budget,
        };
        let outcome = (self.machine).search(
            &program.as_program(),
            &mut search,
            &mut slots,
            &mut self.history,
        );
        self.budget = search.budget;
        let (pairs, mark) = slots.as_chunks();
        Ok(
            (outcome.map_err(|_| GaveUp)? == Outcome::Match).then(|| Found {
                groups: pairs
                    .iter()
                    .map(|&[start, end]| (start != UNSET).then_some((start, end)))
                    .collect(),
                mark: pattern.marks.get(mark[0]).cloned(),
            }),
        )
    }

    pub fn find_all(&mut self) -> Result<Vec<Found>, GaveUp> {
        let Pattern {
            encoding,
            crlf_is_newline,
            ..
        } = self.interpreter.pattern;
        let flavor = self.interpreter.flavor;
        if matches!(
            flavor,
            Flavor::Dotnet | Flavor::Java | Flavor::Ruby | Flavor::Xregexp | Flavor::Javascript
        ) {
            return advance(self.text, flavor, |query| {
                self.search(query, Anchor::Anywhere)
            });
        }
        if !matches!(flavor, Flavor::Rust | Flavor::Go) {
            return walk(self.text, encoding, crlf_is_newline, |query, anchor| {
                self.search(query, anchor)
            });
        }
        // The `regex` crate and Go move on from an empty match, and drop one that touches the match before.
        let (mut all, mut at) = (Vec::<Found>::new(), 0);
        while at <= self.text.len()
            && let Some(found) = self.search(Query::at(at), Anchor::Anywhere)?
        {
            let (start, end) = found.span();
            at = if start == end {
                after(self.text, end, encoding)
            } else {
                end
            };
            if all.last().is_none_or(|last| last.span().1 != end) {
                all.push(found);
            }
        }
        Ok(all)
    }
}

impl Engine for Interpreter {
    fn find(&self, text: &[u8], start: usize, anchor: Anchor) -> Answer {
        self.session(text).search(Query::at(start), anchor)
    }

    fn find_all(&self, text: &[u8]) -> Result<Vec<Found>, GaveUp> {
        self.session(text).find_all()
    }
}
