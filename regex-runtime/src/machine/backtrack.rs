//! Going back to the latest choice, and the verbs that go back farther.

use super::backtracker::{AttemptEnd, Backtracker};
use super::state::Frame;
use crate::program::inst::{Inst, NONE, Verb};
use crate::search::UNSET;

/// A verb that backtracking has reached. It drops choices until some frame stops it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cut {
    verb: Verb,
    /// The position for `Skip`, the mark's register for `SkipTo`, and the verb's address for `Then`.
    target: usize,
    /// The group of the call that the verb was in, or `NONE`. It does not get out of that call.
    group: u32,
}

impl Backtracker<'_> {
    /// Resumes at the latest choice that `cut` leaves, or ends the attempt.
    #[inline]
    pub(super) fn backtrack(&mut self, mut cut: Option<Cut>) -> Option<AttemptEnd> {
        self.state.next_epoch();
        while let Some(frame) = self.state.stack.pop() {
            if let Frame::Undo { register, value } = frame {
                self.state.overwrite(register, value);
                continue;
            }
            self.apply_limit();
            let resumed = match cut {
                None => self.resume(frame, &mut cut),
                Some(active) => self.unwind(frame, active, &mut cut),
            };
            if resumed {
                return None;
            }
        }
        self.apply_limit();
        Some(match cut {
            Some(Cut {
                verb: Verb::Commit, ..
            }) => AttemptEnd::NoMatchAnywhere,
            Some(Cut {
                verb: Verb::Skip,
                target,
                ..
            }) => AttemptEnd::SkipTo(target),
            _ => AttemptEnd::NoMatch,
        })
    }

    /// Meets a frame after a plain failure.
    #[inline]
    fn resume(&mut self, frame: Frame, cut: &mut Option<Cut>) -> bool {
        match frame {
            Frame::Choice { pc, at } | Frame::Scope { otherwise: pc, at } => {
                (self.pc, self.at) = (pc, at);
                return pc != NONE;
            }
            Frame::Retreat { pc, at, floor } => return self.retreat(pc, at, floor),
            Frame::Advance { pc, at, left } => return self.advance(pc, at, left),
            Frame::Memo(entry) => self.memo.record_failure(entry),
            Frame::Verb { pc, at } => *cut = self.trigger(pc, at),
            Frame::Undo { .. } | Frame::Call { .. } | Frame::Mark { .. } | Frame::Branch { .. } => {
            }
        }
        false
    }

    /// Meets a frame while a verb is dropping choices.
    #[inline]
    fn unwind(&mut self, frame: Frame, active: Cut, cut: &mut Option<Cut>) -> bool {
        let Cut {
            verb,
            target,
            group,
        } = active;
        match frame {
            // In a negative assertion or a condition, a verb only makes the body fail.
            Frame::Scope { otherwise, at } if otherwise != NONE && verb != Verb::SkipTo => {
                (self.pc, self.at) = (otherwise, at);
                return true;
            }
            Frame::Memo(entry) => self.memo.record_cut(entry, active),
            Frame::Call { group: called } if called == group => *cut = None,
            Frame::Branch { end, group: only }
                if verb == Verb::Then
                    && target < end as usize
                    && (only == NONE || only == group) =>
            {
                *cut = None
            }
            Frame::Mark { seen, at } if verb == Verb::SkipTo && target == seen as usize => {
                *cut = Some(Cut {
                    verb: Verb::Skip,
                    target: at,
                    group,
                });
            }
            _ => {}
        }
        false
    }

    #[inline]
    fn trigger(&self, pc: u32, at: usize) -> Option<Cut> {
        let Inst::Verb { verb, seen } = self.program.inst(pc) else {
            unreachable!("only a verb pushes this frame")
        };
        let group = self.innermost_call().map_or(NONE, |call| call.group);
        let target = match verb {
            // With no mark to skip to the verb is ignored, except that it still fails a call.
            Verb::SkipTo if self.state.get(seen) == UNSET && group == NONE => return None,
            Verb::SkipTo => seen as usize,
            Verb::Then => pc as usize,
            Verb::Skip | Verb::Commit | Verb::Prune => at,
        };
        Some(Cut {
            verb,
            target,
            group,
        })
    }
}
