//! Alternatives, tried in order after a dispatch on the first byte.
//!
//! The rows form a ladder of nested blocks: leaving a row's block enters that row. The dispatch
//! enters the first row that can take the byte, and a row that fails enters the next that might.

use super::paths::first_path;
use super::{Builder, P, Success};
use crate::blocks::compose::{advance, block, is, set};
use crate::blocks::expression::{Comparison, Test, Value};
use crate::blocks::statement::{Block, Label, Local, Statement};
use crate::plan::{Expect, LONGEST_LADDER, Next, Step, all_steps, next_of};

/// Fewer rows reject a byte as quickly by themselves, and their branches are better predicted.
const FEWEST_DISPATCHED: usize = 7;

impl Builder<'_> {
    /// Matches the first row that does: by tables if they serve, and no capture in them is needed.
    pub(super) fn first_branch(&mut self, rows: &[Vec<Step>], fail: Label) -> Block {
        let Some(path) = first_path(rows) else {
            return self.branches(rows, None, fail);
        };
        let tables = block![advance(path, fail)];
        let (mut captures, mut is_read) = (false, false);
        for row in rows {
            for step in all_steps(row) {
                if let Step::Close(edge) = step {
                    captures = true;
                    is_read |= !self.is_only_reported(edge.group.index());
                }
            }
        }
        if !captures {
            return tables;
        }
        let branches = self.branches(rows, None, fail);
        match is_read {
            true => branches,
            false => block![Statement::If(Test::Captures, [branches, tables])],
        }
    }

    /// Matches the first row that does, atomically. With `tried`, it passes over that many rows,
    /// and counts up to the one that matched.
    pub(super) fn branches(
        &mut self,
        rows: &[Vec<Step>],
        tried: Option<Local>,
        fail: Label,
    ) -> Block {
        let (done, origin) = (self.label("matched"), self.local("fork"));
        let mut bodies = Vec::with_capacity(rows.len());
        for (index, row) in rows.iter().enumerate() {
            let (save, restore) = self.snapshot(&self.dirtied_by_failure(row));
            let failed = self.label("branch");
            let passed = tried.map(|tried| failed.leave_if(is(tried, Comparison::Greater, index)));
            let body = self.row(row, failed, &|_| {
                block![tried.map(|tried| set(tried, index + 1)), done.leave()]
            });
            let body = failed.around(block![passed, body]);
            bodies.push(block![save, body, restore, set(P, origin)]);
        }
        let (mut bodies, mut code) = (bodies.into_iter(), Block::new());
        for rows in rows.chunks(LONGEST_LADDER) {
            code.extend(self.ladder(rows, &mut bodies));
        }
        code.push(fail.leave());
        block![Statement::Let(origin, P.into()), done.around(code)]
    }

    /// Branches that end their row need no frames: each can go on to `success` by itself.
    pub(super) fn last_branches(
        &mut self,
        rows: &[Vec<Step>],
        fail: Label,
        success: Success,
    ) -> Block {
        let origin = self.local("fork");
        let mut code = block![Statement::Let(origin, P.into())];
        for row in rows {
            let (save, restore) = self.snapshot(&self.written(row));
            let failed = self.label("branch");
            let body = failed.around(self.row(row, failed, success));
            code.extend(block![save, body, restore, set(P, origin)]);
        }
        block![code, fail.leave()]
    }

    /// Falls through when no row matches.
    fn ladder(&mut self, rows: &[Vec<Step>], bodies: &mut impl Iterator<Item = Block>) -> Block {
        let bodies = bodies.take(rows.len());
        // One more rung, which takes everything, stands for the end of the ladder.
        let mut takes: Vec<Next> = rows
            .iter()
            .map(|row| next_of(row).unwrap_or(Next::ANYTHING))
            .collect();
        takes.push(Next::ANYTHING);
        let mut arrivals = Vec::with_capacity(takes.len());
        takes.iter().fold(Next::ANYTHING, |left, &next| {
            arrivals.push(left.shared(next));
            let end = if next.end == Expect::Yes {
                Expect::No
            } else {
                left.end
            };
            Next {
                bytes: left.bytes & !next.bytes,
                end,
            }
        });
        let entered = arrivals[..rows.len()]
            .iter()
            .filter(|&&next| next != Next::NOTHING)
            .count();
        if entered < FEWEST_DISPATCHED {
            return bodies.flatten().collect();
        }
        let rungs: Vec<Label> = takes.iter().map(|_| self.label("row")).collect();
        let mut code = block![dispatch(&arrivals, &rungs)];
        for (index, body) in bodies.enumerate() {
            let arrived = arrivals[index];
            let target = (index + 1..takes.len())
                .find(|&later| arrived.shared(takes[later]) != Next::NOTHING);
            let target = target.unwrap_or(rows.len());
            let end = if arrived.end == Expect::Yes {
                Expect::Yes
            } else {
                arrivals[target].end
            };
            arrivals[target] = Next {
                bytes: arrivals[target].bytes | arrived.bytes,
                end,
            };
            code = block![rungs[index].around(code), body, rungs[target].leave()];
        }
        block![rungs[rows.len()].around(code)]
    }
}

/// Enters the rung whose arrivals, which do not overlap, hold the byte at `p`.
fn dispatch(arrivals: &[Next], rungs: &[Label]) -> Statement {
    let (mut table, mut arms) = (vec![0; 257], Vec::new());
    for (next, rung) in arrivals.iter().zip(rungs) {
        if *next == Next::NOTHING {
            continue;
        }
        for (low, high) in next.bytes.ranges() {
            table[usize::from(low)..=usize::from(high)].fill(arms.len() as u8);
        }
        if next.end == Expect::Yes {
            table[256] = arms.len() as u8;
        }
        arms.push(block![rung.leave()]);
    }
    Statement::Switch(Value::Lookup(table), arms)
}
