//! Joins the parts of a literal: those of `concat!`, and what the other standard macros give.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use regex_typed_compiler::diagnostic::Included;
use syn::parse::{ParseStream, Parser};
use syn::{Lit, Token};

use super::outside::{self, Contents, Holds};

/// The standard macros that are evaluated here, since a macro's input is not expanded for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Concat,
    IncludeStr,
    IncludeBytes,
    Stringify,
    Env,
}

impl Builtin {
    /// The one whose call is next.
    pub fn peek(input: ParseStream<'_>) -> Option<Self> {
        let ahead = input.fork();
        let path = ahead.call(syn::Path::parse_mod_style).ok()?;
        let builtin = match path.segments.last()?.ident.to_string().as_str() {
            "concat" => Self::Concat,
            "include_str" => Self::IncludeStr,
            "include_bytes" => Self::IncludeBytes,
            "stringify" => Self::Stringify,
            "env" => Self::Env,
            _ => return None,
        };
        ahead.peek(Token![!]).then_some(builtin)
    }
}

pub struct Part {
    /// Where it starts in the whole value.
    pub start: usize,
    pub span: Span,
    /// The literal that it is, unless it came from a macro.
    pub token: Option<Lit>,
}

#[derive(Default)]
pub struct Parts {
    /// UTF-8, unless `has_bytes`.
    pub bytes: Vec<u8>,
    pub has_bytes: bool,
    pub parts: Vec<Part>,
    pub files: Vec<Included>,
    pub dependencies: TokenStream,
}

impl Parts {
    /// Appends the value of the call that is next.
    pub fn call(&mut self, builtin: Builtin, input: ParseStream<'_>) -> syn::Result<()> {
        input.call(syn::Path::parse_mod_style)?;
        input.parse::<Token![!]>()?;
        let arguments: Group = input.parse()?;
        let (start, tokens) = (self.bytes.len(), arguments.stream());
        let span = first_span(tokens.clone()).unwrap_or(arguments.span());
        let usage = |usage: &str| Err(syn::Error::new(arguments.span(), usage));
        let contents = match builtin {
            Builtin::Concat => return each(tokens, &mut |input| self.part(input)),
            Builtin::Stringify => Contents {
                bytes: tokens.to_string().into_bytes(),
                dependency: TokenStream::new(),
            },
            Builtin::Env => match &self.strings(tokens)?[..] {
                [name] => outside::variable(name, None, span)?,
                [name, complaint] => outside::variable(name, Some(complaint.clone()), span)?,
                _ => return usage("`env!` takes the name of a variable, as in `env!(\"NAME\")`"),
            },
            Builtin::IncludeStr | Builtin::IncludeBytes => {
                let Ok([name]) = <[String; 1]>::try_from(self.strings(tokens)?) else {
                    return usage("this macro takes one path, as in `include_str!(\"date.re\")`");
                };
                let holds = match builtin {
                    Builtin::IncludeStr => Holds::Text,
                    _ => Holds::Bytes,
                };
                self.has_bytes |= holds == Holds::Bytes;
                let contents = outside::file(&name, holds, span)?;
                let range = start..start + contents.bytes.len();
                self.files.push(Included {
                    name,
                    range,
                    lines_before: 0,
                });
                contents
            }
        };
        self.bytes.extend(contents.bytes);
        self.dependencies.extend(contents.dependency);
        self.parts.push(Part {
            start,
            span,
            token: None,
        });
        Ok(())
    }

    /// The values of a macro's arguments.
    fn strings(&mut self, arguments: TokenStream) -> syn::Result<Vec<String>> {
        let mut strings = Vec::new();
        each(arguments, &mut |input| {
            let mut own = Self::default();
            own.part(input)?;
            self.dependencies.extend(own.dependencies);
            strings.push(String::from_utf8_lossy(&own.bytes).into_owned());
            Ok(())
        })?;
        Ok(strings)
    }

    fn part(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        if let Some(builtin) = Builtin::peek(input) {
            return self.call(builtin, input);
        }
        let (span, start) = (input.span(), self.bytes.len());
        let not_a_literal = || {
            let message = "each part of this `concat!` must be a literal\n\
                 help: a macro cannot see the value of a constant or of your own macro; \
                 declare the part with `pattern!`, list it in `use(NAME)` and write `(?&NAME)`";
            syn::Error::new(span, message)
        };
        let token = input.parse().map_err(|_| not_a_literal())?;
        let text = match &token {
            Lit::Str(part) => part.value(),
            Lit::Char(character) => character.value().to_string(),
            Lit::Int(number) => number.base10_digits().to_owned(),
            Lit::Float(number) => number.base10_digits().to_owned(),
            Lit::Bool(value) => value.value.to_string(),
            _ => return Err(not_a_literal()),
        };
        self.bytes.extend(text.into_bytes());
        self.parts.push(Part {
            start,
            span: token.span(),
            token: Some(token),
        });
        Ok(())
    }
}

/// Has `read` take each of a macro's arguments.
fn each(
    arguments: TokenStream,
    read: &mut dyn FnMut(ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    let all = |input: ParseStream<'_>| {
        while !input.is_empty() {
            read(input)?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    };
    all.parse2(arguments)
}

/// Looks into the invisible group of a `macro_rules!` fragment, whose own span is in that macro.
fn first_span(tokens: TokenStream) -> Option<Span> {
    match tokens.into_iter().next()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            first_span(group.stream())
        }
        token => Some(token.span()),
    }
}
