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
pub(in crate::engine) struct Lease {
    held: Option<Box<Held>>,
    /// The nodes that the DFAs visited for each byte when they thrashed, or 0 if they have not.
    visits: u64,
}

#[derive(Debug)]
pub(super) struct Held {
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
    pub fn held(&mut self) -> Option<&mut Cache> {
        Some(&mut self.held.as_mut()?.cache)
    }

    #[inline(always)]
    pub fn cache(&mut self, parts: &AutomatonParts, is_limited: bool) -> &mut Cache {
        let held = self.held.get_or_insert_with(|| {
            let mut held = shelf::take(parts);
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
        let waste = cache.waste();
        if is_limited {
            search.budget.spend(waste as i64);
        }
        if result.is_err() {
            self.visits = cache.thrashing().unwrap_or(1);
        }
        result
    }
}

/// Runs `work` on the cache that a searcher holds, or else on the thread's where that lies. `None` if
/// there is none yet, or it thrashes.
#[inline(always)]
pub(super) fn with_warm_cache<T>(
    home: &Home,
    held: Option<&mut Cache>,
    work: impl FnOnce(&mut Cache) -> T,
) -> Option<T> {
    shelf::with(home, |shelved| {
        held.or(shelved)
            .filter(|cache| cache.thrashing().is_none())
            .map(work)
    })
}

#[cold]
pub(super) fn fresh(parts: &AutomatonParts) -> Box<Held> {
    Box::new(Held {
        cache: Cache::new(&parts.automaton),
        #[cfg(feature = "std")]
        number: (parts.home)().number(),
    })
}

/// Without `std` there is nowhere to keep a cache.
#[cfg(not(feature = "std"))]
mod shelf {
    pub(super) use super::fresh as take;
    use super::{Cache, Home};

    pub(super) fn with<T>(
        _: &Home,
        work: impl FnOnce(Option<&mut Cache>) -> Option<T>,
    ) -> Option<T> {
        work(None)
    }
}

#[cfg(feature = "std")]
mod shelf {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;

    use super::{AutomatonParts, Cache, Held, Home, Lease, fresh};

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

    #[inline(always)]
    pub(super) fn with<T>(
        home: &Home,
        work: impl FnOnce(Option<&mut Cache>) -> Option<T>,
    ) -> Option<T> {
        let number = home.number();
        let on_shelf = |shelf: &RefCell<Vec<Option<Box<Held>>>>| {
            let mut shelf = shelf.try_borrow_mut().ok()?;
            work(
                shelf
                    .get_mut(number)
                    .and_then(|held| Some(&mut held.as_mut()?.cache)),
            )
        };
        SHELF.try_with(on_shelf).ok()?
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
