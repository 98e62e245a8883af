//! Seeded text for the workloads.

use fastrand::Rng;

const LINES: usize = 5_000;

/// Roughly by frequency: [`word`] favours the first.
pub const ENGLISH: &str = "the of and to a in that it was he is for with as his on be at by had not but from \
    they she which you were her all there when we been one would their said if will more no out so up \
    what about into than them could only other time little very some morning evening nothing something \
    looking walking window garden letter answered quickly slowly remembered station question harbour \
    village afternoon certainly understand particularly extraordinary lighthouse Margaret London";
const RUSSIAN: &str = "и в не на я что он с как это по но они мы за так было всё она только уже время \
    человек сказал теперь город письмо вечером дорога вопрос конечно возможность действительно \
    обстоятельства Маргарита Москва";
pub const RESOURCES: &str =
    "users orders images search static reports invoices settings teams health";

#[derive(Clone, Copy)]
pub enum Text {
    Prose,
    Russian,
    WebLog,
    ServiceLog,
    Source,
    Markup,
    Table,
    /// Short values, one a line: dates, addresses, identifiers and passwords.
    Values,
}

impl Text {
    pub fn generate(self) -> String {
        let rng = &mut Rng::with_seed(self as u64);
        (0..LINES).map(|_| self.line(rng) + "\n").collect()
    }

    fn line(self, rng: &mut Rng) -> String {
        match self {
            Self::Prose => sentence(rng, ENGLISH, "Captain Wentworth"),
            Self::Russian => sentence(rng, RUSSIAN, "Капитан Миронов"),
            Self::WebLog => format!(
                "{} - - [{:02}/Jan/2026:{} +0100] \"{} /{}/{} HTTP/2.0\" {} {} \"{}\"",
                address(rng),
                rng.u8(1..32),
                clock(rng),
                word(rng, "GET POST PUT"),
                word(rng, RESOURCES),
                rng.u16(..),
                word(rng, "200 301 404 500"),
                rng.u16(..),
                words(rng, ENGLISH, 12),
            ),
            Self::ServiceLog => format!(
                "{}T{} [{}] {}: {} id={} peer={} note=\"{}\"",
                date(rng),
                clock(rng),
                word(rng, "info debug warning error"),
                word(rng, RESOURCES),
                words(rng, ENGLISH, 7),
                rng.u16(..),
                if rng.u8(..4) == 0 {
                    mail(rng)
                } else {
                    address(rng)
                },
                words(rng, ENGLISH, 4),
            ),
            Self::Source => {
                let (name, other) = (word(rng, RESOURCES), word(rng, ENGLISH));
                "    ".repeat(rng.usize(..4))
                    + &match rng.u8(..5) {
                        0 => format!(
                            "let {name} = load(\"{}\\n\", {});",
                            words(rng, ENGLISH, 5),
                            rng.u16(..)
                        ),
                        1 => format!(
                            "if {name}.len() > max({other}, (1 + size({name}))) {{ return 0.5; }}"
                        ),
                        2 => format!("// {}", words(rng, ENGLISH, 10)),
                        3 => format!(
                            "for {other} in {name} {{ emit('{other}'); }} /* {} */",
                            words(rng, ENGLISH, 4)
                        ),
                        _ => format!("fn {name}_{other}(count: u32) {{"),
                    }
            }
            Self::Markup => {
                let tag = word(rng, "p li em h2 code");
                format!(
                    "<{tag} id=\"n{}\">{} €{}</{tag}>",
                    rng.u16(..),
                    words(rng, ENGLISH, 16),
                    rng.u8(..)
                )
            }
            Self::Table => format!(
                "{},{},\"{}\",{}",
                rng.u32(..),
                date(rng),
                words(rng, ENGLISH, 5),
                mail(rng)
            ),
            Self::Values => match rng.u8(..5) {
                0 => date(rng),
                1 => address(rng),
                2 => mail(rng),
                3 => (0..32).map(|_| rng.digit(16)).collect(),
                _ => (0..rng.usize(6..18)).map(|_| rng.alphanumeric()).collect(),
            },
        }
    }
}

/// `count` made-up words of at least `shortest` letters.
pub fn invented_words(count: usize, shortest: usize) -> Vec<String> {
    let rng = &mut Rng::with_seed(count as u64);
    (0..count)
        .map(|_| {
            (0..rng.usize(shortest..shortest + 5))
                .map(|_| rng.lowercase())
                .collect()
        })
        .collect()
}

fn word(rng: &mut Rng, list: &'static str) -> &'static str {
    let words: Vec<_> = list.split_whitespace().collect();
    words[rng.usize(..words.len()).min(rng.usize(..words.len()))]
}

fn words(rng: &mut Rng, list: &'static str, most: usize) -> String {
    (0..rng.usize(1..=most))
        .map(|_| word(rng, list))
        .collect::<Vec<_>>()
        .join(" ")
}

fn sentence(rng: &mut Rng, list: &'static str, rare: &str) -> String {
    let middle = if rng.u8(..40) == 0 {
        format!(" {rare} ")
    } else {
        ", ".to_owned()
    };
    format!("{}{middle}{}.", words(rng, list, 14), words(rng, list, 14))
}

fn address(rng: &mut Rng) -> String {
    std::net::Ipv4Addr::from(rng.u32(..)).to_string()
}

fn date(rng: &mut Rng) -> String {
    format!(
        "{}-{:02}-{:02}",
        rng.u16(1970..2040),
        rng.u8(1..13),
        rng.u8(1..29)
    )
}

fn clock(rng: &mut Rng) -> String {
    format!(
        "{:02}:{:02}:{:02}",
        rng.u8(..24),
        rng.u8(..60),
        rng.u8(..60)
    )
}

fn mail(rng: &mut Rng) -> String {
    format!(
        "{}.{}@{}.test",
        word(rng, ENGLISH),
        rng.u8(..),
        word(rng, RESOURCES)
    )
}
