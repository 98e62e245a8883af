//! With `std`, a thread keeps the DFAs of the streams that it dropped last. So a stream for each file or
//! request finds its states built.

use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

use super::dfa::Dfa;
use super::outcomes::Classes;
use crate::unicode::Encoding;

/// A DFA, which goes back to the thread when this is dropped.
#[derive(Debug)]
pub(super) struct PooledDfa {
    dfa: Option<Box<Dfa>>,
    /// What tells its pattern. There is nothing if its classes depend on inputs.
    #[cfg(feature = "std")]
    graph: Option<&'static [u8]>,
}

impl PooledDfa {
    #[inline]
    pub fn new(graph: &'static [u8], classes: &Classes, encoding: Encoding) -> Self {
        let build = || Box::new(Dfa::new(graph, classes, encoding));
        #[cfg(feature = "std")]
        {
            let graph = classes.inputs.is_empty().then_some(graph);
            let dfa = Some(graph.and_then(idle::take).unwrap_or_else(build));
            Self { dfa, graph }
        }
        #[cfg(not(feature = "std"))]
        Self { dfa: Some(build()) }
    }
}

impl Deref for PooledDfa {
    type Target = Dfa;

    #[inline(always)]
    fn deref(&self) -> &Dfa {
        self.dfa.as_ref().expect("only `drop` takes it")
    }
}

impl DerefMut for PooledDfa {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Dfa {
        self.dfa.as_mut().expect("only `drop` takes it")
    }
}

#[cfg(feature = "std")]
impl Drop for PooledDfa {
    #[inline]
    fn drop(&mut self) {
        if let Some(idle) = self.graph.zip(self.dfa.take()) {
            idle::keep(idle);
        }
    }
}

#[cfg(feature = "std")]
mod idle {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;

    use super::Dfa;

    const MOST_KEPT: usize = 8;

    type Idle = (&'static [u8], Box<Dfa>);

    std::thread_local! {
        /// The oldest comes first.
        static IDLE: RefCell<Vec<Idle>> = const { RefCell::new(Vec::new()) };
    }

    #[inline]
    pub fn take(graph: &'static [u8]) -> Option<Box<Dfa>> {
        let found = IDLE.try_with(|idle| {
            let mut idle = idle.borrow_mut();
            let index = idle.iter().rposition(|kept| core::ptr::eq(kept.0, graph))?;
            Some(idle.remove(index).1)
        });
        found.ok()?
    }

    /// A thread that is ending keeps nothing.
    #[inline]
    pub fn keep(dfa: Idle) {
        let _ = IDLE.try_with(|idle| {
            let mut idle = idle.borrow_mut();
            if idle.len() == MOST_KEPT {
                idle.remove(0);
            }
            idle.push(dfa);
        });
    }
}
