//! A pattern as a graph that says how an attempt can end: it fails, matches or runs out.
//!
//! A node's outcome at a position follows from those of other nodes there, or at the next position. So
//! one pass back from the end of a text gives the outcome of every attempt. Unlike an NFA, the graph
//! knows that a backtracker tries a second way only if the first fails. In `/\*.*?\*/`, an attempt
//! that meets `*/` does not run out.
//!
//! What the graph cannot express, such as a backreference, has several possible outcomes.

use alloc::vec::Vec;

use crate::automaton::varint;

pub type NodeId = u32;

/// The first three nodes have fixed outcomes, and are not written.
pub const FAIL: NodeId = 0;
pub const MATCH: NodeId = 1;
/// It may fail or match.
pub const UNSURE: NodeId = 2;
pub const FIRST_NODE: NodeId = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Takes a character of the class. It runs out at the end of the text.
    Read { class: Class, next: NodeId },
    /// Matches if the character before the position is of the class.
    Behind { class: Class },
    /// Runs out if `test` does. A choice of two ways is "if the first, then [`MATCH`], otherwise the second".
    If {
        test: NodeId,
        then: NodeId,
        otherwise: NodeId,
    },
}

/// Some characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Every character, and every invalid byte.
    Anything,
    /// What lies before the start of the text.
    Edge,
    /// At least those that can stand for a character of the texts of `inputs(...)`, in any case.
    OfInputs,
    Code(u32),
    /// A set in the program's data.
    Set(u32),
}

impl Class {
    #[inline]
    fn write(self, bytes: &mut Vec<u8>) {
        let number = match self {
            Self::Anything => 0,
            Self::Edge => 1,
            Self::OfInputs => 2,
            Self::Code(code) => 3 + 2 * code,
            Self::Set(set) => 4 + 2 * set,
        };
        varint::write(bytes, number);
    }

    #[inline]
    fn read(bytes: &mut &[u8]) -> Self {
        match varint::read(bytes) {
            0 => Self::Anything,
            1 => Self::Edge,
            2 => Self::OfInputs,
            odd if odd % 2 == 1 => Self::Code((odd - 3) / 2),
            even => Self::Set((even - 4) / 2),
        }
    }
}

impl Node {
    /// Appends a tag and its operands. Other nodes are given by their distance from `id`.
    #[inline]
    pub fn write(self, id: NodeId, bytes: &mut Vec<u8>) {
        match self {
            Self::Read { class, next } => {
                bytes.push(0);
                class.write(bytes);
                varint::write_near(bytes, id, next);
            }
            Self::Behind { class } => {
                bytes.push(1);
                class.write(bytes);
            }
            Self::If {
                test,
                then,
                otherwise,
            } => {
                bytes.push(2);
                varint::write_near(bytes, id, test);
                varint::write_near(bytes, id, then);
                varint::write_near(bytes, id, otherwise);
            }
        }
    }

    #[inline]
    pub(super) fn read(id: NodeId, bytes: &mut &[u8]) -> Self {
        match varint::read(bytes) {
            0 => Self::Read {
                class: Class::read(bytes),
                next: varint::read_near(bytes, id),
            },
            1 => Self::Behind {
                class: Class::read(bytes),
            },
            _ => Self::If {
                test: varint::read_near(bytes, id),
                then: varint::read_near(bytes, id),
                otherwise: varint::read_near(bytes, id),
            },
        }
    }
}
