//! `#[derive(FromRegex)]`: `input` and `field` read the type, `binding` pairs its fields with groups,
//! and once there are no errors `methods`, `expand` and `value` write the implementation.

mod binding;
mod expand;
mod field;
mod input;
mod methods;
mod value;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;

use crate::errors::Errors;
use crate::pieces::{Call, Macro};

/// `resumed` is the call that has fetched the type's pieces.
pub fn expand(input: ParseStream<'_>, resumed: Option<&Call>) -> syn::Result<TokenStream> {
    let tokens = input.cursor().token_stream();
    let (item, mut errors) = (&input.parse()?, Errors::default());
    let mut input = input::Input::read(item, &mut errors);
    let root = (input.root.as_ref()).map_or(quote!(::regex_typed), ToTokens::to_token_stream);
    let first = Call::new(&root);
    let call = resumed.unwrap_or(&first);
    let patterns = input
        .cases
        .iter_mut()
        .map(|case| &mut case.arguments)
        .chain(&mut input.skip);
    if let Err(instead) = call.supply(&mut Vec::from_iter(patterns), (Macro::Derive, &tokens)) {
        return Ok(instead);
    }
    let own_errors: Vec<_> = input
        .cases
        .iter_mut()
        .map(|case| std::mem::take(&mut case.errors))
        .collect();
    let mut bound = Vec::new();
    for (case, mut own_errors) in input.cases.iter().zip(own_errors) {
        bound.extend(binding::bind(case, &mut own_errors));
        errors.append(own_errors);
    }
    let skip = input
        .skip
        .as_ref()
        .and_then(|skip| binding::check_skip(skip, &mut errors));
    if errors.is_empty() {
        let all = methods::Variants {
            cases: &bound,
            skip: input.skip.as_ref().zip(skip.as_ref()),
            winner: input.winner,
        };
        Ok(expand::implementation(item, &all, &call.runtime))
    } else {
        let (errors, stub) = (errors.into_items(), expand::stub(item, &call.runtime));
        Ok(quote!(#errors #stub))
    }
}
