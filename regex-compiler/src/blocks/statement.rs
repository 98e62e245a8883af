//! The statements of generated code. They work on a text and one position in it, `p`.

use super::expression::{Move, Test, Value};
use crate::analysis::ByteSet;
use crate::groups::GroupNumber;

pub type Block = Vec<Statement>;

/// A variable that holds a position or a count. No two in a function have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Local {
    /// 0 for those that a function has from its start.
    pub number: usize,
    pub role: &'static str,
}

impl Local {
    pub const P: Self = Self::given("p");
    /// Where the attempt started.
    pub const START: Self = Self::given("start");
    /// The last position at which a failed attempt has shown that no match starts.
    pub const THROUGH: Self = Self::given("through");
    /// The height of the stack when a routine was called.
    pub const TOP: Self = Self::given("top");
    /// How many calls enclose a routine's.
    pub const DEPTH: Self = Self::given("depth");

    const fn given(role: &'static str) -> Self {
        Self { number: 0, role }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub number: usize,
    pub role: &'static str,
}

/// What can be assigned to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Local(Local),
    /// One half of the pair of slots with this index.
    Slot(usize, Half),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Start,
    End,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// The part of the pattern that the next statements match.
    Comment(String),

    Let(Local, Value),
    LetMut(Local, Value),
    Set(Place, Value),
    SetPair(usize, [Value; 2]),
    /// Declares a copy of these pairs of slots.
    Save(Local, Vec<usize>),
    Restore(Local, Vec<usize>),
    /// Pushes a frame on the stack, whose height is in the local.
    Push(Local, Vec<Value>),
    Pop(Local, Vec<Place>),
    /// Takes from the fuel the value, halved this many times.
    Spend(Value, u32),
    /// Tells the budget how far the text has been read.
    ReadTo(Value),
    Effect(Effect),

    If(Test, [Block; 2]),
    /// The block that the value selects, or else the last.
    Switch(Value, Vec<Block>),
    Labelled(Label, Block),
    Loop(Label, Block),
    Jump(Jump),

    /// Sets the local to the end of the move and runs the first block, or else runs the second.
    Try(Local, Move, [Block; 2]),
    /// Makes the jump unless this many bytes stand at `p` and pass the tests.
    Window(usize, Vec<ByteTest>, Jump),
    /// Runs the block with a wanted text, if there is one.
    WithWanted(Wanted, Block),
    /// Runs the block for its outcome: one end, a list of ends, a failure, or giving up.
    Call(RoutineCall, [Block; 4]),
    Fragment(FragmentCall),
}

/// A statement with no operand that is worked out at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Adds a group's capture to the history.
    Record(usize),
    UnsetSlots,
    KeepCharactersWhole,
    BeginCalls,
    ClearEnds,
    StartListing,
    StopListing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Break(Label),
    Continue(Label),
    Return(Outcome),
}

/// What a function returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Matched,
    /// Up to and including [`Local::THROUGH`].
    FailedThrough,
    GaveUp,
    /// A routine has ended at `p`.
    Ended,
    /// The same, in a pattern whose routines can list their ends.
    FirstEnd,
    Failed,
    /// A routine that lists its ends has tried all its ways.
    Finished,
    /// A fragment is left in the way that has this number.
    Exit(usize),
}

/// A test of the bytes of a window, by their offsets.
#[derive(Clone, Debug)]
pub enum ByteTest {
    Is(usize, u8),
    In(usize, ByteSet),
    /// The bytes from one offset up to another, with the table for `lanes_match`.
    Lanes(usize, usize, Vec<u8>),
}

/// A text that is known only at run time.
#[derive(Clone, Copy, Debug)]
pub enum Wanted {
    Group(usize),
    Input(usize),
}

#[derive(Clone, Debug)]
pub struct RoutineCall {
    pub group: GroupNumber,
    pub from: Value,
    pub top: Value,
    pub depth: Value,
    pub ends: Ends,
    /// Declared for the first two blocks: the end, or where the list starts.
    pub result: Local,
}

/// Which of a routine's ends a call has a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    First,
    Any,
}

/// Runs statements that were moved to a function of their own. It sets `p`.
#[derive(Clone, Debug)]
pub struct FragmentCall {
    pub fragment: FragmentSignature,
    /// Declared here, for the way in which the fragment was left.
    pub exit: Local,
}

#[derive(Clone, Debug)]
pub struct FragmentSignature {
    pub number: usize,
    /// The caller's locals that it only reads.
    pub copied: Vec<Local>,
    pub borrowed: Vec<Local>,
    /// Whether it does less in a search that needs no groups.
    pub tests_captures: bool,
}

impl Statement {
    /// The blocks directly inside it.
    pub fn blocks(&self) -> &[Block] {
        match self {
            Self::If(_, blocks) | Self::Try(.., blocks) => blocks,
            Self::Call(_, blocks) => blocks,
            Self::Switch(_, blocks) => blocks,
            Self::Labelled(_, block) | Self::Loop(_, block) | Self::WithWanted(_, block) => {
                std::slice::from_ref(block)
            }
            _ => &[],
        }
    }

    pub(super) fn blocks_mut(&mut self) -> &mut [Block] {
        match self {
            Self::If(_, blocks) | Self::Try(.., blocks) => blocks,
            Self::Call(_, blocks) => blocks,
            Self::Switch(_, blocks) => blocks,
            Self::Labelled(_, block) | Self::Loop(_, block) | Self::WithWanted(_, block) => {
                std::slice::from_mut(block)
            }
            _ => &mut [],
        }
    }
}
