//! `regex_set!`: a list of rules or a text with one on each line, and then the options of them all.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use regex_typed_compiler::{Diagnostic, MOST_RULES, Source, emit};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use crate::arguments::{Arguments, check_shared_imports};
use crate::errors::Errors;
use crate::literal::{Literal, Role};
use crate::options::{EXPECTED_OPTION, OptionList, Place, is_at_comma, skip_past_comma};
use crate::pieces::{Call, Macro};
use crate::warnings::warning;

const USAGE: &str = "expected a list of patterns, or a file with one on each line\n\
                     help: write `regex_set!([\"a+\", (\"b+\", case_insensitive)])` or `regex_set!(include_str!(\"agents.rules\"))`";

#[derive(Default)]
struct Rules {
    /// Each with the errors in how it is written.
    all: Vec<(Arguments, Errors)>,
    is_bytes: bool,
    /// Statements that give warnings, and that name the files that were read.
    notices: TokenStream,
}

pub fn expand(input: ParseStream<'_>, call: &Call) -> syn::Result<TokenStream> {
    let (tokens, mut errors) = (input.cursor().token_stream(), Errors::default());
    let mut rules = Rules::read(input, &mut errors)?;
    if !is_at_comma(input) {
        errors.add(input.span(), EXPECTED_OPTION);
    }
    skip_past_comma(input);
    if Literal::peek(input) {
        return Err(input.error(USAGE));
    }
    let mut shared = OptionList::default();
    shared.read(input, Place::Macro, &mut errors);
    if !input.is_empty() {
        return Err(input.error(EXPECTED_OPTION));
    }
    if rules.all.len() > MOST_RULES {
        let message = format!(
            "the set has {} rules, and the limit is {MOST_RULES}\nhelp: split it into several sets",
            rules.all.len()
        );
        return Err(syn::Error::new(Span::call_site(), message));
    }

    let (mut patterns, own_errors): (Vec<_>, Vec<_>) = rules.all.into_iter().unzip();
    patterns.iter_mut().for_each(|rule| rule.inherit(&shared));
    check_shared_imports(&shared, &Vec::from_iter(&patterns), &mut errors);
    if let Err(instead) = call.supply(
        &mut Vec::from_iter(&mut patterns),
        (Macro::RegexSet, &tokens),
    ) {
        return Ok(instead);
    }
    let mut checked = Vec::new();
    for (rule, mut own_errors) in patterns.iter().zip(own_errors) {
        if let Some(literal) = &rule.literal {
            let mistakes = mistakes(literal, rule, rules.is_bytes);
            mistakes.for_each(|mistake| own_errors.add(literal.span, literal.render(&mistake)));
        }
        if let Ok(valid) = rule.check(&mut own_errors) {
            rules.notices.extend(rule.notices(&valid));
            checked.push(valid);
        }
        errors.append(own_errors);
    }
    if !errors.is_empty() {
        return Ok(errors.into_expression());
    }
    let kind = if rules.is_bytes {
        Source::Bytes(&[])
    } else {
        Source::Text("")
    };
    let (notices, set) = (rules.notices, emit::set(&checked, kind, &call.runtime));
    Ok(quote!({ #notices #set }))
}

/// What would be valid in a pattern by itself.
fn mistakes(
    literal: &Literal,
    rule: &Arguments,
    is_bytes: bool,
) -> impl Iterator<Item = Diagnostic> {
    let other_kind = (is_bytes != matches!(literal.source(), Source::Bytes(_))).then(|| {
        Diagnostic::unplaced("a set cannot have both string patterns and byte patterns")
            .help("put a `b` before every pattern, or before none")
    });
    let inputs = (!rule.options().inputs.is_empty()).then(|| {
        Diagnostic::unplaced("a rule cannot take `inputs(...)`")
            .help("use `regex!` and its `with` method")
    });
    other_kind.into_iter().chain(inputs)
}

impl Rules {
    fn read(input: ParseStream<'_>, errors: &mut Errors) -> syn::Result<Self> {
        if let Some(list) = take_group(input, Delimiter::Bracket)? {
            return Self::of_list.parse2(list);
        }
        if input.peek(Token![&]) || input.is_empty() {
            return Err(input.error(USAGE));
        }
        let file = Literal::parse(input, Role::Pattern, errors)?;
        let mut rules = Self {
            all: Vec::new(),
            is_bytes: matches!(file.source(), Source::Bytes(_)),
            notices: file.dependencies.clone(),
        };
        for rule in file.rules() {
            if rule.source().as_bytes().iter().all(u8::is_ascii_whitespace) {
                let blank = Diagnostic::unplaced(
                    "the line has only white space, but it is not empty, so it is a rule",
                )
                .help("empty the line, or write a space as `[ ]`");
                rules
                    .notices
                    .extend(warning(rule.span, &rule.render(&blank)));
            }
            rules
                .all
                .push((Arguments::of(Some(rule)), Errors::default()));
        }
        Ok(rules)
    }

    fn of_list(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut rules = Self::default();
        while !input.is_empty() {
            let mut errors = Errors::default();
            let mut rule = read_rule(input, &mut errors)?;
            if rule.literal.is_some() && !input.is_empty() && !input.peek(Token![,]) {
                errors.add(input.span(), "expected `,` between two rules");
            }
            while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
            if let Some(literal) = &mut rule.literal {
                literal.heading = format!("rule {}: ", rules.all.len());
                if rules
                    .all
                    .iter()
                    .all(|(earlier, _)| earlier.literal.is_none())
                {
                    rules.is_bytes = matches!(literal.source(), Source::Bytes(_));
                }
            }
            rules.all.push((rule, errors));
        }
        Ok(rules)
    }
}

fn read_rule(input: ParseStream<'_>, errors: &mut Errors) -> syn::Result<Arguments> {
    if let Some(inside) = take_group(input, Delimiter::Parenthesis)? {
        return (|input: ParseStream<'_>| Ok(Arguments::parse(input, Place::Macro, errors)))
            .parse2(inside);
    }
    let may_be_option = input.peek(syn::Ident) && !Literal::peek(input);
    let literal = Literal::parse(input, Role::Pattern, errors).map_err(|error| {
        let note = "\nnote: a rule with options of its own is written `(\"pattern\", options)`";
        syn::Error::new(
            error.span(),
            format!("{error}{}", if may_be_option { note } else { "" }),
        )
    });
    Ok(Arguments::of(errors.check(literal)))
}

/// The inside of the group that is next, if it has these delimiters. It may have come through a
/// `macro_rules!` fragment.
fn take_group(input: ParseStream<'_>, delimiter: Delimiter) -> syn::Result<Option<TokenStream>> {
    let Some((inside, ..)) = input.cursor().group(delimiter) else {
        return Ok(None);
    };
    input.parse::<TokenTree>()?;
    Ok(Some(inside.token_stream()))
}
