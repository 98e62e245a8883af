//! Counts the instructions of an AArch64 program from the log of QEMU.
//!
//! The log lists each block of instructions once, when it is translated, and then has a line for
//! each time that it runs.

use std::collections::HashMap;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::bench::program::Measured;

pub struct Counted {
    pub instructions: u64,
    pub checksum: usize,
}

/// Runs the jobs of one workload in a build of `guest.rs`.
pub fn count(guest: &Path, workload: usize, text: &Path) -> Measured<Vec<Counted>> {
    let mut emulator = Command::new("qemu-aarch64")
        .args(["-d", "in_asm,exec,nochain"])
        .arg(guest)
        .arg(workload.to_string())
        .arg(text)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let log = emulator.stderr.take().ok_or("QEMU has no log")?;
    let marks = totals_at_marks(BufReader::new(log))?;
    let output = emulator.wait_with_output()?;
    let checksums = Vec::from_iter(str::from_utf8(&output.stdout)?.lines());
    if !output.status.success() || marks.len() != 2 * checksums.len() {
        return Err(format!("{} failed under QEMU", guest.display()).into());
    }
    (marks.chunks(2).zip(checksums))
        .map(|(marks, checksum)| {
            Ok(Counted {
                instructions: marks[1] - marks[0],
                checksum: checksum.parse()?,
            })
        })
        .collect()
}

/// How many instructions had run at each call of `counting_mark`.
fn totals_at_marks(log: impl BufRead) -> Measured<Vec<u64>> {
    let (mut sizes, mut listed) = (HashMap::new(), 0);
    let (mut total, mut marks) = (0, Vec::new());
    for line in log.lines() {
        let line = line?;
        if line.starts_with("0x") {
            listed += 1;
        } else if let Some(run) = line.strip_prefix("Trace ") {
            // "0: 0x7f01 [0/400a10/1/0] name" has the address of the translation, which is new just
            // after a listing.
            let address = run
                .split(' ')
                .nth(1)
                .and_then(|word| word.strip_prefix("0x"));
            let address = u64::from_str_radix(address.ok_or("QEMU's log has a new form")?, 16)?;
            if listed > 0 {
                sizes.insert(address, std::mem::take(&mut listed));
            }
            total += sizes.get(&address).ok_or("QEMU lists no instructions")?;
            if run.ends_with(" counting_mark") {
                marks.push(total);
            }
        }
    }
    Ok(marks)
}
