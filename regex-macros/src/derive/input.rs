//! Reads the type and its `#[regex(...)]` attributes.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regex_typed_compiler::fields::Presence;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{
    Attribute, Data, DeriveInput, GenericArgument, Member, Path, PathArguments, Token, Type,
};

use crate::arguments::{Arguments, Place, parse_path};
use crate::attributes::{Kind, of_kinds};
use crate::errors::Errors;
use crate::literal::parse_quoted;

pub struct Input<'i> {
    /// From `crate = path`.
    pub root: Option<Path>,
    pub cases: Vec<Case<'i>>,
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

pub struct Field<'i> {
    pub member: Member,
    pub ty: &'i Type,
    /// How many captures its type can hold.
    pub presence: Presence,
    pub conversion: Conversion<'i>,
}

/// How the text of one capture becomes a value.
pub enum Conversion<'i> {
    /// `&str` and `Cow<str>`.
    Borrow,
    FromStr(&'i Type),
    With(Path),
    /// `PhantomData`, which needs no group.
    Marker,
}

impl<'i> Input<'i> {
    pub fn read(item: &'i DeriveInput, errors: &mut Errors) -> Self {
        let mut input = Self {
            root: None,
            cases: Vec::new(),
        };
        match &item.data {
            Data::Struct(data) => {
                input.read_case(&item.ident, quote!(Self), &item.attrs, &data.fields, errors);
            }
            Data::Enum(data) => {
                for (attribute, ..) in input.patterns(&item.attrs, errors) {
                    let message = "an enum has no pattern or options of its own\n\
                                   help: put a `#[regex(\"...\")]` on each variant";
                    errors.add(attribute.path().span(), message);
                }
                if data.variants.is_empty() {
                    errors.add(
                        item.ident.span(),
                        "an enum with no variants has nothing to parse",
                    );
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
                self.root = arguments.root.take().or(self.root.take());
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

impl<'i> Field<'i> {
    fn read(field: &'i syn::Field, member: Member, errors: &mut Errors) -> Self {
        let mut with = None;
        for attribute in ours(&field.attrs) {
            with = errors.check(attribute.parse_args_with(parse_with));
        }
        let (presence, element) = match (wrapped(&field.ty, "Option"), wrapped(&field.ty, "Vec")) {
            (Some(element), _) => (Presence::Optional, element),
            (_, Some(element)) => (Presence::Repeated, element),
            _ => (Presence::Always, &field.ty),
        };
        let conversion = match with {
            Some(path) => Conversion::With(path),
            None if wrapped(&field.ty, "PhantomData").is_some() => Conversion::Marker,
            None if is_borrowed(element) => Conversion::Borrow,
            None => Conversion::FromStr(element),
        };
        Self {
            member,
            ty: &field.ty,
            presence,
            conversion,
        }
    }
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("regex"))
}

fn parse_with(input: ParseStream<'_>) -> syn::Result<Path> {
    let span = input.span();
    let error = |problem| {
        let help = "write `#[regex(with = path)]`, for a `fn(&str) -> Result<T, E>`";
        syn::Error::new(span, format!("{problem}\nhelp: {help}"))
    };
    if !input.call(Ident::parse_any).is_ok_and(|key| key == "with") {
        return Err(error("the only option of a field is `with`"));
    }
    let ahead = input.fork();
    if ahead.parse::<Token![=]>().is_ok() {
        parse_quoted(&ahead)?;
    }
    let path = parse_path(input).map_err(|_| error("`with` takes the path of a function"))?;
    input.parse::<Option<Token![,]>>()?;
    Ok(path)
}

/// Looks through parentheses, and through the invisible ones of a `macro_rules!` fragment.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The `T` of `wrapper<T>`.
fn wrapped<'t>(ty: &'t Type, wrapper: &str) -> Option<&'t Type> {
    let Type::Path(path) = bare(ty) else {
        return None;
    };
    let last = path
        .path
        .segments
        .last()
        .filter(|last| last.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return None;
    };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(element) => Some(element),
        _ => None,
    })
}

fn is_borrowed(ty: &Type) -> bool {
    matches!(bare(ty), Type::Reference(_)) || wrapped(ty, "Cow").is_some()
}
