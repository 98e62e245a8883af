//! A pattern that has passed every check, so that emitting it cannot fail.

use crate::blocks::Comments;
use crate::diagnostic::{Diagnostic, Rejected};
use crate::fields::Fields;
use crate::hir::Pattern;
use crate::limits;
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
    pub comments: Comments,
}

impl<'p> Checked<'p> {
    /// Reads a pattern and checks it.
    pub fn read(source: Source<'p>, options: &'p Options) -> Result<Self, Rejected> {
        Self::new(source, options, read(source, options)?)
    }

    /// The mistake, if its names are more than a captures struct can have.
    pub fn too_many_fields(&self) -> Option<Diagnostic> {
        let names = self.pattern.groups.names.iter().zip(&self.fields.named);
        let mut fields = names.filter(|(_, field)| field.identifier.is_some());
        let (name, _) = fields.nth(limits::MOST_FIELDS)?;
        Some(limits::too_many_fields(name.span))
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
                comments: Comments::Omitted,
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
