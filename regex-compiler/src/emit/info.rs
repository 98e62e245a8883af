//! Emits a pattern's engine: its matcher, and the constant that describes it.

use std::fmt::Write;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::tokens::{number, variant};
use super::{conventions, matcher};
use crate::checked::Checked;
use crate::fields::groups_in_every_match;
use crate::groups::GroupName;
use crate::partial;
use crate::plan::Retries;
use crate::source::Source;
use crate::strategy::Strategy;

/// Declares `Engine`, the engine of a pattern. These items need a module of their own: among the
/// user's, a `const start` would keep the matcher from having a variable of that name.
pub fn engine(checked: &Checked<'_>, runtime: &TokenStream) -> TokenStream {
    let partial = Literal::byte_string(&partial::of_pattern(&checked.pattern));
    let partial = quote!(const PARTIAL: &'static [::core::primitive::u8] = #partial;);
    engine_with(
        checked,
        &strategy(checked, Retries::InSearches),
        &partial,
        runtime,
    )
}

pub(super) fn strategy(checked: &Checked<'_>, retries: Retries) -> Strategy {
    Strategy::build(
        &checked.pattern,
        checked.disabled,
        checked.comments,
        retries,
    )
}

/// `partial` is the item for partial matching, if it has one.
pub(super) fn engine_with(
    checked: &Checked<'_>,
    strategy: &Strategy,
    partial: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let name = format_ident!("Engine");
    let matcher = matcher::emit(&checked.pattern, strategy, runtime, &name);
    let text = text_type(checked.source);
    let inputs = if checked.options.inputs.is_empty() {
        quote!(())
    } else {
        quote!(__pattern::CopiedInputs)
    };
    let backslash =
        if conventions::has_only_dollar_references(&checked.pattern, checked.options.flavor) {
            quote!(Suspect)
        } else {
            quote!(Harmless)
        };
    let info = info(checked);
    quote! {
        #[doc(hidden)]
        pub struct #name;
        const _: () = {
            use #runtime::api::pattern as __pattern;
            impl __pattern::Compiled for #name {
                type Text = #text;
                type Inputs = #inputs;
                type BackslashDigit = #runtime::template::#backslash;
                const INFO: &'static __pattern::Info = &#info;
                #partial
            }
        };
        #matcher
    }
}

/// An expression for the group or groups of a name, as the functions that fill fields take it.
pub fn name_selector(
    checked: &Checked<'_>,
    runtime: &TokenStream,
    engine: &TokenStream,
    index: usize,
) -> TokenStream {
    match checked.pattern.groups.names[index].numbers[..] {
        [only] => number_selector(only.index()),
        _ => quote!(&<#engine as #runtime::api::pattern::Compiled>::INFO.names[#index]),
    }
}

/// The same for one group.
pub fn number_selector(group: usize) -> TokenStream {
    quote!(#group)
}

pub(super) fn text_type(source: Source<'_>) -> TokenStream {
    match source {
        Source::Text(_) => quote!(::core::primitive::str),
        Source::Bytes(_) => quote!([::core::primitive::u8]),
    }
}

/// Part of a pattern as text, with `\xFF` for each byte that is not UTF-8.
pub(super) fn readable(pattern: &[u8]) -> String {
    let mut text = String::new();
    for chunk in pattern.utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            let _ = write!(text, "\\x{byte:02X}");
        }
    }
    text
}

/// It needs `api::pattern` in scope as `__pattern`.
pub(super) fn info(checked: &Checked<'_>) -> TokenStream {
    let Checked {
        pattern, options, ..
    } = checked;
    let source = readable(checked.source.as_bytes());
    let table = &pattern.groups;
    let groups = number(table.visible().len());
    let skipped = (1..table.visible().len())
        .filter(|&group| table.groups[group].definitions.is_empty())
        .map(number);
    let set_groups = match groups_in_every_match(pattern, &checked.fields).map(number) {
        Some(count) => quote!(::core::option::Option::Some(#count)),
        None => quote!(::core::option::Option::None),
    };
    let names = table.names.iter().map(name);
    let (inputs, marks) = (&options.inputs, &pattern.marks);
    let start_dependence = variant(conventions::start_dependence(pattern));
    let after_empty = variant(conventions::after_empty(pattern, options.flavor));
    let step = variant(conventions::step(pattern, options.flavor));
    let templates = variant(conventions::templates(options.flavor));
    quote! {
        __pattern::Info {
            pattern: #source,
            groups: #groups,
            set_groups: #set_groups,
            skipped: &[#(#skipped),*],
            names: &[#(#names),*],
            inputs: &[#(#inputs),*],
            marks: &[#(#marks),*],
            start_dependence: __pattern::StartDependence::#start_dependence,
            after_empty: __pattern::AfterEmpty::#after_empty,
            step: __pattern::Step::#step,
            templates: __pattern::Syntax::#templates,
        }
    }
}

fn name(entry: &GroupName) -> TokenStream {
    let (name, lookup) = (&entry.name, variant(entry.lookup));
    let numbers = entry.numbers.iter().map(|group| number(group.index()));
    quote! {
        __pattern::Name { name: #name, numbers: &[#(#numbers),*], lookup: __pattern::Lookup::#lookup }
    }
}
