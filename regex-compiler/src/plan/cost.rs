//! Proves that a plan takes linear time, in which case it needs neither a budget nor a fallback.

use super::step::*;
use crate::analysis::ByteSet;
use crate::hir::{Direction, Greed};

/// A bound above this many steps for each position is no better than the budget.
const LARGEST_CONSTANT: u64 = 4_000;

/// An amount of work, as the text grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Work {
    Constant(u64),
    /// At most this many passes over the text.
    Passes(u64),
    Worse,
}

impl Work {
    const NONE: Self = Self::Constant(0);
    const STEP: Self = Self::Constant(1);
    const PASS: Self = Self::Passes(1);

    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Constant(a), Self::Constant(b)) => Self::Constant(a + b).capped(),
            (Self::Passes(a), Self::Passes(b)) => Self::Passes(a + b).capped(),
            _ => self.max(other),
        }
    }

    /// `None` is once for each position of the text.
    fn times(self, count: Option<usize>) -> Self {
        match (self, count) {
            (Self::NONE, _) => self,
            (Self::Constant(a), Some(count)) => Self::Constant(a * count as u64).capped(),
            (Self::Passes(a), Some(count)) => Self::Passes(a * count as u64).capped(),
            (Self::Constant(a), None) => Self::Passes(a),
            _ => Self::Worse,
        }
    }

    fn capped(self) -> Self {
        match self {
            Self::Constant(a) | Self::Passes(a) if a > LARGEST_CONSTANT => Self::Worse,
            _ => self,
        }
    }

    fn is_constant(self) -> bool {
        matches!(self, Self::Constant(_))
    }
}

/// What it takes to match from some step to the end of its atomic sequence.
#[derive(Clone, Copy, Debug)]
struct Cost {
    /// The most work before it fails; `NONE` if it cannot fail.
    failure: Work,
    /// The most work in a success, beyond a constant for each byte that it consumes.
    waste: Work,
    /// How far it can move.
    reach: Work,
}

impl Cost {
    const END: Self = Self {
        failure: Work::NONE,
        waste: Work::NONE,
        reach: Work::NONE,
    };
    const WORST: Self = Self {
        failure: Work::Worse,
        waste: Work::Worse,
        reach: Work::PASS,
    };

    fn can_fail(self) -> bool {
        self.failure != Work::NONE
    }

    fn in_all(self) -> Work {
        self.failure.max(self.reach.plus(self.waste))
    }

    /// An atomic step, and then the rest.
    fn then(self, rest: Self) -> Self {
        let late = if rest.can_fail() {
            self.reach.plus(self.waste).plus(rest.failure)
        } else {
            Work::NONE
        };
        Self {
            failure: self.failure.max(late),
            waste: self.waste.plus(rest.waste),
            reach: self.reach.plus(rest.reach).min(Work::PASS),
        }
    }

    fn test(steps: usize) -> Self {
        Self {
            failure: Work::Constant(steps as u64).capped(),
            waste: Work::NONE,
            reach: Work::STEP,
        }
    }

    /// The rest, tried up to `ways` times.
    fn retried(self, ways: Option<usize>) -> Self {
        let failure = self.failure.times(ways);
        Self {
            failure,
            waste: self.waste.plus(failure),
            ..self
        }
    }
}

/// How often a search attempts a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AttemptCount {
    One,
    AtEachPosition,
}

pub(super) fn is_linear(sequence: &[Step], attempts: AttemptCount) -> bool {
    let cost = sequence_cost(sequence, Before::UNKNOWN, Cost::END);
    let most = cost.failure.max(cost.waste);
    if attempts == AttemptCount::One {
        most != Work::Worse
    } else {
        most.is_constant()
    }
}

/// Whether a whole iteration is linear, where `\G` makes each search a different question.
pub(super) fn is_linear_as_origin_moves(
    sequence: &[Step],
    attempts: AttemptCount,
    goes_on_after_failure: bool,
) -> bool {
    let cost = sequence_cost(sequence, Before::Unfenced, Cost::END);
    // An anchored search that fails ends the iteration, unless it follows an empty match or is a lexer's.
    let fails_once = attempts == AttemptCount::One && !goes_on_after_failure;
    cost.waste.is_constant() && (cost.failure.is_constant() || fails_once)
}

pub(super) fn most_steps_in_failure(sequence: &[Step]) -> u64 {
    match sequence_cost(sequence, Before::UNKNOWN, Cost::END).failure {
        Work::Constant(steps) => steps,
        Work::Passes(_) | Work::Worse => 0,
    }
}

/// What shows that the scans of a run never overlap.
#[derive(Clone, Copy)]
enum Before {
    /// The byte before the position, where that is known.
    Byte(Option<ByteSet>),
    /// Nothing does, since a run that has failed can succeed in the next search.
    Unfenced,
}

impl Before {
    const UNKNOWN: Self = Self::Byte(None);

    fn forgotten(self) -> Self {
        match self {
            Self::Byte(_) => Self::UNKNOWN,
            Self::Unfenced => self,
        }
    }
}

fn sequence_cost(sequence: &[Step], before: Before, mut rest: Cost) -> Cost {
    for (index, step) in sequence.iter().enumerate().rev() {
        rest = step_cost(step, byte_before(&sequence[..index], before), rest);
        if let Step::Remember(origin) = step {
            // What an assertion consumed is given back, so it counts as waste.
            let inside = &sequence[index + 1..];
            let end = inside
                .iter()
                .position(|step| *step == Step::Rewind(*origin))
                .unwrap_or(0);
            let moves = all_steps(&inside[..end]).any(|step| match step {
                Step::Run(Run { count, .. }) | Step::Loop(Loop { count, .. }) => {
                    count.max.is_none_or(|max| max > 16)
                }
                _ => false,
            });
            rest.waste = rest.waste.plus(if moves { Work::PASS } else { Work::STEP });
        }
    }
    rest
}

fn byte_before(sequence: &[Step], before: Before) -> Before {
    let Before::Byte(before) = before else {
        return before;
    };
    Before::Byte(
        match sequence
            .iter()
            .rfind(|step| !matches!(step, Step::Open(_) | Step::Close(_) | Step::Look(_)))
        {
            None => before,
            Some(Step::Window(sets)) => sets.last().copied(),
            Some(Step::Run(run)) if run.count.min > 0 => Some(run.class.possible_bytes()),
            Some(Step::Peek(Direction::Behind, class, Expect::Yes)) => Some(class.possible_bytes()),
            Some(Step::Peek(Direction::Behind, class, Expect::No)) => Some(!class.sure_bytes()),
            Some(_) => None,
        },
    )
}

fn step_cost(step: &Step, before: Before, rest: Cost) -> Cost {
    match step {
        Step::Open(_)
        | Step::Close(_)
        | Step::ResetStart
        | Step::Mark(_)
        | Step::Unset(_)
        | Step::Remember(_) => rest,
        Step::MeetGoal => Cost::test(1),
        Step::Window(sets) => Cost::test(1 + sets.len() / 8).then(rest),
        Step::Char(_) | Step::Look(_) | Step::Peek(..) | Step::AnySet(..) | Step::ExpectAt(_) => {
            Cost::test(1).then(rest)
        }
        Step::Rewind(_) => rest,
        Step::Exit(NextStart::Here | NextStart::Nowhere) | Step::Accept(_) => Cost::END,
        // It leaves a leading run unskipped.
        Step::Exit(NextStart::Usual) => Cost::WORST,
        Step::Run(run) => run_cost(run, before, rest),
        Step::Words(list, retry) => {
            let longest = list.words.iter().map(Vec::len).max().unwrap_or(1);
            let ways = if *retry == Retry::Never { 1 } else { longest };
            Cost::test(longest).then(rest).retried(Some(ways))
        }
        Step::Back(back) => Cost::test(1 + back.max as usize)
            .then(rest)
            .retried(Some((back.max - back.min) as usize + 1)),
        Step::Backreference(_)
        | Step::Input(_)
        | Step::Call(..)
        | Step::ScriptRun(_)
        | Step::HandOver => Cost::WORST,
        Step::Atomic(sequence) => sequence_cost(sequence, before, Cost::END).then(rest),
        Step::Not(sequence) => {
            let work = sequence_cost(sequence, before, Cost::END)
                .in_all()
                .plus(Work::STEP);
            Cost {
                failure: work,
                waste: work,
                reach: Work::NONE,
            }
            .then(rest)
        }
        Step::Branches(branches, Retry::Never) => {
            branches_cost(branches, before, Cost::END).then(rest)
        }
        Step::Branches(branches, Retry::OnFailure) => branches_cost(branches, before, rest),
        Step::Loop(repeat) => loop_cost(repeat, before.forgotten(), rest),
    }
}

fn run_cost(run: &Run, before: Before, rest: Cost) -> Cost {
    let Count { min, max, order } = run.count;
    // A scan that starts just after a byte outside its class starts where a run does. Such scans
    // never overlap, so all of them together pass over the text once.
    let fenced = match before {
        Before::Byte(byte) => {
            run.role == RunRole::Leading
                || byte.is_some_and(|bytes| !bytes.overlaps(run.class.possible_bytes()))
        }
        Before::Unfenced => false,
    };
    let length = if fenced {
        Work::STEP
    } else {
        Work::STEP.times(max)
    };
    let scan = Cost {
        failure: Work::Constant(min as u64).capped(),
        waste: Work::NONE,
        reach: length,
    };
    if order.is_none() || !rest.can_fail() {
        return scan.then(rest);
    }
    let ways = max.map(|max| max - min + 1);
    let retried = match order {
        _ if fenced && rest.failure.is_constant() => rest.retried(Some(1)),
        // Each lazy retry consumes a character of the match.
        Some(Greed::Lazy) if rest.failure.is_constant() => Cost {
            waste: rest.waste,
            ..rest.retried(ways)
        },
        _ => rest.retried(ways),
    };
    scan.then(retried)
}

fn branches_cost(branches: &[Vec<Step>], before: Before, rest: Cost) -> Cost {
    let (mut all, mut certain) = (Cost::END, false);
    for sequence in branches {
        let cost = sequence_cost(sequence, before, rest);
        all.waste = all.waste.max(all.failure.plus(cost.waste));
        all.failure = all.failure.plus(cost.failure);
        all.reach = all.reach.max(cost.reach);
        certain |= !cost.can_fail();
    }
    if certain {
        Cost {
            failure: Work::NONE,
            ..all
        }
    } else {
        all
    }
}

fn loop_cost(repeat: &Loop, before: Before, rest: Cost) -> Cost {
    let Count { min, max, order } = repeat.count;
    if (order.is_some() && !is_one_way(&repeat.body)) || repeat.on_empty == OnEmpty::HandOver {
        return Cost::WORST;
    }
    let body = sequence_cost(&repeat.body, before, Cost::END);
    let iteration = body.reach.plus(body.waste);
    // Each iteration of a loop with no bound consumes something, which pays for constant waste.
    let waste = if max.is_none() && body.waste.is_constant() {
        body.waste
    } else {
        body.waste.times(max)
    };
    let failure = if min == 0 {
        Work::NONE
    } else {
        iteration.times(Some(min - 1)).plus(body.failure)
    };
    let reach = iteration.max(Work::STEP).times(max).min(Work::PASS);
    let all = Cost {
        failure,
        waste: waste.plus(body.failure).plus(Work::STEP.times(Some(min))),
        reach,
    };
    all.then(if order.is_some() {
        rest.retried(max.map(|max| max - min + 1))
    } else {
        rest
    })
}
