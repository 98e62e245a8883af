//! Builds crates that depend on this one, as a user's would.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project {
    directory: PathBuf,
}

impl Project {
    /// A package with one source file. In `dependencies`, `ROOT` stands for this crate's path.
    pub fn new(name: &str, edition: &str, dependencies: &str, file: &str, source: &str) -> Self {
        let directory = scratch().join(name);
        let dependencies = dependencies.replace("ROOT", &format!("{ROOT:?}"));
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"{edition}\"\npublish = false\n\
             [workspace]\n[profile.dev]\ndebug = false\nincremental = false\n\
             [dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(directory.join("src")).unwrap();
        fs::write(directory.join("Cargo.toml"), manifest).unwrap();
        fs::write(directory.join("src").join(file), source).unwrap();
        // The same versions as ours, which are already downloaded.
        fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            directory.join("Cargo.lock"),
        )
        .unwrap();
        Self { directory }
    }

    /// A program on the current edition, with the default features.
    pub fn program(name: &str, source: &str) -> Self {
        Self::new(name, "2024", "regex-typed.path = ROOT", "main.rs", source)
    }

    /// Writes a file beside its source.
    pub fn write(&self, file: &str, contents: &str) {
        fs::write(self.directory.join("src").join(file), contents).unwrap();
    }

    pub fn cargo(&self, command: &str) -> Output {
        Command::new(env!("CARGO"))
            .args([command, "--quiet", "--offline"])
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .output()
            .unwrap()
    }

    /// Runs a command that must succeed with no warning.
    #[track_caller]
    pub fn passes(&self, command: &str) {
        let output = self.cargo(command);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && errors.is_empty(), "{errors}");
    }
}

/// Where `build` leaves a program.
pub fn executable(name: &str) -> PathBuf {
    scratch().join("target/debug").join(name)
}

/// Where `doc` leaves a page.
pub fn documentation(page: &str) -> PathBuf {
    scratch().join("target/doc").join(page)
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("consumers")
}
