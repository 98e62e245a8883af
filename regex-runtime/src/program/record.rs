//! Fixed-size records, so that a program is a byte string that runs without being unpacked.

use crate::unicode::Encoding;

/// A tag byte and five operands.
pub type Record = [u8; 1 + 5 * 4];

/// The operand that stands for no register, no address or no bound.
pub const NONE: u32 = u32::MAX;

/// A field of a record.
pub(super) trait Operand: Copy {
    fn from_word(word: u32) -> Self;
    fn to_word(self) -> u32;
}

impl Operand for u32 {
    #[inline(always)]
    fn from_word(word: u32) -> Self {
        word
    }

    fn to_word(self) -> u32 {
        self
    }
}

impl Operand for Encoding {
    fn from_word(word: u32) -> Self {
        [Self::Bytes, Self::Utf8, Self::Utf16][word as usize]
    }

    fn to_word(self) -> u32 {
        self as u32
    }
}

/// Reads the operand at `*at`, and moves on to the next.
#[inline(always)]
pub(super) fn read<T: Operand>(record: &Record, at: &mut usize) -> T {
    let i = *at;
    *at += 4;
    T::from_word(u32::from_le_bytes([
        record[i],
        record[i + 1],
        record[i + 2],
        record[i + 3],
    ]))
}

pub(super) fn write(tag: u8, operands: &[u32]) -> Record {
    let mut record = Record::default();
    record[0] = tag;
    for (place, operand) in record[1..].chunks_mut(4).zip(operands) {
        place.copy_from_slice(&operand.to_le_bytes());
    }
    record
}

/// Declares enums without fields that can be operands.
macro_rules! operands {
    ($($(#[$doc:meta])* enum $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$variant_doc])* $variant,)* }

        impl $crate::program::record::Operand for $name {
            #[inline(always)]
            fn from_word(word: u32) -> Self {
                [$(Self::$variant),*][word as usize]
            }

            fn to_word(self) -> u32 {
                self as u32
            }
        }
    )*};
}

/// Declares an enum together with its encoding as a [`Record`], so that the two cannot disagree.
macro_rules! records {
    ($(#[$doc:meta])* enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident $({ $($field:ident: $type:ty),* })?,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub enum $name { $($(#[$variant_doc])* $variant $({ $($field: $type),* })?,)* }

        const _: () = {
            use $crate::program::record::{Operand, Record, read, write};

            #[derive(Clone, Copy)]
            enum Tag { $($variant,)* }
            const TAGS: &[Tag] = &[$(Tag::$variant),*];

            impl $name {
                #[inline]
                pub fn encode(self) -> Record {
                    match self {
                        $(Self::$variant $({ $($field),* })? => {
                            write(Tag::$variant as u8, &[$($(Operand::to_word($field)),*)?])
                        })*
                    }
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                pub(crate) fn decode(record: &Record) -> Self {
                    let mut at = 1;
                    match TAGS[record[0] as usize] {
                        $(Tag::$variant => Self::$variant $({ $($field: read(record, &mut at)),* })?,)*
                    }
                }
            }
        };
    };
}

pub(super) use {operands, records};
