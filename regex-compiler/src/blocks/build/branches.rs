//! Code for an alternation, whose branches are tried in order.
//!
//! A long one, such as a list of keywords, starts with a dispatch on the first byte. Its branches
//! follow nested labelled blocks, so that leaving a block is a jump to the branch after it. The
//! dispatch jumps to the first branch that can take the byte, and a branch that fails jumps to the next
//! that might.

use super::paths::first_path;
use super::{Builder, P, Success};
use crate::blocks::compose::{advance, block, is, set};
use crate::blocks::expression::{Comparison, Test, Value};
use crate::blocks::statement::{Block, Label, Local, Statement};
use crate::plan::{Expect, FirstBytes, MOST_DISPATCHED, Step, all_steps, first_bytes_of};

/// Fewer branches reject a byte as quickly by themselves, and their branches are better predicted.
const FEWEST_DISPATCHED: usize = 7;

impl Builder<'_> {
    /// Matches the first branch that does: by tables if they serve, and no capture in them is needed.
    pub(super) fn first_branch(&mut self, branches: &[Vec<Step>], fail: Label) -> Block {
        let Some(path) = first_path(branches) else {
            return self.branches(branches, None, fail);
        };
        let tables = block![advance(path, fail)];
        let (mut captures, mut is_read) = (false, false);
        for branch in branches {
            for step in all_steps(branch) {
                if let Step::Close(edge) = step {
                    captures = true;
                    is_read |= !self.is_only_reported(edge.group.index());
                }
            }
        }
        if !captures {
            return tables;
        }
        let in_order = self.branches(branches, None, fail);
        match is_read {
            true => in_order,
            false => block![Statement::If(Test::Captures, [in_order, tables])],
        }
    }

    /// Matches the first branch that does, atomically. With `tried`, it passes over that many branches,
    /// and counts up to the one that matched.
    pub(super) fn branches(
        &mut self,
        branches: &[Vec<Step>],
        tried: Option<Local>,
        fail: Label,
    ) -> Block {
        let (done, origin) = (self.label("matched"), self.local("fork"));
        let mut bodies = Vec::with_capacity(branches.len());
        for (index, branch) in branches.iter().enumerate() {
            let (save, restore) = self.snapshot(&self.dirtied_by_failure(branch));
            let failed = self.label("branch");
            let passed = tried.map(|tried| failed.leave_if(is(tried, Comparison::Greater, index)));
            let body = self.sequence(branch, failed, &|_| {
                block![tried.map(|tried| set(tried, index + 1)), done.leave()]
            });
            let body = failed.around(block![passed, body]);
            bodies.push(block![save, body, restore, set(P, origin)]);
        }
        let (mut bodies, mut code) = (bodies.into_iter(), Block::new());
        for branches in branches.chunks(MOST_DISPATCHED) {
            code.extend(self.dispatched(branches, &mut bodies));
        }
        code.push(fail.leave());
        block![Statement::Let(origin, P.into()), done.around(code)]
    }

    /// Branches that end their sequence need no frames: each can go on to `success` by itself.
    pub(super) fn last_branches(
        &mut self,
        branches: &[Vec<Step>],
        fail: Label,
        success: Success,
    ) -> Block {
        let origin = self.local("fork");
        let mut code = block![Statement::Let(origin, P.into())];
        for branch in branches {
            let (save, restore) = self.snapshot(&self.written(branch));
            let failed = self.label("branch");
            let body = failed.around(self.sequence(branch, failed, success));
            code.extend(block![save, body, restore, set(P, origin)]);
        }
        block![code, fail.leave()]
    }

    /// Falls through when no branch matches.
    fn dispatched(
        &mut self,
        branches: &[Vec<Step>],
        bodies: &mut impl Iterator<Item = Block>,
    ) -> Block {
        let bodies = bodies.take(branches.len());
        // One more entry, which takes everything, stands for the failure of every branch.
        let mut takes: Vec<FirstBytes> = branches
            .iter()
            .map(|branch| first_bytes_of(branch).unwrap_or(FirstBytes::ANYTHING))
            .collect();
        takes.push(FirstBytes::ANYTHING);
        let mut arrivals = Vec::with_capacity(takes.len());
        takes.iter().fold(FirstBytes::ANYTHING, |left, &next| {
            arrivals.push(left.shared(next));
            let end = if next.end == Expect::Yes {
                Expect::No
            } else {
                left.end
            };
            FirstBytes {
                bytes: left.bytes & !next.bytes,
                end,
            }
        });
        let entered = arrivals[..branches.len()]
            .iter()
            .filter(|&&next| next != FirstBytes::NOTHING)
            .count();
        if entered < FEWEST_DISPATCHED {
            return bodies.flatten().collect();
        }
        let entries: Vec<Label> = takes.iter().map(|_| self.label("entry")).collect();
        let mut code = block![dispatch(&arrivals, &entries)];
        for (index, body) in bodies.enumerate() {
            let arrived = arrivals[index];
            let target = (index + 1..takes.len())
                .find(|&later| arrived.shared(takes[later]) != FirstBytes::NOTHING);
            let target = target.unwrap_or(branches.len());
            let end = if arrived.end == Expect::Yes {
                Expect::Yes
            } else {
                arrivals[target].end
            };
            arrivals[target] = FirstBytes {
                bytes: arrivals[target].bytes | arrived.bytes,
                end,
            };
            code = block![entries[index].around(code), body, entries[target].leave()];
        }
        block![entries[branches.len()].around(code)]
    }
}

/// Jumps to the entry whose arrivals, which do not overlap, hold the byte at `p`.
fn dispatch(arrivals: &[FirstBytes], entries: &[Label]) -> Statement {
    let (mut table, mut arms) = (vec![0; 257], Vec::new());
    for (next, entry) in arrivals.iter().zip(entries) {
        if *next == FirstBytes::NOTHING {
            continue;
        }
        for (low, high) in next.bytes.ranges() {
            table[usize::from(low)..=usize::from(high)].fill(arms.len() as u8);
        }
        if next.end == Expect::Yes {
            table[256] = arms.len() as u8;
        }
        arms.push(block![entry.leave()]);
    }
    Statement::Switch(Value::Lookup(table), arms)
}
