//! Writes the expression that gives one field its value.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use regex_typed_compiler::emit;
use regex_typed_compiler::fields::Presence;
use regex_typed_compiler::lexer::Edge;
use syn::spanned::Spanned;

use super::field::{Conversion, Field};

/// Where a field's group is found.
pub enum Origin {
    /// In the variable `groups`, by this selector.
    Groups(TokenStream),
    /// In the variable `text`, by the ends of the match in `span`. It is set.
    Edges([Edge; 2]),
}

impl Origin {
    /// An expression for the group's `"text"` or `"span"`, as a field of this presence holds it.
    fn captured(
        &self,
        presence: Presence,
        part: &str,
        runtime: &TokenStream,
        span: Span,
    ) -> TokenStream {
        let [groups, text, whole] = ["groups", "text", "span"].map(|role| variable(role, span));
        let edges = match self {
            Self::Groups(selector) => {
                let fill = emit::filler(presence, part);
                return quote!(#runtime::api::pattern::fields::#fill(&#groups, #selector));
            }
            Self::Edges(edges) => edges,
        };
        let [start, end] = edges.map(|edge| match edge {
            Edge::AfterStart(0) => quote!(#whole.start),
            Edge::AfterStart(bytes) => quote!(#whole.start + #bytes),
            Edge::BeforeEnd(0) => quote!(#whole.end),
            Edge::BeforeEnd(bytes) => quote!(#whole.end - #bytes),
        });
        let value = match part {
            "text" => quote!(#runtime::parse::part(#text, #start..#end)),
            _ => quote!(#start..#end),
        };
        match presence {
            Presence::Always => value,
            Presence::Optional | Presence::Repeated => quote!(::core::option::Option::Some(#value)),
        }
    }
}

/// `label` is the field's name in errors.
pub fn value(
    field: &Field<'_>,
    label: &str,
    origin: &Origin,
    runtime: &TokenStream,
) -> TokenStream {
    // A type that does not fit is reported at the field, though the code is still the macro's.
    let (ty, span) = (field.ty, Span::call_site().located_at(field.ty.span()));
    let captured = |presence, part| origin.captured(presence, part, runtime, span);
    let found = captured(Presence::Optional, "span");
    let value = match &field.conversion {
        Conversion::Flag => {
            quote_spanned!(span=> <#ty as #runtime::parse::FlagField>::of(#found.is_some()))
        }
        Conversion::Span => {
            let spans = captured(field.presence, "span");
            quote_spanned!(span=> <#ty as #runtime::parse::SpanField<_>>::of(#spans))
        }
        _ => parsed(
            field,
            label,
            &captured(field.presence, "text"),
            runtime,
            span,
        ),
    };
    if field.default.is_none() {
        return value;
    }
    let default = field.default_value();
    quote!(if #found.is_some() { #value } else { #default })
}

fn variable(role: &str, span: Span) -> Ident {
    let mut variable = emit::variable(role);
    variable.set_span(variable.span().located_at(span));
    variable
}

fn parsed(
    field: &Field<'_>,
    label: &str,
    texts: &TokenStream,
    runtime: &TokenStream,
    span: Span,
) -> TokenStream {
    let [part, parsed, error] = ["part", "parsed", "error"].map(|role| variable(role, span));
    let explain = quote!(|#error| #runtime::parse::cause::Probe::of(&#error).cause(#error));
    let convert = match &field.conversion {
        Conversion::FromStr(ty) => {
            quote_spanned!(span=> <#ty as ::core::str::FromStr>::from_str(#part).map_err(#explain))
        }
        Conversion::Nested(ty) => quote_spanned! {span=>
            <#ty as #runtime::parse::FromRegex<'_>>::from_regex(#part).map_err(#explain)
        },
        Conversion::With(path) => {
            quote_spanned!(span=> {
                let #parsed: ::core::result::Result<_, _> = #path(#part);
                #parsed.map_err(#explain)
            })
        }
        Conversion::Borrow | Conversion::Span | Conversion::Flag | Conversion::Skip => {
            quote_spanned!(span=> ::core::result::Result::Ok(::core::convert::From::from(#part)))
        }
    };
    let each = match field.presence {
        Presence::Always => quote!(one),
        Presence::Optional => quote!(optional),
        Presence::Repeated => quote!(repeated),
    };
    let value = quote_spanned!(span=> #runtime::parse::#each(#label, #texts, |#part| #convert)?);
    match (&field.conversion, field.presence) {
        (Conversion::With(_), Presence::Optional | Presence::Repeated) => {
            quote_spanned!(span=> #runtime::parse::Gather::gather(#value))
        }
        _ => value,
    }
}
