//! `#[derive(FromRegex)]`: `input` reads the type, `binding` pairs its fields with groups, and
//! `expand` writes the implementation once there are no errors.

mod binding;
mod expand;
mod input;

use proc_macro2::TokenStream;
use quote::quote;

use crate::errors::Errors;

pub fn expand(item: &syn::DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let mut input = input::Input::read(item, &mut errors);
    let runtime = match &input.root {
        Some(root) => crate::runtime_path(root),
        None => crate::runtime_path(&quote!(::regex_typed)),
    };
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
    if errors.is_empty() {
        expand::implementation(item, &bound, &runtime)
    } else {
        let (errors, stub) = (errors.into_items(), expand::stub(item, &runtime));
        quote!(#errors #stub)
    }
}
