//! Writes what `valid_up_to` and streams need: the runtime's `partial::format`.

mod characters;
mod graph;
mod stream_info;

use regex_typed_runtime::partial::format;

use self::characters::Characters;
use self::graph::Counts;
use crate::hir::Pattern;
use crate::program::{Data, Instructions, TextEnd};

/// For a regex.
pub fn of_pattern(pattern: &Pattern) -> Vec<u8> {
    let (mut data, mut nodes) = (Data::default(), Vec::new());
    let program = Instructions::new(pattern, TextEnd::Open, &mut data);
    let mut characters = Characters::new(pattern);
    let counts = graph::write(pattern, &mut characters, &mut data, &mut nodes);
    let mut stream_info = stream_info::of(pattern, program.reach(), &mut characters, &mut data);
    if counts == Counts::Widened {
        stream_info.ahead = stream_info::ahead(pattern);
    }
    let mut bytes = packed(&[program], data);
    stream_info.write(&mut bytes);
    bytes.extend_from_slice(&nodes);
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
