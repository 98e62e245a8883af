//! Errors in a pattern, as data, and the one way in which they are drawn.

mod render;
mod report;
mod suggest;

pub use render::Included;
pub(crate) use report::{Mistake, Report, checked_utf8, one_of, quote};
pub use suggest::did_you_mean;

use crate::span::Span;

/// One mistake, or one warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The cause, on one line.
    pub message: String,
    /// The place to blame; `None` when the mistake is in an option.
    pub primary: Option<Label>,
    /// Another place that explains it.
    pub secondary: Option<Label>,
    /// What to do.
    pub help: Option<String>,
    /// The flavors in which it would be no mistake; for a warning, how to say that it is meant.
    pub note: Option<String>,
}

/// A place in the pattern, and the few words drawn beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    /// A mistake at `span`.
    pub fn new(message: impl Into<String>, span: Span) -> Self {
        let text = String::new();
        Self {
            primary: Some(Label { span, text }),
            ..Self::unplaced(message)
        }
    }

    /// A mistake that has no place in the pattern.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            primary: None,
            secondary: None,
            help: None,
            note: None,
        }
    }

    /// Valid syntax that we cannot match as its engine does.
    pub(crate) fn unsupported(what: &str, span: Span) -> Self {
        Self::new(format!("{what} is unsupported"), span)
            .help("rewrite the pattern without it; docs/syntax.md and docs/flavors.md list what is supported")
    }

    /// Adds words beside the place to blame.
    #[must_use]
    pub fn label(mut self, text: impl Into<String>) -> Self {
        if let Some(primary) = &mut self.primary {
            primary.text = text.into();
        }
        self
    }

    /// Adds a second place.
    #[must_use]
    pub fn also(mut self, span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        self.secondary = Some(Label { span, text });
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.note = Some(note.into());
        self
    }
}

/// Why a pattern cannot be compiled.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rejected {
    /// Every independent mistake, in pattern order. Never empty.
    pub diagnostics: Vec<Diagnostic>,
    /// The distinct group names seen, so that code which uses their fields still compiles.
    pub names: Vec<String>,
}
