//! A derived lexer beside one from logos.

use super::texts::Text;
use super::{Section, duel};

pub struct Lexer {
    name: &'static str,
    text: Text,
    /// Separated by spaces. They come before the other patterns.
    literals: &'static str,
    patterns: &'static [&'static str],
}

pub const SOURCE: Lexer = Lexer {
    name: "source code",
    text: Text::Source,
    literals: "as break const continue else enum fn for if impl in let loop match mod mut pub return self \
        struct trait type use while ( ) { } [ ] , ; : :: . .. = == => -> > >= < <= + += - * / & && ! != ?",
    patterns: &[
        "[A-Za-z_][A-Za-z0-9_]*",
        "[0-9]+",
        r"[0-9]+\.[0-9]+",
        r#""(?:[^"\\]|\\.)*""#,
        "'[^']*'",
        r"//[^\n]*",
        r"/\*[^*]*\*/",
        r"[ \n]+",
    ],
};

const LEXERS: [Lexer; 5] = [
    SOURCE,
    Lexer {
        name: "log fields",
        text: Text::ServiceLog,
        literals: "[info] [debug] [warning] [error] = :",
        patterns: &[
            "[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:]{8}",
            r"[0-9]+(?:\.[0-9]+){3}",
            "[0-9]+",
            r"[A-Za-z]+\.[0-9]+@[a-z.]+",
            "[A-Za-z]+",
            r#""[^"]*""#,
            r"[ \n]+",
        ],
    },
    Lexer {
        name: "markup",
        text: Text::Markup,
        literals: "",
        patterns: &["<[a-z0-9]+[^>]*>", "</[a-z0-9]+>", "[^<]+"],
    },
    Lexer {
        name: "English",
        text: Text::Prose,
        literals: "the of and to a in that it , .",
        patterns: &["[A-Za-z]+", r"[ \n]+"],
    },
    Lexer {
        name: "Russian",
        text: Text::Russian,
        literals: "и в не на , .",
        patterns: &[r"\p{L}+", r"[ \n]+"],
    },
];

impl Lexer {
    fn patterns(&self) -> Vec<String> {
        let literals = self.literals.split_whitespace().map(regex::escape);
        literals
            .chain(self.patterns.iter().map(|&pattern| pattern.into()))
            .collect()
    }

    /// Declares the enum `Ours`.
    pub fn declaration(&self) -> String {
        let patterns = self.patterns().into_iter().enumerate();
        let variants = patterns.map(|(index, pattern)| format!("#[regex({pattern:?})] V{index},"));
        format!(
            "use regex_typed::FromRegex; #[derive(FromRegex)] #[regex(longest)] enum Ours {{ {} }}",
            variants.collect::<String>()
        )
    }
}

pub fn table() -> Section {
    let rows = LEXERS.iter().map(|lexer| {
        let patterns = lexer.patterns();
        let variants = patterns.iter().enumerate().map(|(index, pattern)| {
            let priority = patterns.len() - index;
            format!("#[regex({pattern:?}, priority = {priority}, allow_greedy = true)] V{index},")
        });
        let statements = format!(
            "{} #[derive(logos::Logos)] enum Theirs {{ {} }}
            let theirs = || <Theirs as logos::Logos>::lexer(text).spanned()
                .map(|(token, span)| token.unwrap() as usize + span.end).sum();
            let ours = || Ours::tokens(text).map(|(token, span)| token.unwrap() as usize + span.end).sum();",
            lexer.declaration(),
            variants.collect::<String>(),
        );
        duel::Duel { name: lexer.name, patterns: patterns.len(), text: lexer.text.generate(), statements }
    });
    duel::table(["variants", "logos"], "logos = \"0.16\"", rows)
}
