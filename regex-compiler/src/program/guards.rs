//! Works out which bytes can come first from an address, so that the machine skips the ways that
//! would fail at once.
//!
//! That is sound only if failing at once has no effect. So a verb or the end of a scope, which do
//! have one, let every byte pass.

use regex_typed_runtime::program::inst::{Inst, Look, NONE};

use super::data::{Data, set_bits};
use crate::analysis::surrogates;
use crate::hir::Encoding;
use crate::ordered::Map;

/// How many instructions are looked at for one guard before it lets everything pass.
const BUDGET: usize = 48;

/// The bytes that can come next, with the end of the text as bit 256.
type GuardBits = [u8; 33];

const END: u32 = 256;

pub(super) struct Guards<'b> {
    code: &'b mut [Inst],
    data: &'b mut Data,
    bypasses: &'b Map<u32, u32>,
    encoding: Encoding,
    /// By address; the inner `None` lets everything pass.
    known: Vec<Option<Option<GuardBits>>>,
    /// By the offset of the set.
    leads: Map<u32, GuardBits>,
}

impl<'b> Guards<'b> {
    pub fn new(
        code: &'b mut [Inst],
        data: &'b mut Data,
        bypasses: &'b Map<u32, u32>,
        encoding: Encoding,
    ) -> Self {
        let known = vec![None; code.len()];
        Self {
            code,
            data,
            bypasses,
            encoding,
            known,
            leads: Map::new(),
        }
    }

    /// Gives each instruction its guards, and returns that of the whole program. Going backwards,
    /// each branch of a long alternation finds the rest already known.
    pub fn fill_in(mut self) -> u32 {
        for address in (0..self.code.len()).rev() {
            let mut inst = self.code[address];
            match &mut inst {
                Inst::Fork {
                    first,
                    second,
                    first_guard,
                    second_guard,
                    ..
                }
                | Inst::Loop {
                    first,
                    second,
                    first_guard,
                    second_guard,
                    ..
                } => {
                    (*first_guard, *second_guard) = (self.guard(*first), self.guard(*second));
                }
                Inst::Greedy {
                    set, max, guard, ..
                }
                | Inst::Lazy {
                    set, max, guard, ..
                } => {
                    let (next, leads) = (self.next_from(address as u32 + 1), self.leads_of(*set));
                    // Stopping early would leave a byte next that nothing after the run can take.
                    if next.is_some_and(|next| next.iter().zip(leads).all(|(a, b)| a & b == 0)) {
                        inst = Inst::Possessive {
                            set: *set,
                            max: *max,
                        };
                    } else {
                        *guard = self.guard(address as u32 + 1);
                    }
                }
                _ => {}
            }
            self.code[address] = inst;
        }
        self.guard(0)
    }

    /// That of the whole program alone.
    pub fn of_start(mut self) -> u32 {
        self.guard(0)
    }

    fn guard(&mut self, address: u32) -> u32 {
        self.next_from(address)
            .map_or(NONE, |next| self.data.add(&next))
    }

    fn next_from(&mut self, address: u32) -> Option<GuardBits> {
        let next = self.explore(address);
        self.known[address as usize] = Some(next);
        next
    }

    fn explore(&mut self, start: u32) -> Option<GuardBits> {
        let (mut next, mut pending, mut seen) = ([0; 33], vec![start], Vec::new());
        while let Some(pc) = pending.pop() {
            if seen.contains(&pc) {
                continue;
            }
            if seen.len() == BUDGET {
                return None;
            }
            seen.push(pc);
            if let Some(known) = self.known[pc as usize] {
                merge(&mut next, &known?);
            } else if let Some(&after) = self.bypasses.get(&pc) {
                pending.push(after);
            } else {
                self.follow(pc, &mut next, &mut pending)?;
            }
        }
        Some(next)
    }

    /// Adds what the instruction can take to `next`, and where it can go without taking anything to `pending`.
    fn follow(&mut self, pc: u32, next: &mut GuardBits, pending: &mut Vec<u32>) -> Option<()> {
        match self.code[pc as usize] {
            Inst::Byte { byte } => set_bits(next, byte, byte),
            Inst::Literal { bytes, .. } => {
                let byte = self.data.byte_at(bytes).into();
                set_bits(next, byte, byte);
            }
            Inst::Char { set } | Inst::Chars { set, .. } => merge(next, &self.leads_of(set)),
            Inst::Greedy { set, .. } | Inst::Lazy { set, .. } | Inst::Possessive { set, .. } => {
                merge(next, &self.leads_of(set));
                pending.push(pc + 1);
            }
            Inst::Look {
                look: Look::End, ..
            } => set_bits(next, END, END),
            Inst::Look {
                look: Look::EndOrFinalNewline | Look::LineEnd,
                ..
            } => {
                set_bits(next, END, END);
                set_bits(next, b'\n'.into(), b'\n'.into());
            }
            Inst::Fail => {}
            Inst::Jump { to } | Inst::Call { to, .. } => pending.push(to),
            Inst::Fork { first, second, .. } | Inst::Loop { first, second, .. } => {
                pending.extend([first, second])
            }
            Inst::Count { exit, .. } => pending.extend([pc + 1, exit]),
            Inst::IfAt { to: NONE, .. }
            | Inst::Enter { otherwise: NONE }
            | Inst::Look { .. }
            | Inst::Save { .. }
            | Inst::Store { .. }
            | Inst::Iterate { .. }
            | Inst::Open { .. }
            | Inst::Close { .. }
            | Inst::Unset { .. }
            | Inst::Balance { .. }
            | Inst::ScriptRun { .. }
            | Inst::Mark { .. }
            | Inst::Branch { .. } => pending.push(pc + 1),
            Inst::IfAt { to, .. } | Inst::UnlessSet { to, .. } | Inst::UnlessCalled { to, .. } => {
                pending.extend([pc + 1, to]);
            }
            _ => return None,
        }
        Some(())
    }

    /// The first bytes of a set's characters.
    fn leads_of(&mut self, set: u32) -> GuardBits {
        *self.leads.get_or_insert(set, || {
            let mut leads = [0; 33];
            if surrogates(self.data.set_at(set), self.encoding).is_some() {
                set_bits(&mut leads, 0x80, 0xBF);
                set_bits(&mut leads, 0xF0, 0xF4);
            }
            for &(low, high) in self.data.set_at(set).ranges() {
                if self.encoding == Encoding::Bytes {
                    set_bits(&mut leads, low, high.min(0xFF));
                    continue;
                }
                set_bits(&mut leads, low, high.min(0x7F));
                if high > 0x7F {
                    set_bits(&mut leads, lead_byte(low.max(0x80)), lead_byte(high));
                }
            }
            leads
        })
    }
}

fn merge(into: &mut GuardBits, from: &GuardBits) {
    for index in 0..into.len() {
        into[index] |= from[index];
    }
}

/// The first byte of a code outside ASCII.
fn lead_byte(code: u32) -> u32 {
    match code {
        ..0x800 => 0xC0 | code >> 6,
        0x800..0x1_0000 => 0xE0 | code >> 12,
        _ => 0xF0 | code >> 18,
    }
}
