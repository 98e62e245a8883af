//! The pool of caches for lazy DFAs.
//!
//! With `std`, each thread keeps a cache for each pattern, so that short texts find it warm. A
//! searcher's [`CacheHandle`] takes the cache when it is first needed, and puts it back when it is
//! dropped.

use alloc::boxed::Box;

use super::{Handover, PatternState};
use crate::automaton::{Automaton, Cache, Thrashing};
use crate::engine::First;
use crate::search::Rate;

#[derive(Debug)]
pub struct AutomatonParts {
    pub automaton: Automaton<'static>,
    pub pattern_state: fn() -> &'static PatternState,
}

#[derive(Debug, Default)]
pub(in crate::engine) struct CacheHandle {
    held: Option<Box<PooledCache>>,
    /// The nodes that the DFAs visited for each byte when they thrashed, or 0 if they have not.
    visits: u64,
}

#[derive(Debug)]
pub(super) struct PooledCache {
    cache: Cache,
    #[cfg(feature = "std")]
    number: usize,
}

impl CacheHandle {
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
            let mut held = idle::take(parts);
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
    pattern_state: &PatternState,
    held: Option<&mut Cache>,
    work: impl FnOnce(&mut Cache) -> T,
) -> Option<T> {
    idle::with(pattern_state, |pooled| {
        held.or(pooled)
            .filter(|cache| cache.thrashing().is_none())
            .map(work)
    })
}

#[cold]
pub(super) fn fresh(parts: &AutomatonParts) -> Box<PooledCache> {
    Box::new(PooledCache {
        cache: Cache::new(&parts.automaton),
        #[cfg(feature = "std")]
        number: (parts.pattern_state)().number(),
    })
}

/// Without `std` there is nowhere to keep a cache.
#[cfg(not(feature = "std"))]
mod idle {
    pub(super) use super::fresh as take;
    use super::{Cache, PatternState};

    pub(super) fn with<T>(
        _: &PatternState,
        work: impl FnOnce(Option<&mut Cache>) -> Option<T>,
    ) -> Option<T> {
        work(None)
    }
}

#[cfg(feature = "std")]
mod idle {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;

    use super::{AutomatonParts, Cache, CacheHandle, PatternState, PooledCache, fresh};

    std::thread_local! {
        /// The caches that no searcher holds, by the number of their pattern.
        static IDLE: RefCell<Vec<Option<Box<PooledCache>>>> = const { RefCell::new(Vec::new()) };
    }

    #[inline(always)]
    pub(super) fn take(parts: &AutomatonParts) -> Box<PooledCache> {
        let number = (parts.pattern_state)().number();
        // A thread that is ending keeps nothing.
        let kept = IDLE.try_with(|idle| idle.borrow_mut().get_mut(number)?.take());
        kept.ok().flatten().unwrap_or_else(|| fresh(parts))
    }

    #[inline(always)]
    pub(super) fn with<T>(
        pattern_state: &PatternState,
        work: impl FnOnce(Option<&mut Cache>) -> Option<T>,
    ) -> Option<T> {
        let number = pattern_state.number();
        let in_pool = |idle: &RefCell<Vec<Option<Box<PooledCache>>>>| {
            let mut idle = idle.try_borrow_mut().ok()?;
            work(
                idle.get_mut(number)
                    .and_then(|held| Some(&mut held.as_mut()?.cache)),
            )
        };
        IDLE.try_with(in_pool).ok()?
    }

    #[inline(never)]
    fn put_back(held: Box<PooledCache>) {
        let _ = IDLE.try_with(|idle| {
            let (mut idle, number) = (idle.borrow_mut(), held.number);
            if idle.len() <= number {
                idle.resize_with(number + 1, || None);
            }
            idle[number] = Some(held);
        });
    }

    impl Drop for CacheHandle {
        #[inline(always)]
        fn drop(&mut self) {
            if let Some(held) = self.held.take() {
                put_back(held);
            }
        }
    }
}
