//! Splits a large function, because rustc's time grows faster than a function's size.
//!
//! Neighbouring statements move to a function of their own, a fragment. It is given the locals that they
//! use, and returns a number for each jump that would leave them. The caller then makes that jump,
//! so the code does exactly what it did before.

use std::slice::from_ref;

use super::Fragment;
use super::compose::{block, returning};
use super::expression::Test;
use super::prune::{Flow, prune};
use super::size::{Scale, size_around, size_of};
use super::statement::{
    Block, Effect, FragmentCall, FragmentSignature, Jump, Label, Local, Outcome, Statement,
};
use super::walk::{Item, Walk};
use crate::ordered::Map;

/// Less than this is not worth a call.
const SMALLEST_FRAGMENT: usize = 24;
/// With more exits or more arguments, a call would be about as large as what it replaces.
const MOST_EXITS: usize = 12;
const MOST_ARGUMENTS: usize = 24;

pub(super) struct Splitter {
    pub scale: Scale,
    /// The size that no function should exceed.
    pub limit: usize,
    pub fragments: Vec<Fragment>,
}

impl Splitter {
    /// Moves statements to fragments until the block is within the limit, or none can move. Returns its
    /// size.
    pub fn split(&mut self, block: &mut Block) -> usize {
        let mut sizes = Vec::with_capacity(block.len());
        for statement in block.iter_mut() {
            let mut inside = 0;
            for inner in statement.blocks_mut() {
                inside += self.split(inner);
            }
            sizes.push(size_around(statement, inside, self.scale));
        }
        let (mut total, mut before) = (sizes.iter().sum(), usize::MAX);
        while total > self.limit && total < before {
            before = total;
            // The start of a pattern runs most often, so it is the last to move.
            for Segment { from, to, usage } in segments(block, &sizes, self.limit).into_iter().rev()
            {
                if total <= self.limit {
                    break;
                }
                let call = outline(block.drain(from..to).collect(), usage, &mut self.fragments);
                let call_sizes = call
                    .iter()
                    .map(|statement| size_of(from_ref(statement), self.scale));
                sizes.splice(from..to, call_sizes);
                block.splice(from..from, call);
                total = sizes.iter().sum();
            }
        }
        total
    }
}

/// Statements of one block that can move together.
struct Segment {
    from: usize,
    to: usize,
    usage: Usage,
}

/// What statements need of the function around them.
#[derive(Clone, Default)]
struct Usage {
    declared: Vec<Local>,
    /// The locals that were declared elsewhere.
    free: Vec<Local>,
    written: Vec<Local>,
    exits: Vec<Jump>,
    /// The copies of slots that it restores, which cannot be passed as locals are.
    copies: Vec<Local>,
    /// Whether it needs the state of a routine that lists its ends.
    is_pinned: bool,
    tests_captures: bool,
}

impl Usage {
    fn add(&mut self, statement: &Statement) {
        let mut labels: Vec<Label> = Vec::new();
        Walk(&mut |item| match item {
            Item::Statement(Statement::Labelled(label, _) | Statement::Loop(label, _)) => {
                labels.push(*label)
            }
            Item::Statement(Statement::Restore(copy, _)) => self.copies.push(*copy),
            Item::Statement(Statement::Fragment(call)) => {
                self.tests_captures |= call.fragment.tests_captures
            }
            Item::Test(Test::Captures)
            | Item::Statement(Statement::Effect(Effect::KeepCharactersWhole)) => {
                self.tests_captures = true
            }
            Item::Test(Test::WantsFirstEnd | Test::AddsEnd) => self.is_pinned = true,
            Item::Declares(local) => self.declared.push(local),
            Item::Reads(local) | Item::Writes(local)
                if local == Local::P || self.declared.contains(&local) => {}
            Item::Reads(local) => add_once(&mut self.free, local),
            Item::Writes(local) => {
                add_once(&mut self.free, local);
                add_once(&mut self.written, local);
            }
            Item::Jump(Jump::Break(label) | Jump::Continue(label)) if labels.contains(&label) => {}
            Item::Jump(jump) => add_once(&mut self.exits, jump),
            Item::Statement(_) | Item::Test(_) | Item::Move(_) | Item::Scan(_) => {}
        })
        .block(from_ref(statement));
    }

    fn can_move(&self) -> bool {
        !self.is_pinned
            && self.exits.len() <= MOST_EXITS
            && self.free.len() <= MOST_ARGUMENTS
            && self.copies.iter().all(|copy| !self.free.contains(copy))
    }
}

fn add_once<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if !items.contains(&item) {
        items.push(item);
    }
}

/// From the start of the block on, the longest segments that fit in a fragment.
fn segments(block: &[Statement], sizes: &[usize], limit: usize) -> Vec<Segment> {
    let needed_until = last_uses(block);
    let (mut segments, mut from) = (Vec::new(), 0);
    while from < block.len() {
        // What a segment declares must not be needed after it.
        let (mut usage, mut size, mut least_end, mut longest) = (Usage::default(), 0, from, None);
        for index in from..block.len() {
            let is_full = longest.is_some() && size + sizes[index] > limit;
            if is_full || size > limit.max(2 * SMALLEST_FRAGMENT) {
                break;
            }
            usage.add(&block[index]);
            if !usage.can_move() {
                break;
            }
            size += sizes[index];
            least_end = least_end.max(needed_until[index]);
            let is_worthwhile = size >= SMALLEST_FRAGMENT + usage.free.len() + usage.exits.len();
            if index == least_end && is_worthwhile {
                longest = Some(index + 1);
            }
        }
        let Some(to) = longest else {
            from += 1;
            continue;
        };
        let mut usage = Usage::default();
        for statement in &block[from..to] {
            usage.add(statement);
        }
        segments.push(Segment { from, to, usage });
        from = to;
    }
    segments
}

/// For each statement, the index of the last that uses the local which it declares, or its own.
fn last_uses(block: &[Statement]) -> Vec<usize> {
    let (mut last, mut declared) = (Vec::new(), Map::new());
    for (index, statement) in block.iter().enumerate() {
        last.push(index);
        Walk(&mut |item| {
            if let Item::Reads(local) | Item::Writes(local) = item
                && let Some(&declaration) = declared.get(&local)
            {
                last[declaration] = index;
            }
        })
        .block(from_ref(statement));
        Walk(&mut |item| {
            if let Item::Declares(local) = item {
                declared.insert(local, index);
            }
        })
        .statement(statement);
    }
    last
}

/// Makes a fragment of the statements, and returns those that take their place.
fn outline(mut body: Block, usage: Usage, fragments: &mut Vec<Fragment>) -> Block {
    let mut arms = Vec::new();
    for &jump in &usage.exits {
        arms.push(block![Statement::Jump(jump)]);
    }
    redirect(&mut body, &usage.exits);
    if prune(&mut body) == Flow::GoesOn {
        body.push(returning(Outcome::Exit(arms.len())));
        arms.push(Block::new());
    }
    let (number, mut copied) = (fragments.len() + 1, usage.free);
    copied.retain(|local| !usage.written.contains(local));
    let signature = FragmentSignature {
        number,
        copied,
        borrowed: usage.written,
        tests_captures: usage.tests_captures,
    };
    let exit = Local {
        number,
        role: "exit",
    };
    let call = Statement::Fragment(FragmentCall {
        fragment: signature.clone(),
        exit,
    });
    fragments.push(Fragment { signature, body });
    block![call, Statement::Switch(exit.into(), arms)]
}

/// Turns each of these jumps into a return of its index.
fn redirect(block: &mut Block, exits: &[Jump]) {
    for statement in block {
        if let Statement::Jump(jump) | Statement::Window(.., jump) = statement
            && let Some(index) = exits.iter().position(|exit| exit == jump)
        {
            *jump = Jump::Return(Outcome::Exit(index));
        }
        for inner in statement.blocks_mut() {
            redirect(inner, exits);
        }
    }
}
