//! Short ways to write statements and their operands.

use std::ops::{Add, Not, Sub};

use super::expression::{Comparison, Move, Operator, Scan, Test, Value};
use super::statement::{Block, Half, Jump, Label, Local, Outcome, Place, Statement};

/// What `block!` joins.
pub(super) trait Statements {
    fn add_to(self, block: &mut Block);
}

impl Statements for Statement {
    fn add_to(self, block: &mut Block) {
        block.push(self);
    }
}

impl Statements for Block {
    fn add_to(mut self, block: &mut Block) {
        block.append(&mut self);
    }
}

impl<T: Statements> Statements for Option<T> {
    fn add_to(self, block: &mut Block) {
        if let Some(statements) = self {
            statements.add_to(block);
        }
    }
}

/// One block of statements, blocks, and options of either.
macro_rules! block {
    ($($statements:expr),+ $(,)?) => {{
        let mut block = Vec::new();
        $($crate::blocks::compose::Statements::add_to($statements, &mut block);)+
        block
    }};
}
pub(super) use block;

/// The block if the test holds. A test that is known to hold, or not to, is left out.
pub(super) fn when(test: Test, block: Block) -> Block {
    match &test {
        _ if block.is_empty() => block,
        Test::All(tests) if tests.is_empty() => block,
        Test::Any(tests) if tests.is_empty() => Block::new(),
        _ => block![Statement::If(test, [block, Block::new()])],
    }
}

pub(super) fn set(local: Local, value: impl Into<Value>) -> Statement {
    Statement::Set(Place::Local(local), value.into())
}

pub(super) fn returning(outcome: Outcome) -> Statement {
    Statement::Jump(Jump::Return(outcome))
}

pub(super) fn give_up() -> Block {
    block![
        Statement::ReadTo(Local::P.into()),
        returning(Outcome::GaveUp)
    ]
}

/// Moves `p` on, or leaves `fail`.
pub(super) fn advance(way: Move, fail: Label) -> Statement {
    Statement::Try(Local::P, way, [Block::new(), block![fail.leave()]])
}

impl Label {
    pub(super) fn leave(self) -> Statement {
        Statement::Jump(Jump::Break(self))
    }

    pub(super) fn leave_if(self, test: Test) -> Block {
        when(test, block![self.leave()])
    }

    pub(super) fn around(self, block: Block) -> Statement {
        Statement::Labelled(self, block)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<Local> for Value {
    fn from(local: Local) -> Self {
        Self::Place(Place::Local(local))
    }
}

impl Value {
    pub(super) fn slot(pair: usize, half: Half) -> Self {
        Self::Place(Place::Slot(pair, half))
    }

    pub(super) fn min(self, other: Self) -> Self {
        self.with(Operator::Min, other)
    }

    pub(super) fn max(self, other: Self) -> Self {
        self.with(Operator::Max, other)
    }

    fn with(self, operator: Operator, other: Self) -> Self {
        match (operator, &other) {
            (Operator::Plus | Operator::Minus, Self::Number(0)) => self,
            _ => Self::Binary(operator, Box::new([self, other])),
        }
    }
}

impl<T: Into<Value>> Add<T> for Local {
    type Output = Value;

    fn add(self, other: T) -> Value {
        Value::from(self).with(Operator::Plus, other.into())
    }
}

impl<T: Into<Value>> Sub<T> for Local {
    type Output = Value;

    fn sub(self, other: T) -> Value {
        Value::from(self).with(Operator::Minus, other.into())
    }
}

impl Sub<usize> for Value {
    type Output = Self;

    fn sub(self, other: usize) -> Self {
        self.with(Operator::Minus, other.into())
    }
}

impl Scan {
    pub(super) fn with(self, arguments: &[Value]) -> Value {
        Value::Scan(Box::new(self), arguments.to_vec())
    }
}

pub(super) fn is(left: impl Into<Value>, comparison: Comparison, right: impl Into<Value>) -> Test {
    Test::Compare(comparison, Box::new([left.into(), right.into()]))
}

impl Test {
    pub(super) const TRUE: Self = Self::All(Vec::new());

    pub(super) fn and(self, other: Self) -> Self {
        match &other {
            Self::All(tests) if tests.is_empty() => self,
            _ => Self::All(vec![self, other]),
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self::Any(vec![self, other])
    }
}

impl Not for Test {
    type Output = Self;

    fn not(self) -> Self {
        use Comparison::*;
        match self {
            Self::Not(test) => *test,
            Self::Any(tests) if tests.is_empty() => Self::TRUE,
            Self::Compare(comparison, values) => {
                let opposite = match comparison {
                    Equal => Unequal,
                    Unequal => Equal,
                    Less => AtLeast,
                    AtLeast => Less,
                    Greater => AtMost,
                    AtMost => Greater,
                };
                Self::Compare(opposite, values)
            }
            _ => Self::Not(Box::new(self)),
        }
    }
}
