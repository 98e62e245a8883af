//! Turns a page of the manual into rustdoc. Only `regex-typed`'s own documentation calls it.
//!
//! A page is written to be read in the repository, where it links to files. In rustdoc each page is a
//! module, and an image has to be inline.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

pub fn expand(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let path: syn::LitStr = input.parse()?;
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let page = for_rustdoc(&root.join(path.value()))
        .map_err(|message| syn::Error::new(path.span(), message))?;
    Ok(quote!(#page))
}

fn for_rustdoc(path: &Path) -> Result<String, String> {
    let mut page = String::new();
    for line in read(path)?.lines() {
        page += &match image(line) {
            Some(file) => format!("<div>{}</div>", read(&path.with_file_name(file))?.trim()),
            None => with_module_links(line),
        };
        page.push('\n');
    }
    Ok(page)
}

fn read(path: &Path) -> Result<String, String> {
    std::fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))
}

/// The file in a line such as `![A chart](chart.svg)`.
fn image(line: &str) -> Option<&str> {
    line.strip_prefix("![")?
        .split_once("](")?
        .1
        .strip_suffix(')')
}

/// `[sets](sets.md#files)` becomes `[sets](crate::manual::sets#files)`.
fn with_module_links(line: &str) -> String {
    let parts = line.split("](").map(|part| match part.split_once(".md") {
        Some((page, rest)) if page.bytes().all(|byte| byte.is_ascii_lowercase()) => {
            format!("crate::manual::{page}{rest}")
        }
        _ => part.to_owned(),
    });
    Vec::from_iter(parts).join("](")
}
