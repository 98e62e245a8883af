//! The constant that tells the runtime where to attempt a match.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use regex_typed_runtime::prefilter::Tail;

use super::constants::Constants;
use super::tokens::{number, option, text_length, variant};
use crate::analysis::ByteSet;
use crate::prefilter::{ByteRun, Filter, Nibbles, Prefilter};

pub(super) fn emit(prefilter: &Prefilter, constants: &mut Constants) -> TokenStream {
    let (kind, arguments) = match prefilter {
        Prefilter::Everywhere => return quote!(Prefilter::Everywhere),
        Prefilter::Once => return quote!(Prefilter::Once),
        Prefilter::OnceIf(first, last) => {
            let first = first.as_ref().map(|test| filter(test, constants));
            (quote!(OnceIf), vec![option(first), class(*last, constants)])
        }
        Prefilter::At(test) => (quote!(At), vec![filter(test, constants)]),
        Prefilter::AtCharacter(test) => (quote!(AtCharacter), vec![filter(test, constants)]),
        Prefilter::After(test, end, lead) => (
            quote!(After),
            vec![filter(test, constants), tail(*end), text_length(*lead)],
        ),
        Prefilter::Before(test, end, way, passed) => (
            quote!(Before),
            vec![
                filter(test, constants),
                tail(*end),
                byte_runs(way, constants),
                class(*passed, constants),
            ],
        ),
        Prefilter::BeforeLineEnd(test, way, passed) => (
            quote!(BeforeLineEnd),
            vec![
                filter(test, constants),
                byte_runs(way, constants),
                class(*passed, constants),
            ],
        ),
        Prefilter::BeforeEnd(last, way, passed) => (
            quote!(BeforeEnd),
            vec![
                class(*last, constants),
                byte_runs(way, constants),
                class(*passed, constants),
            ],
        ),
    };
    quote!(Prefilter::#kind(#(#arguments),*))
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
        Filter::HashedAfter(set, length, table) => {
            let (length, table) = (number(*length), Literal::byte_string(table));
            let class = constants.bytes(*set);
            quote!(Filter::HashedAfter(*#class, #length, #table))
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
    option(name.map(ToTokens::into_token_stream))
}

fn byte_runs(way: &[ByteRun], constants: &mut Constants) -> TokenStream {
    let runs = way.iter().map(|ByteRun { bytes, width }| {
        let (class, min) = (constants.bytes(*bytes), text_length(width.min));
        let max = width.max.map_or(quote!(usize::MAX), text_length);
        quote!(ByteRun(*#class, #min, #max))
    });
    quote!(&[#(#runs),*])
}
