//! The arrangements that everyday patterns are made of, and that optimisations look for.

use super::{PatternGenerator, verbatim};
use crate::random::Mix;
use crate::random::shape::{Role, Shape};

impl PatternGenerator<'_> {
    pub(super) fn idiom(&mut self) -> Shape {
        if self.percent(25) {
            return self.capture(Self::idiom);
        }
        if self.mix == Mix::Steered && self.percent(8) {
            let opening = self.pick(&["(*sr:", "(*sr:", "(*asr:"]);
            return Shape::group(opening, self.idiom(), Role::Plain);
        }
        match self.rng.u8(..37) {
            35 | 36 if self.is_pcre() => self.recursive(),
            34 => {
                let class = self.class();
                Shape::Sequence(vec![
                    self.repeat(class),
                    self.keywords(),
                    Shape::silent(r"\b"),
                ])
            }
            33 => {
                let class = self.class();
                Shape::Sequence(vec![self.repeat(class), Shape::silent("(?m:$)")])
            }
            32 => self.covered_run(),
            31 => self.captured_run(),
            30 => self.leading_runs(),
            28 | 29 => self.nested_runs(),
            26 | 27 => self.terminated(),
            22 => self.escaped(),
            23 | 24 if self.is_pcre() => self.tempered(),
            25 if self.is_pcre() => {
                let opening = self.pick(&["(?<=", "(?<=", "(?<!"]);
                Shape::group(opening, self.literal(5), Role::Assertion)
            }
            20 => self.window(),
            21 => self.tokens(),
            0..4 => self.literal(7),
            4..6 => self.keywords(),
            6..11 => {
                let class = self.class();
                self.repeat(class)
            }
            11..13 => {
                let (dot, suffix) = (self.dot(), self.pick(&["*", "*?", "+", "+?"]));
                let min = usize::from(suffix.starts_with('+'));
                let dots = Shape::Repeat {
                    body: Box::new(dot),
                    suffix: suffix.into(),
                    min,
                    max: None,
                };
                Shape::Sequence(vec![dots, self.literal(2)])
            }
            13 => self.delimited(),
            14 => {
                let (separator, class) = (self.literal(1), self.class());
                let item = self.repeat(class);
                let more = Shape::group(
                    "(?:",
                    Shape::Sequence(vec![separator, item.clone()]),
                    Role::Plain,
                );
                Shape::Sequence(vec![item, self.repeat(more)])
            }
            15..17 => self.anchor(),
            _ => self.item(2),
        }
    }

    /// A field of fixed width, like a date or a UUID.
    fn window(&mut self) -> Shape {
        Shape::Sequence(self.several(5, |grammar| {
            let (body, count) = (Box::new(grammar.class()), grammar.rng.usize(1..13));
            let run = Shape::Repeat {
                body,
                suffix: format!("{{{count}}}"),
                min: count,
                max: Some(count),
            };
            let run = if grammar.percent(25) {
                grammar.capture(|_| run)
            } else {
                run
            };
            Shape::Sequence(vec![run, grammar.literal(1)])
        }))
    }

    /// A group for each kind of token, as in a lexer.
    fn tokens(&mut self) -> Shape {
        let kinds = self.several(12, |grammar| {
            grammar.capture(|grammar| {
                let (first, class) = (grammar.literal(2), grammar.class());
                let rest = grammar.percent(40).then(|| grammar.repeat(class));
                Shape::Sequence([first].into_iter().chain(rest).collect())
            })
        });
        Shape::group("(?:", Shape::Choice(kinds), Role::Plain)
    }

    /// Words that share prefixes, some of them whole.
    fn keywords(&mut self) -> Shape {
        let mut words = vec![self.word(5)];
        let most = self.pick(&[3, 3, 3, 8, 8, 8, 40, 200]);
        for _ in 0..self.rng.usize(1..most) {
            let (stem, shared) = (self.rng.usize(..words.len()), self.rng.usize(..5));
            let prefix: String = words[stem].chars().take(shared).collect();
            let is_prefix = shared > 0 && self.percent(15);
            words.push(if is_prefix {
                prefix
            } else {
                prefix + &self.word(4)
            });
        }
        Shape::group(
            "(?:",
            Shape::Choice(words.into_iter().map(verbatim).collect()),
            Role::Plain,
        )
    }

    /// `"[^"]*"` and its like.
    fn delimited(&mut self) -> Shape {
        let delimiter = self.word(1);
        let inside = self.listed(&delimiter, "[^");
        Shape::Sequence(vec![
            verbatim(delimiter.clone()),
            self.repeat(inside),
            verbatim(delimiter),
        ])
    }

    /// `"(?:[^"\\]|\\.)*"` and its like.
    fn escaped(&mut self) -> Shape {
        let (quote, escape) = (self.word(1), self.word(1));
        let excluded = self.pick(&[2, 2, 1, 0]);
        let plain = match excluded {
            0 => self.dot(),
            1 => self.listed(&quote, "[^"),
            _ => self.listed(&format!("{quote}{escape}"), "[^"),
        };
        let plain = if self.percent(30) {
            self.repeat(plain)
        } else {
            plain
        };
        let mut branches = vec![plain, Shape::Sequence(vec![verbatim(escape), self.dot()])];
        self.rng.shuffle(&mut branches);
        let inside = self.repeat(Shape::group("(?:", Shape::Choice(branches), Role::Plain));
        Shape::Sequence(vec![verbatim(quote.clone()), inside, verbatim(quote)])
    }

    /// `(?:\w+,)*\w+;` and its like.
    fn terminated(&mut self) -> Shape {
        let class = self.class();
        let item = self.repeat(class);
        let last = if self.percent(70) {
            item.clone()
        } else {
            self.item(2)
        };
        let more = Shape::Sequence(vec![item, self.literal(1)]);
        let end = if self.rng.bool() {
            self.anchor()
        } else {
            self.literal(1)
        };
        Shape::Sequence(vec![
            self.repeat(Shape::group("(?:", more, Role::Plain)),
            last,
            end,
        ])
    }

    /// `\w+(?:-?\w+)*`, `(?:\w+ ?)+` and their like.
    fn nested_runs(&mut self) -> Shape {
        let body = Box::new(self.class());
        let run = Shape::Repeat {
            body,
            suffix: "+".into(),
            min: 1,
            max: None,
        };
        let separator = self.class();
        let mut parts = vec![run.clone(), self.repeat(separator)];
        self.rng.shuffle(&mut parts);
        let first = self.rng.bool().then_some(run);
        let looped = self.repeat(Shape::group("(?:", Shape::Sequence(parts), Role::Plain));
        Shape::Sequence(first.into_iter().chain([looped, self.literal(1)]).collect())
    }

    /// `\d+.*;` and its like.
    fn covered_run(&mut self) -> Shape {
        let class = self.class();
        let wider = Shape::Repeat {
            body: Box::new(if self.rng.bool() {
                self.dot()
            } else {
                self.class()
            }),
            suffix: self.pick(&["*", "*", "*?"]).into(),
            min: 0,
            max: None,
        };
        Shape::Sequence(vec![self.repeat(class), wider, self.item(1)])
    }

    /// `(a(?1)?b|c)` and its like, whose calls can match in several ways.
    fn recursive(&mut self) -> Shape {
        self.capture(|grammar| {
            let group = grammar.groups;
            let source = format!("(?{group})");
            let mut call = Shape::Call { source, group };
            if grammar.rng.bool() {
                call = grammar.repeat(call);
            }
            let first = if grammar.rng.bool() {
                grammar.literal(1)
            } else {
                grammar.capture(Self::class)
            };
            let nested = Shape::Sequence(vec![first, call, grammar.sequence(0)]);
            let mut branches = vec![nested, grammar.sequence(0)];
            grammar.rng.shuffle(&mut branches);
            Shape::Choice(branches)
        })
    }

    /// `(\w*)*` and its like.
    fn captured_run(&mut self) -> Shape {
        let group = self.capture(|grammar| {
            let class = grammar.class();
            grammar.repeat(class)
        });
        self.repeat(group)
    }

    /// `.*a.*b|.+b` and its like.
    fn leading_runs(&mut self) -> Shape {
        let class = self.class();
        let branches = self.several(3, |grammar| {
            Shape::Sequence(vec![grammar.repeat(class.clone()), grammar.item(2)])
        });
        Shape::group("(?:", Shape::Choice(branches), Role::Plain)
    }

    /// `(?:(?!END).)*END`, where the end is a word or a quote that has been captured.
    fn tempered(&mut self) -> Shape {
        let (start, end) = if self.rng.bool() {
            (Shape::silent(""), self.literal(3))
        } else {
            let (quote, group) = (self.capture(Self::class), self.groups);
            (
                quote,
                Shape::Backreference {
                    source: format!(r"\g{{{group}}}"),
                    group,
                },
            )
        };
        let any = if self.percent(70) {
            self.dot()
        } else {
            self.class()
        };
        let step = Shape::Sequence(vec![Shape::silent(format!("(?!{end})")), any]);
        Shape::Sequence(vec![
            start,
            self.repeat(Shape::group("(?:", step, Role::Plain)),
            end,
        ])
    }
}
