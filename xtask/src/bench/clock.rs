//! Timing on a noisy machine: the contestants take turns, and each one's fastest run counts.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 9;
const TURN: Duration = Duration::from_millis(12);
/// A run this slow is not repeated.
const SLOW: Duration = Duration::from_millis(300);

/// Something to time. Its result is a checksum, or `None` if it gave up.
pub type Job<'j> = Box<dyn FnMut() -> Option<usize> + 'j>;

/// The fastest time of each job, in microseconds.
pub fn fastest(jobs: &mut [Job]) -> Vec<f64> {
    let mut best = vec![Duration::MAX; jobs.len()];
    for _ in 0..ROUNDS {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            let turn = Instant::now();
            while turn.elapsed() < TURN && (*best == Duration::MAX || *best < SLOW) {
                let start = Instant::now();
                black_box(job());
                *best = start.elapsed().min(*best);
            }
        }
    }
    best.iter().map(|time| time.as_secs_f64() * 1e6).collect()
}
