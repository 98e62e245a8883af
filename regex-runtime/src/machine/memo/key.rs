//! What tells one state from another: all that the rest of its scope can depend on, and no more.

use crate::machine::backtracker::Backtracker;
use crate::program::inst::{Inst, KeyPart, NONE, register};
use crate::search::{Anchor, UNSET};
use crate::size::text_length;

/// How many different keys an instruction can have at one position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KeyCount {
    /// A number that depends on the pattern alone.
    Bounded,
    /// A number that grows with the text, as when the key holds a capture.
    Unbounded,
}

impl Backtracker<'_> {
    /// Writes the key of the current instruction, whose own parts are `chain`, to the memo's buffer.
    pub(super) fn write_key(&mut self, chain: u32) -> KeyCount {
        self.memo.key.clear();
        self.memo.key.push(self.pc as usize);
        let mut key_count = KeyCount::Bounded;
        let here = self.write_chain(chain, &mut key_count);
        if self.header.key != NONE {
            self.write_chain(self.header.key, &mut key_count);
        }

        // The query matters only near its start, so the searches of an iterator share the rest.
        let is_empty = self.refuses_as_empty(here);
        self.memo
            .key
            .push(usize::from(is_empty) + 2 * usize::from(self.anchor == Anchor::Whole));
        self.memo.key.push(if self.at == self.query.start {
            self.memo.search
        } else {
            0
        });
        let (origin, reach) = (self.query.origin, self.header.origin_reach);
        let sees_origin = match reach {
            NONE => false,
            0 => here == origin,
            _ => {
                self.header.reach == NONE
                    || here <= origin.saturating_add(text_length(reach.into()))
            }
        };
        if sees_origin {
            self.memo.key.push(origin);
            if reach > 0 && self.header.reach == NONE {
                key_count = KeyCount::Unbounded;
            }
        }
        key_count
    }

    /// Returns the position at which the outermost construct of the chain stands.
    fn write_chain(&mut self, mut chain: u32, key_count: &mut KeyCount) -> usize {
        let (mut here, mut call) = (self.at, self.innermost_call());
        let mut unbounded_if = |holds: bool| {
            if holds {
                *key_count = KeyCount::Unbounded;
            }
        };
        while chain != NONE {
            let word;
            (word, chain) = match self.program.key_part(chain) {
                KeyPart::Counter { register, next } => (self.state.get(register), next),
                KeyPart::Distance {
                    register,
                    bound,
                    next,
                } => (
                    self.state
                        .get(register)
                        .wrapping_sub(here)
                        .min(text_length(bound.into())),
                    next,
                ),
                KeyPart::Origin { register, next } => {
                    unbounded_if(true);
                    here = self.state.get(register);
                    (here, next)
                }
                KeyPart::Dead {
                    start,
                    end,
                    skip,
                    next,
                } => {
                    chain = if (start..end).contains(&(self.pc - 1)) {
                        skip
                    } else {
                        next
                    };
                    continue;
                }
                KeyPart::Value { register, next } => {
                    unbounded_if(self.state.get(register) != UNSET);
                    (self.state.get(register), next)
                }
                KeyPart::IsSet { register, next } => {
                    (usize::from(self.state.get(register) != UNSET), next)
                }
                KeyPart::Depth { group, next } => {
                    unbounded_if(self.depth(group) > 0);
                    (self.depth(group), next)
                }
                KeyPart::Callee { group, next } => match call {
                    // The serial, which follows, stands for everything outside the call.
                    Some(inner) if inner.group == group && inner.serial.is_some() => (UNSET, NONE),
                    Some(inner) if inner.group == group => {
                        let Inst::Call { key, .. } = self.program.inst(inner.pc) else {
                            unreachable!("a call records its instruction")
                        };
                        call = self.call_at(inner.caller);
                        (inner.pc as usize + 1, key)
                    }
                    _ => (0, next),
                },
            };
            self.memo.key.push(word);
        }
        self.memo
            .key
            .push(call.map_or(UNSET, |call| call.group as usize));
        if let Some(serial) = call.and_then(|call| call.serial) {
            unbounded_if(true);
            self.memo
                .key
                .extend([serial, self.state.get(register::MATCH_START)]);
        }
        here
    }
}
