//! Decides which of the four parts a pattern has, and which of them goes first.
//!
//! The parts are the prefilter, generated code, the automaton and the machine. Each is built without
//! the others, so a pattern that is too large or too odd for one keeps the rest.

mod display;
mod trees;

pub(crate) use self::trees::Trees;
use crate::automaton::{AutomatonBuf, Exactness};
use crate::blocks::{Blocks, BuildContext, Comments, FallbackKind, StackSize};
use crate::hir::Pattern;
use crate::optimisation::Optimisation;
use crate::plan::{Heap, Layout, Plan, Retries, RunRole, Step, Strict, Time, all_steps};
use crate::prefilter::{Prefilter, PrefilterPlan};
use crate::rewrite::Unsupported;

/// Provably linear code gets a DFA beside it if its attempts may take longer than this, in
/// nanoseconds for each byte of text. That is a little more than a DFA takes.
const SLOW_FOR_LINEAR_CODE: f64 = 2.0;
/// It also does if it has a least count this high, since each attempt in a run that is just too short
/// reads the rest of that run.
const LONG_COUNT: usize = 16;
/// What a step of a failed attempt takes, in nanoseconds.
const STEP_TIME: f64 = 0.5;

/// A search up to this size is inlined in the program's own functions, where a call would show.
const LARGEST_SMALL_SEARCH: usize = 400;
/// What passing the turn to a fallback adds to that size.
const SIZE_OF_HANDOVER: usize = 300;

/// How a pattern is matched. It serves every entry point.
#[derive(Clone, Debug)]
pub struct Strategy {
    pub layout: Layout,
    pub candidates: PrefilterPlan,
    /// The generated code, which goes first, or why there is none.
    pub code: Result<GeneratedCode, Unsupported>,
    pub fallback: Fallback,
}

/// A pattern's generated code, as steps and as the statements that were built from them.
#[derive(Clone, Debug)]
pub struct GeneratedCode {
    pub plan: Plan,
    pub blocks: Blocks,
}

/// What takes over when generated code gives up, or where there is none.
#[derive(Clone, Debug)]
pub enum Fallback {
    /// The code is provably linear.
    None,
    /// So it is here, but the automaton's tables can be quicker.
    Dfa(AutomatonBuf),
    /// The automaton is exact.
    Automaton(AutomatonBuf),
    /// The machine, in the text that a widened automaton does not rule out.
    Machine(Option<AutomatonBuf>),
}

impl Strategy {
    pub fn new(pattern: &Pattern) -> Self {
        Self::without(pattern, &[])
    }

    pub fn without(pattern: &Pattern, disabled: &[Optimisation]) -> Self {
        Self::build(pattern, disabled, Comments::Omitted, Retries::InSearches)
    }

    pub(crate) fn build(
        pattern: &Pattern,
        disabled: &[Optimisation],
        comments: Comments,
        retries: Retries,
    ) -> Self {
        let trees = Trees::of(pattern, disabled);
        let searched = trees.searched();
        let mut candidates = PrefilterPlan::of(searched, pattern.encoding);
        if !Optimisation::Prefilter.is_on(disabled) {
            candidates.prefilter = Prefilter::Everywhere;
        }
        let plan = match &trees.rewritten {
            _ if !Optimisation::Code.is_on(disabled) => Err(Unsupported::SwitchedOff),
            Ok(tree) => Plan::new(tree, pattern.encoding, &candidates, disabled, retries),
            Err(reason) => Err(*reason),
        };

        if plan.as_ref().ok().is_none_or(Plan::is_large) {
            candidates.test_ends(searched, pattern.encoding);
        }

        let (root, covers) = trees.regular();
        let automaton = || {
            if !Optimisation::Automaton.is_on(disabled) {
                return None;
            }
            let mut automaton = AutomatonBuf::new(pattern, &[root], covers)?;
            if automaton.exactness == Exactness::Exact && Optimisation::Tables.is_on(disabled) {
                automaton.build_tables(candidates.outruns_dfa());
            }
            if !Optimisation::Cache.is_on(disabled) {
                automaton.capacity = 0;
            }
            Some(automaton)
        };
        let fallback = match &plan {
            Ok(plan) if !plan.can_give_up() => {
                let automaton = is_slow(plan, &candidates).then(automaton).flatten();
                (automaton.filter(|automaton| automaton.tables.is_some()))
                    .map_or(Fallback::None, Fallback::Dfa)
            }
            _ => match automaton() {
                Some(automaton) if automaton.exactness == Exactness::Exact => {
                    Fallback::Automaton(automaton)
                }
                widened => Fallback::Machine(widened),
            },
        };
        let layout = Layout::of(pattern, heap_for(plan.as_ref().ok()));
        let code = plan.and_then(|plan| {
            let context = BuildContext {
                pattern,
                plan: &plan,
                layout,
                fallback: match fallback {
                    Fallback::Automaton(_) => FallbackKind::ExactAutomaton,
                    Fallback::None | Fallback::Dfa(_) | Fallback::Machine(_) => FallbackKind::Other,
                },
                comments,
            };
            let blocks = Blocks::new(context, disabled);
            GeneratedCode { plan, blocks }.within_limits()
        });
        Self {
            layout,
            candidates,
            code,
            fallback,
        }
    }

    pub fn automaton(&self) -> Option<&AutomatonBuf> {
        match &self.fallback {
            Fallback::Dfa(automaton) | Fallback::Automaton(automaton) => Some(automaton),
            Fallback::Machine(widened) => widened.as_ref(),
            Fallback::None => None,
        }
    }

    /// Whether some search can reach a part that needs a heap.
    pub fn needs_heap(&self) -> bool {
        matches!(self.fallback, Fallback::Automaton(_) | Fallback::Machine(_))
    }

    /// What it cannot do without a heap, if anything.
    pub(crate) fn need_for_heap(&self) -> Option<&'static str> {
        let grows = |code: &GeneratedCode| code.blocks.stack == StackSize::Growing;
        if self.layout == Layout::Recorded {
            Some("to hold its captures")
        } else if self.heap() == Heap::Needed || self.code.as_ref().is_ok_and(grows) {
            Some(
                "to backtrack safely; possessive counts such as `\\w++`, or bounded ones, can avoid that",
            )
        } else {
            None
        }
    }

    /// Whether one search can do without such a part.
    pub(crate) fn heap(&self) -> Heap {
        heap_for(self.plan())
    }

    /// Whether its automaton's tables are needed only where a thread cannot keep a lazy DFA. Behind
    /// small code, a warm lazy DFA is about as quick, and the tables would be much of a pattern's size.
    pub fn has_spare_tables(&self) -> bool {
        (self.code.as_ref()).is_ok_and(|code| code.blocks.size.total <= LARGEST_SMALL_SEARCH)
            && matches!(self.fallback, Fallback::Automaton(_))
    }

    /// Whether a single search is small enough to be inlined wherever a program asks for one.
    pub fn is_small(&self) -> bool {
        let handover = match self.fallback {
            Fallback::None => 0,
            Fallback::Dfa(_) | Fallback::Automaton(_) | Fallback::Machine(_) => SIZE_OF_HANDOVER,
        };
        let size = self.code.as_ref().map_or(0, |code| code.blocks.size.total);
        size + handover <= LARGEST_SMALL_SEARCH
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.code.as_ref().ok().map(|code| &code.plan)
    }

    /// Whether it needs a fallback only to keep an iteration linear, so that it can do without a heap.
    pub fn is_linear_in_one_search(&self) -> bool {
        self.needs_heap() && self.heap() == Heap::Optional
    }
}

impl GeneratedCode {
    /// Leaves to the fallback what would take rustc too long. An attempt that is provably linear
    /// stays, since programs rely on it to need no heap and to pass any limit.
    fn within_limits(mut self) -> Result<Self, Unsupported> {
        let is_budgeted = |time| time == Time::Budgeted;
        if is_budgeted(self.plan.attempt.time) && !self.blocks.size.is_within_limits() {
            return Err(Unsupported::TooLarge);
        }
        if matches!(&self.plan.strict, Strict::Separate(strict) if is_budgeted(strict.time))
            && !self.blocks.strict_size.is_within_limits()
        {
            self.plan.strict = Strict::Fallback;
            self.blocks.drop_strict();
        }
        Ok(self)
    }
}

fn heap_for(plan: Option<&Plan>) -> Heap {
    match plan {
        Some(plan) if !plan.gives_up_in_one_search() => Heap::Optional,
        _ => Heap::Needed,
    }
}

fn is_slow(plan: &Plan, candidates: &PrefilterPlan) -> bool {
    let time = candidates.attempts_per_byte() * plan.most_steps_in_failure as f64 * STEP_TIME;
    let is_long = |step: &Step| matches!(step, Step::Run(run) if run.count.min >= LONG_COUNT && run.role == RunRole::Inner);
    !candidates.is_anchored()
        && (time > SLOW_FOR_LINEAR_CODE || all_steps(&plan.attempt.steps).any(is_long))
}
