//! Makes a random pattern.

mod idioms;

use fastrand::Rng;

use super::shape::{Role, Shape};
use super::vocabulary::*;
use super::{Mix, Storage};

pub struct PatternGenerator<'g> {
    rng: &'g mut Rng,
    mix: Mix,
    pub alphabet: Vec<char>,
    /// How many groups have been opened.
    groups: usize,
}

impl<'g> PatternGenerator<'g> {
    pub fn new(rng: &'g mut Rng, mix: Mix) -> Self {
        let is_plain = matches!(mix, Mix::Everyday | Mix::Rust) && rng.u8(..4) > 0;
        let alphabets = match mix {
            Mix::Pairs => PAIR_ALPHABETS,
            Mix::Marks => MARK_ALPHABETS,
            Mix::Javascript => JAVASCRIPT_ALPHABETS,
            _ if is_plain => ALPHABETS,
            _ => SMALL_ALPHABETS,
        };
        let alphabet = alphabets[rng.usize(..alphabets.len())].chars().collect();
        Self {
            rng,
            mix,
            alphabet,
            groups: 0,
        }
    }

    fn percent(&mut self, chance: u8) -> bool {
        self.rng.u8(..100) < chance
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn several(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> Shape) -> Vec<Shape> {
        (0..self.rng.usize(1..=most)).map(|_| make(self)).collect()
    }

    /// A copy, so that the guards of a `match` on it can roll dice.
    fn mix(&self) -> Mix {
        self.mix
    }

    fn is_pcre(&self) -> bool {
        matches!(
            self.mix,
            Mix::Everyday | Mix::Nested | Mix::Tangled | Mix::Steered
        )
    }

    /// Whether it has no references and no lookaround.
    fn is_regular(&self) -> bool {
        matches!(self.mix, Mix::Rust | Mix::Go)
    }

    fn is_javascript(&self) -> bool {
        matches!(self.mix, Mix::Xregexp | Mix::Javascript)
    }

    /// What stands before the pattern proper.
    pub fn options(&mut self, storage: Storage) -> String {
        let mut options = String::new();
        match (self.mix, storage) {
            (Mix::Rust, Storage::Utf8Bytes) if self.rng.bool() => options += "(?-u)",
            (Mix::Rust, _) if self.percent(8) => options += "(?mR)",
            (Mix::Everyday | Mix::Nested | Mix::Tangled, Storage::Utf8Bytes) => options += "(*UTF)",
            _ => {}
        }
        if self.is_pcre() && self.percent(15) {
            options += self.pick(LEADING_OPTIONS);
        }
        if self.mix != Mix::Javascript && self.percent(25) {
            options += self.pick(FLAGS);
        }
        options
    }

    pub fn pattern(&mut self) -> Shape {
        match self.mix() {
            Mix::Everyday | Mix::Rust if self.percent(65) => {
                let branches = if self.percent(15) { 3 } else { 1 };
                Shape::Choice(self.several(branches, |grammar| {
                    Shape::Sequence(grammar.several(4, Self::idiom))
                }))
            }
            Mix::Pairs | Mix::Marks if self.percent(70) => {
                Shape::Sequence(self.several(4, |grammar| match grammar.rng.u8(..10) {
                    0..3 if grammar.mix == Mix::Marks => Shape::silent(r"\b"),
                    0..5 => grammar.item(1),
                    5..8 => grammar.idiom(),
                    _ => {
                        let dot = grammar.dot();
                        grammar.repeat(dot)
                    }
                }))
            }
            Mix::Javascript if self.percent(30) => Shape::Sequence(self.several(3, Self::idiom)),
            Mix::Steered if self.percent(50) => Shape::Choice(self.several(3, |grammar| {
                Shape::Sequence(grammar.several(5, |grammar| match grammar.percent(30) {
                    true => Shape::silent(grammar.pick(VERBS)),
                    false => grammar.idiom(),
                }))
            })),
            Mix::Everyday if self.percent(15) => {
                let skipped = Shape::Sequence(vec![self.idiom(), Shape::silent("(*SKIP)(*FAIL)")]);
                Shape::Choice(vec![skipped, self.idiom()])
            }
            _ => self.choice(3),
        }
    }

    fn choice(&mut self, depth: u32) -> Shape {
        let branches = if self.percent(45) { 3 } else { 1 };
        Shape::Choice(self.several(branches, |grammar| grammar.sequence(depth)))
    }

    fn sequence(&mut self, depth: u32) -> Shape {
        let items = if self.percent(6) {
            Vec::new()
        } else {
            self.several(3, |grammar| grammar.item(depth))
        };
        Shape::Sequence(items)
    }

    fn item(&mut self, depth: u32) -> Shape {
        let atom = match self.rng.u8(..100) {
            0..35 if depth > 0 => self.group(depth - 1),
            35..42 => return self.anchor(),
            42..51 if matches!(self.mix, Mix::Tangled | Mix::Steered) => {
                return Shape::silent(self.pick(VERBS));
            }
            42 if self.is_pcre() => {
                return Shape::silent(self.pick(&["(*ACCEPT)", "(*F)", "(?i)", "(?-i)"]));
            }
            51..60 if self.mix == Mix::Steered => self.class(),
            51..61 if !self.is_regular() && self.groups > 0 => self.reference(),
            61..78 => self.class(),
            78..82 => return self.literal(3),
            _ => self.literal(1),
        };
        if self.percent(45) {
            self.repeat(atom)
        } else {
            atom
        }
    }

    fn repeat(&mut self, body: Shape) -> Shape {
        let is_long = matches!(body, Shape::Atom { .. }) && self.percent(15);
        let mut count = || self.rng.usize(..if is_long { 36 } else { 4 });
        let (low, extra) = (count(), count());
        let (min, max, mut suffix) = match self.rng.u8(..14) {
            0..4 => (0, None, "*".into()),
            4..8 => (1, None, "+".into()),
            8..10 => (0, Some(1), "?".into()),
            10 => (low, Some(low), format!("{{{low}}}")),
            11 => (low, None, format!("{{{low},}}")),
            _ => (low, Some(low + extra), format!("{{{low},{}}}", low + extra)),
        };
        match self.rng.u8(..10) {
            0..2 => suffix += "?",
            2 if self.is_pcre() => suffix += "+",
            _ => {}
        }
        Shape::Repeat {
            body: Box::new(body),
            suffix,
            min,
            max,
        }
    }

    fn capture(&mut self, body: impl FnOnce(&mut Self) -> Shape) -> Shape {
        self.groups += 1;
        let number = self.groups;
        let opening = match self.mix() {
            Mix::Dotnet if self.percent(40) => {
                self.pick(&["(?<o>", "(?<o>", "(?<-o>", "(?<c-o>"]).into()
            }
            Mix::Everyday | Mix::Nested | Mix::Tangled | Mix::Rust if self.percent(20) => {
                format!("(?<n{number}>")
            }
            _ => "(".into(),
        };
        Shape::group(opening, body(self), Role::Capture(number))
    }

    fn group(&mut self, depth: u32) -> Shape {
        let (opening, role) = match self.rng.u8(..20) {
            0..8 => return self.capture(|grammar| grammar.choice(depth)),
            8 if self.mix != Mix::Xregexp => (self.pick(&["(?i:", "(?m:"]), Role::Plain),
            _ if self.is_regular() => ("(?:", Role::Plain),
            9..13 => return self.assertion(depth),
            13..15 if !self.is_javascript() => ("(?>", Role::Plain),
            15 if !self.is_javascript() => return self.conditional(depth),
            16 if self.is_pcre() && self.rng.bool() => return self.branch_reset(depth),
            16 | 17 if self.mix == Mix::Tangled => match self.rng.u8(..4) {
                0 => (self.pick(&["(*sr:", "(*asr:"]), Role::Plain),
                1 if self.groups > 0 => ("(*scs:(1)", Role::Assertion),
                2 => return Shape::group("(*naplb:", self.bounded(), Role::Assertion),
                _ => ("(*napla:", Role::Assertion),
            },
            _ => ("(?:", Role::Plain),
        };
        Shape::group(opening, self.choice(depth), role)
    }

    fn assertion(&mut self, depth: u32) -> Shape {
        let opening = self.pick(&["(?=", "(?=", "(?!", "(?<=", "(?<!"]);
        let takes_anything =
            !opening.contains('<') || self.mix == Mix::Dotnet || self.is_javascript();
        let body = if takes_anything {
            self.choice(depth)
        } else {
            self.bounded()
        };
        Shape::group(opening, body, Role::Assertion)
    }

    /// A body that PCRE2 can look behind for.
    fn bounded(&mut self) -> Shape {
        Shape::Choice(self.several(2, |grammar| {
            Shape::Sequence(grammar.several(2, Self::bounded_item))
        }))
    }

    fn bounded_item(&mut self) -> Shape {
        match self.rng.u8(..12) {
            0 => self.capture(Self::bounded),
            1 => self.anchor(),
            2 => self.assertion(0),
            3 | 4 => {
                let suffix = self.pick(&["?", "{0,2}", "{1,2}", "{1,3}?", "{2}"]).into();
                Shape::Repeat {
                    body: Box::new(self.class()),
                    suffix,
                    min: 1,
                    max: Some(2),
                }
            }
            5..8 => self.class(),
            _ => self.literal(2),
        }
    }

    fn conditional(&mut self, depth: u32) -> Shape {
        let group = self.rng.usize(1..=self.groups.max(1));
        let condition = match self.rng.u8(..8) {
            0 if self.is_pcre() => self.pick(&["(R)", "(R1)"]).into(),
            1 if self.is_pcre() => {
                return Shape::group(
                    "(?(DEFINE)",
                    self.capture(|grammar| grammar.choice(depth)),
                    Role::Assertion,
                );
            }
            2..6 if self.groups > 0 => format!("({group})"),
            _ => self.assertion(depth).to_string(),
        };
        let branches = self.several(2, |grammar| grammar.sequence(depth));
        Shape::group(
            format!("(?{condition}"),
            Shape::Choice(branches),
            Role::Plain,
        )
    }

    fn branch_reset(&mut self, depth: u32) -> Shape {
        let (before, mut after) = (self.groups, self.groups);
        let branches = self.several(3, |grammar| {
            grammar.groups = before;
            let branch = grammar.sequence(depth);
            after = after.max(grammar.groups);
            branch
        });
        self.groups = after;
        Shape::group("(?|", Shape::Choice(branches), Role::Plain)
    }

    fn reference(&mut self) -> Shape {
        let group = self.rng.usize(1..=self.groups);
        match self.rng.u8(..10) {
            0 if self.is_pcre() => Shape::Call {
                source: "(?R)".into(),
                group: 0,
            },
            1..5 if self.is_pcre() => Shape::Call {
                source: format!("(?{group})"),
                group,
            },
            0..5 if self.mix == Mix::Ruby => Shape::Call {
                source: format!(r"\g<{group}>"),
                group,
            },
            _ if self.is_pcre() => Shape::Backreference {
                source: format!(r"\g{{{group}}}"),
                group,
            },
            _ => Shape::Backreference {
                source: format!(r"(?:\{group})"),
                group,
            },
        }
    }

    fn anchor(&mut self) -> Shape {
        let anchors = match self.mix() {
            _ if self.percent(60) => ANCHORS,
            Mix::Rust => RUST_ANCHORS,
            Mix::Javascript | Mix::Go => LINE_ANCHORS,
            _ => PCRE_ANCHORS,
        };
        Shape::silent(self.pick(anchors))
    }

    fn word(&mut self, longest: usize) -> String {
        (0..self.rng.usize(1..=longest))
            .map(|_| self.alphabet[self.rng.usize(..self.alphabet.len())])
            .collect()
    }

    fn literal(&mut self, longest: usize) -> Shape {
        let longest = if longest > 3 && self.percent(6) {
            40
        } else {
            longest
        };
        verbatim(self.word(longest))
    }

    fn dot(&mut self) -> Shape {
        Shape::Atom {
            source: ".".into(),
            examples: self.alphabet.iter().map(char::to_string).collect(),
        }
    }

    fn listed(&mut self, members: &str, opening: &str) -> Shape {
        let fits = |c: &&char| members.contains(**c) == (opening == "[");
        let mut examples: Vec<String> = self
            .alphabet
            .iter()
            .filter(fits)
            .map(char::to_string)
            .collect();
        if examples.is_empty() {
            examples.push("~".into());
        }
        Shape::Atom {
            source: format!("{opening}{}]", regex::escape(members)),
            examples,
        }
    }

    fn class(&mut self) -> Shape {
        let (source, members) = match self.rng.u8(..20) {
            0..3 => return self.dot(),
            3..9 => {
                let (mut members, opening) = (self.word(3), self.pick(&["[", "[^"]));
                if self.mix == Mix::Pairs {
                    members = members.replace(|c: char| c.len_utf16() == 2, "a");
                }
                return self.listed(&members, opening);
            }
            9 if self.is_pcre() => self.pick(PCRE_CLASSES),
            9..13 if self.mix == Mix::Javascript => self.pick(HALVES),
            _ => self.pick(CLASSES),
        };
        let weight = |c: char| if self.alphabet.contains(&c) { 6 } else { 1 };
        let examples = members
            .chars()
            .flat_map(|c| vec![c.to_string(); weight(c)])
            .collect();
        Shape::Atom {
            source: source.into(),
            examples,
        }
    }
}

fn verbatim(text: String) -> Shape {
    Shape::Atom {
        source: regex::escape(&text),
        examples: vec![text],
    }
}
