//! Random patterns, and texts that are likely to match them.

mod grammar;
mod shape;
mod table;
mod texts;
mod vocabulary;

use fastrand::Rng;
use regex_typed_compiler::Flavor;

use self::grammar::PatternGenerator;
use self::shape::Shape;
pub use self::table::Table;
use crate::engines::Literal;

/// Which constructs the patterns use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    /// PCRE2's, in the arrangements that optimisations look for.
    Everyday,
    /// Those that get generated code, densely nested over few characters.
    Nested,
    /// As `Nested`, with verbs and the other rare ones.
    Tangled,
    /// As `Everyday`, with many verbs and some script runs.
    Steered,
    /// The `regex` crate's.
    Rust,
    /// .NET's, on texts with characters that are two UTF-16 units.
    Pairs,
    /// Java's, with many `\b`, on texts with combining marks.
    Marks,
    /// As `Nested`, with backward assertions and balancing groups.
    Dotnet,
    /// As `Nested`, with captures that each iteration clears.
    Xregexp,
    /// As `Nested`, with calls that keep their captures.
    Ruby,
    /// As `Xregexp`, with halves of surrogate pairs and several kinds of newline.
    Javascript,
    /// As `Nested`, with only what Go has.
    Go,
}

impl Mix {
    pub fn flavor(self) -> Flavor {
        match self {
            Self::Everyday | Self::Nested | Self::Tangled | Self::Steered => Flavor::Pcre,
            Self::Rust => Flavor::Rust,
            Self::Pairs | Self::Dotnet => Flavor::Dotnet,
            Self::Marks => Flavor::Java,
            Self::Xregexp => Flavor::Xregexp,
            Self::Ruby => Flavor::Ruby,
            Self::Javascript => Flavor::Javascript,
            Self::Go => Flavor::Go,
        }
    }
}

/// How a pattern and its texts are stored.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Storage {
    Str,
    /// A byte for each character that fits in one.
    Latin1,
    /// UTF-8 in bytes, not always valid.
    Utf8Bytes,
}

impl Storage {
    fn random(rng: &mut Rng, mix: Mix) -> Self {
        match (mix, rng.u8(..10)) {
            (Mix::Everyday | Mix::Nested | Mix::Tangled, 0..2) => Self::Latin1,
            (Mix::Everyday | Mix::Nested | Mix::Tangled, 2) | (Mix::Rust | Mix::Go, 0..3) => {
                Self::Utf8Bytes
            }
            _ => Self::Str,
        }
    }

    fn literal(self, source: String) -> Literal {
        match self {
            Self::Str => Literal::Text(source),
            Self::Latin1 | Self::Utf8Bytes => Literal::Bytes(self.encode(&source)),
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        let encode = |c: char| match u8::try_from(c) {
            Ok(byte) if self == Self::Latin1 => vec![byte],
            _ => c.to_string().into_bytes(),
        };
        text.chars().flat_map(encode).collect()
    }
}

/// A pattern, which may be invalid, and what is needed to make texts for it.
pub struct Sample {
    pub literal: Literal,
    shape: Shape,
    alphabet: Vec<char>,
    storage: Storage,
    rng: Rng,
}

impl Sample {
    /// The same seed and mix always give the same sample.
    pub fn new(seed: u64, mix: Mix) -> Self {
        let mut rng = seeded(seed);
        let storage = Storage::random(&mut rng, mix);
        Self::stored(rng, mix, storage)
    }

    fn stored(mut rng: Rng, mix: Mix, storage: Storage) -> Self {
        let mut grammar = PatternGenerator::new(&mut rng, mix);
        let (options, shape) = (grammar.options(storage), grammar.pattern());
        let alphabet = grammar.alphabet;
        Self {
            literal: storage.literal(format!("{options}{shape}")),
            shape,
            alphabet,
            storage,
            rng,
        }
    }
}

/// Neighbouring seeds would start from neighbouring states.
pub fn seeded(seed: u64) -> Rng {
    Rng::with_seed(Rng::with_seed(seed).u64(..))
}
