//! One call of a macro, which may have to fetch pieces before it can expand.

use proc_macro2::{Group, Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse::ParseStream;

use super::library::{Library, Link};
use crate::arguments::Arguments;

/// The macros that take `use(...)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Macro {
    Regex,
    RegexMatch,
    RegexSet,
    Pattern,
    Derive,
}

impl Macro {
    const ALL: [Self; 5] = [
        Self::Regex,
        Self::RegexMatch,
        Self::RegexSet,
        Self::Pattern,
        Self::Derive,
    ];

    fn ident(self) -> Ident {
        format_ident!("{}", format!("{self:?}"))
    }
}

pub struct Call {
    /// The path to `regex-typed`.
    root: TokenStream,
    pub runtime: TokenStream,
    /// The definition of each distinct path that the input lists, if they have been fetched.
    definitions: Vec<Group>,
}

impl Call {
    pub fn new(root: &impl ToTokens) -> Self {
        Self {
            root: root.to_token_stream(),
            runtime: quote!(#root::__private::runtime),
            definitions: Vec::new(),
        }
    }

    /// Reads the input of `resume!`. It also gives the first macro, and that one's input.
    pub fn resume(input: ParseStream<'_>) -> syn::Result<(Self, Macro, TokenStream)> {
        let mut call = Self::new(&input.parse::<Group>()?.stream());
        let name: Ident = input.parse()?;
        let first = Macro::ALL.into_iter().find(|known| known.ident() == name);
        let first = first.ok_or_else(|| input.error("expected the name of a macro"))?;
        let tokens = input.parse::<Group>()?.stream();
        while !input.is_empty() {
            call.definitions.push(input.parse()?);
        }
        Ok((call, first, tokens))
    }

    pub fn is_resumed(&self) -> bool {
        !self.definitions.is_empty()
    }

    /// Gives the patterns of `input` their pieces. If those are yet to be fetched, or cannot be read,
    /// the error is what to expand to instead.
    pub fn supply(
        &self,
        patterns: &mut [&mut Arguments],
        (first, input): (Macro, &dyn ToTokens),
    ) -> Result<Library, TokenStream> {
        // Each distinct path, and for each import the index of its own.
        let (mut paths, mut spellings, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        for import in patterns.iter().flat_map(|pattern| &pattern.list.imports) {
            let spelling = import.path.to_token_stream().to_string();
            let known = spellings.iter().position(|other| *other == spelling);
            indices.push(known.unwrap_or(paths.len()));
            if known.is_none() {
                spellings.push(spelling);
                paths.push(&import.path);
            }
        }
        if let ([piece, others @ ..], false) = (&paths[..], self.is_resumed()) {
            let (root, first) = (&self.root, first.ident());
            return Err(quote! {
                #piece! { #([#others])* [#root::__private::resume] { #root } #first { #input } }
            });
        }

        let (mut library, mut entries) = (Library::default(), Vec::new());
        for (path, definition) in paths.iter().zip(&self.definitions) {
            let entry = library.read(definition).map_err(|_| {
                let message = "this piece cannot be read\n\
                               help: build its crate with the same version of regex-typed as this one";
                syn::Error::new_spanned(path, message).into_compile_error()
            })?;
            entries.push(entry);
        }
        let mut indices = indices.into_iter();
        for pattern in patterns {
            for (import, index) in pattern.list.imports.iter().zip(&mut indices) {
                let Some(&entry) = entries.get(index) else {
                    continue;
                };
                let link = Link {
                    entry,
                    name: import.name(),
                    is_renamed: import.is_renamed,
                };
                pattern.list.options.pieces.push(library.used(&link));
                library.links.push(link);
                if library.is_rejected(entry) {
                    pattern.rejected_piece = Some(import.path.clone());
                }
            }
        }
        Ok(library)
    }
}
