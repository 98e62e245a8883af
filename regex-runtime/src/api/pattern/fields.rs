//! What fills the fields of generated structs: one function for each type of field.

#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::{Engine, Name};
use crate::api::{Captures, Text};
use crate::search::Slots;

/// Without a heap the matcher of a `repeated` pattern is a compile error that names `alloc`. These
/// stand-ins keep its struct from adding errors of its own.
#[cfg(not(feature = "alloc"))]
mod without_heap {
    pub type Vec<T> = [T; 0];

    pub fn repeated_span<G, F, T>(_: G, _: F) -> Vec<T> {
        []
    }

    pub use repeated_span as repeated_text;
}
#[cfg(not(feature = "alloc"))]
pub use without_heap::*;

/// The group or groups behind a field.
pub trait Select: Copy {
    fn span(self, slots: &impl Slots) -> Option<Range<usize>>;
    fn includes(self, group: usize) -> bool;
}

impl Select for usize {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(self, slots: &impl Slots) -> Option<Range<usize>> {
        slots.span(self)
    }

    fn includes(self, group: usize) -> bool {
        self == group
    }
}

impl Select for &Name {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(self, slots: &impl Slots) -> Option<Range<usize>> {
        Name::span(self, slots)
    }

    fn includes(self, group: usize) -> bool {
        self.numbers.contains(&group)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn span<E: Engine>(groups: &Captures<'_, E>, field: impl Select) -> Range<usize> {
    certain(field.span(&groups.slots))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn optional_span<E: Engine>(
    groups: &Captures<'_, E>,
    field: impl Select,
) -> Option<Range<usize>> {
    field.span(&groups.slots)
}

#[cfg(feature = "alloc")]
pub fn repeated_span<E: Engine>(groups: &Captures<'_, E>, field: impl Select) -> Vec<Range<usize>> {
    history(groups, field).collect()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text<'t, E: Engine>(groups: &Captures<'t, E>, field: impl Select) -> &'t E::Text {
    certain(groups.haystack.part(span(groups, field)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn optional_text<'t, E: Engine>(
    groups: &Captures<'t, E>,
    field: impl Select,
) -> Option<&'t E::Text> {
    Some(certain(groups.haystack.part(field.span(&groups.slots)?)))
}

#[cfg(feature = "alloc")]
pub fn repeated_text<'t, E: Engine>(
    groups: &Captures<'t, E>,
    field: impl Select,
) -> Vec<&'t E::Text> {
    let haystack = groups.haystack;
    history(groups, field).map(|span| &haystack[span]).collect()
}

#[cfg(feature = "alloc")]
fn history<E: Engine>(
    groups: &Captures<'_, E>,
    field: impl Select,
) -> impl Iterator<Item = Range<usize>> {
    let captures = groups.slots.history().iter();
    captures
        .filter(move |capture| field.includes(capture.group))
        .map(|capture| capture.span.clone())
}

/// Fills a field of a struct that has many, with one copy of `fill` for them all.
#[inline(never)]
pub fn apart<G, S, T>(fill: impl Fn(G, S) -> T, groups: G, field: S) -> T {
    fill(groups, field)
}

/// `PartialEq` for a struct whose fields these functions compare.
pub fn all_same<T>(left: &T, right: &T, chunks: &[fn(&T, &T) -> bool]) -> bool {
    chunks.iter().all(|same| same(left, right))
}

/// `Debug` for a struct whose fields these functions print.
pub fn debug_in_chunks<T>(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    value: &T,
    chunks: &[fn(&T, &mut fmt::DebugStruct<'_, '_>)],
) -> fmt::Result {
    let mut output = f.debug_struct(name);
    for print in chunks {
        print(value, &mut output);
    }
    output.finish()
}

/// `Debug` for a struct with these fields.
pub fn debug(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    let mut output = f.debug_struct(name);
    for (name, value) in fields {
        output.field(name, value);
    }
    output.finish()
}

/// `Debug` for captures with no fields.
pub fn debug_groups<E: Engine>(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    groups: &Captures<'_, E>,
) -> fmt::Result {
    f.write_str(name)?;
    f.debug_list().entries(groups.texts()).finish()
}

/// A value that every match has, by the compiler's analysis.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn certain<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => missing(),
    }
}

#[cold]
fn missing() -> ! {
    unreachable!("a match lacks a group that every match sets")
}
