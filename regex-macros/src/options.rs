//! Reads the options of a pattern, or those that the patterns of a block or an enum share.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_typed_compiler::diagnostic::did_you_mean;
use regex_typed_compiler::{Flavor, Options};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};

use crate::errors::Errors;
use crate::literal::{Literal, Role, parse_quoted};

pub const EXPECTED_OPTION: &str = "expected `,` and an option, as in `, case_insensitive`";

type Flag = fn(&mut Options) -> &mut bool;

const FLAGS: [(&str, Flag); 12] = [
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
    ("unicode_sets", |options| &mut options.unicode_sets),
    ("crlf", |options| &mut options.crlf),
    ("literal", |options| &mut options.literal),
    ("linear", |options| &mut options.linear),
];
/// Those of a derived type as a whole.
const FOR_LEXERS: [&str; 2] = ["longest", "skip"];
const WITH_VALUES: [&str; 4] = ["flavor", "repeated", "inputs", "use"];

/// What other libraries call our options.
const SYNONYMS: [(&str, &[&str]); 6] = [
    (
        "case_insensitive",
        &["i", "ignorecase", "ignore_case", "caseless"],
    ),
    ("multi_line", &["m"]),
    ("dot_matches_new_line", &["s", "dotall", "singleline"]),
    ("ignore_whitespace", &["x", "extended", "verbose"]),
    ("unicode", &["u", "ucp"]),
    ("unicode_sets", &["v", "unicodesets"]),
];

/// Which macro the options are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Macro,
    Attribute,
}

/// A list of options as it was written.
#[derive(Default)]
pub struct OptionList {
    /// Its `pieces` are empty until they have been fetched.
    pub options: Options,
    pub imports: Vec<Import>,
    /// The `crate = path` option, which only the derive takes.
    pub root: Option<syn::Path>,
    /// Where `longest` stands, and the pattern of `skip`. Only the derive takes these too.
    pub longest: Option<Span>,
    pub skip: Option<Literal>,
    /// The flavor or the pieces are in doubt, so the pattern's own errors would be guesses.
    pub is_unclear: bool,
    seen: Vec<String>,
}

/// An entry of `use(...)`.
#[derive(Clone)]
pub struct Import {
    pub path: syn::Path,
    /// What `(?&...)` calls it.
    pub name: Ident,
    pub is_renamed: bool,
}

impl Import {
    pub fn name(&self) -> String {
        self.name.unraw().to_string()
    }
}

impl OptionList {
    /// Reads options with commas between them, up to the end, a `;`, a `=>` or an `if`.
    pub fn read(&mut self, input: ParseStream<'_>, place: Place, errors: &mut Errors) {
        while !is_at_end(input) {
            let read = self.read_one(input, place, errors);
            let is_well_formed = errors.check(read).is_some();
            if is_well_formed && !is_at_comma(input) {
                errors.add(input.span(), EXPECTED_OPTION);
            }
            skip_past_comma(input);
        }
    }

    /// Adds the options of a block or an enum. `calls` tells whether the pattern has a `(?&name)`.
    pub fn inherit(&mut self, shared: &Self, calls: impl Fn(&str) -> bool) {
        let mut theirs = shared.options.clone();
        for (_, flag) in FLAGS {
            *flag(&mut self.options) |= *flag(&mut theirs);
        }
        let lacks = |name: &str| !self.seen.iter().any(|seen| seen == name);
        if lacks("flavor") {
            self.options.flavor = theirs.flavor;
            self.is_unclear |= shared.is_unclear;
        }
        if lacks("repeated") {
            self.options.repeated = theirs.repeated;
        }
        if lacks("inputs") {
            self.options.inputs = theirs.inputs;
        }
        for import in &shared.imports {
            let name = import.name();
            if calls(&name) && !self.imports.iter().any(|own| own.name() == name) {
                self.imports.push(import.clone());
            }
        }
    }

    fn read_one(
        &mut self,
        input: ParseStream<'_>,
        place: Place,
        errors: &mut Errors,
    ) -> syn::Result<()> {
        let span = input.span();
        let error = |message: String| Err(syn::Error::new(span, message));
        let Ok(name) = input.call(Ident::parse_any).map(|name| name.to_string()) else {
            return error(format!("expected an option\nhelp: {}", list_of_options()));
        };
        if self.seen.contains(&name) {
            self.is_unclear |= name == "use";
            let help = match name.as_str() {
                "use" => "list all the pieces in one, as in `use(A, B)`",
                "skip" => "join the patterns with `|`",
                _ => "remove one",
            };
            return error(format!("the option `{name}` is given twice\nhelp: {help}"));
        }
        self.seen.push(name.clone());
        match name.as_str() {
            "flavor" => {
                let flavor = parse_flavor(input, span);
                self.is_unclear |= flavor.is_err();
                self.options.flavor = flavor?;
            }
            "use" => {
                let imports = parse_imports(input, span);
                self.is_unclear |= imports.is_err();
                self.imports = imports?;
            }
            "repeated" => self.options.repeated = parse_names(input, &name, span)?,
            "inputs" => self.options.inputs = parse_names(input, &name, span)?,
            "crate" if place == Place::Attribute => self.root = Some(parse_path(input)?),
            "longest" if place == Place::Attribute => match input.peek(Token![=]) {
                true => return error(takes_no_value(&name)),
                false => self.longest = Some(span),
            },
            "skip" if place == Place::Attribute => {
                if input.parse::<Option<Token![=]>>()?.is_none() {
                    let help = "put it on the enum, as in `#[regex(skip = r\"\\s+\")]`";
                    return error(format!(
                        "`skip` takes the pattern of what lies between tokens\nhelp: {help}"
                    ));
                }
                self.skip = Some(Literal::parse(input, Role::Pattern, errors)?);
            }
            _ => match FLAGS.iter().find(|(flag, _)| *flag == name) {
                Some(_) if input.peek(Token![=]) && !input.peek(Token![=>]) => {
                    return error(takes_no_value(&name));
                }
                Some((_, flag)) => *flag(&mut self.options) = true,
                None => {
                    self.is_unclear |= input.peek(Token![=]) && !input.peek(Token![=>]);
                    self.is_unclear |= Flavor::from_name(&name).is_some();
                    return error(format!(
                        "unknown option `{name}`\nhelp: {}",
                        option_help(&name, place)
                    ));
                }
            },
        }
        Ok(())
    }
}

/// The options that differ from the defaults, as [`OptionList::read`] takes them. `use` is left out.
pub fn spell(options: &Options) -> Vec<TokenStream> {
    let (mut spelt, mut copy) = (Vec::new(), options.clone());
    if options.flavor != Flavor::default() {
        let flavor = format_ident!("{}", options.flavor.name());
        spelt.push(quote!(flavor = #flavor));
    }
    for (name, flag) in FLAGS {
        let name = format_ident!("{name}");
        spelt.extend(flag(&mut copy).then(|| quote!(#name)));
    }
    for (name, list) in [("repeated", &options.repeated), ("inputs", &options.inputs)] {
        let name = format_ident!("{name}");
        spelt.extend((!list.is_empty()).then(|| quote!(#name(#(#list),*))));
    }
    spelt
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

/// Whether a pattern or an option can end here.
pub fn takes_no_value(option: &str) -> String {
    format!("the option `{option}` takes no value\nhelp: write it alone, or leave it out")
}

pub fn is_at_comma(input: ParseStream<'_>) -> bool {
    is_at_end(input) || input.peek(Token![,])
}

pub fn skip_past_comma(input: ParseStream<'_>) {
    while !is_at_comma(input) {
        let _ = input.parse::<TokenTree>();
    }
    let _ = input.parse::<Option<Token![,]>>();
}

fn parse_imports(input: ParseStream<'_>, option: Span) -> syn::Result<Vec<Import>> {
    let malformed = |span| {
        let message = "`use` takes a list of pieces, as in `use(DATE, net::IPV4 as host)`\n\
                       help: a piece is declared with `pattern!`";
        syn::Error::new(span, message)
    };
    let entry = |input: ParseStream<'_>| {
        let path = input.call(syn::Path::parse_mod_style)?;
        let renamed = match input.parse::<Option<Token![as]>>()? {
            Some(_) => Some(input.call(Ident::parse_any)?),
            None => None,
        };
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        let own = path.segments.last().map(|last| last.ident.clone());
        syn::Result::Ok(Import {
            is_renamed: renamed.is_some(),
            name: renamed.or(own).ok_or_else(|| input.error("no name"))?,
            path,
        })
    };
    let entries = |input: ParseStream<'_>| {
        let mut imports = Vec::new();
        while !input.is_empty() {
            let span = input.span();
            imports.push(entry(input).map_err(|_| malformed(span))?);
        }
        Ok(imports)
    };
    if !input.peek(syn::token::Paren) {
        return Err(malformed(option));
    }
    entries.parse2(input.parse::<proc_macro2::Group>()?.stream())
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

fn option_help(wrong: &str, place: Place) -> String {
    let of_place = FOR_LEXERS.into_iter().filter(|_| place == Place::Attribute);
    let meant =
        option_known_as(wrong).or_else(|| did_you_mean(wrong, option_names().chain(of_place)));
    match meant {
        _ if Flavor::from_name(wrong).is_some() => format!("did you mean `flavor = {wrong}`?"),
        Some(meant) => format!("did you mean `{meant}`?"),
        None => list_of_options(),
    }
}

fn parse_flavor(input: ParseStream<'_>, option: Span) -> syn::Result<Flavor> {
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
        let meant = (Flavor::known_as(&text).map(Flavor::name))
            .or_else(|| did_you_mean(&text, Flavor::names()));
        let help = meant.map_or_else(list, |meant| format!("did you mean `{meant}`?"));
        syn::Error::new(
            name.span(),
            format!("unknown flavor `{text}`\nhelp: {help}"),
        )
    })
}

/// Reads `(a, b)`. A name that is not an identifier can be given in quotes.
fn parse_names(input: ParseStream<'_>, option: &str, span: Span) -> syn::Result<Vec<String>> {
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
    names.parse2(list.stream())
}
