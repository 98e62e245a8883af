//! Writes what `valid_up_to` and streams need: the runtime's `partial::format`.

mod characters;
mod graph;
mod terms;

use regex_typed_runtime::partial::format;

use self::characters::Characters;
use crate::hir::Pattern;
use crate::program::{Data, Instructions, TextEnd};

/// For a regex.
pub fn of_pattern(pattern: &Pattern) -> Vec<u8> {
    let (mut data, mut rest) = (Data::default(), Vec::new());
    let program = Instructions::new(pattern, TextEnd::Open, &mut data);
    let mut characters = Characters::new(pattern);
    terms::of(pattern, program.reach(), &mut characters, &mut data).write(&mut rest);
    graph::write(pattern, &mut characters, &mut data, &mut rest);
    let mut bytes = packed(&[program], data);
    bytes.extend_from_slice(&rest);
    bytes
}

/// For a derived type, which has no stream.
pub fn of_variants(patterns: &[&Pattern]) -> Vec<u8> {
    let (mut data, mut programs) = (Data::default(), Vec::new());
    for pattern in patterns {
        programs.push(Instructions::new(pattern, TextEnd::Open, &mut data));
    }
    packed(&programs, data)
}

fn packed(programs: &[Instructions], data: Data) -> Vec<u8> {
    let mut bytes = Vec::new();
    format::write_data(&mut bytes, &data.into_bytes(), programs.len() as u32);
    for program in programs {
        program.write_packed(&mut bytes);
    }
    bytes
}
