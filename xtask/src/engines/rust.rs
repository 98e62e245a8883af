//! The `regex` crate.

use regex::bytes;
use regex_typed_runtime::search::Anchor;

use super::{Answer, Engine, Found, GaveUp, Literal};

pub struct RustRegex {
    anywhere: TextOrBytes,
    whole: TextOrBytes,
    has_boundary: bool,
}

/// The two differ in where empty matches can lie.
enum TextOrBytes {
    Text(regex::Regex),
    Bytes(bytes::Regex),
}

impl RustRegex {
    pub fn new(literal: &Literal) -> Result<Self, String> {
        let source = str::from_utf8(literal.as_bytes()).map_err(|error| error.to_string())?;
        let compile = |source: &str| {
            let compiled = match literal {
                Literal::Text(_) => regex::Regex::new(source).map(TextOrBytes::Text),
                Literal::Bytes(_) => bytes::Regex::new(source).map(TextOrBytes::Bytes),
            };
            compiled.map_err(|error| error.to_string())
        };
        Ok(Self {
            has_boundary: [r"\b", r"\B", r"\<", r"\>"]
                .iter()
                .any(|escape| source.contains(escape)),
            anywhere: compile(source)?,
            whole: compile(&format!(r"\A(?:{source})\z"))?,
        })
    }

    /// At a word boundary the crate takes a stray continuation byte for part of the character before it.
    fn check(&self, text: &[u8]) -> Result<(), GaveUp> {
        let has_stray = text
            .utf8_chunks()
            .any(|chunk| matches!(chunk.invalid(), [0x80..=0xBF]));
        if self.has_boundary && has_stray {
            Err(GaveUp)
        } else {
            Ok(())
        }
    }
}

macro_rules! found {
    ($captures:expr) => {
        Found {
            groups: $captures
                .iter()
                .map(|group| group.map(|group| (group.start(), group.end())))
                .collect(),
            mark: None,
        }
    };
}

fn as_str(text: &[u8]) -> Result<&str, GaveUp> {
    str::from_utf8(text).map_err(|_| GaveUp)
}

impl Engine for RustRegex {
    fn find(&self, text: &[u8], start: usize, anchor: Anchor) -> Answer {
        self.check(text)?;
        let found = match if anchor == Anchor::Whole {
            &self.whole
        } else {
            &self.anywhere
        } {
            TextOrBytes::Text(regex) => regex
                .captures_at(as_str(text)?, start)
                .map(|captures| found!(captures)),
            TextOrBytes::Bytes(regex) => regex
                .captures_at(text, start)
                .map(|captures| found!(captures)),
        };
        Ok(found.filter(|found| anchor == Anchor::Anywhere || found.span().0 == start))
    }

    fn find_all(&self, text: &[u8]) -> Result<Vec<Found>, GaveUp> {
        self.check(text)?;
        Ok(match &self.anywhere {
            TextOrBytes::Text(regex) => regex
                .captures_iter(as_str(text)?)
                .map(|captures| found!(captures))
                .collect(),
            TextOrBytes::Bytes(regex) => regex
                .captures_iter(text)
                .map(|captures| found!(captures))
                .collect(),
        })
    }
}
