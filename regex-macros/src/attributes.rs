//! Sorts the user's attributes, each of which belongs on some parts of an expansion.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Cfg,
    LintLevel,
    Doc,
    /// `deprecated` and `expect`, which would be set off or left unmet if they stood twice.
    Once,
    Other,
}

impl Kind {
    pub fn of(attribute: &Attribute) -> Self {
        let name = attribute.path().get_ident().map(Ident::to_string);
        let mut name = name.unwrap_or_default();
        if name == "cfg_attr" {
            name = conditional_name(attribute).unwrap_or_default();
        }
        match name.as_str() {
            "cfg" => Self::Cfg,
            "allow" | "warn" | "deny" | "forbid" => Self::LintLevel,
            "doc" => Self::Doc,
            "deprecated" | "expect" => Self::Once,
            _ => Self::Other,
        }
    }
}

/// The attributes of these kinds, in their order.
pub fn of_kinds(attributes: &[Attribute], kinds: &[Kind]) -> TokenStream {
    let chosen = attributes
        .iter()
        .filter(|attribute| kinds.contains(&Kind::of(attribute)));
    quote!(#(#chosen)*)
}

/// The name of the first attribute in `cfg_attr(condition, ...)`.
fn conditional_name(attribute: &Attribute) -> Option<String> {
    let tokens = attribute.meta.require_list().ok()?.tokens.clone();
    tokens
        .into_iter()
        .map(|token| token.to_string())
        .skip_while(|token| token != ",")
        .nth(1)
}

/// The attribute that keeps a field out of what `#[derive(serde::Serialize)]` writes, if that is
/// among these.
pub fn serde_skip(attributes: &[Attribute]) -> TokenStream {
    let contents = |attribute: &Attribute| Vec::from_iter(attribute.meta.to_token_stream());
    let skip = attributes.iter().find_map(|one| skip_for(&contents(one)));
    skip.map_or_else(TokenStream::new, |skip| quote!(#[#skip]))
}

fn skip_for(attribute: &[TokenTree]) -> Option<TokenStream> {
    let [.., TokenTree::Ident(name), TokenTree::Group(list)] = attribute else {
        return None;
    };
    let list = Vec::from_iter(list.stream());
    if name == "cfg_attr" {
        let mut parts = list.split(|token| token.to_string() == ",");
        let (condition, skip) = (parts.next()?, parts.find_map(skip_for)?);
        return Some(quote!(cfg_attr(#(#condition)*, #skip)));
    }
    // A path from a `macro_rules!` fragment is one token.
    let is_serialize =
        |token: &TokenTree| token.to_string().rsplit([':', ' ']).next() == Some("Serialize");
    (name == "derive" && list.iter().any(is_serialize)).then(|| quote!(serde(skip)))
}
