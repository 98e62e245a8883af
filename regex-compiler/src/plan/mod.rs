//! Plans generated code: the steps of an attempt, and what each keeps for backtracking.

mod build;
mod closing;
mod cost;
mod display;
mod fuse;
mod layout;
mod leading;
pub(crate) mod spelling;
mod step;

pub(crate) use layout::Heap;
pub use layout::Layout;
pub use step::*;

use self::build::{Builder, without_last_choices};
use self::cost::AttemptCount;
use crate::groups::GroupNumber;
use crate::hir::{Backreference, Encoding, Look};
use crate::optimisation::Optimisation;
use crate::ordered::{Map, Set};
use crate::prefilter::PrefilterPlan;
use crate::rewrite::{Ending, Tree, Unsupported};

/// A larger plan would give too much code, and is not turned into blocks.
const MOST_STEPS: usize = 3_000;
/// A larger tree would give too many steps, and is not analysed.
const MOST_NODES: usize = 4 * MOST_STEPS;
/// Each choice point nests the code that follows it in blocks, and rustc recurses over those.
const MOST_NESTING: usize = 400;
/// One dispatch serves at most this many branches, each of which is one more level of nesting.
pub const MOST_DISPATCHED: usize = 100;

const MOST_IN_SMALL_PLAN: usize = 100;
const LEAST_UNCOUNTED: usize = 2;
const MOST_UNCOUNTED: usize = 32;
const STEPS_FOR_ONE_UNCOUNTED: usize = 32;

/// The plan of the generated code.
#[derive(Clone, Debug)]
pub struct Plan {
    pub attempt: AttemptPlan,
    pub strict: Strict,
    pub routines: Map<GroupNumber, Vec<Step>>,
    /// The groups that the pattern itself reads, so that even `is_match` stores them.
    pub referenced: Set<GroupNumber>,
    /// Whether a failure can come back to some call for another match.
    pub retries_calls: bool,
    /// Script runs read their table from the machine's program.
    pub has_script_runs: bool,
    /// Whether it finds only the span, and leaves the groups of a match to the machine.
    pub loses_captures: bool,
    /// The most steps that an attempt can take to fail, or 0 if there is no such bound.
    pub most_steps_in_failure: u64,
}

/// The steps of an attempt at one position.
#[derive(Clone, Debug)]
pub struct AttemptPlan {
    pub steps: Vec<Step>,
    pub time: Time,
}

/// What keeps an attempt from taking too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    ProvablyLinear,
    /// One search is provably linear. With `\G` the next can read the same text again, so it counts
    /// its steps all the same.
    LinearInOneSearch,
    /// It counts its steps, and gives up when there are too many.
    Budgeted,
}

/// Where attempts are made after one has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retries {
    /// Where a search goes on. `\G` and the verbs rule positions out.
    InSearches,
    /// Also at any later position, as a lexer makes them.
    AtEachToken,
}

/// Which code serves a search that can refuse a match, as `full_match` refuses one that ends too early.
///
/// In an ordinary search `a+?` stops at its first `a` and keeps no choice point. Under `full_match` it
/// has to go on.
#[derive(Clone, Debug)]
pub enum Strict {
    /// By the ordinary attempt, which ends in [`Step::MeetGoal`].
    Shared,
    /// By a second attempt, because they need choice points that would slow an ordinary search.
    Separate(AttemptPlan),
    /// By the fallback, because a second attempt would be too much code.
    Fallback,
}

impl Plan {
    pub(crate) fn new(
        tree: &Tree,
        encoding: Encoding,
        candidates: &PrefilterPlan,
        disabled: &[Optimisation],
        repetition: Retries,
    ) -> Result<Self, Unsupported> {
        if tree.is_larger_than(MOST_NODES) {
            return Err(Unsupported::TooLarge);
        }
        let committed = |ending| match Optimisation::Commit.is_on(disabled) {
            true => tree.committed(ending),
            false => tree.clone(),
        };
        let mut builder = Builder::new(encoding);
        let plain = committed(Ending::Certain);
        let routines: Map<_, _> = plain
            .routines
            .iter()
            .map(|(&group, body)| (group, builder.sequence(body)))
            .collect();
        let mut plain = without_last_choices(builder.sequence(&plain.root));
        if let [Step::Atomic(sequence)] = &mut plain[..] {
            plain = std::mem::take(sequence);
        }
        if !fits(routines.values().chain([&plain])) {
            return Err(Unsupported::TooLarge);
        }
        let mut strict = builder.sequence(&committed(Ending::Monotone).root);
        if Optimisation::SkipLeadingRun.is_on(disabled) {
            leading::mark_runs(&mut plain, &tree.referenced);
            leading::mark_runs(&mut strict, &tree.referenced);
        }

        let is_retried = |step: &Step| matches!(step, Step::Call(_, Retry::OnFailure));
        let retries = |sequence: &Vec<Step>| all_steps(sequence).any(is_retried);
        let retries_calls =
            !routines.is_empty() && routines.values().chain([&plain, &strict]).any(retries);
        let attempts = match candidates.is_anchored() {
            true => AttemptCount::One,
            false => AttemptCount::AtEachPosition,
        };
        let can_be_empty = candidates.min_len == 0;
        let goes_on = can_be_empty || repetition == Retries::AtEachToken;
        let rereads = |sequence| !cost::is_linear_as_origin_moves(sequence, attempts, goes_on);
        let has = |wanted: fn(&Step) -> bool| all_steps(&plain).any(wanted);
        let rereads_in_iteration = (has(|step| *step == Step::Look(Look::SearchStart))
            && (rereads(&plain) || (can_be_empty && rereads(&strict))))
            || (repetition == Retries::AtEachToken && has(|step| matches!(step, Step::Exit(_))));
        let most_steps_in_failure = cost::most_steps_in_failure(&plain);
        let (mut attempt, mut strict) = attempts_for(plain, strict, attempts, candidates.min_len);
        // An attempt that serves every goal ends in a step that can fail, so it gets none.
        closing::mark_runs(&mut attempt.steps);
        if rereads_in_iteration {
            attempt.count_for_iteration();
            if let Strict::Separate(attempt) = &mut strict {
                attempt.count_for_iteration();
            }
        }
        Ok(Self {
            attempt,
            strict,
            routines,
            retries_calls,
            has_script_runs: tree.has_script_runs(),
            referenced: tree.referenced.clone(),
            loses_captures: tree.loses_captures,
            most_steps_in_failure,
        })
    }

    /// An estimate of the time that an attempt takes beyond the steps that it counts. Branches that
    /// fail at once count none, and a large attempt has many of them, which are hard to predict.
    pub fn uncounted_steps(&self) -> usize {
        (LEAST_UNCOUNTED + all_steps(&self.attempt.steps).count() / STEPS_FOR_ONE_UNCOUNTED)
            .min(MOST_UNCOUNTED)
    }

    pub fn is_large(&self) -> bool {
        all_steps(&self.attempt.steps)
            .nth(MOST_IN_SMALL_PLAN)
            .is_some()
    }

    pub fn can_give_up(&self) -> bool {
        self.attempt.time != Time::ProvablyLinear
            || self.gives_up_in_one_search()
            || matches!(&self.strict, Strict::Separate(strict) if strict.time != Time::ProvablyLinear)
    }

    pub fn gives_up_in_one_search(&self) -> bool {
        self.attempt.time == Time::Budgeted
            || self.has_script_runs
            || self.loses_captures
            || self.retries_calls
            || match &self.strict {
                Strict::Shared => false,
                Strict::Separate(attempt) => attempt.time == Time::Budgeted,
                Strict::Fallback => true,
            }
    }
}

impl AttemptPlan {
    fn count_for_iteration(&mut self) {
        if self.time == Time::ProvablyLinear {
            self.time = Time::LinearInOneSearch;
        }
    }
}

/// One attempt serves every goal, unless that would give an ordinary search more choice points.
fn attempts_for(
    plain: Vec<Step>,
    strict: Vec<Step>,
    attempts: AttemptCount,
    min_len: usize,
) -> (AttemptPlan, Strict) {
    let time = |linear| {
        if linear {
            Time::ProvablyLinear
        } else {
            Time::Budgeted
        }
    };
    // Iteration asks for a non-empty match after each empty one. That goal refuses only a path that
    // consumed nothing, so it costs what the sequence alone does.
    let searched = cost::is_linear(&strict, attempts);
    let iterated = searched || min_len > 0;
    let choices = |sequence| {
        all_steps(sequence)
            .filter(|step| step.choices() != Choices::None)
            .count()
    };
    let same_choices = choices(&plain) == choices(&strict);
    let strict = [strict, vec![Step::MeetGoal]].concat();
    let strict_is_linear = iterated && cost::is_linear(&strict, AttemptCount::One);
    let plain = AttemptPlan {
        time: time(cost::is_linear(&plain, attempts)),
        steps: plain,
    };
    if same_choices && time(searched && strict_is_linear) == plain.time {
        (
            AttemptPlan {
                steps: strict,
                ..plain
            },
            Strict::Shared,
        )
    } else if fits([&plain.steps, &strict, &strict, &strict].into_iter()) {
        (
            plain,
            Strict::Separate(AttemptPlan {
                steps: strict,
                time: time(strict_is_linear),
            }),
        )
    } else {
        (plain, Strict::Fallback)
    }
}

fn fits<'r>(sequences: impl Iterator<Item = &'r Vec<Step>>) -> bool {
    /// A step on the stack nests a block for each choice inside it.
    fn nesting(sequence: &[Step]) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        for step in sequence {
            let dispatched = if step.choices() == Choices::OnStack {
                0
            } else {
                step.sequences().len().min(MOST_DISPATCHED)
            };
            let inner = step
                .sequences()
                .iter()
                .map(|sequence| 3 + dispatched + nesting(sequence));
            let inner = if step.choices() == Choices::OnStack {
                inner.sum()
            } else {
                inner.max().unwrap_or(0)
            };
            deepest = deepest.max(depth + inner);
            depth += if step.choices() == Choices::None {
                0
            } else {
                3
            };
        }
        deepest.max(depth)
    }
    let mut steps = 0;
    let size = |step: &Step| match step {
        Step::Window(sets) => 1 + sets.len() / 16,
        Step::Backreference(Backreference { groups, .. }) => groups.len(),
        Step::AnySet(groups, _) | Step::Unset(groups) => 1 + groups.len() / 16,
        _ => 1,
    };
    sequences.into_iter().all(|sequence| {
        steps += all_steps(sequence).map(size).sum::<usize>();
        steps <= MOST_STEPS && nesting(sequence) <= MOST_NESTING
    })
}
