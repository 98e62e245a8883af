//! Random cases for a real engine to answer. Unlike the samples in `random`, many are invalid, since
//! what an engine rejects is part of its answer.

use fastrand::Rng;
use regex_typed_compiler::Flavor;
use serde_json::{Value, json};

use crate::random::seeded;

/// Each list has its items between spaces.
const TOKENS: &str = r"a b k 1 0 _ é 😀 - - [ [ [^ ] ] ( ( ) ) | * + ? { } {1} {1,} {,1} {01} {2,1} , ^ $ . / & && -- !! < > : \ \d \W \b \B \0 \1 \2 \8 \10 \101 \400 \c \cA \c1 \x \x4 \x61 \x{61} \u \u0061 \u{61} \uD83D \uDE00 \k \k<n> \p \pL \p{L} \P{Lu} \p{^L} \q{ \q{ab|c} \Q \E \A \z \Z \a \e \v \- \/ \_ \& \é (? (?: (?= (?! (?<= (?<! (?<n> (?<n> (?P<n> (?<1> (?<\u006e> (?i) (?i: (?-i: (?i-: (?i-i: (?s-m: (?) (?-: (?U) (?# [:alpha:] [:^word:] [:";
const TEMPLATES: &str =
    r"$ $ $$ $0 $1 $2 $01 $10 $& $` $' $n $m $< $<n> $<x> ${ ${n} ${1} { } < > 0 1 n _ é € \";

const LOOPS: Theme = Theme {
    atoms: r"a a b b c [ab] . \b ^ $ (?:)",
    members: "a b c",
    letters: "aaabbc ",
};
const CASES: Theme = Theme {
    atoms: r"k K s ſ ß ẞ σ ς É ı İ ǅ µ \x{212A} \u212A \w \W \b \B \p{Lu} \P{Lu} \P{Ll} \p{ASCII} 𐐀 .",
    members: r"k s S ſ ß σ Σ é a-z A-Z À-ÿ 𐐨 \w \W \d \p{Lu} \P{Lu} \p{Ll} \P{ASCII} [:upper:] [:^lower:]",
    letters: "kKsSſßẞσςΣéÉiIıİǆǅµμ\u{212A}𐐀𐐨1 ",
};
const PAIRS: Theme = Theme {
    atoms: r"a . . \S \W \B 😀 😎 𐐀 \uD83D \uDE00 \uD83D\uDE00 [\uD800-\uDBFF] [\uDC00-\uDFFF] [\uD800-\uDBFF][\uDC00-\uDFFF] \u{1F600} \x{1F600}",
    members: r"a é 😀 😎 😀-😎 \uD83D \uDE00 \uD800-\uDBFF \uDC00-\uDFFF \uD800-\uDFFF \x00-\uDE05 \uE000-\uFFFF \S",
    letters: "aé€😀😀😎𐐀\u{FFFD}",
};
const LINES: Theme = Theme {
    atoms: r"a b . . ^ ^ $ $ \s \S \n \r \b",
    members: r"a \n \r \s \S \d -",
    letters: "ab1 \n\n\r\x0B\u{85}\u{A0}\u{2028}\u{FEFF}",
};

/// What one pattern and its texts are made of.
#[derive(Clone, Copy)]
struct Theme {
    atoms: &'static str,
    members: &'static str,
    letters: &'static str,
}

struct Probe {
    rng: Rng,
    theme: Theme,
    flavor: Flavor,
    has_sets: bool,
}

/// The same seed and flavor always give the same case.
pub fn case(seed: u64, flavor: Flavor) -> Value {
    let mut rng = seeded(seed);
    let mut options = Vec::new();
    if flavor == Flavor::Javascript {
        options.extend([None, Some("unicode"), Some("unicode_sets")][rng.usize(..3)]);
        let modes = ["case_insensitive", "multi_line", "dot_matches_new_line"];
        options.extend(modes.into_iter().filter(|_| rng.u8(..3) == 0));
    }
    let mut probe = Probe {
        theme: [LOOPS, LOOPS, CASES, PAIRS, LINES][rng.usize(..5)],
        rng,
        flavor,
        has_sets: options.contains(&"unicode_sets"),
    };
    let (pattern, letters) = match (probe.rng.u8(..8), flavor) {
        (0, _) => (probe.several(TOKENS, 5), None),
        (1, _) => (format!("[{}]", probe.several(TOKENS, 4)), None),
        (2..4, Flavor::Go) => (
            format!("(?i){}", probe.branches(2)),
            Some(probe.theme.letters),
        ),
        _ => (probe.branches(2), Some(probe.theme.letters)),
    };
    let letters = letters.map_or_else(|| format!("{pattern}aA\x01\x08\x11\0"), str::to_owned);
    let letters = Vec::from_iter(letters.chars());
    let mut texts = Vec::from_iter((0..8).map(|length| probe.text(&letters, length)));
    // What is taken for plain text matches this. A longer text could take Node exponential time.
    texts.push(pattern.replace('\\', "").chars().take(10).collect());
    let mut case = json!({
        "id": seed.to_string(),
        "flavor": flavor.name(),
        "pattern": pattern,
        "runs": Vec::from_iter(texts.iter().map(|text| json!({ "text": text }))),
        "replace": [{ "template": probe.several(TEMPLATES, 5), "text": texts[5] }],
    });
    if !options.is_empty() {
        case["options"] = options.join(", ").into();
    }
    case
}

impl Probe {
    fn pick(&mut self, list: &'static str) -> &'static str {
        let items = Vec::from_iter(list.split(' '));
        items[self.rng.usize(..items.len())]
    }

    fn several(&mut self, list: &'static str, most: usize) -> String {
        (0..self.rng.usize(1..=most))
            .map(|_| self.pick(list))
            .collect()
    }

    fn text(&mut self, letters: &[char], length: usize) -> String {
        (0..length)
            .map(|_| letters[self.rng.usize(..letters.len())])
            .collect()
    }

    fn branches(&mut self, depth: usize) -> String {
        let count = [1, 1, 2, 3][self.rng.usize(..4)];
        let branch = |_| {
            String::from_iter((0..self.rng.usize(..4).max(depth / 2)).map(|_| self.item(depth)))
        };
        Vec::from_iter((0..count).map(branch)).join("|")
    }

    fn item(&mut self, depth: usize) -> String {
        let (openers, references) = match self.flavor {
            Flavor::Go => (
                "( ( (?: (?: (?: (?P<n> (?<m> (?i: (?m: (?s: (?U: (?-i:",
                r"\Qa.\E \A \z",
            ),
            _ => (
                "( ( ( (?: (?: (?: (?<n> (?<m> (?= (?! (?<= (?<! (?i: (?m: (?s: (?-i:",
                r"\1 \1 \2 \k<n>",
            ),
        };
        let atom = match self.rng.u8(..20) {
            0..7 if depth > 0 => format!("{}{})", self.pick(openers), self.branches(depth - 1)),
            7 => self.pick(references).to_owned(),
            8..11 => self.class(2),
            _ => self.pick(self.theme.atoms).to_owned(),
        };
        let takes_count = self.flavor == Flavor::Go
            || !["^", "$", r"\b", r"\B", "(?<=", "(?<!"]
                .iter()
                .any(|start| atom.starts_with(start));
        match takes_count && self.rng.u8(..5) < 2 {
            true => atom + self.pick("* * * + + ? ? *? +? ?? {2} {0,2} {1,2}? {2,} {0}"),
            false => atom,
        }
    }

    fn class(&mut self, depth: usize) -> String {
        let operator = match self.has_sets {
            true => ["", "", "--", "&&"][self.rng.usize(..4)],
            false => "",
        };
        let count = self.rng.usize(1..4);
        let members = (0..count).map(|_| match self.rng.u8(..6) {
            0..2 if self.has_sets && depth > 0 => self.class(depth - 1),
            2 if self.has_sets => {
                let letters = Vec::from_iter(self.theme.letters.chars());
                let lengths = [self.rng.usize(..4), self.rng.usize(1..3)];
                format!(
                    r"\q{{{}}}",
                    lengths.map(|length| self.text(&letters, length)).join("|")
                )
            }
            _ => self.pick(self.theme.members).to_owned(),
        });
        let members = Vec::from_iter(members).join(operator);
        format!("{}{members}]", self.pick("[ [ [^"))
    }
}
