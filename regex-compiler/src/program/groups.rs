//! Compiles captures, and what refers to them: backreferences, balancing groups and calls.

use std::ops::Range;

use regex_typed_runtime::program::inst::{
    self, Capturing, Direction, Inst, Keep, KeyPart, NONE, register,
};

use super::assertions::Enclosing;
use super::builder::{Builder, PENDING};
use super::properties::written_groups;
use crate::groups::GroupNumber;
use crate::hir::{
    Backreference, Balance, Call, CallCaptures, Fold, GroupChoice, Hir, Input, WhenUnset,
};
use crate::ordered::{Map, Set};

/// What can be settled only when the whole pattern has been compiled.
#[derive(Default)]
pub(super) struct Links {
    /// Each call's address and direction.
    calls: Vec<(u32, Direction, Call)>,
    routines: Map<(GroupNumber, u8), Routine>,
    /// For each group that is read or tested, an address after which it no longer can be.
    last_uses: Map<GroupNumber, u32>,
    /// For a group, code from which it is captured again before anything can use it.
    overwriting: Map<GroupNumber, Range<u32>>,
    /// The groups used in the outermost loop that is being compiled, and how deep in loops this is.
    used_in_loop: Set<GroupNumber>,
    loop_depth: usize,
    /// The groups whose body is being compiled.
    open: Vec<GroupNumber>,
    /// The registers of the marks that some `(*SKIP:name)` seeks.
    pub sought_marks: Set<u32>,
    /// Whether some instruction narrows the text.
    pub narrows: bool,
}

/// The code of a called group. It also runs in place, where its `Return` does nothing.
struct Routine {
    address: u32,
    registers: Range<u32>,
}

impl Links {
    pub fn note_use(&mut self, groups: &[GroupNumber], address: u32) {
        for &group in groups {
            self.last_uses.insert(group, address);
        }
        if self.loop_depth > 0 {
            self.used_in_loop.extend(groups);
        }
    }

    pub fn enter_loop(&mut self) {
        self.loop_depth += 1;
    }

    pub fn leave_loop(&mut self, end: u32) {
        self.loop_depth -= 1;
        if self.loop_depth == 0 {
            let used = std::mem::take(&mut self.used_in_loop);
            for &group in used.iter() {
                self.last_uses.insert(group, end);
            }
        }
    }
}

impl Builder<'_> {
    pub(super) fn whole_pattern(&mut self) {
        let root = &self.pattern.root;
        self.routine(GroupNumber::WHOLE, root, |builder| builder.node(root));
        self.key = NONE;
        self.enclosing.clear();
    }

    /// Compiles `node` with `body`, so that calls can run it if it is the one that they mean.
    fn routine(&mut self, number: GroupNumber, node: &Hir, body: impl FnOnce(&mut Self)) {
        if !self
            .properties
            .callees
            .get(&number)
            .is_some_and(|callee| std::ptr::eq(*callee, node))
        {
            return body(self);
        }
        let (group, address, first_register) = (number.0.into(), self.here(), self.registers);
        self.extend_key(|next| KeyPart::Callee { group, next });
        self.enclosing
            .push(Enclosing::Ending(Inst::Accept { group }));
        body(self);
        self.emit(Inst::Return { group });
        let routine = Routine {
            address,
            registers: first_register..self.registers,
        };
        self.links
            .routines
            .get_or_insert((number, self.direction as u8), || routine);
    }

    /// The called group whose whole body this node is, or `NONE`. Only `(*THEN)` needs to know.
    pub(super) fn callee_of(&self, node: &Hir) -> u32 {
        if !self.properties.has_then {
            return NONE;
        }
        let owner = self
            .properties
            .callees
            .iter()
            .find(|(_, callee)| match callee {
                Hir::Capture(_, body) => std::ptr::eq(&**body, node),
                root => std::ptr::eq(**root, node),
            });
        owner.map_or(NONE, |(group, _)| group.0.into())
    }

    pub(super) fn capture(&mut self, node: &Hir, number: GroupNumber, body: &Hir) {
        self.routine(number, node, |builder| {
            let group = number.0.into();
            // .NET lets a group lie inside another of the same number.
            let is_nested = builder.links.open.contains(&number);
            let opened = if is_nested {
                builder.new_register()
            } else {
                register::opened(group)
            };
            let properties = &builder.properties;
            let when = if properties.captures_in_calls(number) {
                Capturing::Always
            } else {
                Capturing::OutsideCalls
            };
            let keeps_all =
                properties.balanced.contains(&number) || builder.pattern.repeated.contains(&number);
            let close = Inst::Close {
                group,
                opened,
                when,
                keep: if keeps_all { Keep::All } else { Keep::Last },
            };
            let start = builder.emit(Inst::Open {
                register: opened,
                when,
            });
            builder.watch_opening(number, opened);
            builder.enclosing.push(Enclosing::Ending(close));
            builder.links.open.push(number);
            builder.node(body);
            builder.links.open.pop();
            let end = builder.emit(close);
            let is_used_inside = builder
                .links
                .last_uses
                .get(&number)
                .is_some_and(|&last| last > start);
            if !is_used_inside && !keeps_all {
                builder.links.overwriting.insert(number, start..end);
            }
        });
    }

    /// Where a group began is part of the state if its text will be read.
    fn watch_opening(&mut self, group: GroupNumber, register: u32) {
        let properties = &self.properties;
        if properties.read.contains(&group)
            || properties.balanced.contains(&group) && !properties.read.is_empty()
        {
            self.extend_key(|next| KeyPart::Value { register, next });
        }
    }

    pub(super) fn balance(&mut self, balance: &Balance) {
        let opened = self.new_register();
        self.emit(Inst::Save { register: opened });
        self.watch_opening(balance.pop, opened);
        self.node(&balance.body);
        let push = balance.push.map_or(NONE, |group| group.0.into());
        self.emit(Inst::Balance {
            push,
            pop: balance.pop.0.into(),
            opened,
        });
    }

    pub(super) fn backreference(&mut self, reference: &Backreference) {
        self.links.note_use(&reference.groups, self.here());
        let inst = Inst::Backreference {
            groups: self.data.groups(&reference.groups),
            choice: match reference.choice {
                GroupChoice::FirstSet => inst::Choice::FirstSet,
                GroupChoice::FirstThatFits => inst::Choice::FirstThatFits,
            },
            fold: self.fold(reference.fold),
            unset: match reference.when_unset {
                WhenUnset::Fails => inst::Unset::Fails,
                WhenUnset::MatchesEmpty => inst::Unset::MatchesEmpty,
            },
            direction: self.direction,
        };
        self.emit(inst);
    }

    pub(super) fn input(&mut self, input: Input) {
        let fold = self.fold(input.fold);
        self.emit(Inst::Input {
            index: input.index as u32,
            fold,
            direction: self.direction,
        });
    }

    fn fold(&mut self, fold: Fold) -> inst::Fold {
        self.needs_folding |= matches!(fold, Fold::Unicode | Fold::Restricted);
        match fold {
            Fold::Exact => inst::Fold::Exact,
            Fold::Ascii => inst::Fold::Ascii,
            Fold::Unicode => inst::Fold::Unicode,
            Fold::Restricted => inst::Fold::Restricted,
        }
    }

    pub(super) fn call(&mut self, call: Call) {
        self.links.calls.push((self.here(), self.direction, call));
        self.emit(Inst::Call {
            to: PENDING,
            group: call.group.0.into(),
            saves: PENDING,
            key: self.key,
        });
    }

    /// Fills in each call. A group that is called in the other direction than its own is compiled again.
    pub(super) fn link_calls(&mut self) {
        let mut linked = Map::new();
        while let Some((address, direction, call)) = self.links.calls.pop() {
            let Some(&callee) = self.properties.callees.get(&call.group) else {
                // A number that explicit numbering skips.
                self.code[address as usize] = Inst::Fail;
                continue;
            };
            let id = (call.group, direction as u8);
            if !self.links.routines.contains_key(&id) {
                self.direction = direction;
                if call.group == GroupNumber::WHOLE {
                    self.whole_pattern()
                } else {
                    self.node(callee)
                }
            }
            let list = *linked.get_or_insert((id, call.captures as u8), || {
                self.saves(call, callee, self.links.routines[&id].registers.clone())
            });
            if let Inst::Call { to, saves, .. } = &mut self.code[address as usize] {
                (*to, *saves) = (self.links.routines[&id].address, list);
            }
        }
    }

    /// The registers that a return puts back. Only under recursion can the callee's own be in use already.
    fn saves(&mut self, call: Call, callee: &Hir, own: Range<u32>) -> u32 {
        let mut bounds = Vec::new();
        for group in self.properties.restored_by(call) {
            let first = register::opened(group.0.into());
            bounds.extend([first, first + register::PER_GROUP]);
        }
        if self.properties.recursion.is_some() {
            bounds.extend([own.start, own.end]);
            if call.captures == CallCaptures::Kept {
                for group in written_groups(callee).iter() {
                    let opened = register::opened(group.0.into());
                    bounds.extend([opened, opened + 1]);
                }
            }
        }
        if bounds.is_empty() {
            NONE
        } else {
            self.data.list(&bounds)
        }
    }

    /// The chain of the key parts that do not depend on where in the pattern a state is.
    pub(super) fn shared_key(&mut self) -> u32 {
        let has_calls = !self.properties.callees.is_empty();
        for (number, last_use) in std::mem::take(&mut self.links.last_uses).into_entries() {
            let (group, skip) = (number.0.into(), self.key);
            if self.properties.read.contains(&number) {
                for register in [register::from(group), register::to(group)] {
                    self.extend_key(|next| KeyPart::Value { register, next });
                }
            } else {
                self.extend_key(|next| KeyPart::IsSet {
                    register: register::to(group),
                    next,
                });
            }
            // A call can lead from anywhere to anywhere.
            if !has_calls {
                let overwriting = self.links.overwriting.get(&number).cloned();
                for Range { start, end } in overwriting.into_iter().chain(Some(last_use..NONE)) {
                    self.extend_key(|next| KeyPart::Dead {
                        start,
                        end,
                        skip,
                        next,
                    });
                }
            }
        }
        for group in self.properties.balanced.clone().iter() {
            self.extend_key(|next| KeyPart::Depth {
                group: group.0.into(),
                next,
            });
        }
        // A pop can bring back any earlier capture, so a backreference depends on them all.
        if !self.properties.balanced.is_empty() && !self.properties.read.is_empty() {
            self.extend_key(|next| KeyPart::Value {
                register: register::VERSION,
                next,
            });
        }
        for &register in std::mem::take(&mut self.links.sought_marks).iter() {
            self.extend_key(|next| KeyPart::IsSet { register, next });
        }
        if self.links.narrows {
            self.extend_key(|next| KeyPart::Value {
                register: register::LIMIT,
                next,
            });
        }
        self.key
    }
}
