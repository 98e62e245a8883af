//! Reads the examples' input line by line, and reports the lines that cannot be used.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader};
use std::process::ExitCode;
use std::{env, fs};

/// Calls `handle` with each line that is not blank, from the file that the first argument names,
/// from standard input if that is `-`, or else from `sample`. Then calls `finish`.
///
/// A line that is not UTF-8, or that `handle` refuses, is reported and makes the exit code 1.
pub fn run<S, E: Display>(
    sample: &'static str,
    mut state: S,
    mut handle: impl FnMut(&mut S, &str) -> Result<(), E>,
    finish: impl FnOnce(S),
) -> ExitCode {
    let path = env::args_os().nth(1);
    let name = path
        .as_ref()
        .map_or("sample".into(), |path| path.to_string_lossy());
    let reader: io::Result<Box<dyn BufRead>> = match &path {
        None => Ok(Box::new(sample.as_bytes())),
        Some(path) if path == "-" => Ok(Box::new(io::stdin().lock())),
        Some(path) => fs::File::open(path).map(|file| Box::new(BufReader::new(file)) as _),
    };

    let mut code = ExitCode::SUCCESS;
    let outcome = reader.and_then(|reader| {
        each_line(reader, |number, line| {
            let handled = match str::from_utf8(line).map(str::trim) {
                Ok("") => Ok(()),
                Ok(line) => handle(&mut state, line).map_err(|error| format!("{line:?}: {error}")),
                Err(error) => Err(format!("not UTF-8 at byte {}", error.valid_up_to() + 1)),
            };
            if let Err(reason) = handled {
                eprintln!("{name}, line {number}: {reason}");
                code = ExitCode::FAILURE;
            }
        })
    });
    if let Err(error) = outcome {
        eprintln!("cannot read {name}: {error}");
        return ExitCode::from(2);
    }
    finish(state);
    code
}

fn each_line(mut reader: impl BufRead, mut handle: impl FnMut(usize, &[u8])) -> io::Result<()> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = reader.fill_buf()? {
        return Err(io::Error::other("it is UTF-16 or UTF-32; save it as UTF-8"));
    }
    let mut number = 0;
    for line in reader.split(b'\n') {
        let line = line?;
        let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line);
        // A carriage return ends a line too, alone or before the line feed.
        for line in line
            .strip_suffix(b"\r")
            .unwrap_or(line)
            .split(|&byte| byte == b'\r')
        {
            number += 1;
            handle(number, line);
        }
    }
    Ok(())
}
