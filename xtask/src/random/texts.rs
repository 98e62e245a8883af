//! Texts for a sample: matches, near misses and noise.

use super::{Sample, Storage};

/// The widths of the vectors and masks that scans work in.
const BLOCKS: [usize; 6] = [16, 32, 48, 64, 96, 128];

impl Sample {
    /// A text of a few characters.
    pub fn short_text(&mut self) -> Vec<u8> {
        let mut text = String::new();
        for _ in 0..self.rng.usize(1..4) {
            text += &if self.rng.u8(..3) == 0 {
                self.noise(3)
            } else {
                self.near_match(3)
            };
        }
        self.store(&text.chars().take(40).collect::<String>())
    }

    /// A text of several blocks, in which matches start or end near a block's edge or the text's end.
    pub fn long_text(&mut self) -> Vec<u8> {
        let mut text = String::new();
        for _ in 0..self.rng.usize(1..4) {
            let extra_iterations = [3, 20, 70][self.rng.usize(..3)];
            let example = self.near_match(extra_iterations);
            let edge =
                text.len() / 64 * 64 + BLOCKS[self.rng.usize(..BLOCKS.len())] + self.rng.usize(..5)
                    - 2;
            let start = edge.saturating_sub(self.rng.usize(..3) * example.len() / 2);
            let filler = self.filler();
            while text.len() < start {
                text.push(filler[self.rng.usize(..filler.len())]);
            }
            text += &example;
        }
        if self.rng.bool() {
            text += &self.noise(20);
        }
        self.store(&text)
    }

    /// The characters of the text between matches: foreign ones, a run of one, or anything.
    fn filler(&mut self) -> Vec<char> {
        match self.rng.u8(..6) {
            0 => vec!['#'],
            1 => vec![' ', '~', 'w', '7', '\n', 'ü'],
            2 => vec![self.letter()],
            3 => vec![self.letter(), self.letter(), '#'],
            _ => self.alphabet.clone(),
        }
    }

    fn letter(&mut self) -> char {
        self.alphabet[self.rng.usize(..self.alphabet.len())]
    }

    fn noise(&mut self, longest: usize) -> String {
        (0..self.rng.usize(..=longest))
            .map(|_| self.letter())
            .collect()
    }

    /// An example of the pattern, as often as not with one thing changed.
    fn near_match(&mut self, extra_iterations: usize) -> String {
        let mut chars: Vec<char> = self
            .shape
            .example(&mut self.rng, extra_iterations)
            .chars()
            .collect();
        if !chars.is_empty() {
            let at = self.rng.usize(..chars.len());
            match self.rng.u8(..12) {
                0 => chars[at] = self.letter(),
                1 => chars.insert(at, self.letter()),
                2 => drop(chars.remove(at)),
                3 => chars.truncate(chars.len() - 1),
                4 => chars[at] = other_case(chars[at]),
                5 => chars = chars.into_iter().map(other_case).collect(),
                _ => {}
            }
        }
        chars.into_iter().collect()
    }

    fn store(&mut self, text: &str) -> Vec<u8> {
        let mut bytes = self.storage.encode(text);
        if self.storage == Storage::Utf8Bytes && self.rng.u8(..4) == 0 {
            let stray = [0x80, 0xC3, 0xE4, 0xFF][self.rng.usize(..4)];
            bytes.insert(self.rng.usize(..=bytes.len()), stray);
        }
        bytes
    }
}

fn other_case(c: char) -> char {
    let other = if c.is_lowercase() {
        c.to_uppercase().next()
    } else {
        c.to_lowercase().next()
    };
    other.unwrap_or(c)
}
