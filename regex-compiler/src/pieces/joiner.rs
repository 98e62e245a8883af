//! Makes the copy of a piece's tree that stands in a host.

use super::recode::{is_ascii, keep_characters_whole, to_bytes};
use super::{Placement, Use};
use crate::diagnostic::{Diagnostic, Mistake, quote};
use crate::group_table::{Group, GroupNumber, GroupTable};
use crate::hir::{Direction, Encoding, Hir, Pattern, Verb};
use crate::limits;
use crate::span::Span;

/// What surrounds a placement.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// A match can pass through it more than once.
    pub is_repeated: bool,
    /// It is in a count that the host does not unroll.
    pub is_counted: bool,
    pub is_in_lookaround: bool,
    /// It is matched from right to left.
    pub is_backward: bool,
}

/// Puts pieces in one host, and collects what they add to it.
pub struct Joiner<'h> {
    encoding: Encoding,
    /// Whether the host or any of its pieces is in a flavor that matches UTF-16.
    has_code_units: bool,
    inputs: &'h [String],
    table: &'h GroupTable,
    additions: Additions,
    size: usize,
}

/// What pieces have added to a host.
#[derive(Default)]
pub struct Additions {
    hidden: Vec<Group>,
    repeated: Vec<GroupNumber>,
}

impl<'h> Joiner<'h> {
    pub fn new(
        encoding: Encoding,
        has_code_units: bool,
        inputs: &'h [String],
        table: &'h GroupTable,
    ) -> Self {
        Self {
            encoding,
            has_code_units,
            inputs,
            table,
            additions: Additions::default(),
            size: 0,
        }
    }

    /// `marks` and `junctions` are the host's, to which the piece's are added.
    pub fn place(
        &mut self,
        placement: &Placement<'_>,
        site: Site,
        marks: &mut Vec<String>,
        junctions: &mut u32,
    ) -> Result<Hir, Mistake> {
        let (used, span) = (placement.used, placement.span);
        let piece = &*used.piece;
        if self.size > limits::LARGEST_PIECES || placement.numbers.len() < piece.named_groups {
            // The limit that is to blame has been reported.
            return Ok(Hir::Empty);
        }
        self.size += piece.size;
        if self.size > limits::LARGEST_PIECES {
            return Err(limits::pieces_too_large(span).into());
        }
        self.check_site(placement, site)?;
        let inputs = self.inputs_of(used, span)?;
        let numbers = self.numbers_of(placement)?;
        let number = |group: GroupNumber| numbers[group.index() - 1];

        let mut root = self.in_host_encoding(used, span)?;
        if site.is_repeated && !piece.stale.is_empty() {
            root = Hir::concat([Hir::Unset(piece.stale.clone()), root]);
        }
        root.renumber(&|group| Some(number(group)));
        root.visit_mut(&mut |node| {
            if let Some(own) = node.span_mut() {
                *own = span;
            }
            match node {
                Hir::Input(input) => input.index = inputs[input.index],
                Hir::Junction(id) => id.0 += *junctions,
                Hir::Verb(Verb::SkipTo(mark) | Verb::Mark(mark) | Verb::Label(mark), _) => {
                    mark.0 += marks.len() as u32;
                }
                _ => {}
            }
        });
        marks.extend_from_slice(&piece.marks);
        *junctions += piece.junctions;
        let repeated = piece.repeated.iter().copied().map(number);
        self.additions.repeated.extend(repeated);
        Ok(root)
    }

    pub fn finish(self) -> Additions {
        self.additions
    }

    fn check_site(&self, placement: &Placement<'_>, site: Site) -> Result<(), Mistake> {
        let (name, span) = (quote(&placement.used.name), placement.span);
        let piece = &*placement.used.piece;
        let holds = |test: &dyn Fn(&Hir) -> bool| piece.root.descendants().any(test);
        let calls_shared_group = |node: &Hir| {
            matches!(node, Hir::Call(call) if (placement.numbers.get(call.group.index() - 1))
                .is_some_and(|number| self.table.groups[number.index()].definitions.len() > 1))
        };
        let (what, help) = if site.is_in_lookaround && holds(&|node| *node == Hir::ResetStart) {
            let message = format!(r"the piece {name} has `\K`, which cannot stand in a lookaround");
            return Err(Diagnostic::new(message, span)
                .help("it could start the match after its end; move it out of the assertion")
                .into());
        } else if site.is_backward && !reads_alike_backwards(&piece.root) {
            (
                "which matches only from left to right, in this flavor's lookbehind,",
                "here a piece can have only characters, assertions, groups, counts and `|`",
            )
        } else if (site.is_counted || site.is_backward) && piece.junctions > 0 {
            (
                "which has a loop like `(a*?)*` of the rust or go flavor, in a count or a lookbehind,",
                "make the body of the piece's loop consume something",
            )
        } else if holds(&calls_shared_group) {
            (
                "which calls a group whose number another group has here,",
                "give the piece's groups names of their own with `as`, outside any `(?|...)`",
            )
        } else {
            return Ok(());
        };
        let what = format!("the piece {name}, {what}");
        Err(Diagnostic::unsupported(&what, span).help(help).into())
    }

    /// The host's index of each of the piece's inputs.
    fn inputs_of(&self, used: &Use, span: Span) -> Result<Vec<usize>, Mistake> {
        let index_of = |input: &String| {
            let index = self.inputs.iter().position(|own| own == input);
            index.ok_or_else(|| {
                let (name, quoted) = (quote(&used.name), quote(input));
                let message = format!("the piece {name} needs the input {quoted}");
                Diagnostic::new(message, span)
                    .help(format!("add `inputs({input})` to this pattern's options"))
                    .into()
            })
        };
        used.piece.inputs.iter().map(index_of).collect()
    }

    /// The host's number for each of the piece's groups. Hidden ones go after all others.
    fn numbers_of(&mut self, placement: &Placement<'_>) -> Result<Vec<GroupNumber>, Mistake> {
        let mut numbers = placement.numbers.clone();
        for _ in 0..placement.used.piece.hidden_groups {
            let number = u16::try_from(self.table.groups.len() + self.additions.hidden.len())
                .map_err(|_| limits::too_many_groups(placement.span))?;
            numbers.push(GroupNumber(number));
            self.additions.hidden.push(Group {
                definitions: vec![placement.span],
            });
        }
        Ok(numbers)
    }

    fn in_host_encoding(&self, used: &Use, span: Span) -> Result<Hir, Mistake> {
        let (piece, name) = (&*used.piece, quote(&used.name));
        let mut root = piece.root.clone();
        let unsupported = |what: &str| {
            let what = format!("the piece {name}, which has {what}, in a byte pattern");
            Diagnostic::unsupported(&what, span)
                .help("write the piece as a byte string, `br\"...\"`")
        };
        match (piece.encoding, self.encoding) {
            (Encoding::Bytes | Encoding::Utf8Bytes, Encoding::Utf8 | Encoding::Utf16) => {
                let message =
                    format!("the piece {name} matches bytes, and this pattern searches `&str`");
                return Err(Diagnostic::new(message, span)
                    .help("put a `b` before this pattern, or remove the piece's")
                    .into());
            }
            (Encoding::Bytes, Encoding::Utf8Bytes) if !is_ascii(&root) => {
                let message =
                    format!("the piece {name} matches single bytes, and this pattern reads UTF-8");
                return Err(Diagnostic::new(message, span)
                    .help("start both with `(*UTF)`, or neither")
                    .into());
            }
            (Encoding::Utf16, Encoding::Bytes | Encoding::Utf8Bytes) => {
                return Err(unsupported("a count of UTF-16 code units").into());
            }
            (Encoding::Utf8 | Encoding::Utf8Bytes, Encoding::Bytes) => {
                to_bytes(&mut root).map_err(unsupported)?;
            }
            _ if self.has_code_units && !piece.traits.has_code_units => {
                keep_characters_whole(&mut root);
            }
            _ => {}
        }
        Ok(root)
    }
}

impl Additions {
    pub fn add_to(self, pattern: &mut Pattern) {
        pattern.groups.hidden = self.hidden.len();
        pattern.groups.groups.extend(self.hidden);
        pattern.repeated = self.repeated;
    }
}

/// Whether a node matches the same texts from right to left.
fn reads_alike_backwards(node: &Hir) -> bool {
    match node {
        Hir::Empty | Hir::Set(_) | Hir::Look(_) | Hir::Input(_) | Hir::Junction(_) => true,
        Hir::Unset(_) | Hir::StepBack(_) => true,
        Hir::Around(around) if around.direction == Direction::Backward => true,
        Hir::Concat(_) | Hir::Alternation(_) | Hir::Repeat(_) => {
            node.children().into_iter().all(reads_alike_backwards)
        }
        Hir::Capture(_, body) => reads_alike_backwards(body),
        Hir::Around(around) => reads_alike_backwards(&around.body),
        _ => false,
    }
}
