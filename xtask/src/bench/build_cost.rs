//! Build times and binary sizes of small programs, beside one that uses `regex`.

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use super::texts::invented_words;
use super::workloads::WORKLOADS;
use super::{Section, markdown};
use crate::project;

const DATE: &str = r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)";
const REPEATS: usize = 3;

type Measured<T> = Result<T, Box<dyn Error>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Profile {
    Debug,
    Release,
}

/// A crate with stock profiles, except that its release binary is stripped.
struct Program(PathBuf);

impl Program {
    fn new(name: &str, dependency: &str) -> Measured<Self> {
        let directory = project().join("target/build-cost").join(name);
        fs::create_dir_all(directory.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]\n\
             [dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
        );
        fs::write(directory.join("Cargo.toml"), manifest)?;
        fs::copy(project().join("Cargo.lock"), directory.join("Cargo.lock"))?;
        Ok(Self(directory))
    }

    /// Seconds to build a `main` of these statements, with nothing of an earlier one reused.
    fn build(&self, statements: &str, profile: Profile) -> Measured<f64> {
        let main = format!(
            "fn main() {{\nlet text = std::env::args().collect::<String>();\n{statements}}}\n"
        );
        fs::write(self.0.join("src/main.rs"), main)?;
        self.remove("target/debug/incremental")?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["build", "--quiet", "--target-dir=target"])
            .current_dir(&self.0);
        cargo.args((profile == Profile::Release).then_some("--release"));
        let start = Instant::now();
        if !cargo.status()?.success() {
            return Err(format!("{} does not build", self.0.display()).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }

    fn remove(&self, folder: &str) -> Measured<()> {
        let path = self.0.join(folder);
        Ok(if path.exists() {
            fs::remove_dir_all(path)
        } else {
            Ok(())
        }?)
    }

    fn clean_build(&self, statements: &str) -> Measured<f64> {
        self.remove("target/debug")?;
        self.build(statements, Profile::Debug)
    }

    fn kibibytes(&self, statements: &str) -> Measured<f64> {
        self.build(statements, Profile::Release)?;
        let binary = self
            .0
            .join("target/release/program")
            .with_extension(std::env::consts::EXE_EXTENSION);
        Ok(fs::metadata(binary)?.len() as f64 / 1024.0)
    }
}

/// Prints where the pattern's last group ends in `text`.
fn using(regex: &str) -> String {
    format!(
        "(|| {{ let r = {regex}; println!(\"{{:?}}\", r.captures(&text).and_then(|c| c.get(r.captures_len() - 1)).map(|m| m.end())); }})();\n"
    )
}

fn typed(pattern: &str) -> String {
    using(&format!("regex_typed::regex!({pattern:?})"))
}

/// The least of several tries of each measurement, taken in turns.
fn least<const N: usize>(measure: impl Fn() -> Measured<[f64; N]>) -> Measured<[f64; N]> {
    (1..REPEATS).try_fold(measure()?, |best, _| {
        let times = measure()?;
        Ok(std::array::from_fn(|index| best[index].min(times[index])))
    })
}

pub fn table() -> Section {
    let peer = Program::new("regex", "regex = \"1\"")?;
    let dependency = format!("regex-typed = {{ path = {:?} }}", project());
    let ours = Program::new("ours", &dependency)?;
    // Cargo builds a path dependency incrementally, and one from a registry or from git not.
    let published = Program::new(
        "published",
        &format!("{dependency}\n[profile.dev.package.\"*\"]\nincremental = false"),
    )?;
    let (their_date, our_date) = (
        using(&format!("regex::Regex::new({DATE:?}).unwrap()")),
        typed(DATE),
    );
    let nothing = "println!(\"{:?}\", Some(text.len()));\n";
    let hundred: String = WORKLOADS
        .iter()
        .cycle()
        .take(100)
        .map(|workload| typed(workload.pattern))
        .collect();
    let dictionary = typed(&invented_words(2_663, 14).join("|"));

    // In one loop, so that a slow spell of the machine falls on all of them.
    let [theirs, released, by_path, none, many] = least(|| {
        Ok([
            peer.clean_build(&their_date)?,
            published.clean_build(&our_date)?,
            ours.clean_build(&our_date)?,
            ours.build(nothing, Profile::Debug)?,
            ours.build(&hundred, Profile::Debug)?,
        ])
    })?;
    let bare = ours.kibibytes(nothing)?;
    let sizes = [
        peer.kibibytes(&their_date)? - bare,
        ours.kibibytes(&our_date)? - bare,
    ];
    let with_machine = ours.kibibytes(&typed(r"(\w+\s?)+;"))? - bare;
    let words = least(|| {
        Ok([
            ours.build(&dictionary, Profile::Debug)?,
            ours.build(&dictionary, Profile::Release)?,
        ])
    })?;

    let row = |what: &str, theirs: Option<f64>, ours: f64, unit: &str| {
        let cell = |value: f64| format!("{value:.1} {unit}");
        vec![what.into(), theirs.map_or("".into(), cell), cell(ours)]
    };
    let rows = [
        row(
            "clean debug build, with one date pattern",
            Some(theirs),
            released,
            "s",
        ),
        row("the same, as a path dependency", None, by_path, "s"),
        row(
            "added to a debug build by 100 patterns",
            None,
            many - none,
            "s",
        ),
        row("a list of 2,663 words, debug", None, words[0], "s"),
        row("a list of 2,663 words, release", None, words[1], "s"),
        row(
            "added to a stripped release binary by a date pattern",
            Some(sizes[0]),
            sizes[1],
            "KiB",
        ),
        row(
            "the same, by a pattern that links the automaton and the machine",
            None,
            with_machine,
            "KiB",
        ),
    ];
    Ok(markdown(&["", "`regex`", "ours"], 1, rows))
}
