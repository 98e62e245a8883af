//! Everything that engines are compared on for one text.

use regex_typed_runtime::search::Anchor;

use super::{Engine, Found, GaveUp};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub all: Vec<Found>,
    /// The matches that start at each of [`offsets`].
    pub anchored: Vec<Option<Found>>,
    pub whole: Option<Found>,
}

impl Report {
    pub fn of(engine: &dyn Engine, text: &[u8]) -> Result<Self, GaveUp> {
        let anchored = offsets(text).map(|offset| engine.find(text, offset, Anchor::Start));
        Ok(Self {
            all: engine.find_all(text)?,
            anchored: anchored.into_iter().collect::<Result<_, _>>()?,
            whole: engine.find(text, 0, Anchor::Whole)?,
        })
    }

    #[cfg(test)]
    pub fn matches(&mut self) -> impl Iterator<Item = &mut Found> {
        (self.all.iter_mut())
            .chain(self.anchored.iter_mut().flatten())
            .chain(&mut self.whole)
    }
}

/// The places at which anchored matches are tried. They are on character boundaries.
pub fn offsets(text: &[u8]) -> [usize; 3] {
    [0, text.len().min(1), text.len() / 2].map(|at| {
        at + text[at..]
            .iter()
            .take_while(|&byte| byte & 0xC0 == 0x80)
            .count()
    })
}
