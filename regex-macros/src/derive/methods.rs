//! Writes how `from_regex`, `find_iter` and `tokens` match the variants of a type.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use regex_typed_compiler::lexer::{LexerPlan, Needs, Purpose, Sharing, Variant, Winner};
use regex_typed_compiler::{Checked, Diagnostic, MANY_PATTERNS, emit, partial};

use super::binding::Bound;
use crate::arguments::Arguments;
use crate::warnings::warning;

/// The patterns of a type.
pub struct Variants<'v> {
    pub cases: &'v [Bound<'v>],
    pub skip: Option<(&'v Arguments, &'v Checked<'v>)>,
    pub winner: Winner,
}

/// The bodies of the methods. Each has its parameters in the variables of those roles.
pub struct Methods {
    /// It returns if `text` matches.
    pub from_regex: TokenStream,
    pub find_iter: TokenStream,
    pub next_token: TokenStream,
    /// What `valid_up_to` runs.
    pub partial: Vec<u8>,
}

impl<'v> Variants<'v> {
    fn purpose(&self) -> Purpose {
        match (self.winner, self.skip) {
            (Winner::First, None) => Purpose::Any,
            _ => Purpose::Lexer,
        }
    }

    pub fn usual_sharing(&self) -> Sharing {
        match (self.purpose(), self.cases.len()) {
            (Purpose::Lexer, _) | (_, MANY_PATTERNS..) => Sharing::Everything,
            (Purpose::Any, 1) => Sharing::Nothing,
            (Purpose::Any, _) => Sharing::Tokens,
        }
    }

    fn checked(&self) -> Vec<&'v Checked<'v>> {
        let cases = self.cases.iter().map(|bound| &bound.checked);
        cases.chain(self.skip.map(|(_, checked)| checked)).collect()
    }

    pub fn plan(&self, sharing: Sharing) -> LexerPlan {
        let needs = |index: usize| match self.cases.get(index).map(|bound| &bound.edges) {
            None => Needs::Nothing,
            Some(Some(_)) => Needs::Span,
            Some(None) => Needs::Groups,
        };
        let variants = self
            .checked()
            .into_iter()
            .enumerate()
            .map(|(index, checked)| Variant {
                pattern: &checked.pattern,
                needs: needs(index),
            });
        LexerPlan::new(
            &Vec::from_iter(variants),
            self.winner,
            self.purpose(),
            sharing,
        )
    }

    /// What goes in the module `__generated`.
    pub fn matchers(&self, plan: &LexerPlan) -> emit::Variants {
        emit::variants(&self.checked(), plan, self.skip.map(|_| self.cases.len()))
    }

    /// The statement that warns of the variant with this index, if it is never taken.
    pub fn warning(&self, plan: &LexerPlan, index: usize) -> Option<TokenStream> {
        let &(_, earlier) = plan.beaten.iter().find(|(later, _)| *later == index)?;
        let earlier = self.cases[earlier].case.name;
        let (loser, arguments, place) = match self.cases.get(index) {
            Some(bound) => (
                format!("the variant `{}` is never a token", bound.case.name),
                &bound.case.arguments,
                "the variant",
            ),
            None => ("`skip` never skips".to_owned(), self.skip?.0, "the enum"),
        };
        let help = match (index < self.cases.len(), self.winner) {
            (true, Winner::First) => format!(
                "move it before `{earlier}`, or give the enum `#[regex(longest)]` if its match is longer"
            ),
            (true, Winner::Longest) => format!("move it before `{earlier}`"),
            (false, _) => format!("keep `{earlier}` from matching what is to be skipped"),
        };
        let message =
            Diagnostic::unplaced(format!("{loser}: `{earlier}` wins wherever it matches"))
                .help(help)
                .note(format!(
                    "if you mean it, put `#[allow(deprecated)]` on {place}"
                ));
        let literal = arguments.literal.as_ref()?;
        Some(warning(literal.span, &literal.render(&message)))
    }

    /// An expression that builds a variant which needs no groups, from `text` and this span.
    pub fn value_of_span(
        &self,
        index: usize,
        span: &TokenStream,
        runtime: &TokenStream,
    ) -> TokenStream {
        let (case, text, index) = (
            self.cases[index].case,
            emit::variable("text"),
            Literal::usize_unsuffixed(index),
        );
        let constructor = &case.constructor;
        match case.fields.is_empty() {
            true => quote!(::core::result::Result::Ok(#constructor {})),
            false => {
                quote!(<Self as #runtime::parse::FromSpan<'__t, #index>>::from_span(#text, #span))
            }
        }
    }

    /// The body of `FromToken::from_token`.
    pub fn value_of_token(&self, runtime: &TokenStream) -> TokenStream {
        let [variant, text, span, attempts] =
            ["variant", "text", "span", "attempts"].map(emit::variable);
        let arms = self.cases.iter().enumerate().map(|(index, bound)| {
            let (label, engine) = (Literal::usize_unsuffixed(index), engine(index));
            let value = match bound.edges {
                Some(_) => self.value_of_span(index, &quote!(#span), runtime),
                None => quote! {
                    #runtime::parse::FromGroups::from_groups(
                        #runtime::parse::groups_at::<#engine>(#label, #text, #span.start, #attempts)
                    )
                },
            };
            quote!(#label => #value,)
        });
        quote!(match #variant { #(#arms)* _ => ::core::result::Result::Err(#runtime::parse::ParseError::NoMatch) })
    }

    pub fn methods(&self, plan: &LexerPlan, runtime: &TokenStream) -> Methods {
        let tokens = emit::variable("tokens");
        Methods {
            from_regex: self.whole_text(plan, runtime),
            find_iter: self.anywhere(plan, runtime),
            next_token: quote!(#runtime::parse::tokens::lex::<Self, __generated::Tokens>(#tokens)),
            partial: partial::of_variants(&Vec::from_iter(
                self.cases.iter().map(|bound| &bound.checked.pattern),
            )),
        }
    }

    fn whole_text(&self, plan: &LexerPlan, runtime: &TokenStream) -> TokenStream {
        let [text, groups, variant] = ["text", "groups", "variant"].map(emit::variable);
        let attempts = (0..self.cases.len()).map(|index| match plan.duties[index] {
            Some(_) => {
                let regex = regex(index, runtime);
                quote! {
                    if let ::core::option::Option::Some(#groups) = #regex.full_match(#text) {
                        return #runtime::parse::FromGroups::from_groups(#groups);
                    }
                }
            }
            None => {
                let value = self.value_of_span(index, &quote!(0..#text.len()), runtime);
                quote!(return #value)
            }
        });
        if plan.dispatch.is_none() {
            return quote!(#(#attempts;)*);
        }
        let labels = (0..self.cases.len()).map(Literal::usize_unsuffixed);
        quote! {
            for #variant in __generated::DISPATCH.candidates(#text.as_bytes()) {
                match #variant { #(#labels => #attempts,)* _ => {} }
            }
        }
    }

    fn anywhere(&self, plan: &LexerPlan, runtime: &TokenStream) -> TokenStream {
        let (text, build) = (
            emit::variable("text"),
            quote!(#runtime::parse::FromGroups::from_groups),
        );
        let matches = |index| {
            let regex = regex(index, runtime);
            quote!(#regex.captures_iter(#text))
        };
        if let ([only], None) = (&plan.searchers[..], &plan.finder) {
            let matches = matches(*only);
            return quote!(::core::iter::Iterator::map(#matches, #build));
        }
        let (variants, winner) = (
            quote!(#runtime::parse::variants),
            format_ident!("{}", format!("{:?}", plan.winner)),
        );
        let own = plan.searchers.iter().map(|&index| {
            let matches = matches(index);
            quote!(#variants::Variant::new(#matches, #build).ranked(#index, #runtime::info::Winner::#winner))
        });
        let shared = (plan.finder.as_ref())
            .map(|_| quote!(#variants::InTable::<__generated::Search, Self>::new(#text)));
        let all = pairs(&Vec::from_iter(own.chain(shared)));
        quote!(#variants::leftmost(#all))
    }
}

/// The type of a variant's own matcher.
pub fn engine(index: usize) -> TokenStream {
    let module = format_ident!("variant{index}");
    quote!(__generated::#module::Engine)
}

fn regex(index: usize, runtime: &TokenStream) -> TokenStream {
    let engine = engine(index);
    quote!(#runtime::api::regex_of::<#runtime::api::pattern::Untyped<#engine>, ()>(()))
}

/// Nests the variants as a balanced tree, which keeps the type shallow.
fn pairs(variants: &[TokenStream]) -> TokenStream {
    if let [only] = variants {
        return only.clone();
    }
    let (first, second) = variants.split_at(variants.len() / 2);
    let (first, second) = (pairs(first), pairs(second));
    quote!((#first, #second))
}
