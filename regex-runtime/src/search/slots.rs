//! Where a match keeps the positions of its groups.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::Range;

/// The value of a slot that holds nothing.
pub const UNSET: usize = usize::MAX;

/// The groups of one match. Each pattern picks the representation that suits it.
pub trait Slots: Clone + Send + Sync + 'static {
    /// The span of a group; `None` if it is unset or the pattern has no such group.
    fn span(&self, group: usize) -> Option<Range<usize>>;

    /// The span of the whole match.
    fn whole(&self) -> Range<usize>;

    /// Replaces the start and the end of the match and of each capture. `moved` may be given [`UNSET`].
    fn move_edges(&mut self, moved: impl Fn(usize) -> usize);

    /// The index of the last mark among the pattern's marks.
    fn mark(&self) -> Option<usize> {
        None
    }

    /// Every capture of the groups listed in `repeated(...)`, oldest first.
    #[cfg(feature = "alloc")]
    fn history(&self) -> &[Capture] {
        &[]
    }
}

/// One capture that a repeated group made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Capture {
    pub group: usize,
    pub span: Range<usize>,
}

/// How a search builds [`Slots`]. Generated code writes the pairs in field `0` directly.
pub trait Store: Slots {
    fn unset(groups: usize) -> Self;

    fn set_whole(&mut self, span: Range<usize>);

    /// Drops what only the attempt needed.
    #[inline]
    fn finish(self) -> Self {
        self
    }

    /// From the answer of the automaton or the machine, which has a pair for each group.
    fn from_pairs(pairs: &[[usize; 2]], mark: usize, history: &[Capture]) -> Self;
}

#[inline]
fn span_of(&[start, end]: &[usize; 2]) -> Option<Range<usize>> {
    (end != UNSET).then_some(start..end)
}

#[inline(always)]
pub(crate) fn move_pairs(pairs: &mut [[usize; 2]], moved: impl Fn(usize) -> usize) {
    for edge in pairs.as_flattened_mut() {
        *edge = moved(*edge);
    }
}

/// A pair for each group.
#[derive(Clone, Debug)]
pub struct Groups<const N: usize>(pub [[usize; 2]; N]);

impl<const N: usize> Slots for Groups<N> {
    #[inline]
    fn span(&self, group: usize) -> Option<Range<usize>> {
        if group == 0 {
            Some(self.whole())
        } else {
            span_of(self.0.get(group)?)
        }
    }

    #[inline]
    fn whole(&self) -> Range<usize> {
        self.0[0][0]..self.0[0][1]
    }

    #[inline]
    fn move_edges(&mut self, moved: impl Fn(usize) -> usize) {
        move_pairs(&mut self.0, moved);
    }
}

impl<const N: usize> Store for Groups<N> {
    #[inline]
    fn unset(_: usize) -> Self {
        Self([[UNSET; 2]; N])
    }

    #[inline]
    fn set_whole(&mut self, span: Range<usize>) {
        self.0[0] = [span.start, span.end];
    }

    fn from_pairs(pairs: &[[usize; 2]], _: usize, _: &[Capture]) -> Self {
        let mut groups = Self::unset(N);
        groups.0.copy_from_slice(pairs);
        groups
    }
}

/// For a pattern that sets at most one of many groups, as a tokenizer does: the whole match, that
/// group's span, and its number.
#[derive(Clone, Debug)]
pub struct OneGroup(pub [[usize; 2]; 3]);

impl Slots for OneGroup {
    #[inline]
    fn span(&self, group: usize) -> Option<Range<usize>> {
        let [_, pair, [number, _]] = &self.0;
        match group {
            0 => Some(self.whole()),
            _ if group == *number => span_of(pair),
            _ => None,
        }
    }

    #[inline]
    fn whole(&self) -> Range<usize> {
        self.0[0][0]..self.0[0][1]
    }

    #[inline]
    fn move_edges(&mut self, moved: impl Fn(usize) -> usize) {
        move_pairs(&mut self.0[..2], moved);
    }
}

impl Store for OneGroup {
    #[inline]
    fn unset(_: usize) -> Self {
        Self([[UNSET; 2]; 3])
    }

    #[inline]
    fn set_whole(&mut self, span: Range<usize>) {
        self.0[0] = [span.start, span.end];
    }

    fn from_pairs(pairs: &[[usize; 2]], _: usize, _: &[Capture]) -> Self {
        match (1..pairs.len()).find(|&number| pairs[number][1] != UNSET) {
            Some(number) => Self([pairs[0], pairs[number], [number, 0]]),
            None => Self([pairs[0], [UNSET; 2], [UNSET; 2]]),
        }
    }
}

/// A pair for each group, and then one that starts with the last mark.
#[derive(Clone, Debug)]
pub struct Marked<const N: usize>(pub [[usize; 2]; N]);

impl<const N: usize> Slots for Marked<N> {
    #[inline]
    fn span(&self, group: usize) -> Option<Range<usize>> {
        span_of(self.0[..N - 1].get(group)?)
    }

    #[inline]
    fn whole(&self) -> Range<usize> {
        self.0[0][0]..self.0[0][1]
    }

    #[inline]
    fn mark(&self) -> Option<usize> {
        Some(self.0[N - 1][0]).filter(|&mark| mark != UNSET)
    }

    #[inline]
    fn move_edges(&mut self, moved: impl Fn(usize) -> usize) {
        move_pairs(&mut self.0[..N - 1], moved);
    }
}

impl<const N: usize> Store for Marked<N> {
    #[inline]
    fn unset(_: usize) -> Self {
        Self([[UNSET; 2]; N])
    }

    #[inline]
    fn set_whole(&mut self, span: Range<usize>) {
        self.0[0] = [span.start, span.end];
    }

    fn from_pairs(pairs: &[[usize; 2]], mark: usize, _: &[Capture]) -> Self {
        let mut slots = [[mark, UNSET]; N];
        slots[..N - 1].copy_from_slice(pairs);
        Self(slots)
    }
}

/// Slots on the heap, for a pattern with `repeated` groups or too many groups for the stack.
/// After the groups' pairs comes one that holds the last mark and the history's length.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct Recorded(pub Vec<[usize; 2]>, Vec<Capture>);

#[cfg(feature = "alloc")]
impl Recorded {
    /// Adds a group's present span to the history. Restoring the last pair takes it back.
    #[inline]
    pub fn record(&mut self, group: usize) {
        let [start, end] = self.0[group];
        let last = self.0.len() - 1;
        self.1.truncate(self.0[last][1]);
        self.1.push(Capture {
            group,
            span: start..end,
        });
        self.0[last][1] = self.1.len();
    }
}

#[cfg(feature = "alloc")]
impl Slots for Recorded {
    fn span(&self, group: usize) -> Option<Range<usize>> {
        span_of(self.0.split_last()?.1.get(group)?)
    }

    fn whole(&self) -> Range<usize> {
        self.0[0][0]..self.0[0][1]
    }

    fn mark(&self) -> Option<usize> {
        Some(self.0.last()?[0]).filter(|&mark| mark != UNSET)
    }

    fn history(&self) -> &[Capture] {
        &self.1
    }

    fn move_edges(&mut self, moved: impl Fn(usize) -> usize) {
        let groups = self.0.len() - 1;
        move_pairs(&mut self.0[..groups], &moved);
        for Capture { span, .. } in &mut self.1 {
            *span = moved(span.start)..moved(span.end);
        }
    }
}

#[cfg(feature = "alloc")]
impl Store for Recorded {
    fn unset(groups: usize) -> Self {
        let mut pairs = alloc::vec![[UNSET; 2]; groups + 1];
        pairs[groups][1] = 0;
        Self(pairs, Vec::new())
    }

    #[inline]
    fn set_whole(&mut self, span: Range<usize>) {
        self.0[0] = [span.start, span.end];
    }

    fn finish(mut self) -> Self {
        self.1.truncate(self.0[self.0.len() - 1][1]);
        self
    }

    fn from_pairs(pairs: &[[usize; 2]], mark: usize, history: &[Capture]) -> Self {
        Self([pairs, &[[mark, history.len()]]].concat(), history.to_vec())
    }
}
