//! Java's `\b`, for which a combining mark belongs to a word only after a letter or a digit.

use super::utf8;

/// The longest run of marks in Unicode's stream-safe text. After more, the word is taken to go on,
/// which keeps a test's time bounded.
pub const MOST_MARKS: usize = 30;

/// Tells whether the character that starts at a position is in some class.
type Test<'t> = &'t dyn Fn(usize) -> bool;

pub fn is_boundary(text: &[u8], at: usize, is_word: Test, is_mark: Test) -> bool {
    let previous = |at: usize| Some(utf8::floor(text, at.checked_sub(1)?));
    if is_mark(at) {
        // A mark goes with what is before it, unless that is the one word character that is no base.
        return text[..at].ends_with(b"_");
    }
    let (mut base, mut marks) = (previous(at), 0);
    while marks <= MOST_MARKS && base.is_some_and(is_mark) {
        (base, marks) = (base.and_then(previous), marks + 1);
    }
    let is_after_word = marks > MOST_MARKS
        || base.is_some_and(|base| is_word(base) && (marks == 0 || text[base] != b'_'));
    is_after_word != is_word(at)
}
