//! The one interface through which the public methods search.

use core::marker::PhantomData;
use core::ops::Range;

use typewit::TypeEq;

use super::Info;
use super::single::Single;
use crate::api::Text;
use crate::api::erased::Table;
use crate::api::inputs::KeptInputs;
use crate::engine::route::{self, AllGoals, Iteration};
use crate::engine::{Matcher, Searcher};
use crate::search::{Anchor, Budget, Capture, LimitExceeded, Need, Query, Slots, Store};

/// The [`Engine`] of a pattern that has not been erased. Only `regex!` can implement it.
pub trait Compiled: Matcher + 'static {
    #[doc(hidden)]
    type Text: Text + ?Sized;
    #[doc(hidden)]
    type Inputs: KeptInputs;
    /// What `\1` in a checked template is: `Suspect` or `Harmless`.
    #[doc(hidden)]
    type BackslashDigit;
    #[doc(hidden)]
    const INFO: &'static Info;
    /// What partial matching needs. A variant of a derived type has none of its own.
    #[doc(hidden)]
    const PARTIAL: &'static [u8] = &[];
}

/// What finds the matches of a [`Pattern`](super::Pattern), and the type argument of
/// [`Captures`](crate::api::Captures). Only this crate implements it.
///
/// ```
/// use regex_typed::{Captures, engine::Engine, regex};
///
/// fn set_groups(captures: &Captures<'_, impl Engine>) -> usize {
///     captures.iter().flatten().count()
/// }
/// assert_eq!(set_groups(&regex!("(?<a>a)|(b)").captures("a").unwrap()), 2);
/// ```
pub trait Engine: 'static {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;
    #[doc(hidden)]
    type Slots: Slots;
    #[doc(hidden)]
    type Inputs: KeptInputs;
    /// What tells the pattern at run time: nothing, unless its type is erased.
    #[doc(hidden)]
    type Handle: Copy + Send + Sync;
    #[doc(hidden)]
    type Searcher<'t>: Search<Self::Slots> + Send;

    #[doc(hidden)]
    const ORIGIN: Origin<Self::Handle>;
    /// What erases it, unless it is erased already. Only its use compiles the table's searches.
    #[doc(hidden)]
    const TABLE: Option<&'static Table> = None;
    /// False when no iterator needs the anchored searches, so that they are not compiled.
    #[doc(hidden)]
    const MAY_RETRY_ANCHORED: bool;

    #[doc(hidden)]
    fn searcher(
        handle: Self::Handle,
        text: &[u8],
        budget: Budget,
        searches: Searches,
    ) -> Self::Searcher<'_>;

    /// The description of the pattern that filled these slots.
    #[doc(hidden)]
    #[inline(always)]
    fn info_of(_: &Self::Slots) -> &'static Info {
        match Self::ORIGIN {
            Origin::Compiled { info, .. } => info,
            _ => unreachable!("only a compiled engine has one pattern"),
        }
    }

    /// What partial matching needs. Only its use links that.
    #[doc(hidden)]
    fn partial(_: Self::Handle) -> &'static [u8] {
        unreachable!("a set gives no rule out as a regex")
    }

    /// For partial matching: the slots for a match of the machine's, from its pairs, mark and history.
    #[doc(hidden)]
    fn slots(_: Self::Handle, _: &[[usize; 2]], _: usize, _: &[Capture]) -> Self::Slots {
        unreachable!("a set gives no rule out as a regex")
    }

    /// For one search with no limit, whose query has nothing but its start and its inputs.
    #[doc(hidden)]
    #[inline(always)]
    fn single(handle: Self::Handle, text: &[u8], from: usize) -> impl Search<Self::Slots> {
        Self::searcher(handle, text, Budget::new(from, None), Searches::One)
    }
}

/// Where the description of an engine's pattern is. A `const fn` cannot call a trait's method, so an
/// erased engine proves to it that the handle is a table.
pub enum Origin<Handle> {
    Compiled {
        info: &'static Info,
        is_linear: bool,
    },
    Erased(TypeEq<Handle, &'static Table>),
    #[cfg(feature = "alloc")]
    Rule(TypeEq<Handle, &'static crate::engine::Rule>),
}

impl<Handle: Copy> Origin<Handle> {
    #[inline(always)]
    pub(crate) const fn info(self, handle: Handle) -> &'static Info {
        match self {
            Self::Compiled { info, .. } => info,
            Self::Erased(is_table) => is_table.to_right(handle).info,
            #[cfg(feature = "alloc")]
            Self::Rule(is_rule) => &is_rule.to_right(handle).info,
        }
    }
}

/// How many searches a searcher will serve.
#[derive(Clone, Copy, Debug)]
pub enum Searches {
    One,
    Many,
}

/// The searches of one text, from positions that never decrease.
pub trait Search<S> {
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded>;
    fn find(&mut self, query: Query<'_>) -> Result<Option<Range<usize>>, LimitExceeded>;
    fn find_anchored(&mut self, query: Query<'_>) -> Result<Option<Range<usize>>, LimitExceeded>;
    fn captures(&mut self, query: Query<'_>) -> Result<Option<S>, LimitExceeded>;
    fn captures_anchored(&mut self, query: Query<'_>) -> Result<Option<S>, LimitExceeded>;
    fn captures_whole(&mut self, query: Query<'_>) -> Result<Option<S>, LimitExceeded>;

    /// Where the last search that stopped for its query's `last_start` would have gone on, or 0.
    /// An erased searcher is never given one.
    fn undecided(&self) -> usize {
        0
    }
}

impl<M: Compiled> Engine for M {
    type Text = M::Text;
    type Slots = M::Slots;
    type Inputs = M::Inputs;
    type Handle = ();
    type Searcher<'t> = CompiledSearcher<'t, M>;

    const ORIGIN: Origin<()> = Origin::Compiled {
        info: M::INFO,
        is_linear: M::LINEAR,
    };
    const TABLE: Option<&'static Table> = Some(&Table::of::<M>());
    const MAY_RETRY_ANCHORED: bool = M::INFO.after_empty.retries_anchored();

    #[inline(always)]
    fn searcher((): (), text: &[u8], budget: Budget, _: Searches) -> CompiledSearcher<'_, M> {
        CompiledSearcher(Searcher::new(text, route::facts::<M>(), M::PARTS, budget))
    }

    #[inline(always)]
    fn partial((): ()) -> &'static [u8] {
        M::PARTIAL
    }

    #[inline]
    fn slots((): (), pairs: &[[usize; 2]], mark: usize, history: &[Capture]) -> M::Slots {
        Store::from_pairs(pairs, mark, history)
    }

    #[inline(always)]
    fn single((): (), text: &[u8], _: usize) -> impl Search<M::Slots> {
        Single::<M>(text, PhantomData)
    }
}

pub struct CompiledSearcher<'t, M: Matcher>(Searcher<'t, M::Stack, M::Fallback>);

impl<M: Matcher> CompiledSearcher<'_, M> {
    /// What its searches have cost, for the tests that count steps.
    pub fn budget(&self) -> Budget {
        self.0.budget()
    }
}

impl<M: Matcher> Search<M::Slots> for CompiledSearcher<'_, M> {
    #[inline(always)]
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded> {
        let route = &const { route::usual::<M, false, Iteration>() };
        Ok(self.0.search(route, query, Need::Existence)?.is_some())
    }

    #[inline(always)]
    fn find(&mut self, query: Query<'_>) -> Result<Option<Range<usize>>, LimitExceeded> {
        let route = &const { route::usual::<M, false, Iteration>() };
        whole_match(self.0.search(route, query, Need::Span))
    }

    #[inline(always)]
    fn find_anchored(&mut self, query: Query<'_>) -> Result<Option<Range<usize>>, LimitExceeded> {
        let route = &const { route::usual::<M, false, AllGoals>() };
        whole_match(
            self.0
                .search_anchored(route, query, Anchor::Start, Need::Span),
        )
    }

    #[inline(always)]
    fn captures(&mut self, query: Query<'_>) -> Result<Option<M::Slots>, LimitExceeded> {
        let route = &const { route::usual::<M, true, Iteration>() };
        self.0.search(route, query, Need::Groups)
    }

    #[inline(always)]
    fn captures_anchored(&mut self, query: Query<'_>) -> Result<Option<M::Slots>, LimitExceeded> {
        let route = &const { route::usual::<M, true, AllGoals>() };
        self.0
            .search_anchored(route, query, Anchor::Start, Need::Groups)
    }

    #[inline(always)]
    fn captures_whole(&mut self, query: Query<'_>) -> Result<Option<M::Slots>, LimitExceeded> {
        let route = &const { route::usual::<M, true, AllGoals>() };
        self.0
            .search_anchored(route, query, Anchor::Whole, Need::Groups)
    }

    #[inline(always)]
    fn undecided(&self) -> usize {
        self.0.undecided()
    }
}

#[inline]
fn whole_match(
    found: Result<Option<impl Slots>, LimitExceeded>,
) -> Result<Option<Range<usize>>, LimitExceeded> {
    Ok(found?.map(|slots| slots.whole()))
}
