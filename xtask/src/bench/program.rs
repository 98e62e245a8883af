//! A small crate that the benchmark writes, builds and runs.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::project;

pub type Measured<T> = Result<T, Box<dyn Error>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

/// A crate with stock profiles, except that its release binary is stripped.
pub struct Program(PathBuf);

impl Program {
    pub fn new(name: &str, dependency: &str) -> Measured<Self> {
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

    pub fn directory(&self) -> &Path {
        &self.0
    }

    /// Seconds to build a `main` of these statements, with nothing of an earlier one reused.
    pub fn build(&self, statements: &str, profile: Profile) -> Measured<f64> {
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

    pub fn clean_build(&self, statements: &str) -> Measured<f64> {
        self.remove("target/debug")?;
        self.build(statements, Profile::Debug)
    }

    pub fn kibibytes(&self, statements: &str) -> Measured<f64> {
        self.build(statements, Profile::Release)?;
        Ok(fs::metadata(self.release_binary())?.len() as f64 / 1024.0)
    }

    fn release_binary(&self) -> PathBuf {
        let binary = self.0.join("target/release/program");
        binary.with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// Writes a file beside `main.rs`.
    pub fn add_source(&self, name: &str, contents: &str) -> Measured<()> {
        Ok(fs::write(self.0.join("src").join(name), contents)?)
    }

    /// What a release build of these statements prints.
    pub fn output(&self, statements: &str) -> Measured<String> {
        self.build(statements, Profile::Release)?;
        let output = Command::new(self.release_binary()).output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }
}
