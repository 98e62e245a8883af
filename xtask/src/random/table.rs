//! Random sets and lexers, and texts in which their patterns compete.

use fastrand::Rng;

use super::shape::{Role, Shape};
use super::vocabulary::{KEYWORD_ALPHABETS, TOKENS};
use super::{Mix, Sample, Storage, seeded};
use crate::engines::Literal;

/// Valid patterns that search one kind of text.
pub struct Table {
    samples: Vec<Sample>,
    rng: Rng,
}

impl Table {
    /// The rules of a set. Some are anchored, and some start with a word.
    pub fn of_rules(seed: u64, mix: Mix) -> Self {
        let mut rng = seeded(seed);
        let storage = Storage::random(&mut rng, mix);
        let most = [1, 3, 8, 8, 20, 80][rng.usize(..6)];
        let (anchored, led) = (rng.u8(..6), rng.u8(..6));
        let rule = |_| {
            let sample = Sample::stored(rng.fork(), mix, storage);
            match rng.u8(..8) {
                roll if roll < anchored => sample.after(Shape::silent("^")),
                roll if roll < anchored + led => sample.after(word(&mut rng, "abks /", 8)),
                _ => sample,
            }
        };
        let count = seeded(!seed).usize(1..=most);
        Self::new((0..count).map(rule).collect(), rng, mix)
    }

    /// The variants of a lexer: keywords, the usual tokens, and a few of any kind.
    pub fn of_tokens(seed: u64, mix: Mix) -> Self {
        let mut rng = seeded(seed);
        let letters = KEYWORD_ALPHABETS[rng.usize(..KEYWORD_ALPHABETS.len())];
        let (flags, suffix) = (
            ["", "", "(?i)"][rng.usize(..3)],
            ["", "", r"\b"][rng.usize(..3)],
        );
        let [keywords, tokens, others] = [[0, 3, 12, 40], [1, 4, 8, 16], [0, 0, 2, 6]]
            .map(|counts: [usize; 4]| counts[rng.usize(..4)]);
        let mut shapes = Vec::new();
        for _ in 0..keywords {
            let longest = [3, 6, 20][rng.usize(..3)];
            let word = word(&mut rng, letters, longest);
            shapes.push(Shape::Sequence(vec![
                Shape::silent(flags),
                word,
                Shape::silent(suffix),
            ]));
        }
        for _ in 0..tokens {
            // The names come first in the list, and are what keywords compete with.
            let among = if rng.u8(..4) == 0 { 5 } else { TOKENS.len() };
            let (source, examples) = TOKENS[rng.usize(..among)];
            shapes.push(Shape::Atom {
                source: source.into(),
                examples: examples.iter().map(|&example| example.into()).collect(),
            });
        }
        let sample = |shape: Shape| Sample {
            literal: Literal::Text(shape.to_string()),
            shape,
            alphabet: letters.chars().chain(" 1.".chars()).collect(),
            storage: Storage::Str,
            rng: rng.fork(),
        };
        let mut samples: Vec<_> = shapes.into_iter().map(sample).collect();
        samples.extend((0..others).map(|_| Sample::stored(rng.fork(), mix, Storage::Str)));
        if rng.u8(..3) == 0 {
            rng.shuffle(&mut samples);
        }
        Self::new(samples, rng, mix)
    }

    fn new(mut samples: Vec<Sample>, rng: Rng, mix: Mix) -> Self {
        samples.retain(|sample| sample.literal.read(mix.flavor()).is_ok());
        Self { samples, rng }
    }

    pub fn patterns(&self) -> Vec<Literal> {
        let literals = self.samples.iter().map(|sample| sample.literal.clone());
        literals.collect()
    }

    /// Pieces for several of the patterns. One of them may be long, or repeated many times.
    pub fn text(&mut self) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..self.rng.usize(1..7) {
            let Some(sample) = self.rng.choice(&mut self.samples) else {
                break;
            };
            text.extend(match self.rng.u8(..16) {
                0 => sample.long_text(),
                1 => sample.short_text().repeat(self.rng.usize(5..30)),
                _ => sample.short_text(),
            });
            text.extend(
                self.rng
                    .choice([b' ', b' ', b'\n'])
                    .filter(|_| self.rng.bool()),
            );
        }
        text
    }
}

impl Sample {
    /// With something before it, unless it has options, which must come first.
    fn after(mut self, first: Shape) -> Self {
        if self.literal == self.storage.literal(self.shape.to_string()) {
            self.shape = Shape::Sequence(vec![first, Shape::group("(?:", self.shape, Role::Plain)]);
            self.literal = self.storage.literal(self.shape.to_string());
        }
        self
    }
}

fn word(rng: &mut Rng, letters: &str, longest: usize) -> Shape {
    let letters: Vec<_> = letters.chars().collect();
    let length = rng.usize(1..=longest);
    let word: String = (0..length).filter_map(|_| rng.choice(&letters)).collect();
    Shape::Atom {
        examples: vec![word.clone()],
        source: word,
    }
}
