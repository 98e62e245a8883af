//! Reads the type and its `#[regex(...)]` attributes.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regex_typed_compiler::lexer::{MOST_VARIANTS, Winner};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Path, Token};

use super::field::Field;
use crate::arguments::{Arguments, check_shared_imports};
use crate::attributes::{Kind, of_kinds};
use crate::errors::Errors;
use crate::literal::Literal;
use crate::options::{OptionList, Place, parse_path};

pub struct Input<'i> {
    /// From `crate = path`.
    pub root: Option<Path>,
    pub cases: Vec<Case<'i>>,
    pub winner: Winner,
    pub skip: Option<Arguments>,
}

/// A struct, or one variant of an enum, with its pattern.
pub struct Case<'i> {
    pub name: &'i Ident,
    pub constructor: TokenStream,
    pub arguments: Arguments,
    /// Its `#[allow(...)]` and the like, which rustc does not pass on to a derive's output.
    pub lint_levels: TokenStream,
    /// The errors in its attribute.
    pub errors: Errors,
    pub fields: Vec<Field<'i>>,
}

impl<'i> Input<'i> {
    pub fn read(item: &'i DeriveInput, errors: &mut Errors) -> Self {
        let mut input = Self {
            root: None,
            cases: Vec::new(),
            winner: Winner::First,
            skip: None,
        };
        match &item.data {
            Data::Struct(data) => {
                input.read_case(&item.ident, quote!(Self), &item.attrs, &data.fields, errors);
                if let Some(case) = input.cases.first_mut() {
                    (input.winner, input.skip) = lexer_options(&mut case.arguments.list);
                }
            }
            Data::Enum(data) => {
                let mut shared = shared_options(&item.attrs, errors);
                (input.winner, input.skip) = lexer_options(&mut shared);
                input.root.clone_from(&shared.root);
                if data.variants.is_empty() {
                    errors.add(
                        item.ident.span(),
                        "an enum with no variants has nothing to parse",
                    );
                }
                if data.variants.len() >= MOST_VARIANTS {
                    let message =
                        format!("`FromRegex` is for enums of fewer than {MOST_VARIANTS} variants");
                    errors.add(item.ident.span(), message);
                    return input;
                }
                for variant in &data.variants {
                    let name = &variant.ident;
                    input.read_case(
                        name,
                        quote!(Self::#name),
                        &variant.attrs,
                        &variant.fields,
                        errors,
                    );
                }
                for case in &mut input.cases {
                    case.arguments.inherit(&shared);
                    refuse_lexer_options(&case.arguments.list, errors);
                }
                let all: Vec<_> = input
                    .cases
                    .iter()
                    .map(|case| &case.arguments)
                    .chain(&input.skip)
                    .collect();
                check_shared_imports(&shared, &all, errors);
            }
            Data::Union(_) => {
                errors.add(
                    item.ident.span(),
                    "`FromRegex` is for structs and enums, not unions",
                );
            }
        }
        input
    }

    fn read_case(
        &mut self,
        name: &'i Ident,
        constructor: TokenStream,
        attributes: &'i [Attribute],
        fields: &'i syn::Fields,
        errors: &mut Errors,
    ) {
        let mut patterns = self.patterns(attributes, errors).into_iter();
        let Some((_, arguments, own_errors)) = patterns.next() else {
            let message =
                format!("`{name}` has no pattern\nhelp: put `#[regex(r\"...\")]` before it");
            return errors.add(name.span(), message);
        };
        for (attribute, ..) in patterns {
            let message = format!(
                "`{name}` has more than one pattern\n\
                 help: join them with `|`, in a branch reset group `(?|...)` if they share names"
            );
            errors.add(attribute.path().span(), message);
        }
        let fields = fields.iter().zip(fields.members());
        self.cases.push(Case {
            name,
            constructor,
            arguments,
            lint_levels: of_kinds(attributes, &[Kind::LintLevel]),
            errors: own_errors,
            fields: fields
                .map(|(field, member)| Field::read(field, member, errors))
                .collect(),
        });
    }

    /// The attributes that hold a pattern. Takes note of `crate = path` in any of them.
    fn patterns(
        &mut self,
        attributes: &'i [Attribute],
        errors: &mut Errors,
    ) -> Vec<(&'i Attribute, Arguments, Errors)> {
        let mut patterns = Vec::new();
        for attribute in ours(attributes) {
            let parsed = attribute.parse_args_with(|input: ParseStream<'_>| {
                if input.parse::<Option<Token![crate]>>()?.is_some() {
                    self.root = Some(parse_path(input)?);
                    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
                        return Ok(());
                    }
                }
                let mut own_errors = Errors::default();
                let mut arguments = Arguments::parse(input, Place::Attribute, &mut own_errors);
                self.root = arguments.list.root.take().or(self.root.take());
                patterns.push((attribute, arguments, own_errors));
                Ok(())
            });
            // `read_case` says how to write an attribute that has no parentheses.
            if attribute.meta.require_list().is_ok() {
                errors.check(parsed);
            }
        }
        patterns
    }
}

fn lexer_options(list: &mut OptionList) -> (Winner, Option<Arguments>) {
    let winner = list.longest.map_or(Winner::First, |_| Winner::Longest);
    let skip = list.skip.take();
    (winner, skip.map(|skip| Arguments::of_skip(skip, list)))
}

fn refuse_lexer_options(list: &OptionList, errors: &mut Errors) {
    let skip = list.skip.as_ref().map(|skip| skip.span);
    for (name, span) in [("longest", list.longest), ("skip", skip)] {
        if let Some(span) = span {
            let message = format!(
                "`{name}` is an option of the enum, not of a variant\nhelp: move it to a `#[regex(...)]` before `enum`"
            );
            errors.add(span, message);
        }
    }
}

/// The options of an enum, which are for every variant.
fn shared_options(attributes: &[Attribute], errors: &mut Errors) -> OptionList {
    let mut shared = OptionList::default();
    for attribute in ours(attributes).filter(|one| one.meta.require_list().is_ok()) {
        let parsed = attribute.parse_args_with(|input: ParseStream<'_>| {
            if Literal::peek(input) {
                let message = "an enum has no pattern of its own, only options for all its variants\n\
                               help: put a `#[regex(\"...\")]` on each variant";
                return Err(syn::Error::new(attribute.path().span(), message));
            }
            shared.read(input, Place::Attribute, errors);
            Ok(())
        });
        errors.check(parsed);
    }
    shared
}

pub fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("regex"))
}
