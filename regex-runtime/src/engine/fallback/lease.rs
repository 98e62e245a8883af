//! A searcher's use of its pattern's lazy DFAs.
//!
//! With `std`, each thread keeps a cache for each pattern, so that short texts find it warm. A
//! searcher takes it when it first needs it, and puts it back when it is dropped.

use alloc::boxed::Box;

use super::{Handover, Home};
use crate::automaton::{Automaton, Cache, Thrashing};
use crate::engine::First;
use crate::search::Rate;

#[derive(Debug)]
pub struct AutomatonParts {
    pub automaton: Automaton<'static>,
    pub home: fn() -> &'static Home,
}

#[derive(Debug, Default)]
pub(super) struct Lease {
    held: Option<Box<Held>>,
    /// The nodes that the DFAs visited for each byte when they thrashed, or 0 if they have not.
    visits: u64,
}

#[derive(Debug)]
struct Held {
    cache: Cache,
    #[cfg(feature = "std")]
    number: usize,
}

impl Lease {
    /// The rate for generated code, if it need not beat a DFA at full speed. Under a limit it keeps a
    /// search for as long as it stays linear, so that the steps do not depend on earlier texts.
    #[inline(always)]
    pub fn generous_rate(&self, search: &Handover) -> Option<Rate> {
        if search.budget.is_limited() || search.facts.first == First::LinearCode {
            return Some(Rate::CODE);
        }
        (self.visits > 0).then(|| Rate::before_thrashing_dfa(self.visits))
    }

    #[inline(always)]
    pub fn cache(&mut self, parts: &AutomatonParts, is_limited: bool) -> &mut Cache {
        let held = self.held.get_or_insert_with(|| {
            let mut held = take(parts);
            held.cache.forgive(is_limited);
            held
        });
        &mut held.cache
    }

    /// Runs `work` on the cache, and charges for any thrashing. It fails where that exceeds a limit,
    /// and the first time that the DFAs thrash, so that generated code can be given more room.
    #[inline(always)]
    pub fn with_cache<T>(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
        work: impl FnOnce(&mut Cache, &mut Handover) -> Result<T, Thrashing>,
    ) -> Result<T, Thrashing> {
        let yields = self.generous_rate(search).is_none() && search.facts.first != First::Fallback;
        let is_limited = search.budget.is_limited();
        let cache = self.cache(parts, is_limited);
        cache.allow_waste(if yields {
            0
        } else {
            search.budget.left().max(0) as u64
        });
        let result = match yields && cache.thrashing().is_some() {
            true => Err(Thrashing),
            false => work(cache, search),
        };
        let waste = cache.take_waste();
        if is_limited {
            search.budget.spend(waste as i64);
        }
        if result.is_err() {
            self.visits = cache.thrashing().unwrap_or(1);
        }
        result
    }
}

#[cold]
fn fresh(parts: &AutomatonParts) -> Box<Held> {
    Box::new(Held {
        cache: Cache::new(&parts.automaton),
        #[cfg(feature = "std")]
        number: (parts.home)().number(),
    })
}

#[cfg(not(feature = "std"))]
use fresh as take;

#[cfg(feature = "std")]
use shelf::take;

#[cfg(feature = "std")]
mod shelf {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;

    use super::{AutomatonParts, Held, Lease, fresh};

    std::thread_local! {
        /// The caches that no searcher holds, by the number of their pattern.
        static SHELF: RefCell<Vec<Option<Box<Held>>>> = const { RefCell::new(Vec::new()) };
    }

    #[inline(always)]
    pub(super) fn take(parts: &AutomatonParts) -> Box<Held> {
        let number = (parts.home)().number();
        // A thread that is ending has no shelf.
        let kept = SHELF.try_with(|shelf| shelf.borrow_mut().get_mut(number)?.take());
        kept.ok().flatten().unwrap_or_else(|| fresh(parts))
    }

    #[inline(never)]
    fn put_back(held: Box<Held>) {
        let _ = SHELF.try_with(|shelf| {
            let (mut shelf, number) = (shelf.borrow_mut(), held.number);
            if shelf.len() <= number {
                shelf.resize_with(number + 1, || None);
            }
            shelf[number] = Some(held);
        });
    }

    impl Drop for Lease {
        #[inline(always)]
        fn drop(&mut self) {
            if let Some(held) = self.held.take() {
                put_back(held);
            }
        }
    }
}
