//! The cases that are many patterns: a set, or an enum that is used as a lexer.

use std::fmt::{self, Write};

use regex_typed_compiler::Flavor;
use regex_typed_runtime::info::Winner;
use regex_typed_runtime::search::{Anchor, Query};

use super::{Case, Expected, Trial, mix_of};
use crate::engines::{Engine, Found, GaveUp, Literal, PlainLoop};
use crate::random::Table;
use crate::shrink;

const TEXTS: usize = 40;

#[derive(Clone, Copy)]
enum Kind {
    Set,
    /// With `skips`, the last pattern is that of `skip`.
    Lexer {
        winner: Winner,
        skips: bool,
    },
}

pub struct TableCase {
    kind: Kind,
    patterns: Vec<Literal>,
    flavor: Flavor,
    plain: PlainLoop,
}

pub fn samples(seed: u64, flavor: Flavor) -> impl Iterator<Item = Trial<TableCase>> {
    (seed << 32..).filter_map(move |number: u64| {
        let (mix, skips) = (mix_of(number / 5, flavor), number.is_multiple_of(2));
        let (kind, mut table) = match number % 5 {
            0 => (Kind::Set, Table::of_rules(number, mix)),
            1 | 2 => (
                Kind::Lexer {
                    winner: Winner::First,
                    skips,
                },
                Table::of_tokens(number, mix),
            ),
            _ => (
                Kind::Lexer {
                    winner: Winner::Longest,
                    skips,
                },
                Table::of_tokens(number, mix),
            ),
        };
        let case = TableCase::new(kind, table.patterns(), flavor)?;
        Some((case, (0..TEXTS).map(|_| table.text()).collect()))
    })
}

impl TableCase {
    fn new(kind: Kind, patterns: Vec<Literal>, flavor: Flavor) -> Option<Self> {
        let plain = PlainLoop::new(&patterns, flavor)?;
        Some(Self {
            kind,
            patterns,
            flavor,
            plain,
        })
        .filter(|case| case.variants() > 0)
    }

    /// The number of patterns, without that of `skip`.
    fn variants(&self) -> usize {
        let skips = matches!(self.kind, Kind::Lexer { skips: true, .. });
        self.patterns.len().saturating_sub(skips.into())
    }

    /// The groups whose spans a variant holds: those with names, which need fields, and for most one more.
    fn groups_of(&self, variant: usize) -> Vec<usize> {
        let table = &self.plain.machines[variant].pattern.groups;
        let named = table.names.iter().flat_map(|name| &name.numbers);
        let first = (variant % 3 < 2).then_some(1.min(table.visible().len() - 1));
        named.map(|group| group.index()).chain(first).collect()
    }

    /// As `Debug` writes the variant.
    fn value(&self, (variant, found): &(usize, Found)) -> String {
        let span =
            |group: usize| format!("{:?}", found.groups[group].map(|(start, end)| start..end));
        match Vec::from_iter(self.groups_of(*variant).into_iter().map(span)).join(", ") {
            fields if fields.is_empty() => format!("Ok(V{variant})"),
            fields => format!("Ok(V{variant}({fields}))"),
        }
    }

    fn of_set(&self, text: &[u8]) -> Result<Expected, GaveUp> {
        let each = self.plain.each(text, Query::at(0), Anchor::Anywhere)?;
        let rules = Vec::from_iter(each.iter().map(|entry| entry.0));
        let mut line = format!("is_match: {}\tmatches: {rules:?}", !each.is_empty());
        let all = self.plain.leftmost(text, Winner::First).ok();
        for (method, entries) in [
            ("first", Some(&each[..each.len().min(1)])),
            ("captures_iter", all.as_deref()),
        ] {
            if let Some(entries) = entries {
                let _ = write!(line, "\t{method}:");
                for (rule, found) in entries {
                    let _ = write!(line, " {rule}: {found}");
                }
            }
        }
        Ok(Expected {
            line,
            has_matches: !each.is_empty(),
        })
    }

    fn of_lexer(&self, text: &str, winner: Winner) -> Result<Expected, GaveUp> {
        let (tokens, mut line) = (self.plain.tokens(text, winner)?, String::from("tokens:"));
        for ((start, end), entry) in &tokens {
            let _ = match entry {
                Some((variant, _)) if *variant == self.variants() => Ok(()),
                Some(entry) => write!(line, " {} {start}..{end}", self.value(entry)),
                None => write!(line, " Err(NoMatch) {start}..{end}"),
            };
        }
        let mut variants = self.plain.clone();
        variants.machines.truncate(self.variants());
        line += "\tfrom_regex:";
        for word in text.split(' ').chain([text]) {
            let each = variants.each(word.as_bytes(), Query::at(0), Anchor::Whole)?;
            line += " ";
            line += &each
                .first()
                .map_or("Err(NoMatch)".into(), |entry| self.value(entry));
        }
        // Those with `\K` or a verb search ahead by themselves, so they do not match as alternatives would.
        if !variants.has_steering()
            && let Ok(all) = variants.leftmost(text.as_bytes(), winner)
        {
            line += "\tfind_iter:";
            line.extend(all.iter().map(|entry| format!(" {}", self.value(entry))));
        }
        Ok(Expected {
            line,
            has_matches: tokens.iter().any(|token| token.1.is_some()),
        })
    }
}

impl Case for TableCase {
    const KIND: &str = "sets and lexers";
    const PER_BINARY: usize = 40;

    fn code(&self) -> String {
        match (self.kind, &self.patterns[0]) {
            (Kind::Set, Literal::Text(_)) => {
                format!("let set = {self}; ask_set!(set, q.as_str(), a)")
            }
            (Kind::Set, Literal::Bytes(_)) => {
                format!("let set = {self}; ask_set!(set, q.text.as_slice(), a)")
            }
            (Kind::Lexer { .. }, _) => format!("{self} ask_lexer::<Token>(q.as_str(), a)"),
        }
    }

    fn expected(&self, text: &[u8]) -> Option<Expected> {
        // The driver runs every method, whether its answer is known or not.
        for machine in &self.plain.machines {
            machine.find_all(text).ok()?;
        }
        match self.kind {
            Kind::Set => self.of_set(text).ok(),
            Kind::Lexer { winner, .. } => self.of_lexer(str::from_utf8(text).ok()?, winner).ok(),
        }
    }

    fn smaller(&self) -> Vec<Self> {
        let tables = shrink::tables(&self.patterns).into_iter();
        (tables.filter_map(|patterns| Self::new(self.kind, patterns, self.flavor))).collect()
    }
}

/// As a user would write it.
impl fmt::Display for TableCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flavor, (variants, skip)) =
            (self.flavor.name(), self.patterns.split_at(self.variants()));
        let Kind::Lexer { winner, .. } = self.kind else {
            let rules = Vec::from_iter(variants.iter().map(Literal::to_string));
            return write!(f, "regex_set!([{}], flavor = {flavor})", rules.join(", "));
        };
        write!(f, "#[derive(FromRegex, Debug)] #[regex(flavor = {flavor}")?;
        if winner == Winner::Longest {
            write!(f, ", longest")?;
        }
        if let [skip] = skip {
            write!(f, ", skip = {skip}")?;
        }
        write!(f, ")] enum Token {{")?;
        for (index, pattern) in variants.iter().enumerate() {
            write!(f, " #[regex({pattern})] V{index}(")?;
            for group in self.groups_of(index) {
                write!(f, "#[regex(span, group = {group})] Option<Range<usize>>,")?;
            }
            write!(f, "),")?;
        }
        write!(f, " }}")
    }
}
