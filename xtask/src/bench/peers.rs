//! The other engines, each at its best: compiled beforehand, with its match storage reused, and on
//! bytes unless the pattern needs Unicode.

use super::clock::Job;
use super::workloads::{Task, checksum};
use crate::engines::{Jit, Literal};

/// A pattern, what is asked of it, and the text.
#[derive(Clone, Copy)]
pub struct Problem<'t> {
    pub pattern: &'t str,
    pub task: Task,
    pub text: &'t str,
    pub lines: &'t [&'t str],
}

/// Makes the job, unless the engine lacks the syntax.
pub type Peer = for<'t> fn(Problem<'t>) -> Option<Job<'t>>;

pub const PEERS: [(&str, Peer); 3] = [
    ("`regex`", regex),
    ("PCRE2 JIT", pcre2),
    ("`fancy-regex`", fancy),
];

impl Problem<'_> {
    fn needs_unicode(self) -> bool {
        !self.pattern.is_ascii() || self.pattern.contains(r"\p{")
    }

    /// Does the task with `search(text, from)`, which gives a match's checksum and end, or `Err` if
    /// the engine gave up. No workload matches the empty string while it iterates.
    #[inline]
    fn solve<E>(
        self,
        mut search: impl FnMut(&str, usize) -> Result<Option<(usize, usize)>, E>,
    ) -> Option<usize> {
        let (mut sum, mut from) = (0, 0);
        if matches!(self.task, Task::Lines | Task::Test) {
            for line in self.lines {
                let found = search(line, 0).ok()?;
                sum += found.map_or(0, |found| if self.task == Task::Test { 1 } else { found.0 });
            }
        } else {
            while let Some((found, end)) = search(self.text, from).ok()? {
                (sum, from) = (sum + found, end);
            }
        }
        Some(sum)
    }
}

fn regex(problem: Problem) -> Option<Job> {
    let regex = regex::bytes::RegexBuilder::new(problem.pattern)
        .unicode(problem.needs_unicode())
        .build()
        .ok()?;
    let mut groups = regex.capture_locations();
    Some(Box::new(move || match problem.task {
        Task::Test => Some(
            problem
                .lines
                .iter()
                .filter(|line| regex.is_match(line.as_bytes()))
                .count(),
        ),
        Task::Find => Some(
            regex
                .find_iter(problem.text.as_bytes())
                .map(|m| checksum(m.start(), m.end()))
                .sum(),
        ),
        Task::Lines | Task::Captures => problem.solve::<()>(|text, from| {
            let end = regex
                .captures_read_at(&mut groups, text.as_bytes(), from)
                .map(|m| m.end());
            let spans = (0..groups.len()).filter_map(|group| groups.get(group));
            Ok(end.map(|end| (spans.map(|(start, end)| checksum(start, end)).sum(), end)))
        }),
    }))
}

fn pcre2(problem: Problem) -> Option<Job> {
    let mut jit = Jit::new(&match problem.needs_unicode() {
        true => Literal::Text(problem.pattern.into()),
        false => Literal::Bytes(problem.pattern.into()),
    })?;
    let wanted = if matches!(problem.task, Task::Find | Task::Test) {
        1
    } else {
        usize::MAX
    };
    Some(Box::new(move || {
        problem.solve(|text, from| {
            jit.search(text, from).map(|found| {
                let set = found?
                    .iter()
                    .take(wanted)
                    .filter(|pair| pair[0] != usize::MAX);
                Some((
                    set.map(|&[start, end]| checksum(start, end)).sum(),
                    found?[0][1],
                ))
            })
        })
    }))
}

/// It hands plain patterns to `regex`, so it runs only where that cannot.
fn fancy(problem: Problem) -> Option<Job> {
    if regex::Regex::new(problem.pattern).is_ok() {
        return None;
    }
    let regex = fancy_regex::RegexBuilder::new(problem.pattern)
        .backtrack_limit(usize::MAX)
        .build()
        .ok()?;
    Some(Box::new(move || {
        problem.solve(|text, from| match problem.task {
            Task::Find | Task::Test => regex
                .find_from_pos(text, from)
                .map(|found| found.map(|m| (checksum(m.start(), m.end()), m.end()))),
            Task::Lines | Task::Captures => regex.captures_from_pos(text, from).map(|found| {
                let groups = found?;
                Some((
                    groups
                        .iter()
                        .flatten()
                        .map(|m| checksum(m.start(), m.end()))
                        .sum(),
                    groups.get(0)?.end(),
                ))
            }),
        })
    }))
}
