//! The words after a command. A command takes its options first, and then the rest.

use std::fmt::Display;
use std::str::FromStr;

pub struct Arguments(Vec<String>);

impl Arguments {
    pub fn new(words: impl Iterator<Item = String>) -> Self {
        Self(words.collect())
    }

    /// Takes `--name VALUE`.
    pub fn value<T: FromStr<Err: Display>>(&mut self, name: &str) -> Result<Option<T>, String> {
        let Some(index) = self.0.iter().position(|word| word == name) else {
            return Ok(None);
        };
        let value = self
            .0
            .get(index + 1)
            .ok_or(format!("`{name}` needs a value"))?;
        let parsed = value
            .parse()
            .map_err(|error| format!("`{name} {value}`: {error}"))?;
        self.0.drain(index..index + 2);
        Ok(Some(parsed))
    }

    /// Takes `--name`.
    pub fn flag(&mut self, name: &str) -> bool {
        self.0.extract_if(.., |word| word == name).count() > 0
    }

    /// The words that are left, none of which may be an option.
    pub fn rest(self) -> Result<Vec<String>, String> {
        match self.0.iter().find(|word| word.starts_with("--")) {
            Some(option) => Err(format!("there is no option `{option}`")),
            None => Ok(self.0),
        }
    }
}
