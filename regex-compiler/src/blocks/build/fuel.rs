//! Charges the budget for the work of code that is not provably linear.

use super::{Builder, Kind};
use crate::blocks::FallbackKind;
use crate::blocks::compose::{block, give_up, is, when};
use crate::blocks::expression::{Comparison, Test, Value};
use crate::blocks::statement::{Block, Local, Statement};
use crate::plan::Time;

/// A regular pattern's stack stays about this small, whatever the text.
const MOST_WORDS_BESIDE_AUTOMATON: usize = 1 << 13;

/// How a scan goes through the text.
#[derive(Clone, Copy)]
pub(super) enum Speed {
    Characters,
    Vectors,
}

impl Speed {
    /// A step takes as long as scanning two to the power of this many bytes.
    fn shift(self) -> u32 {
        match self {
            Self::Characters => 2,
            Self::Vectors => 6,
        }
    }
}

impl Builder<'_> {
    fn if_budgeted(&self, block: Block) -> Block {
        match self.kind {
            Kind::Attempt(Time::ProvablyLinear) => Block::new(),
            Kind::Attempt(_) | Kind::Routine => block,
        }
    }

    /// Charges one step, and gives up if the budget is spent. Every loop passes through one.
    pub(super) fn spend_step(&self) -> Block {
        self.if_budgeted(block![
            Statement::Spend(1.into(), 0),
            when(Test::OutOfFuel, give_up())
        ])
    }

    /// Charges for reading this many bytes.
    pub(super) fn spend_bytes(&self, bytes: Value) -> Block {
        self.if_budgeted(block![Statement::Spend(bytes, Speed::Characters.shift())])
    }

    /// Charges for a scan from `from` to `to`, and notes that the text has been read that far.
    pub(super) fn spend_scan(&self, from: Local, to: Local, speed: Speed) -> Block {
        self.if_budgeted(block![
            Statement::Spend(to - from, speed.shift()),
            Statement::ReadTo(to.into())
        ])
    }

    /// Gives up where the stack has grown large, if the automaton can do without one.
    pub(super) fn limit_stack(&self) -> Option<Block> {
        let (top, most) = (self.top.clone(), MOST_WORDS_BESIDE_AUTOMATON);
        (self.context.fallback == FallbackKind::ExactAutomaton)
            .then(|| self.if_budgeted(when(is(top, Comparison::Greater, most), give_up())))
    }
}
