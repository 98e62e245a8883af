//! The Unicode rules that are applied to the text at run time.
//!
//! Only case folding and templates have tables here. Classes, graphemes and scripts travel with the
//! patterns that use them.

mod encoding;
mod fold_table;
pub mod marks;
pub mod sets;
pub mod utf16;
pub mod utf8;

pub use encoding::Encoding;
use fold_table::FOLDS;

/// Which characters count as cases of each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// Unicode simple case folding.
    Unicode,
    /// As `Unicode`, but an ASCII character never equals one outside ASCII.
    Restricted,
}

impl Folding {
    #[inline]
    pub(crate) fn equates(self, a: u32, b: u32, fold: fn(u32) -> u32) -> bool {
        a == b || (self == Self::Unicode || (a < 0x80) == (b < 0x80)) && fold(a) == fold(b)
    }
}

/// The lowest character that is a case of this one.
pub fn fold(code: u32) -> u32 {
    if code < 0x80 {
        return (code as u8).to_ascii_uppercase().into();
    }
    match FOLDS.get(FOLDS.partition_point(|&(_, last, ..)| last < code)) {
        Some(&(first, _, stride, down))
            if first <= code && (code - first).is_multiple_of(stride.into()) =>
        {
            code - u32::from(down)
        }
        _ => code,
    }
}

/// Where `wanted` ends if it stands at `at`, in any case. Both are UTF-8.
pub fn match_folded(text: &[u8], mut at: usize, wanted: &[u8], folding: Folding) -> Option<usize> {
    let mut done = 0;
    while done < wanted.len() {
        let (expected, found);
        (expected, done) = utf8::decode(wanted, done)?;
        (found, at) = utf8::decode(text, at)?;
        if !folding.equates(expected, found, fold) {
            return None;
        }
    }
    Some(at)
}
