//! Runs a small command language that moves a pen.
//!
//!     cargo run --example commands [FILE | -]

mod input;

use std::error::Error;
use std::process::ExitCode;

use regex_typed::{FromRegex, regex, regex_match, template};

#[derive(FromRegex)]
enum Command {
    #[regex(r"move \s+ (?<x>-?\d+) \s+ (?<y>-?\d+)", ignore_whitespace)]
    Move { x: i32, y: i32 },
    #[regex(r"say\s+(.*)")]
    Say(String),
    #[regex("home", case_insensitive)]
    Home,
}

regex! { const EMPHASIS: Regex<Emphasis> = r"\*(?<word>\w+)\*"; }

#[derive(Default, Debug)]
struct Pen {
    x: i64,
    y: i64,
}

impl Pen {
    fn run(&mut self, line: &str) -> Result<(), Box<dyn Error>> {
        let (times, command) = regex_match!(line, {
            "^#" => return Ok(()),
            r"^(?<count>\d+) times:? *(?<command>.*)" => (count.parse::<u8>()?, command),
            _ => (1, line),
        });
        let command: Command = command.parse()?;
        for _ in 0..times {
            self.obey(&command);
        }
        Ok(())
    }

    fn obey(&mut self, command: &Command) {
        match command {
            Command::Move { x, y } => {
                self.x += i64::from(*x);
                self.y += i64::from(*y);
            }
            Command::Say(text) => {
                let text = EMPHASIS.replace_all(text, template!(EMPHASIS, "<em>$word</em>"));
                println!("at ({}, {}): {text}", self.x, self.y);
            }
            Command::Home => *self = Self::default(),
        }
    }
}

fn main() -> ExitCode {
    let finish = |pen| println!("finished as {pen:?}");
    input::run(
        include_str!("data/pen.txt"),
        Pen::default(),
        Pen::run,
        finish,
    )
}
