//! Makes a `Regex` of a pattern with no rustc. The machine does its ordinary searches.

use std::cell::RefCell;
use std::ops::Range;

use regex_typed_compiler::emit::conventions;
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::program::nonlinear_cause;
use regex_typed_compiler::{Flavor, partial};
use regex_typed_runtime::api::pattern::{Engine, Origin, Search, Searches, Untyped};
use regex_typed_runtime::api::{Regex, regex_of};
use regex_typed_runtime::info::{AfterEmpty, Info, StartDependence, Step, Syntax};
use regex_typed_runtime::search::{
    Anchor, Budget, Capture, LimitExceeded, Query, Recorded, Slots, Store, UNSET,
};

use crate::engines::Interpreter;

/// As many groups as any random pattern has. Those that it lacks are unset.
const GROUPS: usize = 32;
const RULES: [AfterEmpty; 7] = {
    use AfterEmpty::*;
    [
        Unreachable,
        Retry,
        RetryAnchored,
        SearchThenRetryAnchored,
        Advance,
        AdvanceKeepingOrigin,
        SkipAdjacent,
    ]
};
const STEPS: [Step; 4] = [
    Step::Byte,
    Step::Character,
    Step::ByteOrCrlf,
    Step::CharacterOrCrlf,
];

pub struct Loaded {
    pub machine: Interpreter,
    pub is_linear: bool,
    partial: &'static [u8],
    rule: usize,
    step: usize,
}

thread_local! {
    static CURRENT: RefCell<Option<&'static Loaded>> = const { RefCell::new(None) };
}

fn current() -> &'static Loaded {
    CURRENT.with_borrow(|loaded| loaded.expect("a pattern is loaded"))
}

/// What is to be done with a loaded regex, whose type depends on its pattern.
pub trait Task {
    type Output;

    fn run<E: Engine<Text = [u8], Handle = ()>>(self, regex: Regex<Untyped<E>>) -> Self::Output;
}

impl Loaded {
    /// It is leaked.
    pub fn new(pattern: Pattern, flavor: Flavor) -> &'static Self {
        let rule = conventions::after_empty(&pattern, flavor);
        Box::leak(Box::new(Self {
            is_linear: nonlinear_cause(&pattern).is_none(),
            partial: partial::of_pattern(&pattern).leak(),
            rule: RULES
                .iter()
                .position(|&known| known == rule)
                .expect("every rule is listed"),
            step: conventions::step(&pattern, flavor) as usize,
            machine: Interpreter::new(pattern, flavor),
        }))
    }

    pub fn run<T: Task>(&'static self, task: T) -> T::Output {
        CURRENT.set(Some(self));
        macro_rules! engines {
            ($($rule:literal: $($step:literal)*;)*) => {
                match (self.rule, self.step) {
                    $($(($rule, $step) => task.run(regex_of::<Untyped<OfLoaded<$rule, $step>>, ()>(())),)*)*
                    other => unreachable!("no flavor iterates as {other:?}"),
                }
            };
        }
        engines!(0: 0 1 2 3; 1: 0 1; 2: 0 1; 3: 0 1 2 3; 4: 0 1; 5: 0 1; 6: 0 1;)
    }
}

struct OfLoaded<const RULE: usize, const STEP: usize>;

impl<const RULE: usize, const STEP: usize> Engine for OfLoaded<RULE, STEP> {
    type Text = [u8];
    type Slots = Recorded;
    type Inputs = ();
    type Handle = ();
    type Searcher<'t> = Searcher<'t>;

    const ORIGIN: Origin<()> = Origin::Compiled {
        info: &Info {
            pattern: "",
            groups: GROUPS,
            set_groups: None,
            skipped: &[],
            names: &[],
            inputs: &[],
            marks: &[],
            start_dependence: StartDependence::FromOrigin,
            after_empty: RULES[RULE],
            step: STEPS[STEP],
            templates: Syntax::Pcre,
        },
        // It changes how a stream asks, and must not change the answer.
        is_linear: (RULE + STEP) % 2 == 1,
    };
    const MAY_RETRY_ANCHORED: bool = true;

    fn searcher((): (), text: &[u8], _: Budget, _: Searches) -> Searcher<'_> {
        Searcher(text)
    }

    fn partial((): ()) -> &'static [u8] {
        current().partial
    }

    fn slots((): (), pairs: &[[usize; 2]], mark: usize, history: &[Capture]) -> Recorded {
        Recorded::from_pairs(pairs, mark, history)
    }
}

struct Searcher<'t>(&'t [u8]);

type Answer<T> = Result<Option<T>, LimitExceeded>;

impl Searcher<'_> {
    fn search(&self, query: Query<'_>, anchor: Anchor) -> Answer<Recorded> {
        let mut session = current().machine.session(self.0);
        let found = session.search(query, anchor).map_err(|_| LimitExceeded)?;
        Ok(found.map(|found| {
            let pairs = found
                .groups
                .iter()
                .map(|span| span.map_or([UNSET; 2], <[usize; 2]>::from));
            Recorded::from_pairs(&Vec::from_iter(pairs), UNSET, &session.history)
        }))
    }
}

impl Search<Recorded> for Searcher<'_> {
    fn is_match(&mut self, query: Query<'_>) -> Result<bool, LimitExceeded> {
        Ok(self.captures(query)?.is_some())
    }

    fn find(&mut self, query: Query<'_>) -> Answer<Range<usize>> {
        Ok(self.captures(query)?.map(|slots| slots.whole()))
    }

    fn find_anchored(&mut self, query: Query<'_>) -> Answer<Range<usize>> {
        Ok(self.captures_anchored(query)?.map(|slots| slots.whole()))
    }

    fn captures(&mut self, query: Query<'_>) -> Answer<Recorded> {
        self.search(query, Anchor::Anywhere)
    }

    fn captures_anchored(&mut self, query: Query<'_>) -> Answer<Recorded> {
        self.search(query, Anchor::Start)
    }

    fn captures_whole(&mut self, query: Query<'_>) -> Answer<Recorded> {
        self.search(query, Anchor::Whole)
    }
}
