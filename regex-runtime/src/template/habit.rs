//! Warns of `\1` in a checked template whose flavor spells that group `$1`.
//!
//! `template!` sees the template and not the flavor, and evaluating a constant cannot warn. So each
//! pattern names one of these types, and the macro calls a method that is deprecated for one.

use core::marker::PhantomData;

use crate::api::pattern::Compiled;
use crate::api::{Pattern, Regex};

/// The pattern has groups, and `\1` is not one of them.
#[derive(Debug)]
pub struct Suspect;

/// `\1` is a group, or the pattern has none.
#[derive(Debug)]
pub struct Harmless;

#[derive(Debug)]
pub struct Verdict<T>(PhantomData<T>);

impl Verdict<Suspect> {
    #[deprecated(
        note = "in this flavor's templates, a backslash and a digit are text, not a group\n\
                help: write `$1` or `${1}` for `\\1`\n\
                note: if you mean the text, split it after the backslash, as in `concat!(r\"\\\", \"1\")`"
    )]
    pub const fn likely_mistake(self) {}
}

impl Verdict<Harmless> {
    pub const fn likely_mistake(self) {}
}

/// The verdict of a regex's pattern.
pub const fn backslash_digit<P: Pattern<Engine: Compiled>, I>(
    _: &Regex<P, I>,
) -> Verdict<<P::Engine as Compiled>::BackslashDigit> {
    Verdict(PhantomData)
}
