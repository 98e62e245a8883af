//! The definitions that a piece's macro hands over, and the pieces that are read from them.
//!
//! A definition is a list of entries, of which the last is the piece itself. An entry is
//! `[pattern, options; links]`, where a link is the index of an earlier entry, its name here, and whether
//! that was given with `as`. A piece with errors is `rejected` and the names of its groups.

use std::rc::Rc;

use proc_macro2::{Group, Literal as Token, TokenStream};
use quote::quote;
use regex_typed_compiler::pieces::{Piece, Use};
use regex_typed_compiler::{Options, Source, read_piece};
use syn::parse::{ParseStream, Parser};
use syn::{LitBool, LitInt, LitStr, Token};

use crate::arguments::Arguments;
use crate::errors::Errors;
use crate::options::{Place, spell};

/// An entry of `use(...)`, resolved.
#[derive(Clone, PartialEq, Eq)]
pub struct Link {
    pub entry: usize,
    pub name: String,
    pub is_renamed: bool,
}

struct Entry {
    /// The pattern and its options; `None` if they have errors.
    text: Option<TokenStream>,
    spelling: String,
    links: Vec<Link>,
    piece: Rc<Piece>,
}

/// Pieces, each once, after those that it is built from.
#[derive(Default)]
pub struct Library {
    entries: Vec<Entry>,
    /// Those of the call's own patterns.
    pub(super) links: Vec<Link>,
}

impl Library {
    /// Adds the entries of a definition, and gives the index of its piece.
    pub(super) fn read(&mut self, definition: &Group) -> syn::Result<usize> {
        let read = |input: ParseStream<'_>| {
            if input.parse::<Option<syn::Ident>>()?.is_some() {
                return self.read_rejected(input);
            }
            let mut indices = Vec::new();
            while !input.is_empty() {
                let entry = |input: ParseStream<'_>| self.read_entry(input, &indices);
                indices.push(entry.parse2(input.parse::<Group>()?.stream())?);
            }
            indices.pop().ok_or_else(|| input.error("no entry"))
        };
        read.parse2(definition.stream())
    }

    pub(super) fn used(&self, link: &Link) -> Use {
        Use {
            name: link.name.clone(),
            prefix: match link.is_renamed {
                true => format!("{}_", link.name),
                false => String::new(),
            },
            piece: Rc::clone(&self.entries[link.entry].piece),
        }
    }

    pub(super) fn is_rejected(&self, entry: usize) -> bool {
        self.entries[entry].text.is_none()
    }

    /// The definition of the one pattern that it was fetched for.
    pub(super) fn definition(&self, source: Source<'_>, options: &Options) -> TokenStream {
        let earlier =
            (self.entries.iter()).map(|entry| entry_of(entry.text.as_ref(), &entry.links));
        let own = entry_of(Some(&text_of(source, options)), &self.links);
        quote!(#(#earlier)* #own)
    }

    pub(super) fn rejected_definition(names: &[String]) -> TokenStream {
        quote!(rejected #(#names)*)
    }

    fn read_rejected(&mut self, input: ParseStream<'_>) -> syn::Result<usize> {
        let mut names = Vec::new();
        while !input.is_empty() {
            names.push(input.parse::<LitStr>()?.value());
        }
        self.entries.push(Entry {
            text: None,
            spelling: String::new(),
            links: Vec::new(),
            piece: Rc::new(Piece::stand_in(&names)),
        });
        Ok(self.entries.len() - 1)
    }

    /// `indices` has our index of each earlier entry of its definition.
    fn read_entry(&mut self, input: ParseStream<'_>, indices: &[usize]) -> syn::Result<usize> {
        let mut errors = Errors::default();
        let Arguments { literal, list, .. } = Arguments::parse(input, Place::Macro, &mut errors);
        let unreadable = || input.error("unreadable");
        let literal = literal
            .filter(|_| errors.is_empty())
            .ok_or_else(unreadable)?;
        input.parse::<Token![;]>()?;
        let mut links = Vec::new();
        while !input.is_empty() {
            let index: usize = input.parse::<LitInt>()?.base10_parse()?;
            links.push(Link {
                entry: *indices.get(index).ok_or_else(unreadable)?,
                name: input.parse::<LitStr>()?.value(),
                is_renamed: input.parse::<LitBool>()?.value,
            });
        }
        let text = text_of(literal.source(), &list.options);
        let spelling = text.to_string();
        let is_same = |entry: &Entry| entry.spelling == spelling && entry.links == links;
        if let Some(known) = self.entries.iter().position(is_same) {
            return Ok(known);
        }
        let options = Options {
            pieces: links.iter().map(|link| self.used(link)).collect(),
            ..list.options
        };
        let (piece, _) = read_piece(literal.source(), &options).map_err(|_| unreadable())?;
        self.entries.push(Entry {
            text: Some(text),
            spelling,
            links,
            piece: Rc::new(piece),
        });
        Ok(self.entries.len() - 1)
    }
}

fn text_of(source: Source<'_>, options: &Options) -> TokenStream {
    let pattern = match source {
        Source::Text(text) => Token::string(text),
        Source::Bytes(bytes) => Token::byte_string(bytes),
    };
    let options = spell(options);
    quote!(#pattern #(, #options)*)
}

fn entry_of(text: Option<&TokenStream>, links: &[Link]) -> TokenStream {
    let links = links.iter().map(|link| {
        let index = Token::usize_unsuffixed(link.entry);
        let (name, is_renamed) = (&link.name, link.is_renamed);
        quote!(#index #name #is_renamed)
    });
    quote!([#text; #(#links)*])
}
