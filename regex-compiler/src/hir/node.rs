//! The nodes of the lowered tree.

use super::CharSet;
use crate::groups::GroupNumber;
use crate::span::Span;

/// A node. Those that can cost a pattern its linear time carry the span to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hir {
    Empty,
    /// One character of the set. Case folding is already applied. The empty set never matches.
    Set(CharSet),
    Look(Look),
    Concat(Vec<Hir>),
    /// The branches in order. A `(*THEN)` resumes at its innermost enclosing one.
    Alternation(Vec<Hir>),
    Repeat(Box<Repeat>),
    /// Sets the group when the body has matched; until then the group keeps its earlier value.
    Capture(GroupNumber, Box<Hir>),
    /// Keeps the body's first match and never tries another.
    Atomic(Box<Hir>),
    Around(Box<Around>),
    /// Moves back through the text. It opens each branch of a [`Direction::Behind`] assertion.
    StepBack(StepBack),
    Backreference(Backreference),
    /// The text given at run time for this entry of `inputs(...)`.
    Input(Input),
    Call(Call),
    Conditional(Box<Conditional>),
    /// `\K`: the reported match starts here.
    ResetStart,
    /// Unsets these groups, as the loops of JavaScript and Perl can.
    Unset(Vec<GroupNumber>),
    /// `\X`: one extended grapheme cluster, atomically.
    Grapheme,
    Verb(Verb, Span),
    /// The body, provided that the text it matched is a script run.
    ScriptRun(Box<Hir>, Span),
    ScanSubstring(Box<ScanSubstring>),
    Balance(Box<Balance>),
    /// Fails if the path being tried has already passed a junction with this id at this position.
    /// That is how an automaton, which is in each state once at most, leaves a loop such as
    /// `(a*?)*`. No count encloses a junction but `?`, `*` and `+`.
    Junction(JunctionId),
}

impl Hir {
    /// The node that never matches.
    pub fn fail() -> Self {
        Self::Set(CharSet::default())
    }

    /// The nodes in sequence, with no empty or nested sequence among them.
    pub fn concat(nodes: impl IntoIterator<Item = Hir>) -> Self {
        let mut flat = Vec::new();
        for node in nodes {
            match node {
                Self::Empty => {}
                Self::Concat(inner) => flat.extend(inner),
                _ => flat.push(node),
            }
        }
        match flat.len() {
            0 => Self::Empty,
            1 => flat.remove(0),
            _ => Self::Concat(flat),
        }
    }

    /// `body{min,max}`, with PCRE2's rule for empty iterations.
    pub fn counted(body: Hir, min: u32, max: Option<u32>, greed: Greed) -> Self {
        let on_empty = EmptyIteration::EndsUnboundedLoop;
        Self::Repeat(Box::new(Repeat {
            body,
            min,
            max,
            greed,
            on_empty,
        }))
    }

    /// A body that is never matched where it stands, but whose groups can be called.
    pub fn only_called(body: Hir) -> Self {
        match body {
            Self::Empty => body,
            _ => Self::counted(body, 0, Some(0), Greed::Greedy),
        }
    }

    /// An assertion that stands nowhere in the pattern's text.
    pub fn around(direction: Direction, kind: AroundKind, body: Hir) -> Self {
        Self::Around(Box::new(Around {
            direction,
            kind,
            body,
            span: Span::default(),
        }))
    }

    /// False only if the node cannot reach its end without consuming something.
    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Set(_) | Self::Grapheme => false,
            Self::Concat(nodes) => nodes.iter().all(Self::can_be_empty),
            Self::Alternation(nodes) => nodes.iter().any(Self::can_be_empty),
            Self::Capture(_, body) | Self::Atomic(body) | Self::ScriptRun(body, _) => {
                body.can_be_empty()
            }
            Self::Repeat(repeat) => repeat.min == 0 || repeat.body.can_be_empty(),
            Self::Balance(balance) => balance.body.can_be_empty(),
            Self::Conditional(choice) => choice.yes.can_be_empty() || choice.no.can_be_empty(),
            _ => true,
        }
    }

    /// Whether it holds a backtracking verb, or a call that might lead to one.
    pub fn may_reach_verb(&self) -> bool {
        self.descendants()
            .any(|node| matches!(node, Self::Verb(..) | Self::Call(_)))
    }

    /// Whether all that it does is match or fail: it has no group, reference, verb or atomic part.
    pub fn has_no_effects(&self) -> bool {
        self.descendants().all(|node| {
            matches!(
                node,
                Self::Empty
                    | Self::Set(_)
                    | Self::Look(_)
                    | Self::Concat(_)
                    | Self::Alternation(_)
                    | Self::Repeat(_)
                    | Self::Around(_)
                    | Self::StepBack(_)
            )
        })
    }

    /// For the root of a pattern with this many groups: what a call to each number runs.
    pub fn bodies(&self, groups: usize) -> Vec<Option<&Hir>> {
        let mut bodies = vec![None; groups];
        bodies[GroupNumber::WHOLE.index()] = Some(self);
        for node in self.descendants() {
            if let Self::Capture(group, body) = node {
                bodies[group.index()].get_or_insert(&**body);
            }
        }
        bodies
    }

    /// The first of the branches that matches. A lone branch is not wrapped.
    pub fn alternation(mut branches: Vec<Hir>) -> Self {
        match branches.len() {
            0 => Self::fail(),
            1 => branches.remove(0),
            _ => Self::Alternation(branches),
        }
    }

    /// The branches of an alternation; any other node is its own only branch.
    pub fn branches(&self) -> &[Hir] {
        match self {
            Self::Alternation(branches) => branches,
            other => std::slice::from_ref(other),
        }
    }

    /// The parts of a concatenation; any other node is its own only part.
    pub fn parts(&self) -> &[Hir] {
        match self {
            Self::Concat(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// The nodes directly below this one, in pattern order.
    pub fn children(&self) -> Vec<&Hir> {
        match self {
            Self::Concat(nodes) | Self::Alternation(nodes) => nodes.iter().collect(),
            Self::Capture(_, body) | Self::Atomic(body) | Self::ScriptRun(body, _) => vec![body],
            Self::Repeat(repeat) => vec![&repeat.body],
            Self::Around(around) => vec![&around.body],
            Self::ScanSubstring(scan) => vec![&scan.body],
            Self::Balance(balance) => vec![&balance.body],
            Self::Conditional(conditional) => match &conditional.condition {
                Condition::Holds(test) => vec![test, &conditional.yes, &conditional.no],
                _ => vec![&conditional.yes, &conditional.no],
            },
            Self::Empty
            | Self::Set(_)
            | Self::Look(_)
            | Self::StepBack(_)
            | Self::Backreference(_)
            | Self::Input(_)
            | Self::Call(_)
            | Self::ResetStart
            | Self::Unset(_)
            | Self::Grapheme
            | Self::Junction(_)
            | Self::Verb(..) => Vec::new(),
        }
    }

    /// As [`children`](Self::children), for changing them.
    pub fn children_mut(&mut self) -> Vec<&mut Hir> {
        match self {
            Self::Concat(nodes) | Self::Alternation(nodes) => nodes.iter_mut().collect(),
            Self::Capture(_, body) | Self::Atomic(body) | Self::ScriptRun(body, _) => vec![body],
            Self::Repeat(repeat) => vec![&mut repeat.body],
            Self::Around(around) => vec![&mut around.body],
            Self::ScanSubstring(scan) => vec![&mut scan.body],
            Self::Balance(balance) => vec![&mut balance.body],
            Self::Conditional(conditional) => {
                let Conditional {
                    condition, yes, no, ..
                } = &mut **conditional;
                match condition {
                    Condition::Holds(test) => vec![test, yes, no],
                    _ => vec![yes, no],
                }
            }
            _ => Vec::new(),
        }
    }

    /// This node and all below it, parents first, in pattern order.
    pub fn descendants(&self) -> impl Iterator<Item = &Hir> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().into_iter().rev());
            Some(node)
        })
    }
}

/// A test of the position. Rarer ones, such as other newline conventions, are lowered to lookaround.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Look {
    /// `\A`
    Start,
    /// `\z`
    End,
    /// At the end, or before a `\n` that ends the text.
    EndOrFinalNewline,
    /// At the start, or after any `\n`.
    LineStart,
    /// At the start, or after a `\n` that does not end the text.
    InnerLineStart,
    /// At the end, or before any `\n`.
    LineEnd,
    /// `\G`
    SearchStart,
    /// Exactly one of the two neighbouring characters is in the set.
    Boundary(CharSet),
    NotBoundary(CharSet),
    /// Java's `\b`: a boundary of `word`, where `marks` count as part of a word after any of its
    /// characters but `_`. The two sets do not overlap.
    MarkedBoundary {
        word: CharSet,
        marks: CharSet,
        /// Set where the nodes beside it have tested all but whether a mark stands on this side.
        doubt: Option<Direction>,
    },
    NotMarkedBoundary {
        word: CharSet,
        marks: CharSet,
    },
}

/// `body{min,max}`. A possessive count is a greedy one inside [`Hir::Atomic`], and
/// `(?(DEFINE)...)` is a count of zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub body: Hir,
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    pub on_empty: EmptyIteration,
}

impl Repeat {
    pub fn may_refuse_empty_iteration(&self) -> bool {
        self.on_empty == EmptyIteration::Fails
            && self.max != Some(self.min)
            && self.body.can_be_empty()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
}

/// What follows an iteration that consumed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyIteration {
    /// It stands. With no `max`, and `min` iterations done counting this one, the loop ends there;
    /// otherwise it goes on as after any other. This is PCRE2's rule.
    EndsUnboundedLoop,
    /// It stands, and with `min` iterations done counting this one the loop ends there.
    EndsLoop,
    /// It fails, unless it is one of the first `min`. This is JavaScript's rule.
    Fails,
}

/// Lookahead or lookbehind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Around {
    pub direction: Direction,
    pub kind: AroundKind,
    pub body: Hir,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Ahead,
    /// Each branch of the body opens with a [`Hir::StepBack`], matches forwards from there, and
    /// must end where the assertion stands.
    Behind,
    /// The body matches from right to left, as in .NET and JavaScript.
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AroundKind {
    /// Atomic, and keeps its captures.
    Positive,
    /// Positive, and a later failure can backtrack into it.
    NonAtomic,
    Negative,
}

/// Moves back by `min` to `max` characters. Greedy tries the farthest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepBack {
    pub min: u32,
    pub max: u32,
    pub greed: Greed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Backreference {
    /// The groups that it can mean, in the order in which they are tried.
    pub groups: Vec<GroupNumber>,
    pub choice: GroupChoice,
    pub fold: Fold,
    pub when_unset: WhenUnset,
    pub span: Span,
}

/// Which of several groups a backreference takes. It never backtracks to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupChoice {
    FirstSet,
    /// The first that is set and whose text stands at the position.
    FirstThatFits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhenUnset {
    Fails,
    MatchesEmpty,
}

/// How text known only at run time is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Exact,
    /// Only `A-Z` and `a-z` have another case.
    Ascii,
    /// Unicode simple case folding.
    Unicode,
    /// As `Unicode`, but an ASCII character never equals one outside ASCII: `(?r)`.
    Restricted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Input {
    pub index: usize,
    pub fold: Fold,
    pub span: Span,
}

/// Runs the body of the first [`Hir::Capture`] with this number, or the whole pattern for
/// [`GroupNumber::WHOLE`]. A later failure can backtrack into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub group: GroupNumber,
    pub captures: CallCaptures,
    pub span: Span,
}

/// What becomes of the captures that a call made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallCaptures {
    /// On return every group has the value that it had before the call.
    Restored,
    /// They stay, and the called group itself is set.
    Kept,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conditional {
    pub condition: Condition,
    pub yes: Hir,
    pub no: Hir,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Any of these groups is set.
    AnySet(Vec<GroupNumber>),
    /// Some call is in progress.
    InAnyCall,
    /// The innermost call in progress is to one of these groups.
    InCallTo(Vec<GroupNumber>),
    /// This [`Hir::Around`] matches.
    Holds(Hir),
}

/// Which [`Hir::Junction`]s are one and the same. A pattern's ids count up from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JunctionId(pub u32);

/// An index into [`Pattern::marks`](super::Pattern::marks).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MarkId(pub u32);

/// A backtracking verb, as PCRE2 defines it. `(*PRUNE:name)` and its like are a `Label`, then the verb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Accept,
    Commit,
    Prune,
    Skip,
    SkipTo(MarkId),
    Then,
    /// Sets the last mark, and is a target for `SkipTo`.
    Mark(MarkId),
    /// Sets the last mark only.
    Label(MarkId),
}

/// `(*scs:`: a non-atomic assertion on the text of the first of these groups that is set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScanSubstring {
    pub groups: Vec<GroupNumber>,
    pub body: Hir,
    pub span: Span,
}

/// .NET's `(?<push-pop>body)`: after the body, drops the latest capture of `pop`, or fails if there
/// is none, and captures in `push` the text between that capture and the body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Balance {
    pub push: Option<GroupNumber>,
    pub pop: GroupNumber,
    pub body: Hir,
    pub span: Span,
}
