//! Comparisons with the text of a group or of an input.

use super::captures::any_set;
use super::{Builder, P};
use crate::blocks::compose::{advance, block, give_up, when};
use crate::blocks::expression::{Move, Test, Value};
use crate::blocks::statement::{Block, Label, Statement, Wanted};
use crate::hir::{Backreference, Encoding, Fold, GroupChoice, Input, WhenUnset};
use crate::plan::{Expect, Step};

impl Builder<'_> {
    /// The code for a sequence's first steps, if they are a look at the next character and a
    /// backreference, and the steps that are left. The comparison goes first: it nearly always
    /// fails, which is predicted, while the look passes at random.
    pub(super) fn guarded_backreference<'s>(
        &mut self,
        sequence: &'s [Step],
        fail: Label,
    ) -> Option<(Block, &'s [Step])> {
        let [
            Step::Peek(side, class, expect),
            Step::Backreference(reference),
            rest @ ..,
        ] = sequence
        else {
            return None;
        };
        let from = self.local("from");
        let guard = Test::Beside(*side, class.clone(), from);
        let code = block![
            self.comment(&sequence[1..]),
            Statement::Let(from, P.into()),
            self.backreference(reference, fail),
            self.comment(sequence),
            fail.leave_if(if *expect == Expect::Yes {
                !guard
            } else {
                guard
            }),
        ];
        Some((code, rest))
    }

    pub(super) fn backreference(&mut self, reference: &Backreference, fail: Label) -> Block {
        let (done, mut tries) = (self.label("reference"), Block::new());
        for group in &reference.groups {
            let pair = group.index();
            let same = match reference.fold {
                Fold::Exact => Move::SameSpan(pair),
                fold => Move::Same(fold),
            };
            let mismatch =
                block![(reference.choice == GroupChoice::FirstSet).then(|| fail.leave())];
            let compare = block![
                // The bytes of half a character do not tell which surrogate it is.
                (self.encoding == Encoding::Utf16)
                    .then(|| when(Test::SplitsCharacter(pair), give_up())),
                self.spend_bytes(Value::WantedLength),
                Statement::Try(P, same, [block![done.leave()], mismatch]),
            ];
            tries.push(Statement::WithWanted(Wanted::Group(pair), compare));
        }
        let otherwise = match reference.when_unset {
            WhenUnset::Fails => block![fail.leave()],
            WhenUnset::MatchesEmpty => fail.leave_if(any_set(&reference.groups)),
        };
        block![done.around(block![tries, otherwise])]
    }

    pub(super) fn input(&mut self, input: &Input, fail: Label) -> Block {
        let compare = block![
            self.spend_bytes(Value::WantedLength),
            advance(Move::Same(input.fold), fail)
        ];
        block![Statement::WithWanted(Wanted::Input(input.index), compare)]
    }
}
