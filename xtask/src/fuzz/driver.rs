//! The program that `cargo xtask fuzz` builds around a batch of cases; not a module of xtask.
//!
//! Each line of input is a case's number, three offsets and a text in hexadecimal. Each line of
//! output is what that case's methods said, as `Case::expected` in `xtask/src/fuzz` writes it.

#![forbid(unsafe_code)]

use std::fmt::{Debug, Write};
use std::ops::Range;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use regex_typed::{FromRegex, regex, regex_set};

struct Question {
    text: Vec<u8>,
    offsets: Vec<usize>,
}

impl Question {
    fn as_str(&self) -> &str {
        str::from_utf8(&self.text).unwrap()
    }
}

struct Answer(String);

impl Answer {
    fn add(&mut self, words: &str) {
        self.0 += words;
        assert!(self.0.len() < 1 << 22, "an iterator does not end");
    }

    #[inline(never)]
    fn span(&mut self, span: Option<Range<usize>>) {
        match span {
            Some(span) => write!(self.0, " {span:?}").unwrap(),
            None => self.0 += " -",
        }
        self.add("");
    }
}

/// Every call of a method is compiled once for each pattern, so each method is called in one place.
macro_rules! ask {
    ($regex:ident, $text:expr, $question:ident, $answer:ident) => {{
        let text = $text;
        $answer.add(if $regex.is_match(text) { "is_match: true" } else { "is_match: false" });
        $answer.add("\tfind_iter:");
        let mut matches = $regex.find_iter(text);
        while let Some(found) = matches.next() {
            $answer.span(Some(found.range()));
        }
        $answer.add("\tcaptures_iter:");
        let (mut all, mut asked) = ($regex.captures_iter(text), 0);
        while asked <= $question.offsets.len() + 1 {
            let captures = if asked == 0 {
                all.next()
            } else if asked <= $question.offsets.len() {
                $answer.add("\tmatch_at:");
                $regex.match_at(text, $question.offsets[asked - 1])
            } else {
                $answer.add("\tfull_match:");
                $regex.full_match(text)
            };
            if asked > 0 || captures.is_none() {
                asked += 1;
            }
            if let Some(captures) = captures {
                for group in 0..$regex.captures_len() {
                    $answer.span(match captures.get(group) {
                        Some(found) => Some(found.range()),
                        None => None,
                    });
                }
                $answer.add(";");
                $answer.add(captures.mark().unwrap_or(""));
            }
        }
        // This would make a debug run much slower to build.
        #[cfg(not(debug_assertions))]
        for len in [1, 3, 17, 1_000] {
            $answer.add("\tstream:");
            let mut stream = $regex.stream();
            for piece in $question.text.chunks(len).map(Some).chain([None]) {
                match piece {
                    Some(piece) => stream.push(piece).unwrap(),
                    None => stream.finish(),
                }
                while let Some((offset, captures)) = stream.next().unwrap() {
                    let base = offset as usize - captures.get_match().start();
                    for group in captures.iter() {
                        $answer.span(group.map(|found| base + found.start()..base + found.end()));
                    }
                    $answer.add(";");
                    $answer.add(captures.mark().unwrap_or(""));
                }
            }
        }
    }};
}

macro_rules! ask_set {
    ($set:ident, $text:expr, $answer:ident) => {{
        let text = $text;
        let matches = Vec::from_iter($set.matches(text));
        $answer.add(&format!("is_match: {}\tmatches: {matches:?}", $set.is_match(text)));
        let (mut first, mut all) = ($set.first(text).into_iter(), $set.captures_iter(text));
        for (method, entries) in [("\tfirst:", &mut first as &mut dyn Iterator<Item = _>), ("\tcaptures_iter:", &mut all)] {
            $answer.add(method);
            for (rule, captures) in entries {
                $answer.add(&format!(" {rule}:"));
                captures.iter().for_each(|group| $answer.span(group.map(|found| found.range())));
                $answer.add(";");
            }
        }
    }};
}

fn ask_lexer<T: for<'t> FromRegex<'t> + Debug>(text: &str, answer: &mut Answer) {
    answer.add("tokens:");
    T::tokens(text).for_each(|(token, span)| answer.add(&format!(" {token:?} {span:?}")));
    answer.add("\tfrom_regex:");
    text.split(' ').chain([text]).for_each(|word| answer.add(&format!(" {:?}", T::from_regex(word))));
    answer.add("\tfind_iter:");
    T::find_iter(text).for_each(|found| answer.add(&format!(" {found:?}")));
}

include!("cases.rs");

fn answer(line: &str) -> String {
    let (numbers, hex) = line.split_once(':').unwrap();
    let mut numbers = numbers.split(' ').map(|number| number.parse().unwrap());
    let case: usize = numbers.next().unwrap();
    let text = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
    let mut answer = Answer(String::new());
    CASES[case](&Question { text: text.collect(), offsets: numbers.collect() }, &mut answer);
    answer.0
}

fn main() {
    let (progress, watchdog) = channel();
    std::thread::spawn(move || {
        while watchdog.recv_timeout(Duration::from_secs(20)) != Err(RecvTimeoutError::Timeout) {}
        eprintln!("no answer in 20 s");
        std::process::exit(1);
    });
    for line in std::io::stdin().lines() {
        println!("{}", answer(&line.unwrap()));
        progress.send(()).unwrap();
    }
    // Dropping the sender would leave the watchdog spinning.
    std::process::exit(0);
}
