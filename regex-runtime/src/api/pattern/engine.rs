//! The one interface through which the public methods search.

use core::ops::Range;

use super::{AfterEmpty, Info};
use crate::api::Text;
use crate::api::inputs::KeptInputs;
use crate::engine::{LimitExceeded, Matcher, Query, Searcher, Slots};

/// A generated matcher, with its description.
pub trait Compiled: Matcher + 'static {
    type Text: Text + ?Sized;
    type Inputs: KeptInputs;
    const INFO: &'static Info;
}

/// A way to search for one pattern.
pub trait Engine: 'static {
    type Text: Text + ?Sized;
    type Slots: Slots;
    type Inputs: KeptInputs;
    /// What tells the pattern at run time: nothing, unless its type is erased.
    type Handle: Copy + Send + Sync;
    type Searcher<'t>: Search<Self::Slots>;

    /// False when no iterator needs the anchored searches, so that they are not compiled.
    const MAY_RETRY_ANCHORED: bool;

    fn info(handle: Self::Handle) -> &'static Info;

    fn searcher(
        handle: Self::Handle,
        text: &[u8],
        limit: Option<u64>,
        searches: Searches,
    ) -> Self::Searcher<'_>;
}

/// How many searches a searcher will serve.
#[derive(Clone, Copy, Debug)]
pub enum Searches {
    One,
    Many,
}

/// The searches of one text: [`Searcher`]'s methods, for erased searchers too.
pub trait Search<S> {
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded>;
    fn find(&mut self, query: Query<'_>) -> Result<Option<Range<usize>>, LimitExceeded>;
    fn find_anchored(&mut self, query: Query<'_>) -> Result<Option<Range<usize>>, LimitExceeded>;
    fn captures(&mut self, query: Query<'_>) -> Result<Option<S>, LimitExceeded>;
    fn captures_anchored(&mut self, query: Query<'_>) -> Result<Option<S>, LimitExceeded>;
    fn captures_whole(&mut self, query: Query<'_>) -> Result<Option<S>, LimitExceeded>;
}

impl<M: Compiled> Engine for M {
    type Text = M::Text;
    type Slots = M::Slots;
    type Inputs = M::Inputs;
    type Handle = ();
    type Searcher<'t> = Searcher<'t, M>;

    const MAY_RETRY_ANCHORED: bool = matches!(M::INFO.after_empty, AfterEmpty::RetryAnchored);

    #[inline(always)]
    fn info((): ()) -> &'static Info {
        M::INFO
    }

    #[inline(always)]
    fn searcher((): (), text: &[u8], limit: Option<u64>, _: Searches) -> Searcher<'_, M> {
        match limit {
            None => Searcher::new(text),
            Some(steps) => Searcher::limited(text, steps),
        }
    }
}

macro_rules! forward {
    ($($method:ident -> $answer:ty;)*) => {$(
        #[inline(always)]
        fn $method(&mut self, query: Query<'_>) -> Result<$answer, LimitExceeded> {
            Searcher::$method(self, query)
        }
    )*};
}

impl<M: Matcher> Search<M::Slots> for Searcher<'_, M> {
    forward! {
        is_match -> bool;
        find -> Option<Range<usize>>;
        find_anchored -> Option<Range<usize>>;
        captures -> Option<M::Slots>;
        captures_anchored -> Option<M::Slots>;
        captures_whole -> Option<M::Slots>;
    }
}
