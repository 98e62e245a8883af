//! The workloads, timed beside each peer that can run them.

use std::error::Error;
use std::hint::black_box;

use super::clock::{Job, fastest};
use super::peers::PEERS;
use super::problem::Problem;
use super::workloads::{Task, WORKLOADS, Workload};
use super::{Section, code, geometric_mean, markdown};

/// Times in microseconds.
pub struct Timed {
    pub workload: &'static Workload,
    peers: [Option<f64>; PEERS.len()],
    ours: f64,
}

impl Timed {
    /// The fastest peer's time over ours.
    pub fn ratio(&self) -> f64 {
        self.peers
            .iter()
            .flatten()
            .fold(f64::INFINITY, |best, &time| best.min(time))
            / self.ours
    }
}

/// The workloads whose group or name contains `only`.
pub fn measure(only: &str) -> Result<Vec<Timed>, Box<dyn Error>> {
    WORKLOADS
        .iter()
        .filter(|workload| workload.is_named_by(only))
        .map(time)
        .collect()
}

fn time(workload: &'static Workload) -> Result<Timed, Box<dyn Error>> {
    let text = workload.text.generate();
    let lines: Vec<&str> = text.lines().collect();
    let problem = Problem {
        pattern: workload.pattern,
        task: workload.task,
        text: &text,
        lines: &lines,
    };
    let ours = || Some((workload.ours)(black_box(&text), black_box(&lines)));
    if ours() == Some(0) {
        return Err(format!(
            "`{}` finds nothing, so agreeing on it proves nothing",
            workload.name
        )
        .into());
    }
    let (mut jobs, mut entered): (Vec<Job>, _) = (vec![Box::new(ours)], Vec::new());
    for (index, (name, peer)) in PEERS.iter().enumerate() {
        let Some(mut job) = peer(problem) else {
            continue;
        };
        if job() != ours() {
            return Err(format!("{name} gives another answer on `{}`", workload.name).into());
        }
        jobs.push(job);
        entered.push(index);
    }
    let times = fastest(&mut jobs);
    let peers = std::array::from_fn(|peer| {
        Some(times[1 + entered.iter().position(|&index| index == peer)?])
    });
    Ok(Timed {
        workload,
        peers,
        ours: times[0],
    })
}

pub fn table(results: &[Timed]) -> String {
    let mut report = String::new();
    for group in results.chunk_by(|a, b| a.workload.group == b.workload.group) {
        let mean = geometric_mean(&Vec::from_iter(group.iter().map(Timed::ratio)));
        report += &format!(
            "**{}**: a geometric mean of {mean:.1} times the fastest peer.\n\n",
            group[0].workload.group
        );
        let rows = group.iter().map(|timed| {
            let times = timed.peers.into_iter().chain([Some(timed.ours)]);
            let times = times.map(|time| time.map_or("".into(), |time| format!("{time:.0}")));
            let cells = [timed.workload.name.into(), code(timed.workload.pattern)]
                .into_iter()
                .chain(times);
            cells.chain([format!("{:.2}", timed.ratio())]).collect()
        });
        let head = [
            &["workload", "pattern"][..],
            &PEERS.map(|peer| peer.0),
            &["ours", "ratio"],
        ]
        .concat();
        report += &(markdown(&head, 2, rows) + "\n");
    }
    report
}

/// From nothing to the captures of one line: the peers compile their pattern first.
pub fn start_up() -> Section {
    let rows = WORKLOADS
        .iter()
        .filter(|workload| workload.task == Task::Lines)
        .take(4)
        .map(|workload| {
            let text = workload.text.generate();
            let lines: Vec<&str> = text.lines().take(1).collect();
            let problem = Problem {
                pattern: workload.pattern,
                task: workload.task,
                text: "",
                lines: &lines,
            };
            let mut jobs: Vec<Job> = vec![
                Box::new(|| PEERS[0].1(problem)?()),
                Box::new(|| PEERS[1].1(problem)?()),
                Box::new(|| Some((workload.ours)("", black_box(&lines)))),
            ];
            let times = fastest(&mut jobs)
                .into_iter()
                .map(|time| format!("{time:.2}"));
            [workload.name.into()].into_iter().chain(times).collect()
        });
    Ok(markdown(
        &["workload", PEERS[0].0, PEERS[1].0, "ours"],
        1,
        rows,
    ))
}
