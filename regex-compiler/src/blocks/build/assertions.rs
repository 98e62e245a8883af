//! Anchors, word boundaries and negative lookaround.

use super::{Builder, P};
use crate::analysis::Class;
use crate::blocks::compose::{block, is, returning, set, when};
use crate::blocks::expression::{Anchor, Comparison, Scan, Test, Value};
use crate::blocks::statement::{Block, Label, Local, Outcome};
use crate::hir::{CharSet, Direction, Encoding, Look};
use crate::plan::{Expect, Step};

impl Builder<'_> {
    /// The code for an attempt's first step if it is `\b` or `(?<!\w)`, and the steps that are left.
    /// Where it fails inside a word it fails up to the word's end, so the search goes on there.
    pub(super) fn opening_assertion<'s>(&mut self, steps: &'s [Step]) -> (Block, &'s [Step]) {
        let through = Local::THROUGH;
        let (word, fails, adjust) = match steps.first() {
            Some(Step::Look(look @ (Look::Boundary(word) | Look::MarkedBoundary { word, .. }))) => {
                (
                    Class::new(word, self.encoding),
                    !self.look(look),
                    Some(set(through, Value::from(through).max(P + 1) - 1)),
                )
            }
            Some(Step::Peek(Direction::Behind, word, Expect::No)) => {
                let is_after_word = Test::Beside(Direction::Behind, word.clone(), P);
                (word.clone(), is_after_word, None)
            }
            _ => return (Block::new(), steps),
        };
        let can_scan = match word {
            Class::Narrow(_) => Test::TRUE,
            // An attempt can start inside a character, where a run would decode nonsense.
            _ => !Test::Inside(Encoding::Utf8, Box::new(P.into())),
        };
        let skip = block![
            when(
                can_scan,
                block![set(through, Scan::Run(word).with(&[P.into()]))]
            ),
            adjust,
            returning(Outcome::FailedThrough),
        ];
        (block![self.comment(steps), when(fails, skip)], &steps[1..])
    }

    pub(super) fn look(&self, look: &Look) -> Test {
        let class = |set: &CharSet| Class::new(set, self.encoding);
        let boundary = |word| {
            let sides = [Direction::Behind, Direction::Ahead];
            Test::Differ(Box::new(
                sides.map(|side| Test::Beside(side, class(word), P)),
            ))
        };
        let both = |word, marks| Box::new([class(word), class(marks)]);
        let at = |position: Value| is(P, Comparison::Equal, position);
        match look {
            Look::Start => at(0.into()),
            Look::End => at(Value::TextLength),
            Look::EndOrFinalNewline => Test::At(Anchor::EndOrFinalNewline),
            Look::LineStart => Test::At(Anchor::LineStart),
            Look::InnerLineStart => Test::At(Anchor::LineStart).and(at(0.into()).or(is(
                P,
                Comparison::Less,
                Value::TextLength,
            ))),
            Look::LineEnd => Test::At(Anchor::LineEnd),
            Look::SearchStart => at(Value::Origin),
            Look::Boundary(word) => boundary(word),
            Look::NotBoundary(word) => !boundary(word),
            Look::NotMarkedBoundary { word, marks } => !Test::MarkedBoundary(both(word, marks)),
            Look::MarkedBoundary { word, marks, doubt } => match doubt {
                None => Test::MarkedBoundary(both(word, marks)),
                Some(side) => {
                    (!Test::Beside(*side, class(marks), P)).or(Test::BesideMark(both(word, marks)))
                }
            },
        }
    }

    /// The position is left anywhere: a rewind always follows.
    pub(super) fn not(&mut self, sequence: &[Step], fail: Label) -> Block {
        let (save, restore) = self.snapshot(&self.written(sequence));
        let absent = self.label("absent");
        let sequence = self.sequence(sequence, absent, &|_| block![restore.clone(), fail.leave()]);
        block![save, absent.around(sequence), restore]
    }
}
