//! Decides which of the four parts a pattern has, and which of them goes first.
//!
//! The parts are the prefilter, generated code, the automaton and the machine. Each is built without
//! the others, so a pattern that is too large or too odd for one keeps the rest.

mod display;

use crate::automaton::{AutomatonBuf, Covers, Exactness};
use crate::hir::{Hir, Pattern};
use crate::optimisation::Optimisation;
use crate::plan::{Code, Heap, Layout, RunRole, Step, all_steps};
use crate::prefilter::{Candidates, Prefilter};
use crate::rewrite::{Tree, Unsupported};

/// Provably linear code gets a DFA beside it if its attempts may take longer than this, in
/// nanoseconds for each byte of text. That is a little more than a DFA takes.
const SLOW_FOR_LINEAR_CODE: f64 = 2.0;
/// It also does if it has a least count this high, since each attempt in a run that is just too short
/// reads the rest of that run.
const LONG_COUNT: usize = 16;
/// What a step of a failed attempt takes, in nanoseconds.
const STEP_TIME: f64 = 0.5;

/// How a pattern is matched. It serves every entry point.
#[derive(Clone, Debug)]
pub struct Strategy {
    pub layout: Layout,
    pub candidates: Candidates,
    /// The plan of the generated code, which goes first, or why there is none.
    pub code: Result<Code, Unsupported>,
    pub fallback: Fallback,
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
        let tidied = |tree: Tree| match Optimisation::Tidy.is_on(disabled) {
            true => tree.tidied(),
            false => tree,
        };
        let tree = Tree::new(pattern).map(tidied);
        // A verb or a script run needs the outline, in which analyses cannot look too far.
        let plain =
            (tree.as_ref().ok()).filter(|tree| !tree.has_verbs() && !tree.has_script_runs());
        let outline = plain.is_none().then(|| tidied(Tree::outlining(pattern)));
        let searched = plain
            .or(outline.as_ref())
            .map_or(&pattern.root, |tree| &tree.root);
        let mut candidates = Candidates::of(searched, pattern.encoding);
        if !Optimisation::Prefilter.is_on(disabled) {
            candidates.prefilter = Prefilter::Everywhere;
        }
        let code = match &tree {
            _ if !Optimisation::Code.is_on(disabled) => Err(Unsupported::SwitchedOff),
            Ok(tree) => Code::new(tree, pattern.encoding, &candidates, disabled),
            Err(reason) => Err(*reason),
        };

        if code.as_ref().ok().is_none_or(Code::is_large) {
            candidates.test_ends(searched, pattern.encoding);
        }

        let has_verbs = || (pattern.root.descendants()).any(|node| matches!(node, Hir::Verb(..)));
        let (root, covers) = match plain {
            Some(tree) => (&tree.root, Covers::All),
            None if has_verbs() => (searched, Covers::Beginning),
            None => (&pattern.root, Covers::All),
        };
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
        let fallback = match &code {
            Ok(code) if !code.can_give_up() => {
                let automaton = is_slow(code, &candidates).then(automaton).flatten();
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
        Self {
            layout: Layout::of(pattern, heap_for(&code)),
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

    /// Whether one search can do without such a part.
    pub(crate) fn heap(&self) -> Heap {
        heap_for(&self.code)
    }

    /// Whether it needs a fallback only to keep an iteration linear, so that it can do without a heap.
    pub fn is_linear_in_one_search(&self) -> bool {
        self.needs_heap() && self.heap() == Heap::Optional
    }
}

fn heap_for(code: &Result<Code, Unsupported>) -> Heap {
    match code {
        Ok(code) if !code.gives_up_in_one_search() => Heap::Optional,
        _ => Heap::Needed,
    }
}

fn is_slow(code: &Code, candidates: &Candidates) -> bool {
    let time = candidates.attempts_per_byte() * code.most_steps_in_failure as f64 * STEP_TIME;
    let is_long = |step: &Step| matches!(step, Step::Run(run) if run.count.min >= LONG_COUNT && run.role == RunRole::Inner);
    !candidates.is_anchored()
        && (time > SLOW_FOR_LINEAR_CODE || all_steps(&code.attempt.steps).any(is_long))
}
