//! The syntax tree. Classes are already sets; groups and references are not yet resolved.

use std::ops::Range;

use super::Settings;
use crate::diagnostic::Diagnostic;
use crate::flavor::{Anchor, CallStyle, Flags, VerbKind};
use crate::hir::{AroundKind, CharSet, Direction, Greed};
use crate::span::Span;

/// A parsed pattern. Where it had a mistake, the tree holds [`Kind::Empty`].
pub struct Ast {
    pub root: Node,
    pub settings: Settings,
    /// In the order of their opening parentheses.
    pub definitions: Vec<Definition>,
    pub references: Vec<Reference>,
    pub placements: Vec<Placement>,
    /// How deep its groups nest.
    pub depth: usize,
    /// Whether the parser reached the end, and so saw every group.
    pub is_complete: bool,
    /// Whether a `\r` or `\n` is spelt out, which lets a match start between the two.
    pub spells_newline: bool,
    pub has_branch_reset: bool,
    pub warnings: Vec<Diagnostic>,
}

pub struct Node {
    pub kind: Kind,
    pub span: Span,
    /// The modes in force where it starts.
    pub flags: Flags,
}

impl Node {
    pub fn children(&self) -> Vec<&Node> {
        match &self.kind {
            Kind::Sequence(nodes) | Kind::Alternation(nodes) => nodes.iter().collect(),
            Kind::Repeat(_, body) | Kind::Group(_, body) => vec![body],
            Kind::Conditional(conditional) => {
                let test = match &conditional.condition {
                    Condition::Holds(test) => Some(test),
                    _ => None,
                };
                test.into_iter()
                    .chain([&conditional.yes])
                    .chain(&conditional.no)
                    .collect()
            }
            _ => Vec::new(),
        }
    }
}

pub enum Kind {
    Empty,
    Literal(char),
    Class(Class),
    Dot,
    NotNewline,
    Linebreak,
    Grapheme,
    ResetStart,
    Anchor(Anchor),
    Sequence(Vec<Node>),
    /// Two or more branches.
    Alternation(Vec<Node>),
    Repeat(Quantifier, Box<Node>),
    Group(GroupKind, Box<Node>),
    Backreference(ReferenceId),
    Call(ReferenceId, CallStyle),
    Conditional(Box<Conditional>),
    Verb(VerbKind, Option<String>),
    Piece(PlacementId),
}

pub struct Class {
    /// With case folding applied.
    pub members: CharSet,
    /// The members that also match their folding of several characters, where a flavor has that.
    pub expanding: CharSet,
    /// More such members, which a name such as `\p{L}` gave.
    pub expanding_by_name: CharSet,
}

impl From<CharSet> for Kind {
    fn from(members: CharSet) -> Self {
        Self::Class(Class {
            members,
            expanding: CharSet::default(),
            expanding_by_name: CharSet::default(),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Quantifier {
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    pub is_possessive: bool,
}

impl Quantifier {
    /// How many times a loop with it has its body, once its count is written out.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min)
    }
}

pub enum GroupKind {
    NonCapturing,
    Capture(DefinitionId),
    Balance {
        push: Option<DefinitionId>,
        pop: ReferenceId,
    },
    Atomic,
    Around(Direction, AroundKind),
    ScriptRun,
    AtomicScriptRun,
    ScanSubstring(Vec<ReferenceId>),
}

pub struct Conditional {
    pub condition: Condition,
    pub yes: Node,
    pub no: Option<Node>,
}

pub enum Condition {
    /// That a group is set or is being called, as the reference's role says.
    Group(ReferenceId),
    Holds(Node),
    Define,
    /// Settled while parsing, as a test of the version is.
    Known(bool),
}

/// An index into [`Ast::definitions`].
#[derive(Clone, Copy)]
pub struct DefinitionId(pub usize);

/// A parenthesis that may capture.
pub struct Definition {
    /// From the opening parenthesis to the closing one.
    pub span: Span,
    pub name: Option<Name>,
    /// Its number when groups are counted from left to right, with branch resets.
    pub position: u32,
    pub is_python_style: bool,
    pub may_repeat_name: bool,
    /// It is a named group of a piece, and has a `name` only if no other group of that piece shares it.
    pub is_from_piece: bool,
}

impl Definition {
    pub fn is_named(&self) -> bool {
        self.name.is_some() || self.is_from_piece
    }
}

/// An index into [`Ast::placements`].
#[derive(Clone, Copy)]
pub struct PlacementId(pub usize);

/// A `(?&NAME)` that names a piece.
pub struct Placement {
    /// An index into `use(...)`.
    pub used: usize,
    pub span: Span,
    /// Those of the piece's named groups.
    pub definitions: Range<usize>,
    pub may_repeat_name: bool,
}

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// An index into [`Ast::references`].
#[derive(Clone, Copy)]
pub struct ReferenceId(pub usize);

/// A mention of a group.
pub struct Reference {
    pub role: Role,
    pub target: Target,
    /// The name or number.
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Backreference,
    Call,
    Condition,
    /// `(?(R&name)`
    CallCondition,
    /// `(?(R)` and `(?(R1)`, which test for a call unless a group has that very name.
    AmbiguousCondition,
    Scan,
    Balance,
}

pub enum Target {
    Number(u32),
    Name(String),
}
