//! PCRE2's JIT, called the fastest way that it offers.

use std::ptr::null_mut;

use pcre2_sys::*;

use super::{GaveUp, Literal, Optimisations, Pcre2};

pub struct Jit {
    pcre2: Pcre2,
    stack: *mut pcre2_jit_stack_8,
}

impl Jit {
    pub fn new(literal: &Literal) -> Option<Self> {
        let pcre2 = Pcre2::new(literal, Optimisations::On).ok()?;
        // SAFETY: the pointers of `pcre2` are valid, and the stack lives as long as they do.
        unsafe {
            if pcre2_jit_compile_8(pcre2.code.as_ptr(), PCRE2_JIT_COMPLETE) != 0 {
                return None;
            }
            let stack = pcre2_jit_stack_create_8(1 << 15, 1 << 26, null_mut());
            pcre2_jit_stack_assign_8(pcre2.context.as_ptr(), None, stack.cast());
            Some(Self { pcre2, stack })
        }
    }

    /// The groups up to the last that is set. An unset one starts at `usize::MAX`.
    #[inline]
    pub fn search(&mut self, text: &str, start: usize) -> Result<Option<&[[usize; 2]]>, GaveUp> {
        let Pcre2 {
            code,
            data,
            context,
        } = self.pcre2;
        assert!(start <= text.len());
        // SAFETY: the JIT checks nothing, but the text is UTF-8 and `start` lies in it. Its callers
        // start at 0 or where a match ended. A positive result counts the pairs that were written.
        unsafe {
            let (data, context) = (data.as_ptr(), context.as_ptr());
            match pcre2_jit_match_8(
                code.as_ptr(),
                text.as_ptr(),
                text.len(),
                start,
                0,
                data,
                context,
            ) {
                PCRE2_ERROR_NOMATCH => Ok(None),
                ..=0 => Err(GaveUp),
                count => Ok(Some(std::slice::from_raw_parts(
                    pcre2_get_ovector_pointer_8(data).cast(),
                    count as usize,
                ))),
            }
        }
    }
}

impl Drop for Jit {
    fn drop(&mut self) {
        // SAFETY: it is freed nowhere else, and null is allowed.
        unsafe { pcre2_jit_stack_free_8(self.stack) }
    }
}
