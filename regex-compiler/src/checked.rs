//! A pattern that has passed every check, so that emitting it cannot fail.

use crate::diagnostic::Rejected;
use crate::fields::Fields;
use crate::hir::Pattern;
use crate::optimisation::Optimisation;
use crate::options::Options;
use crate::program::nonlinear_cause;
use crate::read::read;
use crate::source::Source;

/// Everything that an expansion is made from.
#[derive(Clone, Debug)]
pub struct Checked<'p> {
    pub source: Source<'p>,
    pub options: &'p Options,
    pub pattern: Pattern,
    pub fields: Fields,
    /// What its strategy does without. Only tests switch anything off.
    pub disabled: &'p [Optimisation],
}

impl<'p> Checked<'p> {
    /// Reads a pattern and checks it.
    pub fn read(source: Source<'p>, options: &'p Options) -> Result<Self, Rejected> {
        Self::new(source, options, read(source, options)?)
    }

    /// Checks the fields of a pattern that has been read, and the `linear` option.
    pub fn new(
        source: Source<'p>,
        options: &'p Options,
        pattern: Pattern,
    ) -> Result<Self, Rejected> {
        let nonlinear = options.linear.then(|| nonlinear_cause(&pattern)).flatten();
        match (Fields::of(&pattern), nonlinear) {
            (Ok(fields), None) => Ok(Self {
                source,
                options,
                pattern,
                fields,
                disabled: &[],
            }),
            (fields, nonlinear) => Err(Rejected {
                diagnostics: fields
                    .err()
                    .into_iter()
                    .flatten()
                    .chain(nonlinear)
                    .collect(),
                names: pattern
                    .groups
                    .names
                    .into_iter()
                    .map(|name| name.name)
                    .collect(),
            }),
        }
    }
}
