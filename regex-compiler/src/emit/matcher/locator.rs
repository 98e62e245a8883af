//! The constant that tells the runtime where to attempt a match.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use regex_typed_runtime::engine::Tail;

use super::constants::Constants;
use super::number;
use crate::analysis::ByteSet;
use crate::emit::info::variant;
use crate::plan::{Filter, Locator, Nibbles, Stretch};

pub(super) fn emit(locator: &Locator, constants: &mut Constants) -> TokenStream {
    let (kind, arguments) = match locator {
        Locator::Everywhere => return quote!(Locator::Everywhere),
        Locator::Once => return quote!(Locator::Once),
        Locator::At(test) => (quote!(At), vec![filter(test, constants)]),
        Locator::AtCharacter(test) => (quote!(AtCharacter), vec![filter(test, constants)]),
        Locator::After(test, end, lead) => (
            quote!(After),
            vec![
                filter(test, constants),
                tail(*end),
                number(*lead).into_token_stream(),
            ],
        ),
        Locator::Before(test, end, way, passed) => (
            quote!(Before),
            vec![
                filter(test, constants),
                tail(*end),
                stretches(way, constants),
                class(*passed, constants),
            ],
        ),
        Locator::BeforeLineEnd(test, way, passed) => (
            quote!(BeforeLineEnd),
            vec![
                filter(test, constants),
                stretches(way, constants),
                class(*passed, constants),
            ],
        ),
        Locator::BeforeEnd(way, passed) => (
            quote!(BeforeEnd),
            vec![stretches(way, constants), class(*passed, constants)],
        ),
    };
    quote!(Locator::#kind(#(#arguments),*))
}

fn filter(filter: &Filter, constants: &mut Constants) -> TokenStream {
    match filter {
        Filter::Probes(probes) => {
            let probes = probes.iter().map(|&(offset, set)| {
                let (offset, class) = (number(offset), constants.bytes(set));
                quote!(Probe(#offset, *#class))
            });
            quote!(Filter::Probes(&[#(#probes),*]))
        }
        Filter::Run(set, length) => {
            let (class, length) = (constants.bytes(*set), number(*length));
            quote!(Filter::Run(*#class, #length))
        }
        Filter::Hashed(length, table) => {
            let (length, table) = (number(*length), Literal::byte_string(table));
            quote!(Filter::Hashed(#length, #table))
        }
        Filter::Buckets(tables) => {
            let tables = tables.iter().map(|Nibbles { offset, low, high }| {
                let (offset, low, high) = (
                    number(*offset),
                    Literal::byte_string(low),
                    Literal::byte_string(high),
                );
                quote!(Nibbles(#offset, #low, #high))
            });
            quote!(Filter::Buckets(&[#(#tables),*]))
        }
    }
}

fn tail(tail: Tail) -> TokenStream {
    let tail = variant(tail);
    quote!(Tail::#tail)
}

fn class(bytes: Option<ByteSet>, constants: &mut Constants) -> TokenStream {
    let name = bytes.map(|bytes| constants.bytes(bytes));
    name.map_or(quote!(None), |name| quote!(Some(#name)))
}

fn stretches(way: &[Stretch], constants: &mut Constants) -> TokenStream {
    let stretches = way.iter().map(|Stretch { bytes, width }| {
        let (class, min) = (constants.bytes(*bytes), number(width.min));
        let max = width
            .max
            .map(number)
            .map_or(quote!(usize::MAX), |max| quote!(#max));
        quote!(Stretch(*#class, #min, #max))
    });
    quote!(&[#(#stretches),*])
}
