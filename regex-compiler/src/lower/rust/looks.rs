//! The `regex` crate's anchors and word boundaries.

use regex_syntax::hir::Look as Syntax;

use crate::classes::{ascii, class, utf8};
use crate::hir::{AroundKind, CharSet, Direction, Encoding, Hir, Look};
use crate::lower::anchor::{Assert, one_of};

#[derive(Clone, Copy)]
enum Word {
    Boundary,
    NotBoundary,
    Start,
    End,
    /// No word character is before it.
    StartHalf,
    EndHalf,
}

pub fn lower(look: Syntax, encoding: Encoding, assert: Assert) -> Hir {
    let either = |first, second| assert.before(Hir::Alternation(vec![first, second]));
    let outside_crlf = |test| Hir::concat([test, assert.not_inside_crlf()]);
    let ascii = |test| among_characters(test, ascii::WORD.members(false), assert);
    let unicode = |test| match encoding {
        Encoding::Bytes => among_bytes(test, assert),
        _ => among_characters(test, class(r"\w"), assert),
    };
    match look {
        Syntax::Start => Hir::Look(Look::Start),
        Syntax::End => Hir::Look(Look::End),
        Syntax::StartLF => Hir::Look(Look::LineStart),
        Syntax::EndLF => Hir::Look(Look::LineEnd),
        Syntax::StartCRLF => outside_crlf(either(
            Hir::Look(Look::Start),
            assert.after(CharSet::of_chars("\r\n")),
        )),
        Syntax::EndCRLF => outside_crlf(either(one_of("\r\n"), Hir::Look(Look::End))),
        Syntax::WordAscii => ascii(Word::Boundary),
        Syntax::WordAsciiNegate => ascii(Word::NotBoundary),
        Syntax::WordStartAscii => ascii(Word::Start),
        Syntax::WordEndAscii => ascii(Word::End),
        Syntax::WordStartHalfAscii => ascii(Word::StartHalf),
        Syntax::WordEndHalfAscii => ascii(Word::EndHalf),
        Syntax::WordUnicode => unicode(Word::Boundary),
        Syntax::WordUnicodeNegate => unicode(Word::NotBoundary),
        Syntax::WordStartUnicode => unicode(Word::Start),
        Syntax::WordEndUnicode => unicode(Word::End),
        Syntax::WordStartHalfUnicode => unicode(Word::StartHalf),
        Syntax::WordEndHalfUnicode => unicode(Word::EndHalf),
    }
}

fn among_characters(test: Word, word: CharSet, assert: Assert) -> Hir {
    match test {
        Word::Boundary => Hir::Look(Look::Boundary(word)),
        Word::NotBoundary => Hir::Look(Look::NotBoundary(word)),
        Word::Start => assert.word_start(word),
        Word::End => assert.word_end(word),
        Word::StartHalf => assert.not_after(word),
        Word::EndHalf => assert.not_before(Hir::Set(word)),
    }
}

/// A Unicode test in a pattern of bytes. Those that can hold with no word character beside them
/// do not hold beside invalid UTF-8, so that they never split a character.
fn among_bytes(test: Word, assert: Assert) -> Hir {
    use AroundKind::{Negative, Positive};
    use Direction::{Ahead, Backward};
    let side = |direction, kind, spelling| {
        assert.around(
            direction,
            kind,
            utf8::one_of(class(spelling), Encoding::Bytes),
        )
    };
    let word = |direction, kind| side(direction, kind, r"\w");
    let either = |first, second| assert.before(Hir::Alternation(vec![first, second]));
    let start = || Hir::concat([word(Backward, Negative), word(Ahead, Positive)]);
    let end = || Hir::concat([word(Backward, Positive), word(Ahead, Negative)]);
    let start_half = || either(Hir::Look(Look::Start), side(Backward, Positive, r"\W"));
    let end_half = || either(Hir::Look(Look::End), side(Ahead, Positive, r"\W"));
    match test {
        Word::Boundary => either(start(), end()),
        Word::NotBoundary => either(
            Hir::concat([word(Backward, Positive), word(Ahead, Positive)]),
            Hir::concat([start_half(), end_half()]),
        ),
        Word::Start => start(),
        Word::End => end(),
        Word::StartHalf => start_half(),
        Word::EndHalf => end_half(),
    }
}
