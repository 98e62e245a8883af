//! Tests a fixed number of bytes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::function::Function;
use super::label::Label;
use super::number;
use crate::analysis::ByteSet;

/// A shorter window is tested a byte at a time.
const FEWEST_LANES: usize = 8;
/// A set with more ranges is left out of the vector test and looked up by itself.
const MOST_LANE_RANGES: usize = 4;

impl Function<'_> {
    pub fn window(&mut self, sets: &[ByteSet], fail: &Label) -> TokenStream {
        let length = number(sets.len());
        let literal: Option<Vec<u8>> = sets.iter().map(|set| set.as_single()).collect();
        let test = match (sets, literal.as_deref()) {
            (_, Some(&[byte])) => {
                let byte = Literal::byte_character(byte);
                fail.leave_if(quote!(!has_byte(text, p, #byte)))
            }
            (_, Some(bytes)) => {
                let bytes = Literal::byte_string(bytes);
                fail.leave_if(quote!(!has_literal(text, p, #bytes)))
            }
            (&[set], None) => {
                let class = self.constants.bytes(set);
                fail.leave_if(quote!(!#class.is_at(text, p)))
            }
            (_, None) => {
                let (tests, leave) = (self.byte_tests(sets), fail.leave());
                // In short chains: a long one is a deep expression, and rustc recurses over it.
                let tests = tests
                    .chunks(16)
                    .map(|tests| fail.leave_if(quote!(!(true #(&& #tests)*))));
                quote!(let Some(bytes) = window::<#length>(text, p) else { #leave }; #(#tests)*)
            }
        };
        quote!(#test p += #length;)
    }

    fn byte_tests(&mut self, sets: &[ByteSet]) -> Vec<TokenStream> {
        let in_lanes = |set: &ByteSet| {
            sets.len() >= FEWEST_LANES && (1..=MOST_LANE_RANGES).contains(&set.ranges().len())
        };
        let mut tests = Vec::new();
        if sets.len() >= FEWEST_LANES {
            let lanes: Vec<_> = sets
                .iter()
                .map(|set| if in_lanes(set) { *set } else { ByteSet::ALL })
                .collect();
            let size = sets.len().min(16);
            // The last chunk overlaps the one before it.
            for from in (0..sets.len())
                .step_by(16)
                .map(|from| from.min(sets.len() - size))
            {
                let chunk = &lanes[from..from + size];
                let ranges = lane_ranges(&[&chunk[..8], &chunk[size - 8..]].concat());
                let (from, to) = (number(from), number(from + size));
                tests.push(quote!(lanes_match(&bytes[#from..#to], #ranges)));
            }
        }
        for (index, set) in sets.iter().enumerate().filter(|(_, set)| !in_lanes(set)) {
            let index = number(index);
            match set.as_single().map(Literal::byte_character) {
                Some(byte) => tests.push(quote!(bytes[#index] == #byte)),
                None => {
                    let class = self.constants.bytes(*set);
                    tests.push(quote!(#class.has(bytes[#index])));
                }
            }
        }
        tests
    }
}

/// The table for `lanes_match`. A lane with fewer ranges than the others repeats its last.
fn lane_ranges(lanes: &[ByteSet]) -> Literal {
    let lanes: Vec<_> = lanes.iter().map(|set| set.ranges()).collect();
    let mut table = Vec::new();
    for index in 0..lanes.iter().map(Vec::len).max().unwrap_or(0) {
        let ranges = lanes
            .iter()
            .map(|ranges| ranges[index.min(ranges.len() - 1)]);
        table.extend(ranges.clone().map(|(low, _)| low));
        table.extend(ranges.map(|(low, high)| high - low));
    }
    Literal::byte_string(&table)
}
