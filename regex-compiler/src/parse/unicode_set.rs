//! Classes under JavaScript's `v` flag: `[\w--[a-f]]`, `[\p{L}&&\p{ASCII}]` and `[\q{ab|c}]`.
//!
//! One pair of brackets has one operator, and each operand has its case folded before any applies.

use super::ast::{GroupKind, Kind};
use super::class::{Member, is_newline};
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake};
use crate::hir::CharSet;
use crate::ordered::{Set, sort_by};

/// These need a backslash wherever they stand in a class.
const SYNTAX: &str = "()[]{}/-|";
/// Two of these in a row are kept for later operators.
const NOT_DOUBLED: &str = "&!#$%*+,.:;<=>?@^`~";

#[derive(Default)]
struct ClassSet {
    chars: CharSet,
    /// Those that are not one character long. If case is ignored, each character is the least of its equals.
    strings: Set<Vec<u32>>,
    /// Whether it could have strings, to go by its spelling alone. Such a class cannot be negated.
    may_have_strings: bool,
}

impl From<CharSet> for ClassSet {
    fn from(chars: CharSet) -> Self {
        Self {
            chars,
            ..Self::default()
        }
    }
}

enum Operand {
    /// It may still be an end of a range.
    Char(u32),
    Members(ClassSet),
}

impl Parser<'_> {
    /// Reads the class whose `[` is at `start`.
    pub(super) fn unicode_set(&mut self, start: usize) -> Parsed<Kind> {
        let members = match self.nested_set(start) {
            Ok(members) => members,
            Err(_) if self.is_abandoned => return Ok(Kind::Empty),
            Err(mistake) => {
                self.cursor.at = start + 1;
                self.is_abandoned = !self.cursor.skip_nested('[', ']');
                return Err(mistake);
            }
        };
        let chars = self.finish_set(members.chars, start)?.into();
        if members.strings.is_empty() {
            return Ok(chars);
        }
        // The longest are tried first, so the single characters come just before the empty string.
        let mut strings: Vec<_> = members.strings.iter().collect();
        sort_by(&mut strings, |a, b| b.len().cmp(&a.len()));
        let mut branches = Vec::new();
        for string in &strings {
            let mut literals = Vec::new();
            for &code in *string {
                let literal = self.coded_literal(code, start)?;
                literals.push(self.node(literal, start));
            }
            branches.push(self.node(Kind::Sequence(literals), start));
        }
        let longer = strings.partition_point(|string| !string.is_empty());
        branches.insert(longer, self.node(chars, start));
        let either = self.node(Kind::Alternation(branches), start);
        Ok(Kind::Group(GroupKind::NonCapturing, Box::new(either)))
    }

    /// Reads from after the `[` at `start` to after its `]`.
    fn nested_set(&mut self, start: usize) -> Parsed<ClassSet> {
        let opener = self.cursor.since(start);
        let is_negated = self.cursor.eat('^');
        let members = self.set_contents()?;
        if self.cursor.is_at_end() {
            return Err(self.unclosed(opener).into());
        } else if !self.cursor.eat(']') {
            return Err(self.mixed_operators());
        }
        self.charge(&members.chars, opener);
        match (is_negated, members.may_have_strings) {
            (false, _) => Ok(members),
            (true, false) => Ok(self.negate(&members.chars).into()),
            (true, true) => Err(Diagnostic::new(
                "a class that may hold strings cannot be negated",
                self.cursor.since(start),
            )
            .help(r"rule the strings out with a lookahead, as in `(?!ab)[^c]`")
            .into()),
        }
    }

    fn set_contents(&mut self) -> Parsed<ClassSet> {
        if self.is_at_set_end() {
            return Ok(ClassSet::default());
        }
        let start = self.cursor.at;
        let first = self.unicode_operand()?;
        let Some(operator) = self.set_operator() else {
            return self.set_union(first, start);
        };
        let mut left = self.folded(first, start);
        while self.cursor.eat_str(operator) {
            let start = self.cursor.at;
            if operator == "&&" && self.cursor.sees("&") {
                return Err(self.needs_backslash('&'));
            }
            let right = self.unicode_operand()?;
            let right = self.folded(right, start);
            self.charge(&left.chars, self.cursor.since(start));
            self.expansion += left.strings.len();
            let keeps_shared = operator == "&&";
            let is_kept = |string: &&Vec<u32>| right.strings.contains(*string) == keeps_shared;
            left = ClassSet {
                strings: left.strings.iter().filter(is_kept).cloned().collect(),
                may_have_strings: left.may_have_strings
                    && (right.may_have_strings || !keeps_shared),
                chars: match keeps_shared {
                    true => left.chars.intersection(&right.chars),
                    false => left.chars.difference(&right.chars),
                },
            };
        }
        Ok(left)
    }

    /// Reads operands and ranges up to a `]` or an operator. The first began at `start`.
    fn set_union(&mut self, mut operand: Operand, mut start: usize) -> Parsed<ClassSet> {
        let (mut union, mut listed, mut folded) = (ClassSet::default(), Vec::new(), Vec::new());
        loop {
            let is_range = self.set_operator().is_none() && self.cursor.eat('-');
            let last = is_range.then(|| self.unicode_operand()).transpose()?;
            match (operand, last) {
                (Operand::Char(code), None) => listed.push((code, code)),
                (Operand::Char(low), Some(Operand::Char(high))) if low <= high => {
                    listed.push((low, high))
                }
                (Operand::Char(_), Some(Operand::Char(_))) => {
                    return Err(self.backward_range(start).into());
                }
                (_, Some(_)) => return Err(self.range_of_class(start).into()),
                (Operand::Members(members), None) => {
                    self.charge(&members.chars, self.cursor.since(start));
                    folded.extend_from_slice(members.chars.ranges());
                    union.strings.extend(members.strings.iter());
                    union.may_have_strings |= members.may_have_strings;
                }
            }
            if self.is_at_set_end() || self.set_operator().is_some() {
                break;
            }
            start = self.cursor.at;
            operand = self.unicode_operand()?;
        }
        let listed = self.fold(&CharSet::new(listed), self.cursor.since(start));
        union.chars = CharSet::new(folded).union(&listed);
        Ok(union)
    }

    fn unicode_operand(&mut self) -> Parsed<Operand> {
        let (start, first) = (self.cursor.at, self.cursor.next_span());
        if self.cursor.eat('[') {
            let inner = self.nested(first, |parser| parser.nested_set(start));
            return Ok(Operand::Members(inner.transpose()?.unwrap_or_default()));
        } else if self.cursor.eat_str(r"\q{") {
            return self.strings(start).map(Operand::Members);
        }
        Ok(match self.set_member()? {
            Member::Char(code) => Operand::Char(code),
            Member::Set(members) => Operand::Members(members.into()),
        })
    }

    /// Reads a character or an escape.
    fn set_member(&mut self) -> Parsed<Member> {
        let start = self.cursor.at;
        let is_doubled = matches!(self.cursor.rest(), [first, second, ..] if first == second);
        let member = match self.cursor.peek() {
            None | Some(']') => {
                let mistake = Diagnostic::new(
                    "expected another member of the class",
                    self.cursor.next_span(),
                );
                return Err(mistake
                    .help(r"write `\-` for a hyphen, and `\&` for an ampersand")
                    .into());
            }
            Some(c) if SYNTAX.contains(c) || (is_doubled && NOT_DOUBLED.contains(c)) => {
                return Err(self.needs_backslash(c));
            }
            Some(c) => {
                self.cursor.bump();
                match c {
                    '\\' => self.class_escape(start)?,
                    _ => Member::Char(c.into()),
                }
            }
        };
        self.spells_newline |= matches!(member, Member::Char(code) if is_newline(code));
        Ok(member)
    }

    /// Reads what follows the `\q{` at `start`.
    fn strings(&mut self, start: usize) -> Parsed<ClassSet> {
        let (mut members, mut singles, mut string) = (ClassSet::default(), Vec::new(), Vec::new());
        loop {
            if let Some(end @ ('|' | '}')) = self.cursor.peek() {
                self.cursor.bump();
                match string[..] {
                    [code] => singles.push((code, code)),
                    _ => drop(members.strings.insert(string.clone())),
                }
                string.clear();
                if end == '}' {
                    break;
                }
                continue;
            }
            let member = (!self.is_at_set_end()).then(|| self.set_member());
            let Some(Member::Char(code)) = member.transpose()? else {
                let mistake = Diagnostic::new(
                    r"`\q{` takes characters, and then `}`",
                    self.cursor.since(start),
                );
                return Err(mistake.help(r"write it as in `\q{ab|cd}`").into());
            };
            let equals = self.fold(&CharSet::single(code), self.cursor.since(start));
            string.push(equals.ranges()[0].0);
        }
        members.chars = self.fold(&CharSet::new(singles), self.cursor.since(start));
        members.may_have_strings = !members.strings.is_empty();
        Ok(members)
    }

    fn folded(&mut self, operand: Operand, start: usize) -> ClassSet {
        match operand {
            Operand::Char(code) => self
                .fold(&CharSet::single(code), self.cursor.since(start))
                .into(),
            Operand::Members(members) => members,
        }
    }

    fn is_at_set_end(&self) -> bool {
        matches!(self.cursor.peek(), None | Some(']'))
    }

    /// The operator that is next.
    fn set_operator(&self) -> Option<&'static str> {
        ["--", "&&"]
            .into_iter()
            .find(|operator| self.cursor.sees(operator))
    }

    fn needs_backslash(&self, c: char) -> Mistake {
        let message = format!("with `unicode_sets`, this `{c}` needs a backslash");
        let mistake = Diagnostic::new(message, self.cursor.next_span());
        mistake
            .help(format!(r"write `\{c}` for the character"))
            .into()
    }

    fn mixed_operators(&self) -> Mistake {
        Diagnostic::new("each side of `--` or `&&` is one character or one class", self.cursor.next_span())
            .help("put a range, a list or another operation in brackets of its own, as in `[[a-z]--[aeiou]]`")
            .into()
    }
}
