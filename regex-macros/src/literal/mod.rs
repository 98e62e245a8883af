//! Reads a string or a byte string that is known at compile time.

mod lines;
mod outside;
mod parts;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use regex_typed_compiler::diagnostic::Included;
use regex_typed_compiler::{Diagnostic, Source};
use syn::parse::{ParseStream, Parser};
use syn::{Lit, LitStr, Token};

use self::parts::{Builtin, Part, Parts};
use crate::errors::Errors;
use crate::options::option_known_as;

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
    /// What it was joined from, in order.
    parts: Vec<Part>,
    files: Vec<Included>,
    /// Items through which rustc learns of the files and variables that it was read from.
    pub dependencies: TokenStream,
    /// What each message about it starts with, where a macro has many patterns in one place.
    pub heading: String,
}

enum Value {
    Text(String),
    Bytes(Vec<u8>),
}

impl Literal {
    /// Whether one is next.
    pub fn peek(input: ParseStream<'_>) -> bool {
        input.peek(Lit) || Builtin::peek(input).is_some()
    }

    /// Whether a whole pattern is next, and not an expression that starts like one. No file is read.
    pub fn starts_arm(ahead: ParseStream<'_>) -> bool {
        if Builtin::peek(ahead).is_none() {
            return Self::parse(ahead, Role::Pattern, &mut Errors::default()).is_ok();
        }
        let _ = ahead.call(syn::Path::parse_mod_style);
        let _ = (ahead.parse::<Token![!]>(), ahead.parse::<TokenTree>());
        !ahead.peek(Token![.]) && !ahead.peek(Token![+])
    }

    /// Reads a literal, or a standard macro that gives one. A suffix is noted in `errors` and passed over.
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
        let mut joined = Parts::default();
        let value = if let Some(builtin) = Builtin::peek(input) {
            joined.call(builtin, input)?;
            match joined.has_bytes {
                true => Value::Bytes(joined.bytes),
                false => Value::Text(String::from_utf8_lossy(&joined.bytes).into_owned()),
            }
        } else {
            let token: Lit = input.parse().map_err(|_| not_a_literal(span, role))?;
            let value = value_of(&token, span, role)?;
            joined.parts.push(Part {
                start: 0,
                span: token.span(),
                token: Some(token),
            });
            value
        };
        if input.peek(Token![.]) || input.peek(Token![+]) {
            return Err(not_a_literal(span, role));
        }
        for token in joined.parts.iter().filter_map(|part| part.token.as_ref()) {
            errors.check(without_suffix(token, role));
        }
        Ok(Self {
            value,
            span,
            parts: joined.parts,
            files: joined.files,
            dependencies: joined.dependencies,
            heading: String::new(),
        })
    }

    /// The text of an error or a warning about it.
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        self.heading.clone() + &diagnostic.render_with_files(self.source(), &self.files)
    }

    /// Whether it has the text `(?&name)`.
    pub fn calls(&self, name: &str) -> bool {
        String::from_utf8_lossy(self.source().as_bytes()).contains(&format!("(?&{name})"))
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
        part.map_or(self.span, |part| part.span)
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
    let instead = match role {
        Role::Pattern => {
            "declare a shared part with `pattern!`, and give text that is known only at run time through the `inputs(...)` option"
        }
        _ => "check one that is known only at run time with the regex's `template` method",
    };
    let message = format!(
        "the {} must be a string literal, a byte string, `include_str!`, or `concat!` of such\n\
         help: a macro cannot see the value of a constant or a variable; {instead}",
        role.noun()
    );
    syn::Error::new(span, message)
}
