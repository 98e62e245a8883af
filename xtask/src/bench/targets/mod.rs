//! The workloads on other targets: timed on WebAssembly, and counted in instructions on AArch64.

mod emulator;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::program::{Measured, Program};
use super::workloads::{WORKLOADS, Workload};
use super::{Section, geometric_mean, markdown, version_of};
use crate::project;

/// Following an emulator is slow, so it gets only this much of each text.
const EMULATED_LINES: usize = 1_000;

/// One way to build `guest.rs`.
struct Build {
    name: &'static str,
    target: &'static str,
    flags: &'static str,
}

const SIMD128: Build = Build {
    name: "simd128",
    target: "wasm32-unknown-unknown",
    flags: "-Ctarget-feature=+simd128",
};
const NEON: Build = Build {
    name: "neon",
    target: "aarch64-unknown-linux-gnu",
    flags: "-Ctarget-feature=+crt-static",
};
const NO_NEON: Build = Build {
    name: "no-neon",
    flags: "-Ctarget-feature=+crt-static --cfg=regex_typed_no_neon",
    ..NEON
};

impl Build {
    /// Builds the guest with the version of Rust that is in use, and returns its path.
    fn guest(&self) -> Measured<PathBuf> {
        let dependencies = format!(
            "fastrand = {{ version = \"2\", default-features = false }}\n\
             regex = \"1\"\nregex-typed = {{ path = {:?} }}",
            project()
        );
        let program = Program::new(self.name, &dependencies)?;
        for (name, source) in [
            ("main.rs", include_str!("guest.rs")),
            ("clock.rs", include_str!("../clock.rs")),
            ("problem.rs", include_str!("../problem.rs")),
            ("texts.rs", include_str!("../texts.rs")),
            ("workloads.rs", include_str!("../workloads.rs")),
        ] {
            program.add_source(name, source)?;
        }
        let rustc = version_of("rustc")?;
        let built = Command::new(project().join(".ci/with-rust"))
            .arg(rustc.split(' ').nth(1).ok_or("rustc gives no version")?)
            .args([
                "cargo",
                "build",
                "--quiet",
                "--release",
                "--target-dir=target",
            ])
            .args(["--target", self.target])
            // The log of the emulator has to show names.
            .args(["--config", "profile.release.strip=false"])
            .env("RUSTFLAGS", self.flags)
            .current_dir(program.directory())
            .status()?;
        if !built.success() {
            return Err(format!("the workloads do not build for {}", self.target).into());
        }
        let folder = program.directory().join("target").join(self.target);
        Ok(folder.join("release/program"))
    }
}

/// The workloads whose group or name contains `only`, with their numbers.
fn chosen(only: &str) -> Vec<(usize, &'static Workload)> {
    let all = WORKLOADS.iter().enumerate();
    all.filter(|(_, workload)| workload.is_named_by(only))
        .collect()
}

pub fn wasm(only: &str) -> Section {
    let workloads = chosen(only);
    let output = Command::new("node")
        .arg("--no-liftoff")
        .arg(project().join("xtask/src/bench/targets/time.mjs"))
        .arg(SIMD128.guest()?.with_extension("wasm"))
        .args(workloads.iter().map(|(number, _)| number.to_string()))
        .stderr(Stdio::inherit())
        .output()?;
    if !output.status.success() {
        return Err("the workloads failed under Node".into());
    }
    let (mut ratios, mut rows) = (Vec::new(), Vec::new());
    for (line, (_, workload)) in str::from_utf8(&output.stdout)?.lines().zip(workloads) {
        let times: Vec<f64> = line.split(' ').map(str::parse).collect::<Result<_, _>>()?;
        if let [ours, theirs] = times[..] {
            ratios.push(theirs / ours);
            rows.push(vec![
                workload.name.into(),
                format!("{theirs:.0}"),
                format!("{ours:.0}"),
                format!("{:.2}", theirs / ours),
            ]);
        }
    }
    Ok(format!(
        "A geometric mean of {:.1} times the speed of `regex`, under Node {}.\n\n{}",
        geometric_mean(&ratios),
        version_of("node")?.trim_start_matches('v'),
        markdown(&["workload", "`regex`", "ours", "ratio"], 1, rows)
    ))
}

pub fn neon(only: &str) -> Section {
    let guests = [NEON.guest()?, NO_NEON.guest()?];
    let (mut to_portable, mut to_peer, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    for (number, workload) in chosen(only) {
        let text = workload.text.generate();
        let text: String = text.split_inclusive('\n').take(EMULATED_LINES).collect();
        let file = guests[0].with_file_name("text.txt");
        fs::write(&file, &text)?;
        let expected = (workload.ours)(&text, &Vec::from_iter(text.lines()));
        let per_byte = |guest: &Path| -> Measured<Vec<f64>> {
            let jobs = emulator::count(guest, number, &file)?;
            if jobs.is_empty() || jobs.iter().any(|job| job.checksum != expected) {
                return Err(format!("AArch64 gives another answer on `{}`", workload.name).into());
            }
            Ok(Vec::from_iter(
                jobs.iter()
                    .map(|job| job.instructions as f64 / text.len() as f64),
            ))
        };
        let (with_neon, portable) = (per_byte(&guests[0])?, per_byte(&guests[1])?[0]);
        let (ours, theirs) = (with_neon[0], with_neon.get(1));
        to_portable.push(portable / ours);
        to_peer.extend(theirs.map(|theirs| theirs / ours));
        rows.push(vec![
            workload.name.into(),
            theirs.map_or(String::new(), |theirs| format!("{theirs:.2}")),
            format!("{portable:.2}"),
            format!("{ours:.2}"),
            format!("{:.2}", portable / ours),
        ]);
    }
    let head = [
        "workload",
        "`regex`",
        "ours, portable",
        "ours, NEON",
        "portable / NEON",
    ];
    Ok(format!(
        "As a geometric mean, the portable kernels take {:.1} times the instructions of NEON, and `regex` {:.1} times.\n\n{}",
        geometric_mean(&to_portable),
        geometric_mean(&to_peer),
        markdown(&head, 1, rows)
    ))
}
