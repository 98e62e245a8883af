//! The searches that stand alone, such as those of `is_match` and `captures`, with no limit.
//!
//! Such a search can be inlined, called, or sent to the loop that patterns share. Of the forms that are
//! about as quick for a pattern, it takes the one that is cheapest to build.

use core::marker::PhantomData;
use core::ops::Range;

use super::Search;
use crate::api::regex::unlimited;
use crate::engine::route::{self, AllGoals, AnyMatch, Goals, Route, Shared};
use crate::engine::{Attempt, Fallback, First, Matcher, Searcher, attempt_once, scan_once};
use crate::prefilter::PrefilterState;
use crate::search::{Anchor, Budget, LimitExceeded, Need, Query, Slots, Store};

pub(super) struct Single<'t, M>(pub &'t [u8], pub PhantomData<M>);

type Found<T> = Result<Option<T>, LimitExceeded>;
type SearcherOf<'t, M> = Searcher<'t, <M as Matcher>::Stack, <M as Matcher>::Fallback>;

/// An [`Anchor`] as a type, so that only its kind of search is compiled.
trait AnchorKind {
    const ANCHOR: Anchor;
    const IS_ANCHORED: bool = !matches!(Self::ANCHOR, Anchor::Anywhere);
    type Goals: Goals;
}

enum Anywhere {}
enum AtStart {}
enum Whole {}

impl AnchorKind for Anywhere {
    const ANCHOR: Anchor = Anchor::Anywhere;
    type Goals = AnyMatch;
}

impl AnchorKind for AtStart {
    const ANCHOR: Anchor = Anchor::Start;
    type Goals = AnyMatch;
}

impl AnchorKind for Whole {
    const ANCHOR: Anchor = Anchor::Whole;
    type Goals = AllGoals;
}

impl<M: Matcher> Single<'_, M> {
    #[inline(always)]
    fn span<P: AnchorKind>(&self, query: Query, need: Need) -> Found<Range<usize>> {
        let Some(slots) = self.search::<false, P>(query, need)? else {
            return Ok(None);
        };
        Ok(Some(slots.whole()))
    }

    #[inline(always)]
    fn search<const CAPTURES: bool, P: AnchorKind>(
        &self,
        query: Query,
        need: Need,
    ) -> Found<M::Slots> {
        let text = self.0;
        if const { cfg!(debug_assertions) } {
            let route = &const { route::shared::<M, CAPTURES, P::Goals>() };
            in_shared_loop::<_, _, _, P>(route, text, query, need)
        } else if const { CAPTURES && is_one_attempt::<M, P>() } {
            Ok(in_one_attempt::<M, P>(text, query))
        } else if const { M::IS_SMALL } {
            let route = &const { route::usual::<M, CAPTURES, P::Goals>() };
            run::<_, _, _, P>(searcher::<M>(text, query.start), route, query, need)
        } else {
            let mut first = (query.start, PrefilterState::START);
            if const { asks_prefilter_first::<M, P>() } {
                match route::called_next_candidate::<M>(text, query.start, &mut first.1) {
                    Some(candidate) => first.0 = candidate,
                    None => return Ok(None),
                }
            }
            Ok(apart::<M, CAPTURES, P>(
                text,
                query.start,
                query.inputs,
                need,
                &first,
            ))
        }
    }
}

/// Whether a search is one call of generated code, unless that gives up. For groups it then needs no
/// loop of its own, and no code to pass the turn to its fallback. Without them a DFA alone can give
/// the answer, and the way to it must be short.
const fn is_one_attempt<M: Matcher, P: AnchorKind>() -> bool {
    (P::IS_ANCHORED || route::facts::<M>().is_anchored())
        && <M::Fallback as Fallback>::CAN_TAKE_OVER
        && !matches!(M::FIRST, First::Fallback)
}

/// Whether a text with no candidate is worth ruling out before a searcher is set up.
const fn asks_prefilter_first<M: Matcher, P: AnchorKind>() -> bool {
    M::PREFILTER_OUTRUNS_DFA && !P::IS_ANCHORED && !route::facts::<M>().is_anchored()
}

/// Whether a search is one scan of a DFA, on the texts where that goes first.
const fn may_need_no_searcher<M: Matcher, P: AnchorKind>() -> bool {
    <M::Fallback as Fallback>::RACES_A_DFA && !P::IS_ANCHORED && route::facts::<M>().is_anchored()
}

#[inline(always)]
fn searcher<M: Matcher>(text: &[u8], from: usize) -> SearcherOf<'_, M> {
    Searcher::new(text, route::facts::<M>(), M::PARTS, Budget::new(from, None))
}

#[inline(always)]
fn run<Stack: Default, F: Fallback, R: Route<Stack, F>, P: AnchorKind>(
    mut searcher: Searcher<Stack, F>,
    route: &R,
    query: Query,
    need: Need,
) -> Found<R::Slots> {
    if const { P::IS_ANCHORED } {
        searcher.search_anchored(route, query, P::ANCHOR, need)
    } else {
        searcher.search_in_place(route, query, need)
    }
}

/// LLVM optimises inlined code again in each function that it is carried into, up to `main`.
#[inline(never)]
fn apart<M: Matcher, const CAPTURES: bool, P: AnchorKind>(
    text: &[u8],
    start: usize,
    inputs: &[&[u8]],
    need: Need,
    &(candidate, progress): &(usize, PrefilterState),
) -> Option<M::Slots> {
    if const { !CAPTURES && may_need_no_searcher::<M, P>() } {
        let route = &const { route::usual::<M, CAPTURES, P::Goals>() };
        route.next_candidate(text, start, &mut { progress })?;
        if let Some(found) =
            scan_once::<M::Fallback, _>((route.facts(), M::PARTS), text, start, need)
        {
            return found;
        }
    }
    let mut searcher = searcher::<M>(text, start);
    if const { asks_prefilter_first::<M, P>() } {
        searcher.skip_to(candidate, progress);
    }
    let query = Query {
        inputs,
        ..Query::at(start)
    };
    let route = &const { route::usual::<M, CAPTURES, P::Goals>() };
    unlimited(run::<_, _, _, P>(searcher, route, query, need))
}

#[inline(always)]
fn in_one_attempt<M: Matcher, P: AnchorKind>(text: &[u8], query: Query) -> Option<M::Slots> {
    let route = &const { route::usual::<M, true, P::Goals>() };
    let mut slots = M::Slots::unset(M::GROUPS);
    match attempt_once(route, text, query, P::ANCHOR, &mut slots) {
        Attempt::Matched => slots = slots.finish(),
        Attempt::FailedThrough(_) => return None,
        Attempt::GaveUp => {
            crate::hint::cold_path();
            let route = &const { route::shared::<M, true, P::Goals>() };
            start_again::<_, _, _, P>(route, text, query.start, query.inputs, &mut slots)?;
        }
    }
    Some(slots)
}

/// Puts a match where the first attempt would have.
#[inline(never)]
fn start_again<S: Store, Stack: Default, F: Fallback, P: AnchorKind>(
    route: &Shared<S, Stack, F>,
    text: &[u8],
    start: usize,
    inputs: &[&[u8]],
    slots: &mut S,
) -> Option<()> {
    let query = Query {
        inputs,
        ..Query::at(start)
    };
    *slots = unlimited(in_shared_loop::<_, _, _, P>(
        route,
        text,
        query,
        Need::Groups,
    ))?;
    Some(())
}

#[inline]
fn in_shared_loop<S: Store, Stack: Default, F: Fallback, P: AnchorKind>(
    route: &Shared<S, Stack, F>,
    text: &[u8],
    query: Query,
    need: Need,
) -> Found<S> {
    let budget = Budget::new(query.start, None);
    let searcher = Searcher::new(text, route.facts(), route.parts(), budget);
    run::<_, _, _, P>(searcher, route, query, need)
}

impl<M: Matcher> Search<M::Slots> for Single<'_, M> {
    #[inline(always)]
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded> {
        Ok(self
            .search::<false, Anywhere>(query, Need::Existence)?
            .is_some())
    }

    #[inline(always)]
    fn find(&mut self, query: Query<'_>) -> Found<Range<usize>> {
        self.span::<Anywhere>(query, Need::Span)
    }

    #[inline(always)]
    fn find_anchored(&mut self, query: Query<'_>) -> Found<Range<usize>> {
        self.span::<AtStart>(query, Need::Span)
    }

    #[inline(always)]
    fn captures(&mut self, query: Query<'_>) -> Found<M::Slots> {
        self.search::<true, Anywhere>(query, Need::Groups)
    }

    #[inline(always)]
    fn captures_anchored(&mut self, query: Query<'_>) -> Found<M::Slots> {
        self.search::<true, AtStart>(query, Need::Groups)
    }

    #[inline(always)]
    fn captures_whole(&mut self, query: Query<'_>) -> Found<M::Slots> {
        self.search::<true, Whole>(query, Need::Groups)
    }
}
