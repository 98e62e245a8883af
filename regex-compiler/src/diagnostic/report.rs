//! Collects the mistakes of one pattern.

use super::Diagnostic;
use crate::source::Source;
use crate::span::Span;

/// Past so many, more errors help nobody, and finding them could take long.
const MOST_MISTAKES: usize = 100;
const LONGEST_QUOTE: usize = 40;

#[derive(Default)]
pub struct Report(Vec<Diagnostic>);

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if !self.is_full() {
            self.0.push(diagnostic);
        }
    }

    /// The value, or `None` after noting the mistake.
    pub fn check<T>(&mut self, result: Result<T, Mistake>) -> Option<T> {
        result.map_err(|mistake| self.add(*mistake)).ok()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= MOST_MISTAKES
    }

    /// The mistakes in pattern order, then those in the options.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        let place = |mistake: &Diagnostic| {
            mistake
                .primary
                .as_ref()
                .map_or(usize::MAX, |label| label.span.start)
        };
        crate::ordered::sort_by(&mut self.0, |a, b| place(a).cmp(&place(b)));
        self.0
    }
}

/// A diagnostic on its way up. The box keeps the frames of recursive functions small.
pub type Mistake = Box<Diagnostic>;

/// The text in backticks, cut if it is long, on one line.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    for (index, c) in text.chars().enumerate() {
        if index == LONGEST_QUOTE {
            quoted.push_str("...");
            break;
        } else if c.is_control() {
            quoted.extend(c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    quoted + "`"
}

/// `a`, `a or b`, `a, b or c`.
pub fn one_of(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// The pattern as text, for where a byte string is read as UTF-8.
pub fn checked_utf8(source: Source<'_>) -> Result<&str, Mistake> {
    str::from_utf8(source.as_bytes()).map_err(|error| {
        let start = error.valid_up_to();
        Diagnostic::new("the pattern is not valid UTF-8", Span { start, end: start + 1 })
            .help(r"this pattern is read as UTF-8; write the character as an escape such as `\xE9`, in a raw literal")
            .into()
    })
}
