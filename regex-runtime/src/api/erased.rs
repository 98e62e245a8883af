//! One type for all patterns: an engine that calls a generated matcher through pointers.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::marker::PhantomData;
use core::ops::Range;

use typewit::TypeEq;

use super::pattern::{Compiled, Engine, Info, Origin, Search, Searches, Untyped, fields};
use super::{Captures, Pattern, Regex, Text};
use crate::engine::Matcher;
use crate::search::{Budget, Capture, LimitExceeded, Query, Slots, UNSET, move_pairs};

/// Any `&str` pattern, from [`Regex::erase`]. It has every method of [`Regex`], and its captures
/// have no fields.
///
/// ```
/// use regex_typed::{DynRegex, regex};
///
/// static RULES: [(&str, DynRegex); 2] = [
///     ("number", regex!(r"\d+").erase()),
///     ("word", regex!(r"(?<initial>\w)\w*").erase()),
/// ];
/// let (kind, rule) = RULES.iter().find(|(_, rule)| rule.is_match("abc")).unwrap();
/// assert_eq!((*kind, &rule.captures("abc").unwrap()["initial"]), ("word", "a"));
/// ```
pub type DynRegex = Regex<Untyped<Erased>>;

/// The captures of a [`DynRegex`].
///
/// ```
/// use regex_typed::{DynCaptures, regex};
///
/// let c: DynCaptures<'_> = regex!(r"(\d+)%").erase().captures("50%").unwrap();
/// assert_eq!(&c[1], "50");
/// ```
pub type DynCaptures<'t> = Captures<'t, Erased>;

/// Any byte pattern, as [`DynRegex`] is any `&str` pattern.
///
/// ```
/// use regex_typed::{DynBytesRegex, regex};
///
/// let formats: [DynBytesRegex; 2] = [regex!(br"^\x89PNG").erase(), regex!(b"^GIF8[79]a").into()];
/// assert_eq!(formats.iter().position(|format| format.is_match(b"GIF89a")), Some(1));
/// ```
pub type DynBytesRegex = Regex<Untyped<Erased<[u8]>>>;

/// The captures of a [`DynBytesRegex`].
pub type DynBytesCaptures<'t> = Captures<'t, Erased<[u8]>>;

/// How many groups, counting the whole match, erased captures hold without the heap.
const INLINE_GROUPS: usize = 16;

impl<P: Pattern> Regex<P> {
    /// The same regex as a [`DynRegex`] or a [`DynBytesRegex`], for tables of rules.
    ///
    /// Without the `alloc` feature the pattern may have at most 15 groups.
    ///
    /// ```
    /// use regex_typed::regex;
    ///
    /// let rules = [regex!("a+").erase(), regex!("b+").erase()];
    /// assert_eq!(rules.iter().position(|rule| rule.is_match("bb")), Some(1));
    /// ```
    pub const fn erase(&self) -> Regex<Untyped<Erased<P::Text>>> {
        let handle = match (P::Engine::TABLE, P::Engine::ORIGIN) {
            (Some(table), _) => table,
            (None, Origin::Erased(is_table)) => is_table.to_right(self.handle),
            (None, _) => panic!("a compiled engine has a table"),
        };
        Regex {
            handle,
            inputs: (),
            pattern: PhantomData,
        }
    }
}

impl<P: Pattern<Text = str, Engine: Compiled>> From<Regex<P>> for DynRegex {
    fn from(regex: Regex<P>) -> Self {
        regex.erase()
    }
}

impl<P: Pattern<Text = [u8], Engine: Compiled>> From<Regex<P>> for DynBytesRegex {
    fn from(regex: Regex<P>) -> Self {
        regex.erase()
    }
}

type DynSearch<'t> = dyn Search<ErasedSlots> + Send + 't;
type Borrower<'b> = dyn FnMut(&mut DynSearch<'_>) + 'b;

/// The entry points of one pattern.
#[derive(Debug)]
pub struct Table {
    pub(super) info: &'static Info,
    pub(super) is_linear: bool,
    /// Lends a searcher that lives on the stack.
    lend: fn(&[u8], Budget, &mut Borrower<'_>),
    #[cfg(feature = "alloc")]
    boxed: fn(&[u8], Budget) -> Box<DynSearch<'_>>,
    partial: &'static [u8],
}

impl Table {
    pub(super) const fn of<M: Compiled>() -> Self {
        const {
            assert!(
                cfg!(feature = "alloc") || M::INFO.groups <= INLINE_GROUPS,
                "`erase` needs the `alloc` feature of regex-typed for more than 15 groups"
            );
        }
        Self {
            info: M::INFO,
            is_linear: <M as Matcher>::LINEAR,
            lend: |text, budget, borrower| {
                borrower(&mut Erasing::<M>(M::searcher(
                    (),
                    text,
                    budget,
                    Searches::One,
                )));
            },
            #[cfg(feature = "alloc")]
            boxed: |text, budget| {
                Box::new(Erasing::<M>(M::searcher((), text, budget, Searches::Many)))
            },
            partial: if cfg!(feature = "alloc") {
                M::PARTIAL
            } else {
                &[]
            },
        }
    }
}

/// The [`Engine`] of a [`DynRegex`] or a [`DynBytesRegex`].
#[derive(Debug)]
pub struct Erased<T: ?Sized = str>(PhantomData<T>);

impl<T: Text + ?Sized> Engine for Erased<T> {
    type Text = T;
    type Slots = ErasedSlots;
    type Inputs = ();
    type Handle = &'static Table;
    type Searcher<'t> = ErasedSearcher<'t>;

    const ORIGIN: Origin<&'static Table> = Origin::Erased(TypeEq::NEW);
    const MAY_RETRY_ANCHORED: bool = true;

    #[inline(always)]
    fn info_of(slots: &ErasedSlots) -> &'static Info {
        slots.info
    }

    #[inline]
    fn partial(table: &'static Table) -> &'static [u8] {
        table.partial
    }

    #[inline]
    fn slots(
        table: &'static Table,
        pairs: &[[usize; 2]],
        mark: usize,
        _: &[Capture],
    ) -> ErasedSlots {
        ErasedSlots::new(
            table.info,
            |group| pairs[group],
            (mark != UNSET).then_some(mark),
        )
    }

    #[inline]
    fn searcher<'t>(
        table: &'static Table,
        text: &'t [u8],
        budget: Budget,
        searches: Searches,
    ) -> ErasedSearcher<'t> {
        match searches {
            #[cfg(feature = "alloc")]
            Searches::Many => ErasedSearcher::Kept((table.boxed)(text, budget)),
            _ => ErasedSearcher::Fresh {
                table,
                text,
                budget,
            },
        }
    }
}

pub enum ErasedSearcher<'t> {
    /// Starts afresh for each search.
    Fresh {
        table: &'static Table,
        text: &'t [u8],
        budget: Budget,
    },
    /// Keeps what earlier searches learned, which is what makes a whole iteration linear.
    #[cfg(feature = "alloc")]
    Kept(Box<DynSearch<'t>>),
}

impl ErasedSearcher<'_> {
    fn run<T>(&mut self, search: impl Fn(&mut DynSearch<'_>) -> T) -> T {
        match self {
            Self::Fresh {
                table,
                text,
                budget,
            } => {
                let mut answer = None;
                (table.lend)(text, *budget, &mut |searcher| {
                    answer = Some(search(searcher))
                });
                fields::certain(answer)
            }
            #[cfg(feature = "alloc")]
            Self::Kept(searcher) => search(&mut **searcher),
        }
    }
}

/// A pattern's own searcher, answering with erased slots.
struct Erasing<'t, M: Compiled>(<M as Engine>::Searcher<'t>);

macro_rules! erase_searches {
    (spans { $($plain:ident -> $answer:ty),* } slots { $($capturing:ident),* }) => {
        impl Search<ErasedSlots> for ErasedSearcher<'_> {
            $(fn $plain(&mut self, query: Query<'_>) -> Result<$answer, LimitExceeded> {
                self.run(|searcher| searcher.$plain(query))
            })*
            $(fn $capturing(&mut self, query: Query<'_>) -> Result<Option<ErasedSlots>, LimitExceeded> {
                self.run(|searcher| searcher.$capturing(query))
            })*
        }

        impl<M: Compiled> Search<ErasedSlots> for Erasing<'_, M> {
            $(fn $plain(&mut self, query: Query<'_>) -> Result<$answer, LimitExceeded> {
                self.0.$plain(query)
            })*
            $(fn $capturing(&mut self, query: Query<'_>) -> Result<Option<ErasedSlots>, LimitExceeded> {
                let slots = self.0.$capturing(query)?;
                Ok(slots.map(|slots| ErasedSlots::copy(&slots, M::INFO)))
            })*
        }
    };
}

erase_searches! {
    spans { is_match -> bool, find -> Option<Range<usize>>, find_anchored -> Option<Range<usize>> }
    slots { captures, captures_anchored, captures_whole }
}

#[derive(Clone, Debug)]
pub struct ErasedSlots {
    pub(super) info: &'static Info,
    inline: [[usize; 2]; INLINE_GROUPS],
    #[cfg(feature = "alloc")]
    overflow: Vec<[usize; 2]>,
    mark: Option<usize>,
}

impl ErasedSlots {
    #[inline]
    fn copy(slots: &impl Slots, info: &'static Info) -> Self {
        let ends = |group| {
            slots
                .span(group)
                .map_or([UNSET; 2], |span| [span.start, span.end])
        };
        Self::new(info, ends, slots.mark())
    }

    /// `ends` gives the start and the end of each of the pattern's groups.
    #[inline(always)]
    pub(super) fn new(
        info: &'static Info,
        ends: impl Fn(usize) -> [usize; 2],
        mark: Option<usize>,
    ) -> Self {
        let mut inline = [[UNSET; 2]; INLINE_GROUPS];
        for (group, pair) in inline.iter_mut().enumerate().take(info.groups) {
            *pair = ends(group);
        }
        Self {
            info,
            inline,
            #[cfg(feature = "alloc")]
            overflow: (INLINE_GROUPS..info.groups).map(ends).collect(),
            mark,
        }
    }
}

impl Slots for ErasedSlots {
    #[inline]
    fn span(&self, group: usize) -> Option<Range<usize>> {
        let ends = self.inline.get(group);
        #[cfg(feature = "alloc")]
        let ends = ends.or_else(|| self.overflow.get(group - INLINE_GROUPS));
        let &[start, end] = ends?;
        (start != UNSET).then_some(start..end)
    }

    fn whole(&self) -> Range<usize> {
        self.inline[0][0]..self.inline[0][1]
    }

    #[inline]
    fn move_edges(&mut self, moved: impl Fn(usize) -> usize) {
        move_pairs(
            &mut self.inline[..self.info.groups.min(INLINE_GROUPS)],
            &moved,
        );
        #[cfg(feature = "alloc")]
        move_pairs(&mut self.overflow, &moved);
    }

    fn mark(&self) -> Option<usize> {
        self.mark
    }
}
