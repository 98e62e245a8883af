//! The switches with which tests compare a pattern's answers with and without each optimisation.

/// Something that a strategy can do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimisation {
    /// Merging neighbours and factoring alternations.
    Tidy,
    /// Dropping useless choice points.
    Commit,
    /// Searching for candidates.
    Prefilter,
    /// Skipping the rest of a leading run after a failure.
    SkipLeadingRun,
    /// Generating code. Without it, the automaton or the machine gives every answer.
    Code,
    /// Inlining kernels. Without it they are called, and the code is split wherever it can be.
    Inline,
    Automaton,
    /// Building small DFAs in the macro. Without it, every DFA is lazy.
    Tables,
    /// Room for a lazy DFA. Without it, one is cleared as often as it can be.
    Cache,
}

impl Optimisation {
    pub const ALL: [Self; 9] = [
        Self::Tidy,
        Self::Commit,
        Self::Prefilter,
        Self::SkipLeadingRun,
        Self::Code,
        Self::Inline,
        Self::Automaton,
        Self::Tables,
        Self::Cache,
    ];

    pub(crate) fn is_on(self, disabled: &[Self]) -> bool {
        !disabled.contains(&self)
    }
}
