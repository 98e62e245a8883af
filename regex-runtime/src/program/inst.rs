//! The instruction set: the contract between the program compiler and the machine.
//!
//! An address is an instruction's index. Operands named `set`, `guard`, `key`, `bytes`, `groups`,
//! `saves` or `table` are offsets into the program's data:
//!
//! - A set is a bitmap of the codes below 256, then a list of the bounds of the other ranges.
//! - A guard is a bitmap of the bytes that can come next, then a byte that is 1 if the end of the
//!   text can. [`NONE`] lets everything pass.
//! - A list is a count and then that many words. A word is a little-endian `u32`.
//! - A key is the first [`KeyPart`] of a chain, or [`NONE`].

pub use super::record::{NONE, Record};
use super::record::{operands, records};
pub use crate::unicode::Encoding;

records! {
    /// One instruction. Unless it says otherwise, the next one follows.
    enum Inst {
        Byte { byte: u32 },
        Literal { bytes: u32, len: u32 },
        Char { set: u32 },
        CharBackward { set: u32 },
        /// Exactly `count` characters.
        Chars { set: u32, count: u32 },
        /// Up to `max` characters, most first. It stops only where `guard` passes.
        Greedy { set: u32, max: u32, guard: u32, key: u32 },
        /// Up to `max` characters, fewest first.
        Lazy { set: u32, max: u32, guard: u32, key: u32 },
        Possessive { set: u32, max: u32 },
        Look { look: Look, set: u32 },
        /// Goes back by `min` to `max` characters, farthest first.
        BackFar { min: u32, max: u32, key: u32 },
        /// Goes back by `min` to `max` characters, nearest first.
        BackNear { min: u32, max: u32, key: u32 },

        Jump { to: u32 },
        /// Tries `first`, and on failure `second`.
        Fork { first: u32, second: u32, first_guard: u32, second_guard: u32, key: u32 },
        /// The `Fork` of an unbounded loop. It is memoised even where only one way is open.
        Loop { first: u32, second: u32, first_guard: u32, second_guard: u32, key: u32 },
        Fail,
        Match,

        /// Puts the position in a register.
        Save { register: u32 },
        /// Takes the position from a register.
        Rewind { register: u32 },
        /// Fails unless the register holds the position.
        IsAt { register: u32 },
        /// Jumps if the register holds the position, or fails if `to` is `NONE`.
        IfAt { register: u32, to: u32 },
        Store { register: u32, value: u32 },
        /// Below `min` it skips the fork that follows, and at `max` it leaves the loop.
        Count { counter: u32, min: u32, max: u32, exit: u32 },
        /// Counts up to `cap`. After `unchecked` iterations it saves the position in `start`.
        Iterate { counter: u32, cap: u32, start: u32, unchecked: u32 },

        /// Opens a scope. If its body fails, matching goes on at `otherwise`, unless that is `NONE`.
        Enter { otherwise: u32 },
        /// Closes the innermost scope and drops the choices made in it.
        Commit { resume: Resume },
        /// Closes the innermost scope and keeps its choices.
        Leave,

        Open { register: u32, when: Capturing },
        /// Captures from the position in `opened` to this one.
        Close { group: u32, opened: u32, when: Capturing, keep: Keep },
        Unset { groups: u32 },
        /// `push` may be `NONE`.
        Balance { push: u32, pop: u32, opened: u32 },
        Backreference { groups: u32, choice: Choice, fold: Fold, unset: Unset, direction: Direction },
        Input { index: u32, fold: Fold, direction: Direction },
        UnlessSet { groups: u32, to: u32 },
        /// Jumps unless the innermost call is to one of `groups`, or to any if that is `NONE`.
        UnlessCalled { groups: u32, to: u32 },
        /// Makes the first of `groups` that is set the text, and puts the old limit in `saved`.
        Narrow { groups: u32, saved: u32 },
        Widen { saved: u32 },
        /// Fails unless the text from the position in `start` is a script run.
        ScriptRun { start: u32 },

        /// `saves` lists the bounds of the ranges of registers that the return puts back. It is
        /// `NONE` for a call that has nothing to put back, in a program that cannot recurse.
        Call { to: u32, group: u32, saves: u32, key: u32 },
        /// Returns if the innermost call is to this group.
        Return { group: u32 },
        /// As `Return`, and drops the choices made in the call.
        Accept { group: u32 },

        /// Takes effect when backtracking reaches it. `seen` is the register of `SkipTo`'s mark.
        Verb { verb: Verb, seen: u32 },
        /// A place for `SkipTo`.
        Mark { seen: u32 },
        /// Stops a `(*THEN)` whose address is below `end`. If this is a branch of the group `callee`
        /// and that is being called, the verb must be in a call to it too.
        Branch { end: u32, callee: u32 },
    }
}

records! {
    /// One thing, beside the address and the position, on which the rest of a match depends.
    enum KeyPart {
        Counter { register: u32, next: u32 },
        /// How far ahead the position in a register is. All distances from `bound` up act alike.
        Distance { register: u32, bound: u32, next: u32 },
        /// The position to which a non-atomic assertion goes back.
        Origin { register: u32, next: u32 },
        Value { register: u32, next: u32 },
        IsSet { register: u32, next: u32 },
        /// At addresses in `start..end` the parts up to `skip` cannot matter.
        Dead { start: u32, end: u32, skip: u32, next: u32 },
        /// How many captures a group holds.
        Depth { group: u32, next: u32 },
        /// If the innermost call is to this group, the chain goes on with that call's key.
        Callee { group: u32, next: u32 },
    }
}

operands! {
    /// Where attempts start.
    enum Starts {
        EveryCharacter,
        NotInsideCrlf,
        /// Only the first can succeed.
        Once,
    }

    enum EmptyMatches {
        Allowed,
        NotAtStart,
        Never,
    }

    /// What, beside its key, can make a state fail.
    enum Failures {
        Intrinsic,
        /// A junction that its path has passed at the same position. That holds for every other
        /// path once the junction has failed, which it never does on the path of a match.
        AtJunctions,
    }

    enum Look {
        Start,
        End,
        EndOrFinalNewline,
        LineStart,
        InnerLineStart,
        LineEnd,
        SearchStart,
        Boundary,
        NotBoundary,
        /// In place of a set it has a list of two: the word characters and the marks.
        MarkedBoundary,
        NotMarkedBoundary,
    }

    /// Where matching goes on after a scope.
    enum Resume {
        AtEnd,
        AtStart,
    }

    enum Capturing {
        Always,
        /// The return would undo the capture, and nothing could have read it.
        OutsideCalls,
    }

    /// Which captures of a group are kept.
    enum Keep {
        Last,
        All,
    }

    /// Which of several groups a backreference takes.
    enum Choice {
        FirstSet,
        FirstThatFits,
    }

    enum Fold {
        Exact,
        Ascii,
        Unicode,
        Restricted,
    }

    /// What a backreference to an unset group does.
    enum Unset {
        Fails,
        MatchesEmpty,
    }

    enum Direction {
        Forward,
        Backward,
    }

    enum Verb {
        Commit,
        Prune,
        Skip,
        SkipTo,
        Then,
    }
}

/// The numbering of the registers: some fixed ones, four for each group, then a program's own.
pub mod register {
    /// Where the reported match starts.
    pub const MATCH_START: u32 = 0;
    pub const MARK: u32 = 1;
    /// How much of the heap is in use.
    pub const HEAP: u32 = 2;
    /// Written by whatever the memo could not replay.
    pub const OPAQUE: u32 = 3;
    /// Differs between any two states of the groups that keep all their captures.
    pub const VERSION: u32 = 4;
    /// The innermost scope's place on the stack.
    pub const SCOPE: u32 = 5;
    /// The innermost call's place on the heap.
    pub const CALL: u32 = 6;
    /// Where the text ends, inside `(*scs:`.
    pub const LIMIT: u32 = 7;
    pub const FIRST_GROUP: u32 = 8;
    pub const PER_GROUP: u32 = 4;

    /// The group that has this register, which is not one of a program's own.
    pub fn group_of(register: u32) -> Option<u32> {
        Some(register.checked_sub(FIRST_GROUP)? / PER_GROUP)
    }

    /// Where the capture in progress began.
    pub const fn opened(group: u32) -> u32 {
        FIRST_GROUP + PER_GROUP * group
    }

    /// Where the last capture began: its right end, if it was matched backwards.
    pub const fn from(group: u32) -> u32 {
        opened(group) + 1
    }

    pub const fn to(group: u32) -> u32 {
        opened(group) + 2
    }

    /// The last capture's place on the heap, for a group that keeps them all.
    pub const fn latest(group: u32) -> u32 {
        opened(group) + 3
    }
}
