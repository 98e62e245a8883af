//! `regex_set!` beside `regex::RegexSet`: the first rule that matches each line, and its groups.

use super::texts::{ENGLISH, RESOURCES, Text, invented_words};
use super::{Section, duel};

struct RuleSet {
    name: &'static str,
    rules: fn() -> Vec<String>,
    text: fn() -> String,
}

const RULE_SETS: [RuleSet; 6] = [
    RuleSet {
        name: "three words",
        rules: || owned(&["lighthouse", "Went(?:worth)?", r"station (\w+)"]),
        text: || Text::Prose.generate(),
    },
    RuleSet {
        name: "shapes with no literal",
        rules: || {
            owned(&[
                r"\b\d{3}(?:\.\d{3}){3}\b",
                r"[\w.]+@[\w.]+",
                r"\b[A-Z]{5,}\b",
                r#""[^"]{25,}""#,
                r"\b\w{12,}\b",
                r"=\d{4}\b",
            ])
        },
        text: || Text::ServiceLog.generate(),
    },
    RuleSet {
        name: "log messages",
        rules: || {
            let words = ENGLISH.split_whitespace().filter(|word| word.len() > 6);
            let rules = words
                .zip(RESOURCES.split(' ').cycle())
                .flat_map(|(word, module)| {
                    [
                        format!(r"{module}: .*\b{word}\b.* id=(\d+)"),
                        format!(r#"peer=(\S+) note="{word}"#),
                        format!(r"(?i)\[error\] (\w+): {word}"),
                    ]
                });
            rules.collect()
        },
        text: || Text::ServiceLog.generate(),
    },
    RuleSet {
        name: "routes",
        rules: || {
            let mut resources = invented_words(40, 4);
            resources.extend(RESOURCES.split(' ').map(String::from));
            let rules = resources.iter().flat_map(|resource| {
                [
                    format!("^GET /{resource}/?$"),
                    format!(r"^GET /{resource}/(\d+)$"),
                    format!(r"^(?:POST|PUT) /{resource}/(\d+)(?:/(\w+))?$"),
                    format!(r"^DELETE /{resource}/(\w+)$"),
                ]
            });
            rules.collect()
        },
        text: || {
            let request = |line: &str| Some(line.split('"').nth(1)?.replace(" HTTP/2.0", "\n"));
            Text::WebLog
                .generate()
                .lines()
                .filter_map(request)
                .collect()
        },
    },
    RuleSet {
        name: "phrases",
        rules: || phrases(500),
        text: || Text::Prose.generate(),
    },
    RuleSet {
        name: "many phrases",
        rules: || phrases(5_000),
        text: || Text::Prose.generate(),
    },
];

fn owned(rules: &[&str]) -> Vec<String> {
    rules.iter().map(|&rule| rule.into()).collect()
}

/// The last few are about words that the text has.
pub fn phrases(count: usize) -> Vec<String> {
    let mut words = invented_words(count - 3, 5);
    words.extend(owned(&["harbour", "Captain", "village"]));
    let rules = words
        .iter()
        .enumerate()
        .map(|(index, word)| match index % 3 {
            0 => format!(r"\b{word} (\w+)"),
            1 => format!(r"(?i)(\w+) {word}s?\b"),
            _ => format!(r"{word}(?:, (\w+))?"),
        });
    rules.collect()
}

/// The peer has its best case: ASCII classes, and a cache that holds all its states.
pub fn table() -> Section {
    let rows = RULE_SETS.iter().map(|set| {
        let rules = (set.rules)();
        let statements = format!(
            "static OURS: regex_typed::RegexSet = regex_typed::regex_set!({rules:?});
            let set = regex::bytes::RegexSetBuilder::new(OURS.patterns())
                .unicode(false).size_limit(1 << 30).dfa_size_limit(1 << 29).build().unwrap();
            let mut rules: Vec<_> = OURS.patterns().iter()
                .map(|rule| regex::bytes::RegexBuilder::new(rule).unicode(false).build().unwrap())
                .map(|rule| (rule.capture_locations(), rule)).collect();
            let mut theirs = || text.lines().filter_map(|line| {{
                let rule = set.matches(line.as_bytes()).iter().next()?;
                let (groups, regex) = &mut rules[rule];
                regex.captures_read(groups, line.as_bytes())?;
                Some(rule + (0..groups.len()).filter_map(|group| groups.get(group)).map(|span| span.1).sum::<usize>())
            }}).sum();
            let ours = || text.lines().filter_map(|line| OURS.first(line))
                .map(|(rule, c)| rule + c.iter().flatten().map(|group| group.end()).sum::<usize>()).sum();"
        );
        duel::Duel { name: set.name, patterns: rules.len(), text: (set.text)(), statements }
    });
    duel::table(["rules", "`RegexSet`"], "regex = \"1\"", rows)
}
