//! As much of a pattern's structure as it takes to write it, and to write a text that it may match.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;

/// An example stops growing here. A backreference in a loop can double it each time round.
const LONGEST_EXAMPLE: usize = 160;

#[derive(Clone)]
pub enum Shape {
    /// Syntax that matches one of these texts.
    Atom {
        source: String,
        examples: Vec<String>,
    },
    Sequence(Vec<Shape>),
    Choice(Vec<Shape>),
    Repeat {
        body: Box<Shape>,
        suffix: String,
        min: usize,
        max: Option<usize>,
    },
    Group {
        opening: String,
        body: Box<Shape>,
        role: Role,
    },
    Backreference {
        source: String,
        group: usize,
    },
    Call {
        source: String,
        group: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Capture(usize),
    Assertion,
}

impl Shape {
    /// Syntax that takes no text.
    pub fn silent(source: impl Into<String>) -> Self {
        Self::Atom {
            source: source.into(),
            examples: vec![String::new()],
        }
    }

    pub fn group(opening: impl Into<String>, body: Self, role: Role) -> Self {
        Self::Group {
            opening: opening.into(),
            body: Box::new(body),
            role,
        }
    }

    fn find_group(&self, number: usize) -> Option<&Self> {
        match self {
            _ if number == 0 => Some(self),
            Self::Group { role, .. } if *role == Role::Capture(number) => Some(self),
            Self::Group { body, .. } | Self::Repeat { body, .. } => body.find_group(number),
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().find_map(|part| part.find_group(number))
            }
            _ => None,
        }
    }

    /// A text that this pattern is likely to match. An unbounded loop goes round up to `extra_iterations` more times.
    pub fn example(&self, rng: &mut Rng, extra_iterations: usize) -> String {
        let mut writer = Writer {
            root: self,
            rng,
            extra_iterations,
            text: String::new(),
            captures: BTreeMap::new(),
            fuel: 400,
        };
        writer.write(self, 0);
        writer.text
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom { source, .. }
            | Self::Backreference { source, .. }
            | Self::Call { source, .. } => f.write_str(source),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Choice(branches) => f.write_str(
                &branches
                    .iter()
                    .map(Self::to_string)
                    .collect::<Vec<_>>()
                    .join("|"),
            ),
            Self::Repeat { body, suffix, .. } => write!(f, "{body}{suffix}"),
            Self::Group { opening, body, .. } => write!(f, "{opening}{body})"),
        }
    }
}

struct Writer<'w> {
    root: &'w Shape,
    rng: &'w mut Rng,
    extra_iterations: usize,
    text: String,
    captures: BTreeMap<usize, String>,
    /// Bounds the work, since loops nest.
    fuel: usize,
}

impl Writer<'_> {
    fn write(&mut self, shape: &Shape, calls: usize) {
        if self.fuel == 0 || self.text.len() > LONGEST_EXAMPLE {
            return;
        }
        self.fuel -= 1;
        match shape {
            Shape::Atom { examples, .. } => {
                self.text += &examples[self.rng.usize(..examples.len())]
            }
            Shape::Sequence(parts) => parts.iter().for_each(|part| self.write(part, calls)),
            Shape::Choice(branches) => {
                let branch = self.rng.usize(..branches.len());
                self.write(&branches[branch], calls);
            }
            Shape::Repeat { body, min, max, .. } => {
                let extra_iterations = if self.rng.bool() {
                    self.extra_iterations
                } else {
                    2
                };
                // Now and then one more than it takes.
                let most = max.map_or(min + extra_iterations, |max| {
                    max + usize::from(self.rng.u8(..8) == 0)
                });
                for _ in 0..self.rng.usize(*min..=most) {
                    self.write(body, calls);
                }
            }
            Shape::Group {
                role: Role::Assertion,
                ..
            } if self.rng.bool() => {}
            Shape::Group { body, role, .. } => {
                let start = self.text.len();
                self.write(body, calls);
                if let Role::Capture(group) = role {
                    self.captures.insert(*group, self.text[start..].into());
                }
            }
            Shape::Backreference { group, .. } => {
                self.text += self.captures.get(group).map_or("", String::as_str)
            }
            Shape::Call { group, .. } => {
                if let Some(callee) = self.root.find_group(*group).filter(|_| calls < 4) {
                    let captures = self.captures.clone();
                    self.write(callee, calls + 1);
                    self.captures = captures;
                }
            }
        }
    }
}
