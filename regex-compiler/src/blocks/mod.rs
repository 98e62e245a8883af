//! Generated code as data: functions made of blocks of typed statements.
//!
//! Planning ends here. Every choice about the code has been made, its size is known, and `emit` only
//! prints it.

mod build;
mod compose;
mod expression;
mod prune;
mod size;
mod split;
mod statement;
mod walk;

pub use expression::*;
pub use size::Kernels;
pub use statement::*;

use self::build::{Builder, Kind};
use self::prune::prune;
use self::size::{Scale, size_of, specialisations};
use self::split::Splitter;
use crate::groups::GroupNumber;
use crate::hir::Pattern;
use crate::optimisation::Optimisation;
use crate::plan::{AttemptPlan, Layout, Plan, Strict};

// Sizes are in plain statements. A thousand take rustc up to a second in a release build.

/// Code up to this size has its kernels inlined.
const LARGEST_INLINED: usize = 4_500;
/// Such code is split into functions of at most about this size.
const LARGEST_INLINED_FRAGMENT: usize = 4_000;
/// Code that calls its kernels is split at this size.
const LARGEST_CALLING_FRAGMENT: usize = 600;
/// Called kernels are specialised to their classes, unless there are more than this many.
const MOST_SPECIALISATIONS: usize = 100;
/// Code is too large if it has a function above this size, which could not be split.
pub const LARGEST_FUNCTION: usize = 5_000;
/// It also is if it is above this size in all.
pub const LARGEST_CODE: usize = 10_000;

/// The functions of one pattern.
#[derive(Clone, Debug)]
pub struct Blocks {
    pub attempt: Block,
    /// The attempt for goals that can refuse a match, if they have one of their own.
    pub strict: Option<Block>,
    pub routines: Vec<Routine>,
    pub fragments: Vec<Fragment>,
    pub stack: StackSize,
    pub kernels: Kernels,
    /// Of all that an ordinary search runs.
    pub size: Size,
    /// Of the second attempt and its fragments.
    pub strict_size: Size,
}

/// The function for a group that recurses.
#[derive(Clone, Debug)]
pub struct Routine {
    pub group: GroupNumber,
    /// The pairs of slots that it puts back, however it returns.
    pub restored: Vec<usize>,
    pub body: Block,
}

/// A function that was split off another.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub signature: FragmentSignature,
    pub body: Block,
}

/// How much work some functions are for rustc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub total: usize,
    pub largest_function: usize,
    /// How many of them are fragments.
    pub fragments: usize,
}

impl Size {
    pub fn is_within_limits(self) -> bool {
        self.total <= LARGEST_CODE && self.largest_function <= LARGEST_FUNCTION
    }
}

/// How much the choice points on the stack can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum StackSize {
    Words(usize),
    Growing,
}

/// Whether blocks say which part of the pattern they match. Tokens cannot hold a comment, so the
/// macros leave them out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comments {
    Written,
    Omitted,
}

/// What takes over when the code gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FallbackKind {
    ExactAutomaton,
    Other,
}

/// What the blocks of a plan are built from.
#[derive(Clone, Copy)]
pub(crate) struct BuildContext<'p> {
    pub pattern: &'p Pattern,
    pub plan: &'p Plan,
    pub layout: Layout,
    pub fallback: FallbackKind,
    pub comments: Comments,
}

impl Blocks {
    pub(crate) fn new(context: BuildContext, disabled: &[Optimisation]) -> Self {
        let (plan, mut stack) = (context.plan, StackSize::Words(0));
        let mut routines = Vec::new();
        for (&group, steps) in plan.routines.iter() {
            let mut builder = Builder::new(context, Kind::Routine);
            let mut routine = builder.routine(group, steps);
            prune(&mut routine.body);
            routines.push(routine);
            stack = stack.max(builder.stack);
        }
        let mut build = |attempt: &AttemptPlan| {
            let mut builder = Builder::new(context, Kind::Attempt(attempt.time));
            let mut body = builder.attempt(&attempt.steps);
            prune(&mut body);
            stack = stack.max(builder.stack);
            body
        };
        let mut attempt = build(&plan.attempt);
        let mut strict = match &plan.strict {
            Strict::Separate(strict) => Some(build(strict)),
            Strict::Shared | Strict::Fallback => None,
        };

        let layout = context.layout;
        let scale = |kernels| Scale { kernels, layout };
        let mut bodies = vec![&mut attempt];
        bodies.extend(routines.iter_mut().map(|routine| &mut routine.body));
        let inlined: usize = (bodies
            .iter()
            .map(|body| size_of(body, scale(Kernels::Inlined))))
        .sum();
        let (kernels, limit) = match inlined {
            _ if !Optimisation::Inline.is_on(disabled) => (Kernels::Called, 0),
            ..=LARGEST_INLINED => (Kernels::Inlined, LARGEST_INLINED_FRAGMENT),
            _ if specialisations(bodies.iter().map(|body| &**body)) > MOST_SPECIALISATIONS => {
                (Kernels::Unspecialised, LARGEST_CALLING_FRAGMENT)
            }
            _ => (Kernels::Called, LARGEST_CALLING_FRAGMENT),
        };
        let mut splitter = Splitter {
            scale: scale(kernels),
            limit,
            fragments: Vec::new(),
        };
        let size = finish(bodies, &mut splitter);
        let strict_size = finish(strict.iter_mut().collect(), &mut splitter);
        Self {
            attempt,
            strict,
            routines,
            fragments: splitter.fragments,
            stack,
            kernels,
            size,
            strict_size,
        }
    }

    /// Removes the second attempt, and the fragments that were split off it.
    pub(crate) fn drop_strict(&mut self) {
        self.fragments
            .truncate(self.fragments.len() - self.strict_size.fragments);
        (self.strict, self.strict_size) = (None, Size::default());
    }
}

/// Gives functions their final form.
fn finish<'b>(mut functions: Vec<&'b mut Block>, splitter: &'b mut Splitter) -> Size {
    let (earlier, scale) = (splitter.fragments.len(), splitter.scale);
    for function in &mut functions {
        splitter.split(function);
    }
    let mut size = Size {
        fragments: splitter.fragments.len() - earlier,
        ..Size::default()
    };
    functions.extend(
        splitter.fragments[earlier..]
            .iter_mut()
            .map(|fragment| &mut fragment.body),
    );
    for function in functions {
        let own = size_of(function, scale);
        size.total += own;
        size.largest_function = size.largest_function.max(own);
    }
    size
}
