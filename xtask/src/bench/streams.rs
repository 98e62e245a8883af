//! The scans from a reader, beside the same scans of a text in memory.

use std::hint::black_box;
use std::io::Read;

use super::clock::{Job, fastest};
use super::workloads::WORKLOADS;
use super::{Section, geometric_mean, markdown};

/// As much as a stream asks of its reader.
const READ_LEN: usize = 64 << 10;

/// The workloads whose name contains `only`.
pub fn table(only: &str) -> Section {
    let (mut rows, mut ratios) = (Vec::new(), Vec::new());
    for workload in WORKLOADS.iter().filter(|it| it.name.contains(only)) {
        let Some(streamed) = &workload.streamed else {
            continue;
        };
        let (text, mut room) = (workload.text.generate(), vec![0; READ_LEN]);
        let mut jobs: [Job; 3] = [
            Box::new(|| Some((streamed.in_memory)(black_box(&text)))),
            Box::new(|| Some((streamed.from_reader)(black_box(text.as_bytes())))),
            Box::new(|| {
                let mut reader = black_box(text.as_bytes());
                while reader.read(black_box(&mut room)).ok()? > 0 {}
                Some(0)
            }),
        ];
        if jobs[0]() == Some(0) || jobs[0]() != jobs[1]() {
            return Err(format!(
                "a stream gives another answer on `{}`, or none",
                workload.name
            )
            .into());
        }
        let times = fastest(&mut jobs);
        let (in_memory, from_reader) = (times[0], times[1] - times[2]);
        ratios.push(in_memory / from_reader);
        rows.push(vec![
            workload.name.into(),
            format!("{in_memory:.1}"),
            format!("{from_reader:.1}"),
            format!("{:.2}", in_memory / from_reader),
        ]);
    }
    Ok(format!(
        "A geometric mean of {:.2} of the speed in memory.\n\n{}",
        geometric_mean(&ratios),
        markdown(
            &["workload", "in memory", "from a reader", "ratio"],
            1,
            rows
        )
    ))
}
