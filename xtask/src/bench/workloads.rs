//! Everyday patterns, each with its text and what is asked of it.

use std::hint::black_box;

use regex_typed::regex;

use super::texts::Text;

/// What is asked of a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    /// The captures of each line.
    Lines,
    /// Whether each line matches.
    Test,
    /// Every match in the text.
    Find,
    /// Every match in the text, with its groups.
    Captures,
}

pub struct Workload {
    pub group: &'static str,
    pub name: &'static str,
    pub task: Task,
    pub text: Text,
    pub pattern: &'static str,
    /// Does the task with `regex!`, and returns a checksum.
    pub ours: fn(&str, &[&str]) -> usize,
    /// For a scan.
    pub streamed: Option<Streamed>,
}

impl Workload {
    /// Whether its name or its group contains `part`.
    pub fn is_named_by(&self, part: &str) -> bool {
        self.name.contains(part) || self.group.contains(part)
    }
}

/// Two ways to the checksum of every match with its groups.
pub struct Streamed {
    pub in_memory: fn(&str) -> usize,
    pub from_reader: fn(&[u8]) -> usize,
}

/// What a span adds to a checksum.
#[inline]
pub fn checksum(start: usize, end: usize) -> usize {
    1 + 2 * start + 5 * end
}

macro_rules! groups {
    ($regex:ident, $captures:expr) => {
        $captures
            .map(|captures| {
                black_box(&captures);
                let spans = (0..$regex.captures_len()).filter_map(|group| captures.get(group));
                spans
                    .map(|span| checksum(span.start(), span.end()))
                    .sum::<usize>()
            })
            .sum()
    };
}

macro_rules! task {
    (Lines, $regex:ident) => {
        |_, lines| {
            groups!(
                $regex,
                lines.iter().filter_map(|line| $regex.captures(line))
            )
        }
    };
    (Test, $regex:ident) => {
        |_, lines| lines.iter().filter(|line| $regex.is_match(line)).count()
    };
    (Find, $regex:ident) => {
        |text, _| {
            $regex
                .find_iter(text)
                .map(|span| checksum(span.start(), span.end()))
                .sum()
        }
    };
    (Captures, $regex:ident) => {
        |text, _| groups!($regex, $regex.captures_iter(text))
    };
}

/// Each has a regex of its own, so that each search has one caller, as in a user's program. The
/// builds for other targets do not measure streams.
#[cfg(not(feature = "bench"))]
macro_rules! streamed {
    ($group:ident, $pattern:expr) => {
        None
    };
}
#[cfg(feature = "bench")]
macro_rules! streamed {
    (scan, $pattern:expr) => {
        Some(Streamed {
            in_memory: |text| {
                let regex = regex!($pattern);
                groups!(regex, regex.captures_iter(text))
            },
            from_reader: |bytes| {
                let (mut found, mut sum) = (regex!($pattern).read(bytes), 0);
                while let Some((offset, captures)) = found.next().expect("a slice has no errors") {
                    black_box(&captures);
                    for span in (0..captures.len()).filter_map(|group| captures.get(group)) {
                        sum +=
                            checksum(offset as usize + span.start(), offset as usize + span.end());
                    }
                }
                sum
            },
        })
    };
    ($other:ident, $pattern:expr) => {
        None
    };
}

macro_rules! workloads {
    ($($group:ident { $($name:literal $task:ident $text:ident $pattern:expr;)* })*) => {
        pub const WORKLOADS: &[Workload] = &[$($({
            regex! { const REGEX: Regex<Groups> = $pattern; }
            Workload {
                group: stringify!($group),
                name: $name,
                task: Task::$task,
                text: Text::$text,
                pattern: $pattern,
                ours: task!($task, REGEX),
                streamed: streamed!($group, $pattern),
            }
        },)*)*];
    };
}

workloads! {
    extract {
        "web log" Lines WebLog r#"^(?<peer>\S+) - - \[(?<time>[^\]]*)\] "(?<verb>\w+) (?<path>\S+) [^"]*" (?<status>\d+) (?<size>\d+) "(?<agent>[^"]*)"$"#;
        "web log, lazy" Lines WebLog r#"^(?<peer>.*?) - - \[(?<time>.*?)\] "(?<request>.*?)" (?<status>\d+)"#;
        "web log, greedy" Lines WebLog r#"^(?<before>.*)" (?<status>\d{3}) (?<after>.*)$"#;
        "timestamp" Lines ServiceLog r"(?<day>\d{4}-\d\d-\d\d)T(?<hour>\d\d):(?<minute>\d\d)";
        "level" Lines ServiceLog r"\[(?<level>debug|info|warning|error)\] (?<module>\w+):";
        "pairs" Captures ServiceLog r#"(?<key>[a-z]+)=(?<value>"[^"]*"|\S+)"#;
        "csv" Lines Table r#"^(?<id>\d+),(?<day>[^,]*),"(?<text>[^"]*)",(?<user>[^@]+)@(?<host>.+)$"#;
        "trim" Lines Source r"^\s*(?<text>.*?)\s*$";
        "tokens" Captures Source r#"(\s+)|(//.*)|([A-Za-z_]\w*)|(\d+(?:\.\d+)?)|("(?:[^"\\]|\\.)*")|(->|[<>=!]=)|(.)"#;
        "tags" Captures Markup r"<(?<slash>/?)(?<name>\w+)(?<rest>[^>]*)>";
        "hash" Test Values r"^[0-9a-f]{32}$";
        "address" Test Values r"^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}$";
        "mail" Test Values r"^[^@\s]+@[^@\s]+\.[a-z]{2,}$";
    }
    scan {
        "one byte" Find Prose "W";
        "literal" Find Prose "Captain Wentworth";
        "literal, any case" Find Prose "(?i)captain wentworth";
        "names" Find Prose "Wentworth|Elliot|Musgrove|Harville|Benwick|Russell";
        "keywords" Find Source r"\b(?:as|break|const|else|enum|fn|for|if|impl|in|let|loop|match|mod|return|while)\b";
        "words" Find Prose r"\w+";
        "long words" Find Prose r"\b[a-z]{10,}\b";
        "suffixes" Find Prose r"\b\w+(?:ing|ly)\b";
        "lines with a word" Find Prose r"(?m)^.*lighthouse.*$";
        "five words" Find Prose r"\w+\s+\w+\s+\w+\s+\w+\s+\w+";
        "strings" Find Source r#""(?:[^"\\]|\\.)*""#;
        "comments" Find Source r"(?s)/\*.*?\*/";
        "addresses" Find ServiceLog r"\b\d{1,3}(?:\.\d{1,3}){3}\b";
        "mails" Find ServiceLog r"[\w.]+@\w+\.\w+";
        "either order" Test Prose r".*the.*and.*|.*and.*the.*";
        "mixed branches" Find Prose r"\w+(?:ness|ment|ly)|\d+|[A-Z]{2,}";
        "words before a name" Find Prose r"(?:\w+\W+){7}Wentworth";
        "words between" Find Prose r"Wentworth(?:\W+\w+){0,30}?\W+lighthouse";
        "ends of lines" Find Source r"(?m)[ \t;]+$";
        "Russian, any case" Find Russian "(?i)капитан миронов";
        "Russian words" Find Russian r"\p{L}+";
        "Russian capitals" Find Russian r"\p{Lu}\p{Ll}+";
    }
    backtracking {
        "elements" Captures Markup r"<(?<tag>\w+)[^>]*>(?<text>.*?)</\k<tag>>";
        "quotes" Captures Source r#"(["'])(?:(?!\1)[^\\]|\\.)*\1"#;
        "repeated words" Find Prose r"\b(\w+) \1\b";
        "calls" Find Source r"\w+(?=\()";
        "lookbehind" Find ServiceLog r"(?<=\bid=)\d+";
        "rules" Test Values r"^(?=.*\d)(?=.*[A-Z])(?!.*\.).{10,}$";
        "parentheses" Find Source r"(\((?:[^()]++|\g<1>)*\))";
        "palindromes" Find Prose r"\b((\w)(?1)\2|\w)\b";
        "outside strings" Find Source r#""[^"]*"(*SKIP)(*FAIL)|\bthe\b"#;
        "repeated words, any case" Find Prose r"(?i)\b([a-z]+)\s+\1\b";
        "marks" Find Source r"\d+(*MARK:number)|[a-z]+(*MARK:word)";
        "script runs" Find Russian r"(*sr:\p{L}+)";
    }
}
