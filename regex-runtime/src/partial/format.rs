//! The byte string that holds all that partial matching needs. Its numbers are varints.
//!
//! It has the data that its programs share, then each program. That is all for a derived type, which
//! has a program for each variant. A regex has one program, then [`StreamInfo`], then its graph.

use alloc::vec::Vec;

use crate::automaton::varint;
use crate::program::Program;
use crate::program::inst::{NONE, Record};

/// Appends the data, and how many programs follow.
#[inline]
pub fn write_data(bytes: &mut Vec<u8>, data: &[u8], programs: u32) {
    varint::write(bytes, data.len() as u32);
    bytes.extend_from_slice(data);
    varint::write(bytes, programs);
}

/// Appends a program. An instruction loses its unused operands, and [`NONE`] takes one byte.
#[inline]
pub fn write_program(bytes: &mut Vec<u8>, code: &[Record], header: u32) {
    varint::write(bytes, header);
    varint::write(bytes, code.len() as u32);
    for [tag, operands @ ..] in code {
        let mut words: &[[u8; 4]] = operands.as_chunks().0;
        while let [rest @ .., [0, 0, 0, 0]] = words {
            words = rest;
        }
        bytes.extend_from_slice(&[*tag, words.len() as u8]);
        for word in words {
            varint::write(bytes, u32::from_le_bytes(*word).wrapping_add(1));
        }
    }
}

/// Reads the programs one at a time.
#[derive(Debug)]
pub(crate) struct Programs {
    data: &'static [u8],
    left: u32,
    /// What follows the programs that have been read.
    pub rest: &'static [u8],
}

impl Programs {
    #[inline]
    pub fn new(mut bytes: &'static [u8]) -> Self {
        let len = varint::read(&mut bytes);
        let (data, mut rest) = bytes.split_at(len as usize);
        let left = varint::read(&mut rest);
        Self { data, left, rest }
    }
}

impl Iterator for Programs {
    type Item = Unpacked;

    #[inline]
    fn next(&mut self) -> Option<Unpacked> {
        self.left = self.left.checked_sub(1)?;
        let mut read = || varint::read(&mut self.rest);
        let (header, count) = (read(), read());
        let mut code = alloc::vec![Record::default(); count as usize];
        for [tag, operands @ ..] in &mut code {
            *tag = read() as u8;
            for word in &mut operands.as_chunks_mut().0[..read() as usize] {
                *word = read().wrapping_sub(1).to_le_bytes();
            }
        }
        let data = self.data;
        Some(Unpacked { code, data, header })
    }
}

/// A program in the form that the machine runs.
#[derive(Debug)]
pub(crate) struct Unpacked {
    code: Vec<Record>,
    data: &'static [u8],
    header: u32,
}

impl Unpacked {
    #[inline]
    pub fn program(&self) -> Program<'_> {
        Program::new(self.code.as_flattened(), self.data, self.header).with_folding()
    }
}

/// What a stream has to know of its pattern.
#[derive(Clone, Copy, Debug)]
pub struct StreamInfo {
    pub trust: Trust,
    /// No attempt runs out that starts more bytes than this before the end. It is given only where the
    /// graph does not show that, because a count was too large for it.
    pub ahead: Option<u32>,
    /// How many bytes the lookbehinds that have a bound can go back.
    pub behind: u32,
    /// The set of the characters over which the other lookbehinds can go back.
    pub run_behind: Option<u32>,
    /// How many bytes before that must stay, so that no assertion takes the buffer's start for the text's.
    pub context: u32,
}

/// What an ordinary search of the text so far tells of the attempts before the first that may run out.
/// Unless the pattern is for the machine alone, a match that starts before that attempt is final.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    /// Any other answer shows that they fail.
    Full,
    /// With `\K`, a match that is reported to start later can still be theirs.
    Shifted,
    /// A verb in one of them can pass over the attempt that runs out, or end the search.
    Steered,
    /// The answer depends on where the search began, so it cannot be taken up halfway.
    MachineAlone,
}

impl StreamInfo {
    #[inline]
    pub fn write(self, bytes: &mut Vec<u8>) {
        let [ahead, run_behind] =
            [self.ahead, self.run_behind].map(|it| it.unwrap_or(NONE).wrapping_add(1));
        for number in [
            self.trust as u32,
            ahead,
            self.behind,
            run_behind,
            self.context,
        ] {
            varint::write(bytes, number);
        }
    }

    #[inline]
    pub(crate) fn read(bytes: &mut &[u8]) -> Self {
        use Trust::{Full, MachineAlone, Shifted, Steered};
        Self {
            trust: [Full, Shifted, Steered, MachineAlone][varint::read(bytes) as usize],
            ahead: varint::read(bytes).checked_sub(1),
            behind: varint::read(bytes),
            run_behind: varint::read(bytes).checked_sub(1),
            context: varint::read(bytes),
        }
    }
}
