//! The other engines, each at its best: compiled beforehand, with its match storage reused, and on
//! bytes unless the pattern needs Unicode.

use super::clock::Job;
use super::problem::{Problem, regex};
use super::workloads::{Task, checksum};
use crate::engines::{Jit, Literal};

/// Makes the job, unless the engine lacks the syntax.
pub type Peer = for<'t> fn(Problem<'t>) -> Option<Job<'t>>;

pub const PEERS: [(&str, Peer); 3] = [
    ("`regex`", regex),
    ("PCRE2 JIT", pcre2),
    ("`fancy-regex`", fancy),
];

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
