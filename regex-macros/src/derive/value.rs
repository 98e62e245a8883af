//! Writes the expression that gives one field its value.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use regex_typed_compiler::emit;
use regex_typed_compiler::fields::Presence;
use syn::spanned::Spanned;

use super::field::{Conversion, Field};

/// `label` is the field's name in errors, and `selector` stands for its group.
pub fn value(
    field: &Field<'_>,
    label: &str,
    selector: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    // A type that does not fit is reported at the field, though the code is still the macro's.
    let (ty, span) = (field.ty, Span::call_site().located_at(field.ty.span()));
    let groups = variable("groups", span);
    let captured = |presence, part| {
        let fill = emit::filler(presence, part);
        quote!(#runtime::api::pattern::fields::#fill(&#groups, #selector))
    };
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
