//! PCRE2's interpreter. The `pcre2` crate has rules of its own for iteration and cannot anchor a
//! search, so this calls the C library.

#[cfg(feature = "bench")]
pub mod jit;

use std::ffi::CStr;
use std::ptr::{NonNull, null_mut};

use pcre2_sys::*;
use regex_typed_compiler::hir::Encoding;
use regex_typed_runtime::search::{Anchor, EmptyMatch, Query};

use super::{Answer, Engine, Found, GaveUp, Literal, walk};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Optimisations {
    /// As users run it.
    On,
    /// What the pattern says and no more. The optimisations change what verbs do, and have had
    /// faults. Many searches then run away, so it gives up early.
    Off,
}

/// What PCRE2 says of a text that may go on.
#[cfg(test)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial {
    /// No later text could change it.
    Match,
    RunsOut,
    NoMatch,
}

/// Owns its three pointers, which are valid from `new` until `drop`.
pub struct Pcre2 {
    code: NonNull<pcre2_code_8>,
    data: NonNull<pcre2_match_data_8>,
    context: NonNull<pcre2_match_context_8>,
}

impl Pcre2 {
    /// The compiled pattern, or PCRE2's message.
    pub fn new(literal: &Literal, optimisations: Optimisations) -> Result<Self, String> {
        let mut options = if matches!(literal, Literal::Text(_)) {
            PCRE2_UTF
        } else {
            0
        };
        if optimisations == Optimisations::Off {
            options |= PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR;
        }
        let (pattern, mut error, mut offset) = (literal.as_bytes(), 0, 0);
        // SAFETY: each pointer comes with the length of its slice, or is checked for null before use.
        unsafe {
            let code = pcre2_compile_8(
                pattern.as_ptr(),
                pattern.len(),
                options,
                &mut error,
                &mut offset,
                null_mut(),
            );
            let Some(code) = NonNull::new(code) else {
                let mut message = [0; 256];
                let len = pcre2_get_error_message_8(error, message.as_mut_ptr(), message.len());
                return Err(String::from_utf8_lossy(&message[..len.max(0) as usize]).into_owned());
            };
            let data = pcre2_match_data_create_from_pattern_8(code.as_ptr(), null_mut());
            let data = NonNull::new(data).expect("there is memory");
            let context =
                NonNull::new(pcre2_match_context_create_8(null_mut())).expect("there is memory");
            if optimisations == Optimisations::Off {
                pcre2_set_match_limit_8(context.as_ptr(), 5_000);
            }
            Ok(Self {
                code,
                data,
                context,
            })
        }
    }

    /// One of the facts about the pattern that are a `u32`.
    fn info(&self, what: u32) -> u32 {
        let mut value = 0u32;
        // SAFETY: the callers ask only for facts of that size.
        unsafe { pcre2_pattern_info_8(self.code.as_ptr(), what, (&raw mut value).cast()) };
        value
    }

    fn is_utf(&self) -> bool {
        self.info(PCRE2_INFO_ALLOPTIONS) & PCRE2_UTF != 0
    }

    /// The return code of one match from `start`.
    fn run(&self, text: &[u8], start: usize, mut options: u32) -> Result<i32, GaveUp> {
        // PCRE2's own check of the UTF-8 can hide the text before the offset from a `\b` in a lookbehind.
        if self.is_utf() {
            if !str::from_utf8(text).is_ok_and(|text| text.is_char_boundary(start)) {
                return Err(GaveUp);
            }
            options |= PCRE2_NO_UTF_CHECK;
        }
        // PCRE2 subtracts from the end of the text, and the address of an empty slice can be 1.
        let text = if text.is_empty() { &b"\0"[..0] } else { text };
        let (code, data, context) = (
            self.code.as_ptr(),
            self.data.as_ptr(),
            self.context.as_ptr(),
        );
        // SAFETY: the UTF-8 is checked, and PCRE2 checks the offset. `Self` is not `Sync`, so nothing
        // else is using `data`.
        Ok(unsafe {
            pcre2_match_8(
                code,
                text.as_ptr(),
                text.len(),
                start,
                options,
                data,
                context,
            )
        })
    }

    /// A hard partial match, at the start of the text unless `anchor` is `Anywhere`.
    #[cfg(test)]
    pub fn partial(&self, text: &[u8], anchor: Anchor) -> Result<Partial, GaveUp> {
        let anchored = if anchor == Anchor::Anywhere {
            0
        } else {
            PCRE2_ANCHORED
        };
        match self.run(text, 0, anchored | PCRE2_PARTIAL_HARD)? {
            PCRE2_ERROR_NOMATCH => Ok(Partial::NoMatch),
            PCRE2_ERROR_PARTIAL => Ok(Partial::RunsOut),
            ..=0 => Err(GaveUp),
            _ => Ok(Partial::Match),
        }
    }

    fn search(&self, text: &[u8], query: Query, anchor: Anchor) -> Answer {
        let mut options = match anchor {
            Anchor::Anywhere => 0,
            Anchor::Start => PCRE2_ANCHORED,
            Anchor::Whole => PCRE2_ANCHORED | PCRE2_ENDANCHORED,
        };
        if query.empty == EmptyMatch::NotAtStart {
            options |= PCRE2_NOTEMPTY_ATSTART;
        }
        match self.run(text, query.start, options)? {
            PCRE2_ERROR_NOMATCH => return Ok(None),
            ..=0 => return Err(GaveUp),
            _ => {}
        }
        let data = self.data.as_ptr();
        // SAFETY: the offsets have the count that PCRE2 reports, all set after a match, and a mark is a C
        // string inside `code`.
        unsafe {
            let pairs = pcre2_get_ovector_pointer_8(data).cast::<[usize; 2]>();
            let pairs = std::slice::from_raw_parts(pairs, pcre2_get_ovector_count_8(data) as usize);
            let mark = pcre2_get_mark_8(data);
            // A `\K` that an assertion calls can give a span that is no span at all.
            if pairs[0][0] > pairs[0][1] || pairs[0][0] < query.start {
                return Err(GaveUp);
            }
            Ok(Some(Found {
                groups: pairs
                    .iter()
                    .map(|&[start, end]| (start != usize::MAX).then_some((start, end)))
                    .collect(),
                mark: (!mark.is_null())
                    .then(|| CStr::from_ptr(mark.cast()).to_string_lossy().into_owned()),
            }))
        }
    }
}

impl Engine for Pcre2 {
    fn find(&self, text: &[u8], start: usize, anchor: Anchor) -> Answer {
        self.search(text, Query::at(start), anchor)
    }

    fn find_all(&self, text: &[u8]) -> Result<Vec<Found>, GaveUp> {
        let encoding = if self.is_utf() {
            Encoding::Utf8
        } else {
            Encoding::Bytes
        };
        // The rule by which `pcre2_substitute` moves on from an empty match.
        let crlf_is_newline = [PCRE2_NEWLINE_CRLF, PCRE2_NEWLINE_ANY, PCRE2_NEWLINE_ANYCRLF]
            .contains(&self.info(PCRE2_INFO_NEWLINE));
        walk(text, encoding, crlf_is_newline, |query, anchor| {
            self.search(text, query, anchor)
        })
    }
}

impl Drop for Pcre2 {
    fn drop(&mut self) {
        // SAFETY: these are freed nowhere else.
        unsafe {
            pcre2_match_context_free_8(self.context.as_ptr());
            pcre2_match_data_free_8(self.data.as_ptr());
            pcre2_code_free_8(self.code.as_ptr());
        }
    }
}
