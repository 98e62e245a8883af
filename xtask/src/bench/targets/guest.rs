//! The program that runs the workloads on another target. It is a crate of its own, with copies of the
//! benchmark's modules beside it.
//!
//! On WebAssembly, `time.mjs` calls `prepare` and `run`. Elsewhere `main` does, under an emulator that
//! counts instructions.

#![allow(dead_code, unexpected_cfgs)]

mod clock;
mod problem;
mod texts;
mod workloads;

use std::cell::RefCell;
use std::hint::black_box;

use clock::Job;
use problem::Problem;
use workloads::{WORKLOADS, Workload};

thread_local! {
    /// Ours, and then that of the `regex` crate if it has the syntax.
    static JOBS: RefCell<Vec<Job<'static>>> = const { RefCell::new(Vec::new()) };
}

fn set_jobs(workload: &'static Workload, text: String) -> usize {
    let text = &*text.leak();
    let lines = &*Vec::from_iter(text.lines()).leak();
    let ours: Job = Box::new(move || Some((workload.ours)(black_box(text), black_box(lines))));
    let theirs = problem::regex(Problem {
        pattern: workload.pattern,
        task: workload.task,
        text,
        lines,
    });
    JOBS.set([ours].into_iter().chain(theirs).collect());
    JOBS.with_borrow(Vec::len)
}

/// Makes the jobs of a workload, and returns how many there are.
#[unsafe(no_mangle)]
extern "C" fn prepare(workload: usize) -> usize {
    set_jobs(&WORKLOADS[workload], WORKLOADS[workload].text.generate())
}

/// Does a job, and returns its checksum.
#[unsafe(no_mangle)]
extern "C" fn run(job: usize) -> usize {
    JOBS.with_borrow_mut(|jobs| jobs[job]().unwrap())
}

/// The emulator's log shows each call of this, and the instructions between two are counted.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn counting_mark() {
    black_box(());
}

/// Takes a workload's number and its text's file. Prints the checksum of each job.
fn main() {
    let arguments = Vec::from_iter(std::env::args());
    let workload = &WORKLOADS[arguments[1].parse::<usize>().unwrap()];
    for job in 0..set_jobs(workload, std::fs::read_to_string(&arguments[2]).unwrap()) {
        // The first run builds the states of lazy DFAs.
        run(job);
        counting_mark();
        let checksum = run(job);
        counting_mark();
        println!("{checksum}");
    }
}
