//! Reads a string or a byte string that is known at compile time.

use proc_macro2::{Delimiter, Span, TokenTree};
use regex_typed_compiler::Source;
use syn::parse::{ParseStream, Parser};
use syn::{Lit, LitStr, Token};

use crate::arguments::option_known_as;
use crate::errors::Errors;

/// The suffixes that Rust allows on a number, and `concat!` drops.
const NUMBER_TYPES: [&str; 14] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64",
];

/// What a literal is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Pattern,
    Template,
    /// The value of an option.
    Value,
}

pub struct Literal {
    value: Value,
    pub span: Span,
    /// The literals that it was joined from, in order.
    parts: Vec<Part>,
}

enum Value {
    Text(String),
    Bytes(Vec<u8>),
}

struct Part {
    /// Where it starts in the whole value.
    start: usize,
    token: Lit,
}

impl Literal {
    /// Reads a literal or `concat!` of literals. A suffix is noted in `errors` and passed over.
    pub fn parse(input: ParseStream<'_>, role: Role, errors: &mut Errors) -> syn::Result<Self> {
        let span = input.span();
        // What came through a `macro_rules!` fragment is wrapped in an invisible group.
        if let Some((inside, ..)) = input.cursor().group(Delimiter::None) {
            input.parse::<TokenTree>()?;
            return (|input: ParseStream<'_>| Self::parse(input, role, errors))
                .parse2(inside.token_stream());
        }
        if role == Role::Template && (input.peek(Token![|]) || input.peek(Token![move])) {
            let message = "the template must be a literal, not a closure\n\
                           help: give the closure to `replace_with` or `replace_all_with`, as in \
                           `regex!(...).replace_all_with(text, |c| ...)`";
            return Err(syn::Error::new(span, message));
        }
        let mut parts = Vec::new();
        let value = if is_concat(input) {
            let mut text = String::new();
            concat(input, &mut text, &mut parts)?;
            Value::Text(text)
        } else {
            let token = input.parse().map_err(|_| not_a_literal(span, role))?;
            let value = value_of(&token, span, role)?;
            parts.push(Part { start: 0, token });
            value
        };
        if input.peek(Token![.]) || input.peek(Token![+]) {
            return Err(not_a_literal(span, role));
        }
        for part in &parts {
            errors.check(without_suffix(&part.token, role));
        }
        Ok(Self { value, span, parts })
    }

    pub fn source(&self) -> Source<'_> {
        match &self.value {
            Value::Text(text) => Source::Text(text),
            Value::Bytes(bytes) => Source::Bytes(bytes),
        }
    }

    /// The span of the part that holds this offset. It tells whose macro wrote that part.
    pub fn span_at(&self, offset: usize) -> Span {
        let part = self.parts.iter().rfind(|part| part.start <= offset);
        part.map_or(self.span, |part| part.token.span())
    }

    /// Whether one of the literals that it was joined from starts at this offset.
    pub fn is_joined_at(&self, offset: usize) -> bool {
        self.parts.iter().any(|part| part.start == offset)
    }
}

/// Reads an option's value, if that is in quotes.
pub fn parse_quoted(input: ParseStream<'_>) -> syn::Result<Option<LitStr>> {
    let quoted = input.parse::<Option<LitStr>>()?;
    if let Some(quoted) = &quoted {
        without_suffix(&Lit::Str(quoted.clone()), Role::Value)?;
    }
    Ok(quoted)
}

impl Role {
    fn noun(self) -> &'static str {
        match self {
            Self::Pattern => "pattern",
            Self::Template => "template",
            Self::Value => "string",
        }
    }
}

fn value_of(token: &Lit, span: Span, role: Role) -> syn::Result<Value> {
    match token {
        Lit::Str(text) => Ok(Value::Text(text.value())),
        Lit::ByteStr(bytes) => Ok(Value::Bytes(bytes.value())),
        // The compiler has already reported a bad escape in it.
        Lit::Verbatim(token) if token.to_string().ends_with('"') => {
            let message = format!(
                "the {} is not a valid Rust string\n\
                 help: write it as a raw string, `r\"...\"`, in which `\\` stands for itself",
                role.noun()
            );
            Err(syn::Error::new(span, message))
        }
        _ => Err(not_a_literal(span, role)),
    }
}

/// rustc lets any suffix through to a macro, so `"abc"i` would quietly be `"abc"`.
fn without_suffix(token: &Lit, role: Role) -> syn::Result<()> {
    let suffix = token.suffix();
    let is_number = matches!(token, Lit::Int(_) | Lit::Float(_));
    if suffix.is_empty() || (is_number && NUMBER_TYPES.contains(&suffix)) {
        return Ok(());
    }
    // The `g` of JavaScript and Perl is a choice of method here.
    let letters = suffix.chars().filter(|&letter| letter != 'g');
    let option =
        |letter: char| option_known_as(&letter.to_string()).filter(|_| letter.is_ascii_lowercase());
    let options: Option<Vec<_>> = letters.map(option).collect();
    let mut help = match options {
        Some(options) if role == Role::Pattern && !options.is_empty() => {
            format!("write `, {}` after the pattern instead", options.join(", "))
        }
        _ => "remove it".to_owned(),
    };
    if suffix.contains('g') && role != Role::Value {
        help += "; for every match, use `find_iter` or `replace_all`";
    }
    let noun = role.noun();
    let message = format!("a {noun} cannot have the suffix `{suffix}`\nhelp: {help}");
    Err(syn::Error::new(token.span(), message))
}

fn not_a_literal(span: Span, role: Role) -> syn::Error {
    let at_run_time = match role {
        Role::Pattern => "for text that is known only at run time, use the `inputs(...)` option",
        _ => "check one that is known only at run time with the regex's `template` method",
    };
    let message = format!(
        "the {} must be a string literal, a byte string, or `concat!` of literals\n\
         help: a macro cannot see the value of a constant or a variable; {at_run_time}",
        role.noun()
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

/// Appends the arguments of a `concat!` to `text`.
fn concat(input: ParseStream<'_>, text: &mut String, parts: &mut Vec<Part>) -> syn::Result<()> {
    input.call(syn::Path::parse_mod_style)?;
    input.parse::<Token![!]>()?;
    let arguments: proc_macro2::Group = input.parse()?;
    let each = |input: ParseStream<'_>| {
        while !input.is_empty() {
            concat_part(input, text, parts)?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    };
    each.parse2(arguments.stream())
}

fn concat_part(
    input: ParseStream<'_>,
    text: &mut String,
    parts: &mut Vec<Part>,
) -> syn::Result<()> {
    if is_concat(input) {
        return concat(input, text, parts);
    }
    let (span, start) = (input.span(), text.len());
    let not_a_literal = || {
        let message = "each part of this `concat!` must be a literal\n\
                       help: a macro cannot see the value of a constant or of another macro";
        syn::Error::new(span, message)
    };
    let token = input.parse().map_err(|_| not_a_literal())?;
    match &token {
        Lit::Str(part) => text.push_str(&part.value()),
        Lit::Char(character) => text.push(character.value()),
        Lit::Int(number) => text.push_str(number.base10_digits()),
        Lit::Float(number) => text.push_str(number.base10_digits()),
        Lit::Bool(value) => text.push_str(&value.value.to_string()),
        _ => return Err(not_a_literal()),
    }
    parts.push(Part { start, token });
    Ok(())
}
