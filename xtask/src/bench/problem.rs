//! A workload as a peer sees it, and the one peer that runs on every target.

use super::clock::Job;
use super::workloads::{Task, checksum};

/// A pattern, what is asked of it, and the text.
#[derive(Clone, Copy)]
pub struct Problem<'t> {
    pub pattern: &'t str,
    pub task: Task,
    pub text: &'t str,
    pub lines: &'t [&'t str],
}

impl Problem<'_> {
    pub fn needs_unicode(self) -> bool {
        !self.pattern.is_ascii() || self.pattern.contains(r"\p{")
    }

    /// Does the task with `search(text, from)`, which gives a match's checksum and end, or `Err` if
    /// the engine gave up. No workload matches the empty string while it iterates.
    #[inline]
    pub fn solve<E>(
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

/// The `regex` crate's job, unless it lacks the syntax.
pub fn regex(problem: Problem) -> Option<Job> {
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
