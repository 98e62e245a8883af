//! The operands of statements: values, tests, and moves through the text.

use super::statement::{Local, Place};
use crate::analysis::{ByteSet, Class};
use crate::hir::{Direction, Encoding, Fold};
use crate::rewrite::WordList;

/// A position or a count.
#[derive(Clone, Debug)]
pub enum Value {
    Number(usize),
    Unset,
    Place(Place),
    TextLength,
    WantedLength,
    SearchStart,
    /// Where `\G` matches.
    Origin,
    /// The place after the latest list of ends.
    ListEnd,
    Binary(Operator, Box<[Value; 2]>),
    /// 1 if the test holds, and 0 if not.
    OneIf(Box<Test>),
    /// The entry for the byte at `p`. The last of the 257 is for the end of the text.
    Lookup(Vec<u8>),
    /// Where the scan stops. The values are its arguments.
    Scan(Box<Scan>, Vec<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Min,
    Max,
}

/// A kernel of the runtime's `scan` module, and the classes that it is specialised to.
#[derive(Clone, Debug)]
pub enum Scan {
    Run(Class),
    BriefRun(ByteSet),
    ShortRun(ByteSet),
    RunUpTo(Class),
    RunBack(ByteSet),
    PairAhead {
        pair: Pair,
        class: ByteSet,
        passed: ByteSet,
    },
    PairBack {
        pair: Pair,
        passed: ByteSet,
    },
}

impl Scan {
    /// In the order of the kernel's parameters.
    pub fn classes(&self) -> Vec<Class> {
        let sets = match *self {
            Self::Run(ref class) | Self::RunUpTo(ref class) => return vec![class.clone()],
            Self::BriefRun(set) | Self::ShortRun(set) | Self::RunBack(set) => &[set][..],
            Self::PairAhead {
                pair,
                class,
                passed,
            } => &[pair.0, pair.2, class, passed],
            Self::PairBack { pair, passed } => &[pair.0, pair.2, passed],
        };
        sets.iter().copied().map(Class::Narrow).collect()
    }

    /// Whether it is passed the last bytes of the text.
    pub fn reads_last_bytes(&self) -> bool {
        match self {
            Self::Run(_) | Self::BriefRun(_) | Self::RunUpTo(_) => true,
            Self::RunBack(_) | Self::PairAhead { .. } => true,
            Self::ShortRun(_) | Self::PairBack { .. } => false,
        }
    }
}

/// A member of the first set, and this many bytes later one of the second.
#[derive(Clone, Copy, Debug)]
pub struct Pair(pub ByteSet, pub usize, pub ByteSet);

#[derive(Clone, Debug)]
pub enum Test {
    /// Whether the search is for groups.
    Captures,
    Compare(Comparison, Box<[Value; 2]>),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
    Differ(Box<[Test; 2]>),

    /// Whether these bytes stand at `p`.
    Literal(Vec<u8>),
    /// Whether the character on that side of the position is in the class.
    Beside(Direction, Class, Local),
    At(Anchor),
    /// Whether nothing can start or end at the position.
    Inside(Encoding, Box<Value>),
    /// Java's `\b`, for these word characters and marks.
    MarkedBoundary(Box<[Class; 2]>),
    /// The same where a neighbour is known to be a mark.
    BesideMark(Box<[Class; 2]>),
    /// Whether the text from the local to `p` is a script run.
    ScriptRun(Local),
    /// Whether an edge of the pair lies between the halves of a character.
    SplitsCharacter(usize),

    GoalRefuses,
    OutOfFuel,
    TooDeep,
    /// Whether a routine is to return its first end, and not list them.
    WantsFirstEnd,
    /// Adds `p` to a routine's ends. It fails if there is no room.
    AddsEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtLeast,
    Greater,
    AtMost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    EndOrFinalNewline,
    LineStart,
    LineEnd,
}

/// A way through the text that can fail. It starts at `p` unless it says otherwise.
#[derive(Clone, Debug)]
pub enum Move {
    /// This many members of a class that has characters outside ASCII.
    Characters(Class, usize),
    Back {
        encoding: Encoding,
        from: Local,
        count: Value,
    },
    /// The first word. With `tried`, it passes over that many, and counts up to the one it finds.
    Word {
        list: WordList,
        from: Local,
        tried: Option<Local>,
    },
    /// The first path that tables for this many offsets allow.
    Path {
        offsets: usize,
        tables: Vec<u8>,
        lengths: PathLengths,
    },
    /// The wanted text.
    Same(Fold),
    /// The wanted text exactly, which is that of this pair.
    SameSpan(usize),
    /// To an entry in a list of a routine's ends.
    ListedEnd { entry: Local, limit: Local },
}

#[derive(Clone, Copy, Debug)]
pub enum PathLengths {
    All(usize),
    /// Four bits for each path.
    Each(usize),
}
