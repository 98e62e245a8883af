//! Reads a pattern and the options after it, as every macro takes them.

use proc_macro2::{Ident, TokenStream, TokenTree};
use regex_typed_compiler::diagnostic::did_you_mean;
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::{Checked, Flavor, Options, Rejected};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::ParseStream;

use crate::errors::Errors;
use crate::literal::{Literal, Role, parse_quoted};
use crate::warnings::warning;

pub const EXPECTED_OPTION: &str = "expected `,` and an option, as in `, case_insensitive`";

type Flag = fn(&mut Options) -> &mut bool;

const FLAGS: [(&str, Flag); 10] = [
    ("case_insensitive", |options| &mut options.case_insensitive),
    ("multi_line", |options| &mut options.multi_line),
    ("dot_matches_new_line", |options| {
        &mut options.dot_matches_new_line
    }),
    ("ignore_whitespace", |options| {
        &mut options.ignore_whitespace
    }),
    ("swap_greed", |options| &mut options.swap_greed),
    ("duplicate_names", |options| &mut options.duplicate_names),
    ("explicit_capture", |options| &mut options.explicit_capture),
    ("unicode", |options| &mut options.unicode),
    ("crlf", |options| &mut options.crlf),
    ("linear", |options| &mut options.linear),
];
const WITH_VALUES: [&str; 3] = ["flavor", "repeated", "inputs"];

/// What other libraries call our options.
const SYNONYMS: [(&str, &[&str]); 5] = [
    (
        "case_insensitive",
        &["i", "ignorecase", "ignore_case", "caseless"],
    ),
    ("multi_line", &["m"]),
    ("dot_matches_new_line", &["s", "dotall", "singleline"]),
    ("ignore_whitespace", &["x", "extended", "verbose"]),
    ("unicode", &["u", "ucp"]),
];

pub struct Arguments {
    /// `None` if the pattern is not a literal.
    pub literal: Option<Literal>,
    pub options: Options,
    /// The `crate = path` option, which only the derive takes.
    pub root: Option<syn::Path>,
    seen: Vec<String>,
    /// In an unknown flavor, the pattern's own errors would be guesses.
    flavor_is_unknown: bool,
}

/// Which macro the arguments are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Macro,
    Attribute,
}

impl Arguments {
    /// Reads up to the end, a `;`, a `=>` or an `if`.
    pub fn parse(input: ParseStream<'_>, place: Place, errors: &mut Errors) -> Self {
        let literal = Literal::parse(input, Role::Pattern, errors);
        let mut arguments = Self {
            literal: errors.check(literal),
            options: Options::default(),
            root: None,
            seen: Vec::new(),
            flavor_is_unknown: false,
        };
        let mut is_well_formed = arguments.literal.is_some();
        loop {
            if is_well_formed && !is_at_end(input) && !input.peek(Token![,]) {
                let message = if input.peek(Token![|]) {
                    "expected one pattern\nhelp: put the `|` inside it"
                } else {
                    EXPECTED_OPTION
                };
                errors.add(input.span(), message);
            }
            while !is_at_end(input) && !input.peek(Token![,]) {
                let _ = input.parse::<TokenTree>();
            }
            if input.parse::<Token![,]>().is_err() || is_at_end(input) {
                return arguments;
            }
            is_well_formed = errors.check(arguments.parse_option(input, place)).is_some();
        }
    }

    /// The checked pattern. If it or an option has errors, the names of its groups instead.
    pub fn check(&self, errors: &mut Errors) -> Result<Checked<'_>, Vec<String>> {
        self.check_adjusted(errors, |_| {})
    }

    /// As [`check`](Self::check), for a pattern that gets a captures struct.
    pub fn check_for_struct(&self, errors: &mut Errors) -> Result<Checked<'_>, Vec<String>> {
        let checked = self.check(errors)?;
        let (Some(mistake), Some(literal)) = (checked.too_many_fields(), &self.literal) else {
            return Ok(checked);
        };
        errors.add(literal.span, mistake.render(checked.source));
        Err(Vec::new())
    }

    /// As [`check`](Self::check), with a change to the pattern once it has been read.
    pub fn check_adjusted(
        &self,
        errors: &mut Errors,
        adjust: impl FnOnce(&mut Pattern),
    ) -> Result<Checked<'_>, Vec<String>> {
        let literal = self.literal.as_ref().ok_or(Vec::new())?;
        let source = literal.source();
        let checked = regex_typed_compiler::read(source, &self.options).and_then(|mut pattern| {
            adjust(&mut pattern);
            Checked::new(source, &self.options, pattern)
        });
        match checked {
            Ok(checked) if errors.is_empty() => Ok(checked),
            Ok(checked) => Err(checked
                .pattern
                .groups
                .names
                .into_iter()
                .map(|n| n.name)
                .collect()),
            Err(Rejected { diagnostics, names }) => {
                for diagnostic in diagnostics.iter().filter(|_| !self.flavor_is_unknown) {
                    errors.add(literal.span, diagnostic.render(source));
                }
                Err(names)
            }
        }
    }

    /// Statements that give the pattern's warnings.
    pub fn warnings(&self, checked: &Checked<'_>) -> TokenStream {
        let mut statements = TokenStream::new();
        if let Some(literal) = &self.literal {
            for diagnostic in &checked.pattern.warnings {
                statements.extend(warning(literal.span, &diagnostic.render(checked.source)));
            }
        }
        statements
    }

    fn parse_option(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let span = input.span();
        let error = |message: String| Err(syn::Error::new(span, message));
        let Ok(name) = input.call(Ident::parse_any).map(|name| name.to_string()) else {
            return error(format!("expected an option\nhelp: {}", list_of_options()));
        };
        if self.seen.contains(&name) {
            return error(format!(
                "the option `{name}` is given twice\nhelp: remove one"
            ));
        }
        self.seen.push(name.clone());
        match name.as_str() {
            "flavor" => {
                let flavor = parse_flavor(input, span);
                self.flavor_is_unknown = flavor.is_err();
                self.options.flavor = flavor?;
            }
            "repeated" => self.options.repeated = parse_names(input, &name, span)?,
            "inputs" => self.options.inputs = parse_names(input, &name, span)?,
            "crate" if place == Place::Attribute => self.root = Some(parse_path(input)?),
            _ => match FLAGS.iter().find(|(flag, _)| *flag == name) {
                Some(_) if input.peek(Token![=]) && !input.peek(Token![=>]) => {
                    return error(format!(
                        "the option `{name}` takes no value\nhelp: write it alone, or leave it out"
                    ));
                }
                Some((_, flag)) => *flag(&mut self.options) = true,
                None => {
                    self.flavor_is_unknown |= input.peek(Token![=]) && !input.peek(Token![=>]);
                    self.flavor_is_unknown |= Flavor::from_name(&name).is_some();
                    return error(format!(
                        "unknown option `{name}`\nhelp: {}",
                        option_help(&name)
                    ));
                }
            },
        }
        Ok(())
    }
}

/// Reads `= path`, where the path may be in quotes.
pub fn parse_path(input: ParseStream<'_>) -> syn::Result<syn::Path> {
    input.parse::<Token![=]>()?;
    match parse_quoted(input)? {
        Some(quoted) => quoted.parse(),
        None => input.parse(),
    }
}

fn is_at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![;]) || input.peek(Token![=>]) || input.peek(Token![if])
}

fn option_names() -> impl Iterator<Item = &'static str> {
    FLAGS.iter().map(|(name, _)| *name).chain(WITH_VALUES)
}

fn list_of_options() -> String {
    format!(
        "the options are {}",
        option_names().collect::<Vec<_>>().join(", ")
    )
}

/// Our option for what another library calls `name`.
pub fn option_known_as(name: &str) -> Option<&'static str> {
    let lower = name.to_lowercase();
    let synonym = SYNONYMS
        .iter()
        .find(|(_, others)| others.contains(&lower.as_str()));
    synonym.map(|(name, _)| *name)
}

fn option_help(wrong: &str) -> String {
    let meant = option_known_as(wrong).or_else(|| did_you_mean(wrong, option_names()));
    match meant {
        _ if Flavor::from_name(wrong).is_some() => format!("did you mean `flavor = {wrong}`?"),
        Some(meant) => format!("did you mean `{meant}`?"),
        None => list_of_options(),
    }
}

fn parse_flavor(input: ParseStream<'_>, option: proc_macro2::Span) -> syn::Result<Flavor> {
    let list = || {
        format!(
            "the flavors are {}",
            Flavor::names().collect::<Vec<_>>().join(", ")
        )
    };
    let name = input
        .parse::<Token![=]>()
        .and_then(|_| input.call(Ident::parse_any));
    let name = name.map_err(|_| {
        let message = "`flavor` takes a name without quotes, as in `flavor = python`";
        syn::Error::new(option, format!("{message}\nhelp: {}", list()))
    })?;
    let text = name.to_string();
    Flavor::from_name(&text).ok_or_else(|| {
        let meant = match text.to_lowercase().as_str() {
            "javascript" | "js" | "ecmascript" => Some("xregexp"),
            "csharp" | "net" => Some("dotnet"),
            _ => did_you_mean(&text, Flavor::names()),
        };
        let help = meant.map_or_else(list, |meant| format!("did you mean `{meant}`?"));
        syn::Error::new(
            name.span(),
            format!("unknown flavor `{text}`\nhelp: {help}"),
        )
    })
}

/// Reads `(a, b)`. A name that is not an identifier can be given in quotes.
fn parse_names(
    input: ParseStream<'_>,
    option: &str,
    span: proc_macro2::Span,
) -> syn::Result<Vec<String>> {
    let malformed = || {
        let message = format!("`{option}` takes a list of names, as in `{option}(a, b)`");
        syn::Error::new(span, message)
    };
    if !input.peek(syn::token::Paren) {
        return Err(malformed());
    }
    let list: proc_macro2::Group = input.parse()?;
    let names = |input: ParseStream<'_>| {
        let mut names = Vec::new();
        while !input.is_empty() {
            names.push(match parse_quoted(input)? {
                Some(quoted) => quoted.value(),
                None => {
                    let name = input.call(Ident::parse_any).map_err(|_| malformed())?;
                    name.unraw().to_string()
                }
            });
            if !input.is_empty() {
                input.parse::<Token![,]>().map_err(|_| malformed())?;
            }
        }
        Ok(names)
    };
    syn::parse::Parser::parse2(names, list.stream())
}
