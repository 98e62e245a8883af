//! Decides how a pattern is matched: where to attempt it, and what each step keeps for backtracking.

mod build;
mod cost;
mod display;
mod filter;
mod fuse;
mod layout;
mod leading;
mod locate;
mod scripts;
mod step;
mod teddy;

pub use filter::Filter;
pub use layout::Layout;
pub use locate::{Locator, Stretch};
pub use step::*;
pub use teddy::Nibbles;

use self::build::{Builder, without_last_choices};
use self::cost::Attempts;
use crate::analysis::Width;
use crate::automaton::{Anchoring, AutomatonBuf};
use crate::groups::GroupNumber;
use crate::hir::{Pattern, Starts};
use crate::ordered::{Map, Set};
use crate::rewrite::{Ending, Tree, Unsupported};

/// rustc's time grows faster than a function's size, so larger plans go to the machine.
const MOST_STEPS: usize = 3_000;
/// A larger tree would give too many steps, and is not analysed.
const MOST_NODES: usize = 4 * MOST_STEPS;
/// Each choice point nests the code that follows it in blocks, and rustc recurses over those.
const MOST_NESTING: usize = 400;
/// One dispatch serves at most this many branches, each of which is one more level of nesting.
pub const LONGEST_LADDER: usize = 100;

/// How a pattern is matched.
#[derive(Clone, Debug)]
pub struct Plan {
    pub layout: Layout,
    pub search: Search,
    /// The plan of the generated code, or why the machine does all the work.
    pub code: Result<Code, Unsupported>,
}

/// Where attempts are made, by generated code and by the machine alike.
#[derive(Clone, Debug)]
pub struct Search {
    pub locator: Locator,
    /// The fewest bytes that an attempt needs.
    pub min_len: usize,
}

/// The plan of the generated code.
#[derive(Clone, Debug)]
pub struct Code {
    pub attempt: Attempt,
    pub strict: Strict,
    pub routines: Map<GroupNumber, Vec<Step>>,
    /// The groups that the pattern itself reads, so that even `is_match` stores them.
    pub referenced: Set<GroupNumber>,
    /// Whether a failure can come back to some call for another match.
    pub retries_calls: bool,
    /// Script runs read their table from the machine's program.
    pub has_script_runs: bool,
    /// Finds the matches in a text on which the attempts waste too much.
    pub automaton: Option<AutomatonBuf>,
}

/// The steps of an attempt at one position.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub steps: Vec<Step>,
    pub time: Time,
}

/// What keeps an attempt from taking too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    ProvablyLinear,
    /// It counts its steps, and hands over to the machine when there are too many.
    Budgeted,
}

/// How goals that can refuse a match, such as `full_match`, are served.
#[derive(Clone, Debug)]
pub enum Strict {
    /// By the ordinary attempt, which ends in [`Step::MeetGoal`].
    Shared,
    /// By a second attempt, because they need choice points that would slow an ordinary search.
    Separate(Attempt),
    /// By the machine, because a second attempt would be too much code.
    Machine,
}

/// Something that a plan can do without, so that tests can compare the results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimisation {
    /// Merging neighbours and factoring alternations.
    Tidy,
    /// Dropping useless choice points.
    Commit,
    /// Searching for candidates.
    Locate,
    /// Skipping the rest of a leading run after a failure.
    SkipLeadingRun,
    /// Building an automaton.
    Automaton,
}

impl Optimisation {
    pub const ALL: [Self; 5] = [
        Self::Tidy,
        Self::Commit,
        Self::Locate,
        Self::SkipLeadingRun,
        Self::Automaton,
    ];
}

impl Plan {
    pub fn new(pattern: &Pattern) -> Self {
        Self::without(pattern, &[])
    }

    pub fn without(pattern: &Pattern, disabled: &[Optimisation]) -> Self {
        let planner = Planner { pattern, disabled };
        let (search, code) = match planner.code() {
            Ok((search, code)) => (search, Ok(code)),
            Err(reason) => (planner.search(&Tree::outlining(pattern)), Err(reason)),
        };
        Self {
            layout: Layout::of(pattern),
            search,
            code,
        }
    }

    /// Whether some search can reach the machine.
    pub fn needs_machine(&self) -> bool {
        let Ok(code) = &self.code else { return true };
        code.attempt.time == Time::Budgeted
            || code.has_script_runs
            || code.retries_calls
            || match &code.strict {
                Strict::Shared => false,
                Strict::Separate(attempt) => attempt.time == Time::Budgeted,
                Strict::Machine => true,
            }
    }
}

struct Planner<'p> {
    pattern: &'p Pattern,
    disabled: &'p [Optimisation],
}

impl Planner<'_> {
    fn uses(&self, optimisation: Optimisation) -> bool {
        !self.disabled.contains(&optimisation)
    }

    fn search(&self, tree: &Tree) -> Search {
        let encoding = self.pattern.encoding;
        let locates = self.uses(Optimisation::Locate) && !tree.is_larger_than(MOST_NODES);
        Search {
            locator: match locates {
                true => locate::locator(&tree.root, encoding),
                false => Locator::Everywhere,
            },
            min_len: Width::of(&tree.root, encoding).min,
        }
    }

    fn code(&self) -> Result<(Search, Code), Unsupported> {
        let encoding = self.pattern.encoding;
        let tree = Tree::new(self.pattern)?;
        let tree = if self.uses(Optimisation::Tidy) {
            tree.tidied()
        } else {
            tree
        };
        if tree.is_larger_than(MOST_NODES) {
            return Err(Unsupported::TooLarge);
        }
        let committed = |ending| {
            if self.uses(Optimisation::Commit) {
                tree.committed(ending)
            } else {
                tree.clone()
            }
        };
        let mut builder = Builder::new(encoding);
        let plain = committed(Ending::Certain);
        let routines: Map<_, _> = plain
            .routines
            .iter()
            .map(|(&group, body)| (group, builder.row(body)))
            .collect();
        let mut plain = without_last_choices(builder.row(&plain.root));
        if let [Step::Atomic(row)] = &mut plain[..] {
            plain = std::mem::take(row);
        }
        if !fits(routines.values().chain([&plain])) {
            return Err(Unsupported::TooLarge);
        }
        let mut strict = builder.row(&committed(Ending::Monotone).root);
        if self.uses(Optimisation::SkipLeadingRun) {
            leading::mark_runs(&mut plain, &tree.referenced);
            leading::mark_runs(&mut strict, &tree.referenced);
        }

        let has_script_runs = tree.has_script_runs();
        let is_retried = |step: &Step| matches!(step, Step::Call(_, Retry::OnFailure));
        let retries = |row: &Vec<Step>| all_steps(row).any(is_retried);
        let retries_calls =
            !routines.is_empty() && routines.values().chain([&plain, &strict]).any(retries);
        let search = match has_script_runs || tree.has_verbs() {
            true => self.search(&Tree::outlining(self.pattern).tidied()),
            false => self.search(&tree),
        };
        let attempts = if search.locator == Locator::Once {
            Attempts::One
        } else {
            Attempts::AtEachPosition
        };
        let (attempt, strict) = attempts_for(plain, strict, attempts, search.min_len);
        let automaton = match attempt.time {
            Time::Budgeted => self.automaton(&tree, attempts),
            Time::ProvablyLinear => None,
        };
        let code = Code {
            automaton,
            attempt,
            strict,
            routines,
            retries_calls,
            has_script_runs,
            referenced: tree.referenced,
        };
        Ok((search, code))
    }

    fn automaton(&self, tree: &Tree, attempts: Attempts) -> Option<AutomatonBuf> {
        if self.pattern.starts != Starts::EveryCharacter || !self.uses(Optimisation::Automaton) {
            return None;
        }
        let anchoring = match attempts {
            Attempts::One => Anchoring::AtItsStart,
            Attempts::AtEachPosition => Anchoring::Anywhere,
        };
        AutomatonBuf::new(&tree.root, self.pattern.encoding, anchoring)
    }
}

/// One attempt serves every goal, unless that would give an ordinary search more choice points.
fn attempts_for(
    plain: Vec<Step>,
    strict: Vec<Step>,
    attempts: Attempts,
    min_len: usize,
) -> (Attempt, Strict) {
    let time = |linear| {
        if linear {
            Time::ProvablyLinear
        } else {
            Time::Budgeted
        }
    };
    // Iteration asks for a non-empty match after each empty one. That goal refuses only a path that
    // consumed nothing, so it costs what the row alone does.
    let searched = cost::is_linear(&strict, attempts);
    let iterated = searched || min_len > 0;
    let choices = |row| {
        all_steps(row)
            .filter(|step| step.choices() != Choices::None)
            .count()
    };
    let same_choices = choices(&plain) == choices(&strict);
    let strict = [strict, vec![Step::MeetGoal]].concat();
    let strict_is_linear = iterated && cost::is_linear(&strict, Attempts::One);
    let plain = Attempt {
        time: time(cost::is_linear(&plain, attempts)),
        steps: plain,
    };
    if same_choices && time(searched && strict_is_linear) == plain.time {
        (
            Attempt {
                steps: strict,
                ..plain
            },
            Strict::Shared,
        )
    } else if fits([&plain.steps, &strict, &strict, &strict].into_iter()) {
        (
            plain,
            Strict::Separate(Attempt {
                steps: strict,
                time: time(strict_is_linear),
            }),
        )
    } else {
        (plain, Strict::Machine)
    }
}

fn fits<'r>(rows: impl Iterator<Item = &'r Vec<Step>>) -> bool {
    /// A step on the stack nests a block for each choice inside it.
    fn nesting(row: &[Step]) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        for step in row {
            let ladder = if step.choices() == Choices::OnStack {
                0
            } else {
                step.rows().len().min(LONGEST_LADDER)
            };
            let inner = step.rows().iter().map(|row| 3 + ladder + nesting(row));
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
    let size = |step: &Step| {
        if let Step::Window(sets) = step {
            1 + sets.len() / 16
        } else {
            1
        }
    };
    rows.into_iter().all(|row| {
        steps += all_steps(row).map(size).sum::<usize>();
        steps <= MOST_STEPS && nesting(row) <= MOST_NESTING
    })
}
