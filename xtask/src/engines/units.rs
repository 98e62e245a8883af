//! The reference for a flavor that matches UTF-16. It gives each surrogate a character of its own,
//! in the pattern and in the text, and so needs none of the code that reads halves of characters.

use regex_typed_compiler::Flavor;
use regex_typed_compiler::hir::{CharSet, Encoding, Hir, Pattern};
use regex_typed_runtime::search::{Anchor, Query};

use super::{Answer, Engine, Found, GaveUp, Interpreter, advance};

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);
/// How far above a surrogate its stand-in lies, in a private plane.
const SHIFT: u32 = 0xF_0000 - SURROGATES.0;

pub struct Units(Interpreter);

impl Units {
    pub fn new(mut pattern: Pattern, flavor: Flavor) -> Self {
        use_stand_ins(&mut pattern.root);
        pattern.encoding = Encoding::Utf8;
        let mut machine = Interpreter::new(pattern, flavor);
        machine.limit = 500_000;
        Self(machine)
    }

    fn search(&self, text: &[u8], query: Query, anchor: Anchor) -> Answer {
        // With each unit, where it starts among the stand-ins, and its character in the text.
        let (mut units, mut places) = (String::new(), Vec::new());
        for (at, c) in String::from_utf8_lossy(text).char_indices() {
            for (index, &unit) in c.encode_utf16(&mut [0; 2]).iter().enumerate() {
                places.push((
                    units.len(),
                    at,
                    if index == 0 { at } else { at + c.len_utf8() },
                ));
                units.extend(char::from_u32(stand_in(unit.into())));
            }
        }
        places.push((units.len(), text.len(), text.len()));
        let inward = |at| places[places.partition_point(|place| place.1 < at)].0;
        let query = Query {
            start: inward(query.start),
            origin: inward(query.origin),
            ..query
        };
        let Some(mut found) = self.0.session(units.as_bytes()).search(query, anchor)? else {
            return Ok(None);
        };
        let match_start = found.span().0;
        let outward = |edge| {
            let (_, before, after) = places[places.partition_point(|place| place.0 < edge)];
            if edge <= match_start { before } else { after }
        };
        for (start, end) in found.groups.iter_mut().flatten() {
            (*start, *end) = (outward(*start), outward(*end));
        }
        Ok(Some(found))
    }
}

impl Engine for Units {
    fn find(&self, text: &[u8], start: usize, anchor: Anchor) -> Answer {
        self.search(text, Query::at(start), anchor)
    }

    fn find_all(&self, text: &[u8]) -> Result<Vec<Found>, GaveUp> {
        advance(text, Flavor::Dotnet, |query| {
            self.search(text, query, Anchor::Anywhere)
        })
    }
}

fn stand_in(unit: u32) -> u32 {
    let is_surrogate = (SURROGATES.0..=SURROGATES.1).contains(&unit);
    unit + SHIFT * u32::from(is_surrogate)
}

/// The sets may hold whole characters or units, whichever lowering chose.
fn use_stand_ins(node: &mut Hir) {
    node.children_mut().into_iter().for_each(use_stand_ins);
    let Hir::Set(set) = node else { return };
    *node = match set.as_single().and_then(char::from_u32) {
        Some(c) => {
            let buffer = &mut [0; 2];
            let units = c.encode_utf16(buffer).iter();
            Hir::concat(units.map(|&unit| Hir::Set(CharSet::single(stand_in(unit.into())))))
        }
        None => {
            let halves = set.intersection(&CharSet::range(SURROGATES.0, SURROGATES.1));
            let halves = (halves.ranges().iter()).map(|&(low, high)| (low + SHIFT, high + SHIFT));
            Hir::Set(set.up_to(0xFFFF).union(&CharSet::new(halves)))
        }
    };
}
