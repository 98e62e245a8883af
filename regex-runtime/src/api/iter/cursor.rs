//! The walk from one match to the next, on which every iterator and replacement is built.

use core::ops::Range;

use crate::api::pattern::{AfterEmpty, Engine, Origin, Search, Searches};
use crate::api::regex::{SearcherOf, SlotsOf};
use crate::api::{Inputs, Pattern, Regex};
use crate::search::{Budget, EmptyMatch, LimitExceeded, Query, Slots};

type Answer<T> = Result<Option<T>, LimitExceeded>;

/// How much a walk wants to know of each match.
pub trait Detail<S> {
    type Found;

    fn search(searcher: &mut impl Search<S>, query: Query<'_>) -> Answer<Self::Found>;
    fn search_anchored(searcher: &mut impl Search<S>, query: Query<'_>) -> Answer<Self::Found>;
    fn span(found: &Self::Found) -> Range<usize>;
}

pub struct SpanOnly;

impl<S> Detail<S> for SpanOnly {
    type Found = Range<usize>;

    #[inline(always)]
    fn search(searcher: &mut impl Search<S>, query: Query<'_>) -> Answer<Range<usize>> {
        searcher.find(query)
    }

    #[inline(always)]
    fn search_anchored(searcher: &mut impl Search<S>, query: Query<'_>) -> Answer<Range<usize>> {
        searcher.find_anchored(query)
    }

    #[inline(always)]
    fn span(found: &Range<usize>) -> Range<usize> {
        found.start..found.end
    }
}

pub struct WithGroups;

impl<S: Slots> Detail<S> for WithGroups {
    type Found = S;

    #[inline(always)]
    fn search(searcher: &mut impl Search<S>, query: Query<'_>) -> Answer<S> {
        searcher.captures(query)
    }

    #[inline(always)]
    fn search_anchored(searcher: &mut impl Search<S>, query: Query<'_>) -> Answer<S> {
        searcher.captures_anchored(query)
    }

    #[inline(always)]
    fn span(found: &S) -> Range<usize> {
        found.whole()
    }
}

/// What ended at the cursor's position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PreviousMatch {
    Nothing,
    Match,
    EmptyMatch,
    /// An empty match that lay past the start of its search, where the rule tells those apart.
    DistantEmptyMatch,
    LastSearch,
}

impl PreviousMatch {
    #[inline(always)]
    pub fn after(span: Range<usize>, rule: AfterEmpty, searched_from: usize) -> Self {
        match rule {
            _ if span.start < span.end => Self::Match,
            AfterEmpty::SearchThenRetryAnchored if span.start > searched_from => {
                Self::DistantEmptyMatch
            }
            _ => Self::EmptyMatch,
        }
    }

    /// Whether a match that ends at the same position does not count.
    #[inline(always)]
    pub fn hides_next(self, rule: AfterEmpty) -> bool {
        matches!(
            (rule, self),
            (AfterEmpty::SkipAdjacent, Self::Match)
                | (AfterEmpty::SearchThenRetryAnchored, Self::DistantEmptyMatch)
        )
    }
}

pub struct Cursor<'t, P: Pattern, I> {
    pub regex: Regex<P, I>,
    pub text: &'t P::Text,
    searcher: SearcherOf<'t, P>,
    at: usize,
    previous: PreviousMatch,
}

impl<'t, P: Pattern, I: Inputs> Cursor<'t, P, I> {
    #[inline(always)]
    pub fn new(regex: Regex<P, I>, text: &'t P::Text, limit: Option<u64>) -> Self {
        Self {
            regex,
            text,
            searcher: P::Engine::searcher(
                regex.handle,
                text.as_ref(),
                Budget::new(0, limit),
                Searches::Many,
            ),
            at: 0,
            previous: PreviousMatch::Nothing,
        }
    }

    /// The next match.
    #[inline(always)]
    pub fn advance<D: Detail<SlotsOf<P>>>(&mut self) -> Answer<D::Found> {
        self.advance_up_to::<D>(usize::MAX)
    }

    /// After [`advance_up_to`](Self::advance_up_to) found nothing: the first position that it has
    /// not ruled out, if there is one.
    pub fn undecided(&self) -> Option<usize> {
        (self.previous != PreviousMatch::LastSearch).then(|| self.searcher.undecided())
    }

    /// The next match, unless it starts after `last_start`. The search has a single call site, so
    /// that it is inlined once.
    #[inline(always)]
    pub fn advance_up_to<D: Detail<SlotsOf<P>>>(&mut self, last_start: usize) -> Answer<D::Found> {
        let info = self.regex.info();
        let rule = info.after_empty;
        loop {
            let mut query = Query {
                last_start,
                ..self.regex.query(self.at)
            };
            match self.previous {
                // Tested first, so that for most patterns `previous` is never read.
                _ if matches!(rule, AfterEmpty::Unreachable) => {}
                PreviousMatch::Nothing
                | PreviousMatch::Match
                | PreviousMatch::DistantEmptyMatch => {}
                PreviousMatch::LastSearch => return Ok(None),
                PreviousMatch::EmptyMatch if matches!(rule, AfterEmpty::Retry) => {
                    query.empty = EmptyMatch::NotAtStart;
                }
                PreviousMatch::EmptyMatch => {
                    if P::Engine::MAY_RETRY_ANCHORED && rule.retries_anchored() {
                        let empty = EmptyMatch::NotAtStart;
                        let retry = Query { empty, ..query };
                        if let Some(found) = D::search_anchored(&mut self.searcher, retry)? {
                            self.pass(D::span(&found), rule, self.at);
                            return Ok(Some(found));
                        }
                    }
                    let Some(next) = info.step.after(self.text.as_ref(), self.at) else {
                        self.previous = PreviousMatch::LastSearch;
                        return Ok(None);
                    };
                    query.start = next;
                    if !matches!(rule, AfterEmpty::AdvanceKeepingOrigin) {
                        query.origin = next;
                    }
                }
            }
            let Some(found) = D::search(&mut self.searcher, query)? else {
                (self.at, self.previous) = match self.searcher.undecided() > last_start {
                    true => (query.start, PreviousMatch::Nothing),
                    // A pattern that cannot be empty finds nothing more from the end.
                    false => (self.text.as_ref().len(), PreviousMatch::LastSearch),
                };
                return Ok(None);
            };
            let span = D::span(&found);
            let is_skipped = span.end == self.at && self.previous.hides_next(rule);
            self.pass(span, rule, query.start);
            if !is_skipped {
                return Ok(Some(found));
            }
        }
    }

    /// Goes on from `at`, which lies after the start of the last match, as if a match ended there.
    pub fn resume_at(&mut self, at: usize) {
        (self.at, self.previous) = (at, PreviousMatch::Match);
    }

    /// The same from any position, with nothing kept that depended on where a search began.
    pub fn restart_at(&mut self, at: usize) {
        // A rule's searcher notices that by itself.
        if matches!(P::Engine::ORIGIN, Origin::Compiled { .. }) {
            let (handle, budget) = (self.regex.handle, Budget::new(at, None));
            self.searcher = P::Engine::searcher(handle, self.text.as_ref(), budget, Searches::Many);
        }
        self.resume_at(at);
    }

    #[inline(always)]
    fn pass(&mut self, span: Range<usize>, rule: AfterEmpty, searched_from: usize) {
        self.at = span.end;
        self.previous = PreviousMatch::after(span, rule, searched_from);
    }
}
