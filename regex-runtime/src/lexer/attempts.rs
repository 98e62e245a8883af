//! The attempts of the variants that have matchers of their own: to match where they are not regular,
//! and to find the groups of a token. They share what a searcher would, so together they are linear.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
#[cfg(feature = "alloc")]
use core::any::Any;

use super::SLACK;
use super::list::{Expires, List};
use crate::api::pattern::Compiled;
use crate::automaton::compact::Label;
use crate::engine::route::{self, AnyMatch};
use crate::engine::{Fallback, Searcher};
use crate::info;
use crate::search::{Budget, Query};

/// A variant that fails before `until`.
#[derive(Clone, Copy, Debug, Default)]
struct Failing {
    variant: Label,
    until: usize,
}

impl Expires for Failing {
    #[inline(always)]
    fn until(&self) -> usize {
        self.until
    }
}

/// What the attempts in one text, at positions that never decrease, have left.
#[derive(Debug, Default)]
pub struct Attempts {
    failing: List<Failing>,
    /// For a variant that can give up: its budget and its fallback.
    #[cfg(feature = "alloc")]
    kept: Vec<(Label, Box<dyn Any + Send + Sync>)>,
}

/// A copy starts with no memo.
impl Clone for Attempts {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            failing: self.failing.clone(),
            #[cfg(feature = "alloc")]
            kept: Vec::new(),
        }
    }
}

impl Attempts {
    /// The match of a variant at `start`.
    #[inline(never)]
    pub(crate) fn attempt<M: Compiled>(
        &mut self,
        variant: Label,
        text: &[u8],
        start: usize,
    ) -> Option<M::Slots> {
        self.failing.expire(start);
        if self
            .failing
            .items()
            .iter()
            .any(|failing| failing.variant == variant)
        {
            return None;
        }
        let mut kept = match <M::Fallback as Fallback>::CAN_TAKE_OVER {
            true => self.kept::<M::Fallback>(variant),
            false => None,
        };
        let mut searcher = match kept.as_mut().and_then(|kept| kept.take()) {
            Some((budget, fallback)) => Searcher::resume(text, budget, fallback),
            None => Searcher::new(
                text,
                route::facts::<M>(),
                M::PARTS,
                Budget::new(start, None),
            ),
        };
        let route = &const { route::usual::<M, true, AnyMatch>() };
        let attempt = searcher.attempt_at(route, Query::at(start));
        if let Some(kept) = kept {
            *kept = Some(searcher.suspend());
        }
        // The proof that `\w+(?=ab)` is linear rests on skipping the rest of the word.
        if let (Err(last), info::StartDependence::Independent | info::StartDependence::Shifted) =
            (&attempt, const { M::INFO.start_dependence })
            && *last > start + SLACK
        {
            let until = last + 1;
            self.failing.push(Failing { variant, until });
        }
        attempt.ok()
    }

    #[cfg(feature = "alloc")]
    fn kept<F: Fallback>(&mut self, variant: Label) -> Option<&mut Option<(Budget, F)>> {
        let index = self.kept.binary_search_by_key(&variant, |kept| kept.0);
        let index = index.unwrap_or_else(|index| {
            self.kept
                .insert(index, (variant, Box::new(None::<(Budget, F)>)));
            index
        });
        self.kept[index].1.downcast_mut()
    }

    #[cfg(not(feature = "alloc"))]
    fn kept<F: Fallback>(&mut self, _: Label) -> Option<&mut Option<(Budget, F)>> {
        None
    }
}
