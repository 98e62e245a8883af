//! The classes and tables that generated code refers to, each emitted once.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use regex_typed_runtime::scan::CharClass;

use super::word_table;
use crate::analysis::{ByteSet, Class, wide_part};
use crate::hir::Encoding;
use crate::ordered::Map;
use crate::rewrite::WordList;

/// Up to this many ranges are compared one by one, and more are looked up in a table.
const MOST_COMPARED: usize = 2;
/// The same for characters outside ASCII, whose table is a few kilobytes.
const MOST_COMPARED_WIDE: usize = 3;

pub(super) struct Constants {
    encoding: Encoding,
    classes: Map<Class, Ident>,
    word_tables: Vec<(WordList, Ident)>,
    program: Option<Ident>,
    items: TokenStream,
}

impl Constants {
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            classes: Map::new(),
            word_tables: Vec::new(),
            program: None,
            items: TokenStream::new(),
        }
    }

    /// `ty` is the type that implements `Matcher`.
    pub fn into_items(mut self, ty: &Ident) -> TokenStream {
        if let Some(name) = self.program {
            self.items
                .extend(quote!(const #name: &Program<'static> = &<#ty as Matcher>::PARTS.program;));
        }
        self.items
    }

    /// The name of the machine's `&Program`.
    pub fn program(&mut self) -> Ident {
        self.program.insert(format_ident!("PROGRAM")).clone()
    }

    /// The name of a `&ByteClass`.
    pub fn bytes(&mut self, bytes: ByteSet) -> Ident {
        self.class(&Class::Narrow(bytes))
    }

    /// The name of a `&ByteClass` for a narrow class, and of a `&CharClass` for the others.
    pub fn class(&mut self, class: &Class) -> Ident {
        if let Some(name) = self.classes.get(class) {
            return name.clone();
        }
        let (ty, value) = match class {
            Class::Narrow(bytes) => (quote!(ByteClass), byte_class(*bytes)),
            Class::Open(_, encoding) | Class::Mixed(_, encoding) => {
                let ascii = self.bytes(class.narrow());
                let members = match class {
                    Class::Mixed(set, _) => char_class(&ascii, wide_part(set, *encoding)),
                    _ => quote!(CharClass::with_all(*#ascii)),
                };
                let units = match encoding {
                    Encoding::Utf16 => quote!(.of_utf16()),
                    Encoding::Utf8Bytes => quote!(.of_unchecked_text()),
                    Encoding::Utf8 | Encoding::Bytes => quote!(),
                };
                let passable = class.few_wide_gaps().map(|_| {
                    let bytes = self.bytes(class.passable_bytes());
                    quote!(.passing(#bytes))
                });
                (quote!(CharClass), quote!(#members #units #passable))
            }
        };
        let name = format_ident!("CLASS{}", self.classes.len());
        self.items.extend(quote!(const #name: &#ty = &#value;));
        self.classes.insert(class.clone(), name.clone());
        name
    }

    /// The name of a `&WordTable`.
    pub fn words(&mut self, list: &WordList) -> Ident {
        if let Some((_, name)) = self.word_tables.iter().find(|(known, _)| known == list) {
            return name.clone();
        }
        let (name, table) = (
            format_ident!("WORDS{}", self.word_tables.len()),
            word_table::emit(list, self.encoding),
        );
        self.items
            .extend(quote!(const #name: &WordTable = &#table;));
        self.word_tables.push((list.clone(), name.clone()));
        name
    }
}

/// Of the set and its complement, each with case folded or not, the form with the fewest tests.
fn byte_class(members: ByteSet) -> TokenStream {
    let forms = [(members, quote!(of)), (!members, quote!(except))]
        .into_iter()
        .flat_map(|(set, make)| {
            let folded = set
                .case_folded()
                .map(|folded| (folded.ranges(), 0x20_u8, make.clone()));
            [Some((set.ranges(), 0, make)), folded]
        });
    let tests = |(ranges, fold, _): &(Vec<(u8, u8)>, u8, _)| {
        usize::from(*fold != 0)
            + ranges
                .iter()
                .map(|(low, high)| 2 + usize::from(low != high))
                .sum::<usize>()
    };
    let Some((ranges, fold, make)) = forms.flatten().min_by_key(tests) else {
        unreachable!("the set itself is one form")
    };
    let table: Vec<u8> = match ranges.len() {
        ..=MOST_COMPARED => Vec::new(),
        _ => (0..=u8::MAX)
            .map(|byte| u8::from(members.contains(byte)))
            .collect(),
    };
    let ranges: Vec<u8> = ranges.into_iter().flat_map(<[u8; 2]>::from).collect();
    let (ranges, table) = (Literal::byte_string(&ranges), Literal::byte_string(&table));
    quote!(ByteClass::#make(#ranges, #fold, #table))
}

fn char_class(ascii: &Ident, wide: &[(u32, u32)]) -> TokenStream {
    if wide.len() <= MOST_COMPARED_WIDE {
        let ranges = wide.iter().map(|(low, high)| quote!((#low, #high)));
        return quote!(CharClass::with_ranges(*#ascii, &[#(#ranges),*]));
    }
    let table = Literal::byte_string(&char_table(wide));
    let (first, last) = CharClass::IDEOGRAPHS.into_inner();
    let ideographs = match wide
        .iter()
        .find(|&&(low, high)| low <= last && first <= high)
    {
        None => quote!(None),
        Some(&(low, high)) if low <= first && last <= high => quote!(All),
        Some(_) => quote!(Some),
    };
    quote!(CharClass::with_table(*#ascii, #table, Ideographs::#ideographs))
}

/// The table that [`CharClass`] describes. Equal pages and equal words of bits are shared.
fn char_table(ranges: &[(u32, u32)]) -> Vec<u8> {
    let mut bits = vec![[0_u64; 64]; CharClass::PAGE_NUMBERS];
    for &(low, high) in ranges {
        for word in low / 64..=high / 64 {
            let (from, to) = (low.max(word * 64) % 64, high.min(word * 64 + 63) % 64);
            bits.as_flattened_mut()[word as usize] |= (u64::MAX << from) & (u64::MAX >> (63 - to));
        }
    }
    let direct = &bits[0][..CharClass::DIRECT as usize / 64];
    let mut table: Vec<u8> = direct.iter().flat_map(|word| word.to_le_bytes()).collect();
    let mut pages: Vec<&[u64; 64]> = Vec::new();
    for page in &bits {
        let known = pages
            .iter()
            .rposition(|known| *known == page)
            .unwrap_or(pages.len());
        pages.extend((known == pages.len()).then_some(page));
        table.extend((known as u16).to_le_bytes());
    }
    let first_leaf = (table.len() + pages.len() * CharClass::PAGE_BYTES) / 8;
    let (mut numbers, mut leaves) = (Map::new(), Vec::new());
    for &word in pages.into_iter().flatten() {
        let leaf = *numbers.get_or_insert(word, || {
            leaves.extend(word.to_le_bytes());
            first_leaf + leaves.len() / 8 - 1
        });
        table.extend((leaf as u16).to_le_bytes());
    }
    [table, leaves].concat()
}
