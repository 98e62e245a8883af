//! Emits a set, and the prefilter that the arms of a large `regex_match!` share.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::fallback::{alphabet, automaton_parts};
use super::info::{info, readable, text_type};
use super::tokens::{number, option, text_length};
use crate::checked::Checked;
use crate::hir::Pattern;
use crate::set::{
    DispatchBuf, InnerLiteral, RequiredLiteralsBuf, RulePlan, SetPlan, SetPrefilterBuf,
    prefilter_for_arms,
};
use crate::source::Source;

/// The whole expansion of `regex_set!`. The rules all search the same kind of text as `kind` would.
pub fn set(rules: &[Checked<'_>], kind: Source<'_>, runtime: &TokenStream) -> TokenStream {
    let plan = SetPlan::new(&rules.iter().map(|rule| &rule.pattern).collect::<Vec<_>>());
    let text = text_type(kind);
    let each = rules
        .iter()
        .zip(&plan.rules)
        .map(|(checked, plan)| rule(checked, plan));
    let patterns = rules.iter().map(|rule| readable(rule.source.as_bytes()));
    let (prefilter, rules_by_clause) = (
        prefilter(&plan.prefilter),
        Literal::byte_string(&plan.rules_by_clause),
    );
    let longest_gap = text_length(plan.longest_gap);
    let (data, length) = (Literal::byte_string(&plan.data), number(plan.data.len()));
    let for_rules = (!rules.is_empty()).then(|| {
        quote! {
            use #runtime::api::pattern as __pattern;
            static DATA: [u8; #length] = *#data;
        }
    });
    quote!({
        mod set {
            use #runtime::engine::generated::*;
            #for_rules
            pub(super) const SET: #runtime::api::set::RegexSet<#text> = #runtime::api::set::set_of(&RULES);
            static RULES: #runtime::api::set::CompiledSet = #runtime::api::set::CompiledSet {
                rules: &[#(#each),*],
                patterns: &[#(#patterns),*],
                prefilter: #prefilter,
                rules_by_clause: Lists(#rules_by_clause),
                longest_gap: #longest_gap,
            };
        }
        set::SET
    })
}

/// An expression for the arms that may match `text`. An arm that is `None` always may.
pub fn candidate_arms(
    arms: &[Option<&Pattern>],
    text: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let (prefilter, words) = (
        prefilter(&prefilter_for_arms(arms)),
        number(arms.len().div_ceil(64)),
    );
    quote!({
        mod arms {
            use #runtime::engine::generated::*;
            pub(super) const PREFILTER: &SetPrefilter = &#prefilter;
        }
        arms::PREFILTER.candidates::<#words>(#text)
    })
}

fn rule(checked: &Checked<'_>, plan: &RulePlan) -> TokenStream {
    let (info, program) = (info(checked), plan.instructions.to_tokens(&quote!(&DATA)));
    let starts_at = match plan.inner_literal {
        _ if plan.is_anchored => quote!(Anchored),
        Some(InnerLiteral { clause, gap }) => {
            let (clause, bytes) = (number(clause), option(gap.length.map(text_length)));
            let class = Literal::byte_string(&gap.bitmap());
            quote!(Before(InnerLiteral { clause: #clause, bytes: #bytes, class: #class }))
        }
        None => quote!(Unknown),
    };
    let widened = plan
        .widened
        .as_ref()
        .map(|automaton| automaton_parts(automaton, &quote!(None)));
    let widened = option(widened.map(|parts| quote!(&#parts)));
    quote!(Rule { info: #info, program: #program, starts_at: RuleStart::#starts_at, widened: #widened })
}

fn prefilter(prefilter: &SetPrefilterBuf) -> TokenStream {
    let borrowed = |value: Option<TokenStream>| option(value.map(|value| quote!(&#value)));
    let dispatch = borrowed(prefilter.dispatch.as_ref().map(dispatch));
    let required = borrowed(prefilter.required.as_ref().map(required));
    let (marker, unanchored) = match &prefilter.unanchored {
        None => (quote!(None), &[][..]),
        Some(rules) => {
            let (parts, list) = (
                automaton_parts(&rules.automaton, &quote!(None)),
                Literal::byte_string(&rules.list),
            );
            let marker = quote!(|text, rules| {
                static DFA: Unanchored = Unanchored { parts: #parts, rules: Lists(#list) };
                DFA.mark(text, rules)
            });
            (
                quote!(if_std!({ Some(#marker) } else { None })),
                &rules.bitmap[..],
            )
        }
    };
    let [unanchored, always] = [unanchored, &prefilter.always].map(Literal::byte_string);
    quote!(SetPrefilter { dispatch: #dispatch, required: #required, marker: #marker, unanchored: #unanchored, always: #always })
}

pub(super) fn dispatch(dispatch: &DispatchBuf) -> TokenStream {
    let [rows, rules] = [&dispatch.rows[..], &dispatch.rules].map(Literal::byte_string);
    let (alphabet, states) = (alphabet(&dispatch.alphabet), number(dispatch.states));
    quote!(Dispatch { alphabet: #alphabet, rows: #rows, states: #states, rules: Lists(#rules) })
}

fn required(required: &RequiredLiteralsBuf) -> TokenStream {
    let [grams, buckets, records, triggers, others, rules] = [
        &required.grams[..],
        &required.buckets,
        &required.records,
        &required.triggers,
        &required.others,
        &required.rules,
    ]
    .map(Literal::byte_string);
    let has_rare_spellings = required.has_rare_spellings;
    quote!(RequiredLiterals {
        literals: Literals { grams: #grams, buckets: #buckets, records: #records },
        triggers: Lists(#triggers),
        others: #others,
        rules: #rules,
        has_rare_spellings: #has_rare_spellings,
    })
}
