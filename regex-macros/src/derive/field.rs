//! Reads a field and its `#[regex(...)]` attributes.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use regex_typed_compiler::diagnostic::did_you_mean;
use regex_typed_compiler::fields::Presence;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{GenericArgument, Lit, Member, Path, PathArguments, Token, Type};

use super::input::ours;
use crate::errors::Errors;
use crate::literal::parse_quoted;
use crate::options::{parse_path, takes_no_value};

const OPTIONS: [&str; 7] = ["with", "default", "skip", "group", "flag", "span", "nested"];
/// The options of which a field can have one.
const CONVERSIONS: [&str; 5] = ["with", "skip", "flag", "span", "nested"];
/// The other pairs that make no sense, and why.
const CONFLICTS: [(&str, &str, &str); 2] = [
    ("skip", "group", "a skipped field has no group"),
    (
        "flag",
        "default",
        "a flag is `false` where its group is unset",
    ),
];

pub struct Field<'i> {
    pub member: Member,
    pub ty: &'i Type,
    /// How many captures its type can hold.
    pub presence: Presence,
    pub conversion: Conversion<'i>,
    /// From `group = ...`.
    pub group: Option<(Selection, Span)>,
    pub default: Option<DefaultValue>,
    /// Its attribute has an error, so what it was meant to take is not known.
    pub is_unclear: bool,
}

/// How one capture becomes a value.
pub enum Conversion<'i> {
    /// `&str` and `Cow<str>`.
    Borrow,
    FromStr(&'i Type),
    With(Path),
    Nested(&'i Type),
    Span,
    Flag,
    /// It needs no group: `skip`, and `PhantomData`.
    Skip,
}

pub enum Selection {
    Name(String),
    Number(u32),
}

pub enum DefaultValue {
    OfType,
    Given(TokenStream),
}

impl<'i> Field<'i> {
    pub fn read(field: &'i syn::Field, member: Member, errors: &mut Errors) -> Self {
        let (presence, element) = match (wrapped(&field.ty, "Option"), wrapped(&field.ty, "Vec")) {
            (Some(element), _) => (Presence::Optional, element),
            (_, Some(element)) => (Presence::Repeated, element),
            _ => (Presence::Always, &field.ty),
        };
        let mut own = Self {
            member,
            ty: &field.ty,
            presence,
            conversion: match wrapped(&field.ty, "PhantomData") {
                Some(_) => Conversion::Skip,
                None if is_borrowed(element) => Conversion::Borrow,
                None => Conversion::FromStr(element),
            },
            group: None,
            default: None,
            is_unclear: false,
        };
        let mut seen = Vec::new();
        for attribute in ours(&field.attrs) {
            let options = |input: ParseStream<'_>| loop {
                own.read_option(input, element, &mut seen)?;
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
                if input.is_empty() {
                    return Ok(());
                }
            };
            let parsed = attribute.parse_args_with(options);
            own.is_unclear |= errors.check(parsed).is_none();
        }
        own
    }

    /// Its value where it has no group, or where that is unset.
    pub fn default_value(&self) -> TokenStream {
        match &self.default {
            Some(DefaultValue::Given(value)) => value.clone(),
            Some(DefaultValue::OfType) | None => {
                let span = Span::call_site().located_at(self.ty.span());
                quote_spanned!(span=> ::core::default::Default::default())
            }
        }
    }

    fn read_option(
        &mut self,
        input: ParseStream<'_>,
        element: &'i Type,
        seen: &mut Vec<String>,
    ) -> syn::Result<()> {
        let span = input.span();
        let error = |message: String| syn::Error::new(span, message);
        let name = input.call(Ident::parse_any).map(|name| name.to_string());
        let name = name.map_err(|_| error(format!("expected an option\nhelp: {}", list())))?;
        if let Some(message) = seen.iter().find_map(|earlier| conflict(earlier, &name)) {
            return Err(error(message));
        }
        match name.as_str() {
            "with" => self.conversion = Conversion::With(parse_function(input, span)?),
            "group" => self.group = Some(parse_selection(input, span)?),
            "default" => self.default = Some(parse_default(input, span)?),
            "skip" | "flag" | "span" | "nested" if input.peek(Token![=]) => {
                return Err(error(takes_no_value(&name)));
            }
            "skip" => self.conversion = Conversion::Skip,
            "flag" => (self.conversion, self.presence) = (Conversion::Flag, Presence::Optional),
            "span" => self.conversion = Conversion::Span,
            "nested" => self.conversion = Conversion::Nested(element),
            _ => {
                let meant = match name.as_str() {
                    "rename" | "name" => Some("group"),
                    _ => did_you_mean(&name, OPTIONS),
                };
                let help = meant.map_or_else(list, |meant| format!("did you mean `{meant}`?"));
                return Err(error(format!(
                    "a field has no option `{name}`\nhelp: {help}"
                )));
            }
        }
        seen.push(name);
        Ok(())
    }
}

fn list() -> String {
    format!("the options of a field are {}", OPTIONS.join(", "))
}

fn conflict(earlier: &str, later: &str) -> Option<String> {
    if earlier == later {
        // Of two `with` functions, the later counts.
        return (later != "with")
            .then(|| format!("the option `{later}` is given twice\nhelp: remove one"));
    }
    let is_pair = |one, other| [(one, other), (other, one)].contains(&(earlier, later));
    let reason = match CONFLICTS.iter().find(|pair| is_pair(pair.0, pair.1)) {
        Some(&(.., reason)) => reason,
        None if CONVERSIONS.contains(&earlier) && CONVERSIONS.contains(&later) => {
            "each says where the field's value comes from"
        }
        None => return None,
    };
    Some(format!(
        "a field cannot have both `{earlier}` and `{later}`: {reason}\nhelp: remove one"
    ))
}

fn parse_function(input: ParseStream<'_>, option: Span) -> syn::Result<Path> {
    let ahead = input.fork();
    if ahead.parse::<Token![=]>().is_ok() {
        parse_quoted(&ahead)?;
    }
    parse_path(input).map_err(|_| {
        let message = "`with` takes the path of a function\n\
                       help: write `#[regex(with = path)]`, for a `fn(&str) -> Result<T, E>`";
        syn::Error::new(option, message)
    })
}

fn parse_selection(input: ParseStream<'_>, option: Span) -> syn::Result<(Selection, Span)> {
    match input.parse::<Token![=]>().and_then(|_| input.parse()) {
        Ok(Lit::Str(name)) if name.suffix().is_empty() => {
            Ok((Selection::Name(name.value()), name.span()))
        }
        Ok(Lit::Int(number)) if !number.base10_digits().starts_with('-') => {
            let value = number.base10_parse().unwrap_or(u32::MAX);
            Ok((Selection::Number(value), number.span()))
        }
        _ => {
            let message = "`group` takes a name in quotes, or a number\n\
                           help: write `group = \"name\"` or `group = 2`; 0 is the whole match";
            Err(syn::Error::new(option, message))
        }
    }
}

fn parse_default(input: ParseStream<'_>, option: Span) -> syn::Result<DefaultValue> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        return Ok(DefaultValue::OfType);
    }
    // The expression ends at a comma, unless that is in the `<...>` of a path.
    let (mut value, mut depth) = (TokenStream::new(), 0_usize);
    while !input.is_empty() && (depth > 0 || !input.peek(Token![,])) {
        let starts_arguments = input.peek(Token![::]) && input.peek3(Token![<]);
        let is_inside = depth > 0 || value.is_empty();
        let tokens = match () {
            () if starts_arguments => 3,
            () if input.peek(Token![->]) => 2,
            () => 1,
        };
        depth += usize::from(starts_arguments || (is_inside && input.peek(Token![<])));
        depth -= usize::from(depth > 0 && input.peek(Token![>]));
        for _ in 0..tokens {
            value.extend([input.parse::<TokenTree>()?]);
        }
    }
    if value.is_empty() {
        let message = "expected a value after `default =`\n\
                       help: write `default` alone for `Default::default()`";
        return Err(syn::Error::new(option, message));
    }
    Ok(DefaultValue::Given(value))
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
