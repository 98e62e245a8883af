//! `(?&piece)` and `\k<input>`, which `regex-syntax` cannot parse.
//!
//! Each is overwritten by a group of the same length, so that every place in the pattern stays where
//! it is. Lowering then puts the piece or the input where it finds that group.

use regex_syntax::hir::{self as syntax, Class, HirKind};

use crate::hir::Fold;
use crate::options::Options;
use crate::span::Span;

/// What fills a group. Of the letters it has most to say about the mode: its other cases are `K` and,
/// under Unicode, the Kelvin sign.
const FILLER: &str = "k";

#[derive(Clone, Copy)]
pub struct StandIn {
    pub span: Span,
    pub listed: Listed,
}

/// An index into the option that lists the name.
#[derive(Clone, Copy)]
pub enum Listed {
    Piece(usize),
    Input(usize),
}

/// Each place that looks like one, in order. Some may be in a class or a comment.
pub fn find(text: &str, options: &Options) -> Vec<StandIn> {
    let mut spellings = Vec::new();
    for (index, used) in options.pieces.iter().enumerate() {
        spellings.push((used.call(), Listed::Piece(index)));
    }
    for (index, name) in options.inputs.iter().enumerate() {
        spellings.push((format!(r"\k<{name}>"), Listed::Input(index)));
    }
    let (mut found, mut start) = (Vec::new(), 0);
    while let Some(rest @ [first, ..]) = text.as_bytes().get(start..) {
        let mut spellings = spellings.iter();
        start = match spellings.find(|(spelling, _)| rest.starts_with(spelling.as_bytes())) {
            Some(&(ref spelling, listed)) => {
                let end = start + spelling.len();
                let span = Span { start, end };
                found.push(StandIn { span, listed });
                end
            }
            None if *first == b'\\' => start + 2,
            None => start + 1,
        };
    }
    found
}

pub fn overwrite(text: &str, stand_ins: &[StandIn], options: &Options) -> String {
    let mut text = text.to_owned();
    for &StandIn { span, listed } in stand_ins {
        // A loop is lowered by whether its body can be empty.
        let last = match listed {
            Listed::Piece(index) if options.pieces[index].piece.emptiness().can_be_empty => "|",
            Listed::Piece(_) | Listed::Input(_) => FILLER,
        };
        let filler = FILLER.repeat(span.end - span.start - "(k)".len());
        text.replace_range(span.start..span.end, &format!("({filler}{last})"));
    }
    text
}

/// How an input is compared, by what the modes have made of its group's body.
pub fn fold(body: &syntax::Hir) -> Fold {
    match body.kind() {
        HirKind::Class(Class::Unicode(_)) => Fold::Unicode,
        HirKind::Class(Class::Bytes(_)) => Fold::Ascii,
        other => other.subs().first().map_or(Fold::Exact, fold),
    }
}
