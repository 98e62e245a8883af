//! The steps of a plan. Each becomes a few statements of generated code.

use crate::analysis::{ByteSet, Class};
use crate::groups::GroupNumber;
use crate::hir::{Backreference, Direction, Greed, Input, Look, MarkId, StepBack};
use crate::rewrite::WordList;

/// A position that generated code keeps in a local.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A byte of each set in turn, after one check of the length.
    Window(Vec<ByteSet>),
    /// One character whose length is not known beforehand.
    Char(Class),
    Run(Run),
    Words(WordList, Retry),
    Backreference(Backreference),
    Input(Input),
    Call(GroupNumber, Retry),
    Back(StepBack),

    Look(Look),
    /// Whether the neighbouring character is in the class.
    Peek(Direction, Class, Expect),
    /// Whether any of the groups is set.
    AnySet(Vec<GroupNumber>, Expect),
    Not(Vec<Step>),
    /// The end of the pattern, where the goal may still refuse the match.
    MeetGoal,
    /// The attempt fails, whatever choices are left.
    Exit(NextStart),
    /// `(*ACCEPT)`: the attempt closes these groups, and matches.
    Accept(Vec<GroupEdge>),
    /// A path too rare for code of its own: the fallback takes the search over.
    HandOver,

    Open(GroupEdge),
    Close(GroupEdge),
    ResetStart,
    Mark(MarkId),
    Unset(Vec<GroupNumber>),
    Remember(Variable),
    ExpectAt(Variable),
    /// Whether the text since the place is a script run.
    ScriptRun(Variable),
    Rewind(Variable),

    /// The steps, with their choice points dropped once they have matched.
    Atomic(Vec<Step>),
    /// The first branch that matches. With [`Retry::Never`], each branch is atomic.
    Branches(Vec<Vec<Step>>, Retry),
    Loop(Loop),
}

/// Where the search goes on after an exit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NextStart {
    /// `(*PRUNE)`
    Usual,
    /// `(*SKIP)`
    Here,
    /// `(*COMMIT)`
    Nowhere,
}

/// One end of a group, which lies `back` bytes before the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupEdge {
    pub group: GroupNumber,
    /// Holds the group's start until it closes.
    pub start: Variable,
    pub back: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    Yes,
    No,
}

/// Whether a later failure comes back for another match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retry {
    Never,
    OnFailure,
}

/// How many times, and which count is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
    /// `None` for as many as possible, and never fewer.
    pub order: Option<Greed>,
}

/// A repeated class.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub class: Class,
    pub count: Count,
    pub role: RunRole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunRole {
    Inner,
    /// It leads the pattern, so an attempt that starts later in the same run would only repeat
    /// part of a failed one.
    Leading,
    /// Once it has matched, so has the attempt.
    Closing,
}

/// A repeated sequence. Without an order, the sequence is atomic.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    pub body: Vec<Step>,
    pub count: Count,
    pub on_empty: OnEmpty,
}

/// What follows an empty iteration, once the least count is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnEmpty {
    GoOn,
    Leave,
    /// It should fail, which the plan has not allowed for. The fallback takes the search over.
    HandOver,
}

/// Where a step keeps what it needs to match in another way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choices {
    /// It matches in at most one way.
    None,
    InLocals,
    OnStack,
}

/// The bytes that can stand where a sequence of steps starts to match: `[ab]` for `a?b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstBytes {
    pub bytes: ByteSet,
    /// Whether the end of the text can.
    pub end: Expect,
}

impl FirstBytes {
    pub const ANYTHING: Self = Self {
        bytes: ByteSet::ALL,
        end: Expect::Yes,
    };
    pub const NOTHING: Self = Self {
        bytes: ByteSet::EMPTY,
        end: Expect::No,
    };

    /// What both allow.
    pub fn shared(self, other: Self) -> Self {
        Self {
            bytes: self.bytes & other.bytes,
            end: if self.end == other.end {
                self.end
            } else {
                Expect::No
            },
        }
    }
}

impl Step {
    pub fn choices(&self) -> Choices {
        match self {
            Self::Run(run) if run.count.order.is_some() => Choices::InLocals,
            Self::Words(_, Retry::OnFailure) | Self::Call(_, Retry::OnFailure) => Choices::InLocals,
            Self::Back(back) if back.min < back.max => Choices::InLocals,
            Self::Branches(sequences, Retry::OnFailure)
                if sequences.iter().all(|sequence| is_one_way(sequence)) =>
            {
                Choices::InLocals
            }
            Self::Branches(_, Retry::OnFailure) => Choices::OnStack,
            Self::Loop(repeat) if repeat.count.order.is_some() => Choices::OnStack,
            _ => Choices::None,
        }
    }

    pub fn can_fail(&self) -> bool {
        match self {
            Self::Exit(_)
            | Self::Accept(_)
            | Self::Mark(_)
            | Self::Open(_)
            | Self::Close(_)
            | Self::ResetStart
            | Self::Unset(_)
            | Self::Remember(_)
            | Self::Rewind(_) => false,
            Self::Run(Run { count, .. }) | Self::Loop(Loop { count, .. }) => count.min > 0,
            Self::Atomic(sequence) => sequence.iter().any(Self::can_fail),
            Self::Branches(sequences, _) => sequences
                .iter()
                .all(|sequence| sequence.iter().any(Self::can_fail)),
            _ => true,
        }
    }

    /// The sequences directly inside this step.
    pub fn sequences(&self) -> &[Vec<Step>] {
        match self {
            Self::Not(sequence)
            | Self::Atomic(sequence)
            | Self::Loop(Loop { body: sequence, .. }) => std::slice::from_ref(sequence),
            Self::Branches(sequences, _) => sequences,
            _ => &[],
        }
    }
}

pub fn is_one_way(sequence: &[Step]) -> bool {
    sequence.iter().all(|step| step.choices() == Choices::None)
}

/// The steps of a sequence and all inside them.
pub fn all_steps(sequence: &[Step]) -> impl Iterator<Item = &Step> {
    let mut pending: Vec<&Step> = sequence.iter().rev().collect();
    std::iter::from_fn(move || {
        let step = pending.pop()?;
        pending.extend(step.sequences().iter().flatten().rev());
        Some(step)
    })
}

/// `None` when the sequence says nothing about it.
pub fn first_bytes_of(sequence: &[Step]) -> Option<FirstBytes> {
    let mut next = FirstBytes::NOTHING;
    (gather_first_bytes(sequence, &mut next)? == Reach::Decided).then_some(next)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Decided,
    /// Some path passes the whole sequence without a look at the position.
    Passes,
}

fn gather_first_bytes(sequence: &[Step], next: &mut FirstBytes) -> Option<Reach> {
    let least = |count: &Count| {
        if count.min == 0 {
            Reach::Passes
        } else {
            Reach::Decided
        }
    };
    for step in sequence {
        let (bytes, reach) = match step {
            Step::Window(sets) => (sets[0], Reach::Decided),
            Step::Char(class) | Step::Peek(Direction::Ahead, class, Expect::Yes) => {
                (class.first_bytes(), Reach::Decided)
            }
            Step::Run(run) => (run.class.first_bytes(), least(&run.count)),
            Step::Look(look @ (Look::End | Look::EndOrFinalNewline | Look::LineEnd)) => {
                next.end = Expect::Yes;
                let bytes = if *look == Look::End {
                    ByteSet::EMPTY
                } else {
                    ByteSet::single(b'\n')
                };
                (bytes, Reach::Decided)
            }
            Step::Atomic(_) | Step::Branches(..) | Step::Loop(_) => {
                let mut reach = if let Step::Loop(l) = step {
                    least(&l.count)
                } else {
                    Reach::Decided
                };
                for sequence in step.sequences() {
                    reach = reach.max(gather_first_bytes(sequence, next)?);
                }
                (ByteSet::EMPTY, reach)
            }
            Step::Words(..) | Step::Backreference(_) | Step::Input(_) | Step::Call(..) => {
                return None;
            }
            Step::Back(_) | Step::Rewind(_) | Step::Exit(_) | Step::Accept(_) => return None,
            _ => (ByteSet::EMPTY, Reach::Passes),
        };
        next.bytes = next.bytes | bytes;
        if reach == Reach::Decided {
            return Some(Reach::Decided);
        }
    }
    Some(Reach::Passes)
}
