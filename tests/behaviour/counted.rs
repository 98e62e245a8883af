//! Counts the work of searches, so that a test of how it grows needs no clock.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;

use regex_typed::__private::runtime::api::pattern::{
    Compiled, CompiledSearcher, Engine, Origin, Search, Searches, Untyped,
};
use regex_typed::__private::runtime::api::regex_of;
use regex_typed::__private::runtime::search::{Budget, Capture, Query, Slots};
use regex_typed::{LimitExceeded, Pattern, Regex};

thread_local! {
    static WORK: Cell<usize> = const { Cell::new(0) };
}

/// The same regex, whose searches [`work`] counts.
pub fn counted<P: Pattern<Engine: Compiled>>(_: Regex<P>) -> Regex<Untyped<Counted<P::Engine>>> {
    regex_of(())
}

/// The steps that counted regexes are charged in `searches`, plus the bytes that they reach and the
/// bytes of each match.
pub fn work(searches: impl FnOnce()) -> usize {
    WORK.set(0);
    searches();
    WORK.get()
}

pub struct Counted<M>(PhantomData<M>);

impl<M: Compiled> Engine for Counted<M> {
    type Text = M::Text;
    type Slots = M::Slots;
    type Inputs = M::Inputs;
    type Handle = ();
    type Searcher<'t> = Counter<'t, M>;

    const ORIGIN: Origin<()> = M::ORIGIN;
    const MAY_RETRY_ANCHORED: bool = M::MAY_RETRY_ANCHORED;

    fn searcher((): (), text: &[u8], budget: Budget, searches: Searches) -> Counter<'_, M> {
        Counter(M::searcher((), text, budget, searches))
    }

    fn partial((): ()) -> &'static [u8] {
        M::partial(())
    }

    fn slots((): (), pairs: &[[usize; 2]], mark: usize, history: &[Capture]) -> M::Slots {
        M::slots((), pairs, mark, history)
    }
}

pub struct Counter<'t, M: Compiled>(CompiledSearcher<'t, M>);

impl<M: Compiled> Drop for Counter<'_, M> {
    fn drop(&mut self) {
        let budget = self.0.budget();
        WORK.set(WORK.get() + budget.spent().max(0) as usize + budget.reach);
    }
}

type Answer<T> = Result<Option<T>, LimitExceeded>;

fn with_length<T>(answer: Answer<T>, span: fn(&T) -> Range<usize>) -> Answer<T> {
    if let Ok(Some(found)) = &answer {
        WORK.set(WORK.get() + span(found).len());
    }
    answer
}

impl<M: Compiled> Search<M::Slots> for Counter<'_, M> {
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded> {
        self.0.is_match(query)
    }

    fn find(&mut self, query: Query<'_>) -> Answer<Range<usize>> {
        with_length(self.0.find(query), Range::clone)
    }

    fn find_anchored(&mut self, query: Query<'_>) -> Answer<Range<usize>> {
        with_length(self.0.find_anchored(query), Range::clone)
    }

    fn captures(&mut self, query: Query<'_>) -> Answer<M::Slots> {
        with_length(self.0.captures(query), Slots::whole)
    }

    fn captures_anchored(&mut self, query: Query<'_>) -> Answer<M::Slots> {
        with_length(self.0.captures_anchored(query), Slots::whole)
    }

    fn captures_whole(&mut self, query: Query<'_>) -> Answer<M::Slots> {
        with_length(self.0.captures_whole(query), Slots::whole)
    }

    fn undecided(&self) -> usize {
        self.0.undecided()
    }
}
