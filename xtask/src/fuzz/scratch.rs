//! The crate in which a batch of cases is compiled by rustc and run.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use regex::Regex;

use crate::engines::offsets;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Scratch {
    directory: PathBuf,
    profile: Profile,
    /// Held so that two runs of one profile take turns with the directory.
    _lock: File,
}

impl Scratch {
    /// It lies in the project's `target`, so its dependencies are built once for all runs.
    pub fn new(profile: Profile) -> Result<Self, Box<dyn Error>> {
        let project = crate::project();
        let directory = project.join(if profile == Profile::Debug {
            "target/fuzz-debug"
        } else {
            "target/fuzz-release"
        });
        fs::create_dir_all(directory.join("src"))?;
        let lock = File::create(directory.join("lock"))?;
        lock.lock()?;
        let manifest = format!(
            "[package]\nname = \"batch\"\nedition = \"2024\"\n[workspace]\n\
             [dependencies]\nregex-typed = {{ path = {project:?} }}\n\
             [profile.dev]\ndebug = false\nincremental = false\n"
        );
        fs::write(directory.join("Cargo.toml"), manifest)?;
        fs::copy(project.join("Cargo.lock"), directory.join("Cargo.lock"))?;
        fs::write(directory.join("src/main.rs"), include_str!("driver.rs"))?;
        Ok(Self {
            directory,
            profile,
            _lock: lock,
        })
    }

    /// Builds the driver with the code of these cases. Returns rustc's error for each one that had to be left out.
    pub fn build(&self, bodies: &[String]) -> Result<BTreeMap<usize, String>, Box<dyn Error>> {
        let (place, mut errors) = (Regex::new(r"cases\.rs:(\d+)")?, BTreeMap::new());
        loop {
            fs::write(self.directory.join("src/cases.rs"), cases(bodies, &errors))?;
            let mut cargo = Command::new(env!("CARGO"));
            cargo
                .args(["build", "--quiet", "--color=never", "--target-dir=target"])
                .current_dir(&self.directory);
            let output = cargo
                .args((self.profile == Profile::Release).then_some("--release"))
                .output()?;
            if output.status.success() {
                return Ok(errors);
            }
            let (messages, known) = (String::from_utf8_lossy(&output.stderr), errors.len());
            for message in messages
                .split("\n\n")
                .filter(|message| message.starts_with("error"))
            {
                if let Some(line) = place.captures(message) {
                    errors
                        .entry(line[1].parse::<usize>()? - 1)
                        .or_insert_with(|| message.lines().next().unwrap_or_default().into());
                }
            }
            if errors.len() == known {
                return Err(
                    format!("{} does not build:\n{messages}", self.directory.display()).into(),
                );
            }
        }
    }

    /// What the case with this index in the last build says of each text. A panic, a crash or a
    /// hang is the last answer.
    pub fn ask<'t>(
        &self,
        index: usize,
        texts: impl Iterator<Item = &'t [u8]>,
    ) -> Result<Vec<String>, Box<dyn Error>> {
        let mut lines = String::new();
        for text in texts {
            let hex: String = text.iter().map(|byte| format!("{byte:02x}")).collect();
            writeln!(
                lines,
                "{index} {}:{hex}",
                offsets(text).map(|at| at.to_string()).join(" ")
            )?;
        }
        let input = self.directory.join("questions");
        fs::write(&input, lines)?;
        let binary = if self.profile == Profile::Debug {
            "target/debug/batch"
        } else {
            "target/release/batch"
        };
        let output = Command::new(self.directory.join(binary))
            .stdin(File::open(&input)?)
            .output()?;
        let mut answers: Vec<_> = String::from_utf8(output.stdout)?
            .lines()
            .map(String::from)
            .collect();
        if !output.status.success() {
            let message = String::from_utf8_lossy(&output.stderr);
            answers.push(format!(
                "{}: {}",
                output.status,
                message.trim().replace('\n', " ")
            ));
        }
        Ok(answers)
    }
}

/// One line for each case, then the table of them.
fn cases(bodies: &[String], left_out: &BTreeMap<usize, String>) -> String {
    let (mut lines, mut table) = (String::new(), String::new());
    for (index, body) in bodies.iter().enumerate() {
        let body = match left_out.contains_key(&index) {
            true => "let _ = (q, a);",
            false => body,
        };
        let _ = writeln!(
            lines,
            "fn case{index}(q: &Question, a: &mut Answer) {{ {body} }}"
        );
        let _ = write!(table, "case{index}, ");
    }
    format!("{lines}static CASES: &[fn(&Question, &mut Answer)] = &[{table}];\n")
}
