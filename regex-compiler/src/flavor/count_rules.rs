//! The rules in which flavors differ on quantifiers and loops.

use crate::hir::EmptyIteration;

pub struct CountRules {
    pub omitted_minimum: OmittedMinimum,
    /// Whether blanks may pad the numbers.
    pub padded: bool,
    /// Whether `{01}` is a count.
    pub zero_padded: bool,
    /// Whether a `{` that opens no count is a literal, rather than an error.
    pub literal_brace: bool,
    /// Whether `{2,1}` never matches, rather than being an error.
    pub reversed_fails: bool,
    pub largest: u32,
    /// Whether `largest` also bounds the product of nested counts.
    pub limits_product: bool,
    pub suffixes: Suffixes,
    /// Whether ignored space and comments may stand before a lazy or possessive suffix.
    pub detached_suffix: bool,
    pub stray: StrayCount,
    pub repeatable: Repeatable,
    pub on_empty: OnEmpty,
    /// Whether an empty iteration ends the loop even before its minimum. We refuse where that shows.
    pub exits_early: bool,
    /// Whether a count of a lookaround stops one past its minimum when it has no maximum.
    pub bounds_lookaround: bool,
    pub unsets: Unsets,
    pub atomic_iterations: AtomicIterations,
}

/// What follows an iteration that consumed nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnEmpty {
    Rule(EmptyIteration),
    /// Whatever follows from being in each state of an NFA at most once at each position.
    AsInNfa,
}

/// Which loops never go back into an iteration that has matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtomicIterations {
    None,
    /// Possessive ones, even to reach their minimum: `(?:a|ab){2}+` does not match `aba`.
    Possessive,
    /// Those, and the ones whose only choice is in a `\R`: `\R{2}` does not match `\r\n`.
    PossessiveOrLinebreak,
}

/// Which groups lose what an earlier iteration captured.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unsets {
    None,
    /// All those in a loop, at the start of each iteration.
    All,
    /// A counted group of fixed length, when it matches zero times.
    Skipped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OmittedMinimum {
    NotACount,
    /// `{,n}`
    WithMaximum,
    /// `{,n}` and `{,}`
    Always,
}

/// What can follow a quantifier to change its greed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Suffixes {
    Lazy,
    LazyOrPossessive,
    /// Any other is a quantifier of its own: `a{1,2}+` is `(?:a{1,2})+`, and `a{2}?` is `(?:a{2})?`.
    Stacking,
}

/// What a count in braces is when there is nothing for it to repeat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StrayCount {
    Invalid,
    /// Literal text, except after another quantifier.
    Literal,
    Ignored,
}

/// Which of the things that consume nothing can take a quantifier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repeatable {
    Nothing,
    Lookahead,
    Lookaround,
    LookaroundAndAnchors,
}
