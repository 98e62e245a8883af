//! The cases that are one pattern, compiled through `regex!`.
//!
//! Where the other engine has no answer, as on a text that makes it backtrack for too long, the machine
//! gives one. Those are the texts on which generated code hands over. Nearly half of the patterns are
//! compiled without some of their parts.

use std::fmt::{self, Write};

use quote::quote;
use regex_typed_compiler::{Checked, Flavor, Optimisation, Options, emit};

use super::{Case, Expected, Trial, mix_of};
use crate::engines::{Found, Interpreter, Literal, Oracle, Report};
use crate::random::Sample;
use crate::shrink;

const SHORT_TEXTS: usize = 12;
const LONG_TEXTS: usize = 8;
/// In how many ways the driver cuts a text.
const STREAMS: usize = 4;

/// What the patterns do without, in turn, so that each part has to give the answers. Their number
/// shares no factor with those by which the mixes take turns.
const FORCED: [&[Optimisation]; 13] = {
    use Optimisation::{Automaton, Cache, Code, Inline, Tables};
    let mut forced: [&[Optimisation]; 13] = [&[]; 13];
    forced[1] = &[Code];
    forced[2] = &[Inline];
    forced[8] = &[Inline];
    forced[3] = &[Code, Tables];
    forced[5] = &[Code, Tables, Cache];
    forced[7] = &[Code, Automaton];
    forced[9] = &[Automaton];
    forced[11] = &[Tables, Cache];
    forced
};

/// A valid pattern, with those who know its answers.
pub struct PatternCase {
    pub literal: Literal,
    /// What its matcher does without.
    disabled: &'static [Optimisation],
    flavor: Flavor,
    oracle: Oracle,
    machine: Interpreter,
}

pub fn samples(seed: u64, flavor: Flavor) -> impl Iterator<Item = Trial<PatternCase>> {
    (seed << 32..).filter_map(move |number| {
        let mut sample = Sample::new(number, mix_of(number, flavor));
        let case = PatternCase::new(
            sample.literal.clone(),
            FORCED[number as usize % FORCED.len()],
            flavor,
        )?;
        let texts = (0..SHORT_TEXTS + LONG_TEXTS).map(|index| {
            if index < SHORT_TEXTS {
                sample.short_text()
            } else {
                sample.long_text()
            }
        });
        Some((case, texts.collect()))
    })
}

impl PatternCase {
    /// The property tests check that the two sides agree on what is valid.
    pub fn new(
        literal: Literal,
        disabled: &'static [Optimisation],
        flavor: Flavor,
    ) -> Option<Self> {
        let oracle = Oracle::new(&literal, flavor).ok()?;
        let mut machine = Interpreter::new(literal.read(flavor).ok()?, flavor);
        machine.limit = 500_000;
        Some(Self {
            literal,
            disabled,
            flavor,
            oracle,
            machine,
        })
    }

    /// What `regex!` would expand to, if it could switch an optimisation off.
    pub fn expansion(&self) -> String {
        let options = Options {
            flavor: self.flavor,
            ..Options::default()
        };
        let checked = Checked {
            disabled: self.disabled,
            ..Checked::read(self.literal.source(), &options).expect("the pattern is valid")
        };
        emit::expression(&checked, &quote!(::regex_typed::__private::runtime)).to_string()
    }

    fn report(&self, text: &[u8]) -> Option<Report> {
        let by_oracle = self.oracle.report(text, &self.machine);
        by_oracle.or_else(|_| Report::of(&self.machine, text)).ok()
    }
}

impl Case for PatternCase {
    const KIND: &str = "patterns";
    const PER_BINARY: usize = 200;

    fn code(&self) -> String {
        let literal = &self.literal;
        let regex = match self.disabled {
            [] => format!("regex!({literal}, flavor = {})", self.flavor.name()),
            _ => self.expansion(),
        };
        let text = match literal {
            Literal::Text(_) => "q.as_str()",
            Literal::Bytes(_) => "q.text.as_slice()",
        };
        format!("let re = {regex}; ask!(re, {text}, q, a)")
    }

    fn expected(&self, text: &[u8]) -> Option<Expected> {
        let report = self.report(text)?;
        Some(Expected {
            line: answer(&report),
            has_matches: !report.all.is_empty(),
        })
    }

    fn hint(&self, text: &[u8]) -> &'static str {
        match Report::of(&self.machine, text).is_ok_and(|ours| Some(ours) != self.report(text)) {
            true => "\n  The machine is wrong too, so the fault is not in generated code alone.",
            false => "",
        }
    }

    fn smaller(&self) -> Vec<Self> {
        let literals = shrink::patterns(&self.literal).into_iter();
        (literals.filter_map(|literal| Self::new(literal, self.disabled, self.flavor))).collect()
    }
}

impl fmt::Display for PatternCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} without {:?}", self.literal, self.disabled)
    }
}

/// The line that the driver writes if it agrees with this report.
fn answer(report: &Report) -> String {
    let mut line = format!("is_match: {}\tfind_iter:", !report.all.is_empty());
    for (start, end) in report.all.iter().map(Found::span) {
        let _ = write!(line, " {start}..{end}");
    }
    let mut add = |method: &str, matches: &[Found]| {
        let _ = write!(line, "\t{method}:");
        for found in matches {
            let _ = write!(line, " {found}{}", found.mark.as_deref().unwrap_or(""));
        }
    };
    add("captures_iter", &report.all);
    for found in &report.anchored {
        add("match_at", found.as_slice());
    }
    add("full_match", report.whole.as_slice());
    // Only a release build writes these.
    (0..STREAMS).for_each(|_| add("stream", &report.all));
    line
}
