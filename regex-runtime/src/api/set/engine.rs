//! Makes a rule a regex, so that it iterates as its pattern does alone.

use core::marker::PhantomData;
use core::ops::Range;

use typewit::TypeEq;

use crate::api::Text;
use crate::api::erased::ErasedSlots;
use crate::api::pattern::{Engine, Info, Origin, Search, Searches};
use crate::engine::{Rule, RuleSearcher};
use crate::search::{Anchor, Budget, LimitExceeded, Query, Slots};

/// The pairs of a match, and the index of its last mark.
pub(super) type Found<'s> = (&'s [[usize; 2]], Option<usize>);

#[inline(always)]
pub(super) fn erased(rule: &'static Rule, (pairs, mark): Found<'_>) -> ErasedSlots {
    ErasedSlots::new(&rule.info, |group| pairs[group], mark)
}

pub(super) struct OfRule<T: ?Sized>(PhantomData<T>);

impl<T: Text + ?Sized> Engine for OfRule<T> {
    type Text = T;
    type Slots = ErasedSlots;
    type Inputs = ();
    type Handle = &'static Rule;
    type Searcher<'t> = RuleSearcher<'t>;

    const ORIGIN: Origin<&'static Rule> = Origin::Rule(TypeEq::NEW);
    const MAY_RETRY_ANCHORED: bool = true;

    fn info_of(slots: &ErasedSlots) -> &'static Info {
        slots.info
    }

    fn searcher<'t>(
        rule: &'static Rule,
        text: &'t [u8],
        budget: Budget,
        _: Searches,
    ) -> RuleSearcher<'t> {
        RuleSearcher::new(rule, text, budget)
    }
}

type Answer<T> = Result<Option<T>, LimitExceeded>;

#[inline]
fn slots(searcher: &mut RuleSearcher<'_>, query: Query<'_>, anchor: Anchor) -> Answer<ErasedSlots> {
    let rule = searcher.rule;
    Ok((searcher.search(query, anchor, 0)).map(|found| erased(rule, found)))
}

impl Search<ErasedSlots> for RuleSearcher<'_> {
    #[inline]
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded> {
        Ok(self.captures(query)?.is_some())
    }

    #[inline]
    fn find(&mut self, query: Query<'_>) -> Answer<Range<usize>> {
        Ok(self.captures(query)?.map(|slots| slots.whole()))
    }

    #[inline]
    fn find_anchored(&mut self, query: Query<'_>) -> Answer<Range<usize>> {
        Ok(self.captures_anchored(query)?.map(|slots| slots.whole()))
    }

    #[inline]
    fn captures(&mut self, query: Query<'_>) -> Answer<ErasedSlots> {
        slots(self, query, Anchor::Anywhere)
    }

    #[inline]
    fn captures_anchored(&mut self, query: Query<'_>) -> Answer<ErasedSlots> {
        slots(self, query, Anchor::Start)
    }

    #[inline]
    fn captures_whole(&mut self, query: Query<'_>) -> Answer<ErasedSlots> {
        slots(self, query, Anchor::Whole)
    }

    #[inline]
    fn undecided(&self) -> usize {
        self.undecided
    }
}
