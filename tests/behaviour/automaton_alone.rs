//! A pattern with its generated code taken away, so that an answer is the automaton's.

use std::any::TypeId;
use std::marker::PhantomData;

use regex_typed::__private::runtime::api::pattern::{Compiled, Info, Untyped};
use regex_typed::__private::runtime::api::regex_of;
use regex_typed::__private::runtime::code::Work;
use regex_typed::__private::runtime::engine::{
    Attempt, ByAutomaton, Fallback, First, Matcher, Skips,
};
use regex_typed::__private::runtime::prefilter::Prefilter;
use regex_typed::{Pattern, Regex};

/// The same regex. Panics unless its fallback is an exact automaton.
pub fn automaton_alone<P: Pattern<Engine: Compiled>>(
    _: Regex<P>,
) -> Regex<Untyped<AutomatonAlone<P::Engine>>> {
    let fallback = TypeId::of::<<P::Engine as Matcher>::Fallback>();
    assert!(
        fallback == TypeId::of::<ByAutomaton>(),
        "the automaton gave no answer"
    );
    regex_of(())
}

pub struct AutomatonAlone<M>(PhantomData<M>);

impl<M: Compiled> Compiled for AutomatonAlone<M> {
    type Text = M::Text;
    type Inputs = M::Inputs;
    type BackslashDigit = M::BackslashDigit;
    const INFO: &'static Info = M::INFO;
}

impl<M: Matcher> Matcher for AutomatonAlone<M> {
    type Slots = M::Slots;
    type Stack = M::Stack;
    type Fallback = M::Fallback;

    const LINEAR: bool = M::LINEAR;
    const FIRST: First = First::Fallback;
    const GROUPS: usize = M::GROUPS;
    const MIN_LEN: usize = M::MIN_LEN;
    const SKIPS: Skips = M::SKIPS;
    const PREFILTER: Prefilter = M::PREFILTER;
    const PREFILTER_OUTRUNS_DFA: bool = M::PREFILTER_OUTRUNS_DFA;
    const PARTS: &'static <M::Fallback as Fallback>::Parts = M::PARTS;

    fn attempt<const CAPTURES: bool>(
        _: &[u8],
        _: usize,
        _: &mut M::Slots,
        _: &mut Work,
        _: &mut M::Stack,
    ) -> Attempt {
        panic!("generated code was asked")
    }
}
