//! The literals that every match of a rule has. `(?:iPod|iPad).*OS (\d+)` has two clauses: `iPod` or
//! `iPad` at its start, and `OS ` somewhere after.

use regex_typed_runtime::set::literals::{LONGEST, SHORTEST};

use crate::analysis::spellings::{FEW_SPELLINGS, Literal, MOST_SPELLINGS, Speller, product};
use crate::analysis::{ByteSet, Class, Width, consumed_chars};
use crate::hir::{AroundKind, CharSet, Direction, Encoding, Hir};

/// An alternation gives no more clauses than this.
const FEW_UNIONS: usize = 8;
/// A longer literal is cut, and what follows starts another.
const LONGEST_RUN: usize = 48;
/// Literals that would be too short to search for are multiplied up to this many.
const MOST_SHORT: usize = 256;
/// A class of up to this many characters can end a literal that would be too short without it.
const MOST_IN_LAST_CLASS: u32 = 16;

/// Literals of which a match has one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Clause {
    pub literals: Vec<Literal>,
    pub gap: Gap,
}

/// What can lie between the start of an attempt and a literal. In `\d{1,3}px` it is up to three digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    /// The most bytes, if there is a bound.
    pub length: Option<usize>,
    pub bytes: ByteSet,
}

impl Gap {
    const NONE: Self = Self {
        length: Some(0),
        bytes: ByteSet::EMPTY,
    };

    /// The bytes as the runtime's `InnerLiteral` has them.
    pub fn bitmap(self) -> [u8; 32] {
        let rows = self.bytes.rows();
        std::array::from_fn(|index| rows[index / 2].to_le_bytes()[index % 2])
    }

    fn over(node: &Hir, encoding: Encoding) -> Self {
        let bytes = |chars| Class::new(&chars, encoding).possible_bytes();
        Self {
            length: Width::of(node, encoding).max,
            bytes: consumed_chars(node).map_or(ByteSet::ALL, bytes),
        }
    }

    fn joined(self, other: Self, lengths: fn(usize, usize) -> usize) -> Self {
        Self {
            length: self.length.zip(other.length).map(|(a, b)| lengths(a, b)),
            bytes: self.bytes | other.bytes,
        }
    }

    pub(super) fn then(self, next: Self) -> Self {
        self.joined(next, usize::saturating_add)
    }
}

impl Clause {
    fn shortest(&self) -> usize {
        self.literals.iter().map(Vec::len).min().unwrap_or(0)
    }
}

pub(super) struct Clauses {
    pub all: Vec<Clause>,
    pub speller: Speller,
    /// The ways to spell the nodes that were passed last.
    run: Clause,
    /// Up to the node at hand.
    gap: Gap,
}

impl Clauses {
    /// `root` has no verb.
    pub fn of(root: &Hir, encoding: Encoding) -> Self {
        Self::after(Gap::NONE, root, encoding)
    }

    fn after(gap: Gap, node: &Hir, encoding: Encoding) -> Self {
        let literals = vec![Vec::new()];
        let mut clauses = Self {
            all: Vec::new(),
            speller: Speller::new(encoding),
            run: Clause { literals, gap },
            gap,
        };
        clauses.visit(node);
        clauses.end_run();
        clauses
    }

    /// The clauses of a part that starts here.
    fn inside(&mut self, node: &Hir) -> Vec<Clause> {
        let inner = Self::after(self.gap, node, self.speller.encoding);
        self.speller.has_rare_spellings |= inner.speller.has_rare_spellings;
        inner.all
    }

    fn end_run(&mut self) {
        let (literals, gap) = (vec![Vec::new()], self.gap);
        let run = std::mem::replace(&mut self.run, Clause { literals, gap });
        if run.shortest() >= SHORTEST {
            self.all.push(run);
        }
    }

    fn visit(&mut self, node: &Hir) {
        match node {
            Hir::Concat(nodes) => return nodes.iter().for_each(|node| self.visit(node)),
            Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => {
                return self.visit(body);
            }
            Hir::Around(around)
                if around.direction == Direction::Ahead && around.kind != AroundKind::Negative =>
            {
                let inner = self.inside(&around.body);
                return self.all.extend(inner);
            }
            _ => {}
        }
        let end = self.gap.then(Gap::over(node, self.speller.encoding));
        if let Some(spellings) = self.speller.spell(node) {
            self.append(&spellings);
            self.gap = end;
            return;
        }
        match node {
            Hir::Set(set) => self.lengthen(set),
            Hir::Alternation(branches) => self.add_one_of_each(branches),
            Hir::Repeat(repeat) if matches!(repeat.body, Hir::Set(_)) => {
                (0..repeat.min.min(LONGEST as u32)).for_each(|_| self.visit(&repeat.body));
            }
            Hir::Repeat(repeat) if repeat.min > 0 => self.visit(&repeat.body),
            _ => {}
        }
        self.gap = end;
        self.end_run();
    }

    fn append(&mut self, spellings: &[Literal]) {
        let (known, shortest) = (self.run.literals.len(), self.run.shortest());
        let is_worth_it = match spellings.len() {
            1 => shortest < LONGEST_RUN,
            count if (1..SHORTEST).contains(&shortest) && known * count <= MOST_SHORT => true,
            count => shortest < LONGEST && (known == 1 || known * count <= FEW_SPELLINGS),
        };
        if !is_worth_it {
            self.end_run();
        }
        self.run.literals = product(std::mem::take(&mut self.run.literals), spellings);
    }

    /// `U3\d` has no literal that is long enough, but it has ten with a digit.
    fn lengthen(&mut self, next: &CharSet) {
        let members = self.speller.spell_set(next, MOST_IN_LAST_CLASS);
        let is_short = |literal: &Literal| literal.len() < SHORTEST;
        if let Some(members) = members
            && self.run.shortest() + 1 == SHORTEST
            && self
                .run
                .literals
                .iter()
                .filter(|literal| is_short(literal))
                .count()
                <= FEW_SPELLINGS
        {
            let short = self
                .run
                .literals
                .extract_if(.., |literal| is_short(literal))
                .collect();
            self.run.literals.extend(product(short, &members));
        }
    }

    /// Adds clauses that have one clause of each branch: every such choice if they are few, and else
    /// the first of each and the longest of each.
    fn add_one_of_each(&mut self, branches: &[Hir]) {
        let mut each = Vec::new();
        for branch in branches {
            each.push(self.inside(branch));
            if each.last().is_some_and(Vec::is_empty) {
                return;
            }
        }
        let count = each
            .iter()
            .fold(1, |count, inner| inner.len().saturating_mul(count));
        for number in 0..if count <= FEW_UNIONS { count } else { 2 } {
            let mut union = Clause {
                literals: Vec::new(),
                gap: Gap::NONE,
            };
            let mut digits = number;
            for inner in &each {
                let length = |&index: &usize| inner[index].shortest().min(LONGEST);
                let pick = &inner[match number {
                    1 if count > FEW_UNIONS => {
                        (0..inner.len()).rev().max_by_key(length).unwrap_or(0)
                    }
                    _ => digits % inner.len(),
                }];
                digits /= inner.len();
                union.literals.extend_from_slice(&pick.literals);
                union.gap = union.gap.joined(pick.gap, usize::max);
            }
            if union.literals.len() <= MOST_SPELLINGS && self.all.last() != Some(&union) {
                self.all.push(union);
            }
        }
    }
}
