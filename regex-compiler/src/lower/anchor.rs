//! Anchors, `.` and `\R` under each newline convention.
//!
//! The `\n` convention has primitives of its own. The others are spelt out as lookaround.

use crate::classes::class;
use crate::flavor::{Anchor, CaselessWord, Crlf, Flags, LineStart, Newline, Rules};
use crate::hir::{
    Around, AroundKind, CharSet, Direction, EmptyIteration, Encoding, Greed, Hir, Look, Repeat,
    StepBack,
};
use crate::parse::Settings;
use crate::span::Span;

/// Builds assertions that blame one place in the pattern.
#[derive(Clone, Copy)]
pub struct Assert(pub Span);

impl Assert {
    pub fn around(self, direction: Direction, kind: AroundKind, body: Hir) -> Hir {
        Hir::Around(Box::new(Around {
            direction,
            kind,
            body,
            span: self.0,
        }))
    }

    pub fn before(self, body: Hir) -> Hir {
        self.around(Direction::Ahead, AroundKind::Positive, body)
    }

    pub fn not_before(self, body: Hir) -> Hir {
        self.around(Direction::Ahead, AroundKind::Negative, body)
    }

    /// Each of the branches comes with its length.
    pub fn behind(self, kind: AroundKind, branches: impl IntoIterator<Item = (u32, Hir)>) -> Hir {
        let branches = branches.into_iter().map(|(length, body)| {
            Hir::concat([
                Hir::StepBack(StepBack {
                    min: length,
                    max: length,
                    greed: Greed::Greedy,
                }),
                body,
            ])
        });
        self.around(
            Direction::Behind,
            kind,
            Hir::alternation(branches.collect()),
        )
    }

    pub fn after(self, set: CharSet) -> Hir {
        self.behind(AroundKind::Positive, [(1, Hir::Set(set))])
    }

    pub fn not_after(self, set: CharSet) -> Hir {
        self.behind(AroundKind::Negative, [(1, Hir::Set(set))])
    }

    pub fn word_start(self, word: CharSet) -> Hir {
        Hir::concat([
            Hir::Look(Look::Boundary(word.clone())),
            self.before(Hir::Set(word)),
        ])
    }

    pub fn word_end(self, word: CharSet) -> Hir {
        Hir::concat([Hir::Look(Look::Boundary(word.clone())), self.after(word)])
    }

    pub fn not_inside_crlf(self) -> Hir {
        self.not_before(Hir::concat([
            self.after(CharSet::of_chars("\r")),
            one_of("\n"),
        ]))
    }
}

pub fn one_of(chars: &str) -> Hir {
    Hir::Set(CharSet::of_chars(chars))
}

fn crlf() -> Hir {
    Hir::concat([one_of("\r"), one_of("\n")])
}

/// The conventions in force at one place in the pattern.
pub struct Lines<'a> {
    pub rules: &'a Rules,
    pub settings: &'a Settings,
    pub flags: Flags,
    pub assert: Assert,
}

impl Lines<'_> {
    fn newline(&self) -> Newline {
        self.settings.newline(self.flags)
    }

    fn set_of(&self, chars: &str) -> CharSet {
        CharSet::of_chars(chars).up_to(self.settings.encoding.max_char())
    }

    pub fn dot(&self) -> Hir {
        if self.flags.has(Flags::DOT_ALL) {
            self.any_but("")
        } else {
            self.not_newline()
        }
    }

    pub fn not_newline(&self) -> Hir {
        match self.newline().chars {
            "" => Hir::concat([self.assert.not_before(crlf()), self.any_but("")]),
            chars => self.any_but(chars),
        }
    }

    fn any_but(&self, chars: &str) -> Hir {
        Hir::Set(CharSet::of_chars(chars).complement(self.settings.encoding.max_char()))
    }

    pub fn linebreak(&self) -> Hir {
        let either = Hir::Alternation(vec![
            crlf(),
            Hir::Set(self.set_of(self.settings.linebreaks)),
        ]);
        if self.rules.text.linebreak_backtracks {
            either
        } else {
            Hir::Atomic(Box::new(either))
        }
    }

    pub fn anchor(&self, anchor: Anchor) -> Hir {
        let is_multi_line = self.flags.has(Flags::MULTI_LINE);
        let (start, end) = (Hir::Look(Look::Start), Hir::Look(Look::End));

        let not_boundary = || {
            Hir::Look(match self.word_and_marks() {
                (word, None) => Look::NotBoundary(word),
                (word, Some(marks)) => Look::NotMarkedBoundary { word, marks },
            })
        };
        match anchor {
            Anchor::Caret if is_multi_line => self.line_start(),
            Anchor::Caret | Anchor::Start => start,
            Anchor::Dollar if is_multi_line => self.line_end(),
            Anchor::Dollar if !self.rules.text.dollar_before_newline => end,
            Anchor::Dollar | Anchor::EndOrFinalNewline => self.end_after_newlines(Some(1)),
            Anchor::EndOrFinalNewlines => self.end_after_newlines(None),
            Anchor::End => end,
            Anchor::SearchStart => Hir::Look(Look::SearchStart),
            Anchor::Boundary => Hir::Look(match self.word_and_marks() {
                (word, None) => Look::Boundary(word),
                (word, Some(marks)) => Look::MarkedBoundary {
                    word,
                    marks,
                    doubt: None,
                },
            }),
            Anchor::NotBoundary => not_boundary(),
            Anchor::NotBoundaryInText => Hir::concat([
                not_boundary(),
                self.assert.not_before(Hir::concat([start, end])),
            ]),
            Anchor::InnerNotBoundary => Hir::concat([
                not_boundary(),
                self.assert.not_before(start),
                self.assert.not_before(end),
            ]),
            Anchor::WordStart => self.assert.word_start(self.word()),
            Anchor::WordEnd => self.assert.word_end(self.word()),
        }
    }

    /// What is always part of a word, and the marks that are so only after a letter or a digit.
    fn word_and_marks(&self) -> (CharSet, Option<CharSet>) {
        let has_marks = self.settings.encoding != Encoding::Bytes
            && !self.flags.is_unicode(Flags::ASCII_BOUNDARY);
        match self
            .rules
            .classes
            .boundary_marks
            .filter(|_| has_marks)
            .map(class)
        {
            Some(marks) => (self.word().difference(&marks), Some(marks)),
            None => (self.word(), None),
        }
    }

    fn word(&self) -> CharSet {
        let classes = &self.rules.classes;
        let mut word = (classes.boundary).members(self.flags.is_unicode(Flags::ASCII_BOUNDARY));
        if classes.caseless_word == CaselessWord::FoldedWithBoundary {
            word = self.settings.casing(self.flags).apply(&word);
        }
        word.up_to(self.settings.encoding.max_char())
    }

    /// The ways to end a line, each with its length.
    fn terminators(&self) -> Vec<(u32, Hir)> {
        let Newline { chars, crlf: pair } = self.newline();
        let pair = (pair != Crlf::Unknown).then(|| (2, crlf()));
        let single = (!chars.is_empty()).then(|| (1, Hir::Set(self.set_of(chars))));
        pair.into_iter().chain(single).collect()
    }

    fn terminator(&self) -> Hir {
        Hir::alternation(
            self.terminators()
                .into_iter()
                .map(|(_, node)| node)
                .collect(),
        )
    }

    fn outside_crlf(&self, test: Hir) -> Hir {
        match self.newline().crlf {
            Crlf::Indivisible => Hir::concat([test, self.assert.not_inside_crlf()]),
            _ => test,
        }
    }

    fn line_start(&self) -> Hir {
        let rule = self.rules.text.line_start;
        let not_at_end = || self.assert.not_before(Hir::Look(Look::End));
        let start = match (self.newline() == Newline::LF, rule) {
            (true, LineStart::AlsoAtEnd) => Hir::Look(Look::LineStart),
            (true, _) => Hir::Look(Look::InnerLineStart),
            (false, _) => {
                // Where single characters end a line, the `\n` of a pair is one of them.
                let mut after = self
                    .assert
                    .behind(AroundKind::Positive, self.terminators().pop());
                if rule == LineStart::NotAfterFinalNewline {
                    after = Hir::concat([after, not_at_end()]);
                }
                self.outside_crlf(
                    self.assert
                        .before(Hir::Alternation(vec![Hir::Look(Look::Start), after])),
                )
            }
        };
        if rule == LineStart::NeverAtEnd {
            Hir::concat([start, not_at_end()])
        } else {
            start
        }
    }

    fn line_end(&self) -> Hir {
        if self.newline() == Newline::LF {
            return Hir::Look(Look::LineEnd);
        }
        self.outside_crlf(self.assert.before(Hir::Alternation(vec![
            self.terminator(),
            Hir::Look(Look::End),
        ])))
    }

    fn end_after_newlines(&self, max: Option<u32>) -> Hir {
        if self.newline() == Newline::LF && max == Some(1) {
            return Hir::Look(Look::EndOrFinalNewline);
        }
        let body = if max.is_some() {
            self.terminator()
        } else {
            Hir::Set(self.set_of(self.newline().chars))
        };
        let newlines = Repeat {
            body,
            min: 0,
            max,
            greed: Greed::Greedy,
            on_empty: EmptyIteration::EndsUnboundedLoop,
        };
        let test = self.assert.before(Hir::concat([
            Hir::Repeat(Box::new(newlines)),
            Hir::Look(Look::End),
        ]));
        if max.is_some() {
            self.outside_crlf(test)
        } else {
            test
        }
    }
}
