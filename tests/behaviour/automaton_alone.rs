//! A pattern with its generated code and its machine taken away, so that an answer is the automaton's.

use std::marker::PhantomData;

use regex_typed::__private::runtime::api::pattern::{Compiled, Info, Untyped};
use regex_typed::__private::runtime::api::regex_of;
use regex_typed::__private::runtime::automaton::Automaton;
use regex_typed::__private::runtime::engine::{
    Anchor, Attempt, Fallback, Handover, LimitExceeded, Locator, Matcher, Query, Starts, Store,
    Work,
};
use regex_typed::{Pattern, Regex};

/// The same regex, whose searches panic if the automaton gives no answer.
pub fn automaton_alone<P: Pattern<Engine: Compiled>>(
    _: Regex<P>,
) -> Regex<Untyped<AutomatonAlone<P::Engine>>> {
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
    type Fallback = Panic;

    const LINEAR: bool = M::LINEAR;
    const GROUPS: usize = M::GROUPS;
    const MIN_LEN: usize = M::MIN_LEN;
    const STARTS: Starts = M::STARTS;
    const LOCATOR: Locator = M::LOCATOR;
    const PROGRAM: () = ();
    const AUTOMATON: Option<&'static Automaton<'static>> = M::AUTOMATON;

    fn attempt<const CAPTURES: bool>(
        _: &[u8],
        _: usize,
        _: &mut M::Slots,
        _: &mut Work<'_, '_, M::Stack>,
    ) -> Attempt {
        Attempt::GaveUp
    }
}

#[derive(Default)]
pub struct Panic;

impl Fallback for Panic {
    type Program = ();
    const BUDGETED: bool = true;

    fn search<S: Store>(
        &mut self,
        _: &Handover<()>,
        _: &[u8],
        _: Query,
        _: Anchor,
        _: &mut u64,
    ) -> Result<Option<S>, LimitExceeded> {
        panic!("the automaton gave no answer")
    }
}
