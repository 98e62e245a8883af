//! Reads a string or a byte string that is known at compile time.

use proc_macro2::{Delimiter, Span, TokenTree};
use regex_typed_compiler::Source;
use syn::parse::{ParseStream, Parser};
use syn::{Lit, Token};

pub struct Literal {
    value: Value,
    pub span: Span,
}

enum Value {
    Text(String),
    Bytes(Vec<u8>),
}

impl Literal {
    /// Reads a literal or `concat!` of literals. `role` says what it is for, as in "pattern".
    pub fn parse(input: ParseStream<'_>, role: &str) -> syn::Result<Self> {
        let span = input.span();
        // What came through a `macro_rules!` fragment is wrapped in an invisible group.
        if let Some((inside, ..)) = input.cursor().group(Delimiter::None) {
            input.parse::<TokenTree>()?;
            return (|input: ParseStream<'_>| Self::parse(input, role))
                .parse2(inside.token_stream());
        }
        let value = if is_concat(input) {
            Value::Text(concat(input)?)
        } else {
            match input.parse() {
                Ok(Lit::Str(text)) => Value::Text(text.value()),
                Ok(Lit::ByteStr(bytes)) => Value::Bytes(bytes.value()),
                // The compiler has already reported a bad escape in it.
                Ok(Lit::Verbatim(token)) if token.to_string().ends_with('"') => {
                    let message = format!(
                        "the {role} is not a valid Rust string\n\
                         help: write it as a raw string, `r\"...\"`, in which `\\` stands for itself"
                    );
                    return Err(syn::Error::new(span, message));
                }
                _ => return Err(not_a_literal(span, role)),
            }
        };
        if input.peek(Token![.]) || input.peek(Token![+]) {
            return Err(not_a_literal(span, role));
        }
        Ok(Self { value, span })
    }

    pub fn source(&self) -> Source<'_> {
        match &self.value {
            Value::Text(text) => Source::Text(text),
            Value::Bytes(bytes) => Source::Bytes(bytes),
        }
    }
}

fn not_a_literal(span: Span, role: &str) -> syn::Error {
    let at_run_time = match role {
        "pattern" => "for text that is known only at run time, use the `inputs(...)` option",
        _ => "check one that is known only at run time with the regex's `template` method",
    };
    let message = format!(
        "the {role} must be a string literal, a byte string, or `concat!` of literals\n\
         help: a macro cannot see the value of a constant or a variable; {at_run_time}"
    );
    syn::Error::new(span, message)
}

fn is_concat(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    let path = ahead.call(syn::Path::parse_mod_style);
    let last = path
        .ok()
        .and_then(|path| path.segments.into_iter().next_back());
    last.is_some_and(|last| last.ident == "concat") && ahead.peek(Token![!])
}

fn concat(input: ParseStream<'_>) -> syn::Result<String> {
    input.call(syn::Path::parse_mod_style)?;
    input.parse::<Token![!]>()?;
    let arguments: proc_macro2::Group = input.parse()?;
    let parts = |input: ParseStream<'_>| input.parse_terminated(concat_part, Token![,]);
    Ok(parts.parse2(arguments.stream())?.into_iter().collect())
}

fn concat_part(input: ParseStream<'_>) -> syn::Result<String> {
    if is_concat(input) {
        return concat(input);
    }
    let span = input.span();
    match input.parse() {
        Ok(Lit::Str(text)) => Ok(text.value()),
        Ok(Lit::Char(character)) => Ok(character.value().into()),
        Ok(Lit::Int(number)) => Ok(number.base10_digits().into()),
        Ok(Lit::Float(number)) => Ok(number.base10_digits().into()),
        Ok(Lit::Bool(value)) => Ok(value.value.to_string()),
        _ => Err(syn::Error::new(
            span,
            "each part of this `concat!` must be a literal\n\
             help: a macro cannot see the value of a constant or of another macro",
        )),
    }
}
