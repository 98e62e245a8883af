//! `regex_match!`: a chain of `match`es, each of which tries one arm's pattern. Many arms share a
//! prefilter, as the rules of a set do.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_typed_compiler::fields::distinct_identifiers;
use regex_typed_compiler::{Checked, MANY_PATTERNS, emit};
use syn::parse::ParseStream;
use syn::{Attribute, Token};

use crate::arguments::{Arguments, Names};
use crate::attributes::{Kind, of_kinds};
use crate::errors::Errors;
use crate::literal::Literal;
use crate::options::Place;
use crate::pieces::{Call, Macro};
use crate::warnings::warning;

struct Arm {
    attributes: Vec<Attribute>,
    /// `None` for `_`.
    arguments: Option<Arguments>,
    errors: Errors,
    /// Empty, or `if` and a condition.
    guard: TokenStream,
    body: TokenStream,
}

impl Arm {
    /// Whether it is taken whenever its pattern matches.
    fn is_unconditional(&self) -> bool {
        self.guard.is_empty() && of_kinds(&self.attributes, &[Kind::Cfg]).is_empty()
    }

    fn takes_any_text(&self) -> bool {
        self.arguments.is_none() && self.is_unconditional()
    }

    fn literal(&self) -> Option<&Literal> {
        self.arguments.as_ref()?.literal.as_ref()
    }

    fn has_pattern_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other]
            .map(|arm| Some((arm.literal()?.source(), arm.arguments.as_ref()?.options())));
        own.is_some() && own == others
    }
}

pub fn expand(input: ParseStream<'_>, call: &Call) -> syn::Result<TokenStream> {
    let (tokens, runtime) = (input.cursor().token_stream(), &call.runtime);
    let subject: TokenTree = input.parse()?;
    let mut arms: Vec<Arm> = Vec::new();
    while !input.is_empty() {
        if arms.last().is_some_and(Arm::takes_any_text) {
            return Err(input.error("this arm is never tried\nhelp: the `_` arm must come last"));
        }
        arms.push(arm(input)?);
    }
    let patterns = arms.iter_mut().filter_map(|arm| arm.arguments.as_mut());
    if let Err(instead) = call.supply(&mut Vec::from_iter(patterns), (Macro::RegexMatch, &tokens)) {
        return Ok(instead);
    }
    let text = emit::variable("text");
    let mut chain = match arms.pop_if(|arm| arm.takes_any_text() && arm.attributes.is_empty()) {
        Some(last) => last.body,
        None => past_the_end(&arms)?,
    };
    let errors: Vec<_> = arms
        .iter_mut()
        .map(|arm| std::mem::take(&mut arm.errors))
        .collect();
    let checked: Vec<_> = (arms.iter().zip(errors))
        .map(|(arm, mut errors)| {
            let checked = arm.arguments.as_ref()?.check(&mut errors);
            Some(checked.map_err(|names| (names, errors)))
        })
        .collect();
    let patterns: Vec<_> = (checked.iter())
        .map(|one| Some(&one.as_ref()?.as_ref().ok()?.pattern))
        .collect();
    let candidates = (patterns.iter().flatten().count() >= MANY_PATTERNS)
        .then(|| emit::candidate_arms(&patterns, &quote!(#text), runtime));
    let variable = emit::variable("candidates");
    for (index, (arm, checked)) in arms.iter().zip(checked).enumerate().rev() {
        let repetition = repetition(arm, &arms[..index]);
        let condition = candidates.is_some().then(|| quote!(#variable.has(#index)));
        chain = attempt(arm, checked, repetition, condition, &text, &chain, runtime);
    }
    if let Some(candidates) = candidates {
        chain = quote!(match #candidates { #variable => #chain });
    }
    // Indexing turns every kind of string or bytes into a slice.
    // rustc ignores the invisible group around an expression, and would read `&*line[..]`.
    Ok(quote!(match &(#subject)[..] { #text => #chain }))
}

/// What follows arms among which each `_` has attributes. It compiles unless `cfg` removes them all.
fn past_the_end(arms: &[Arm]) -> syn::Result<TokenStream> {
    let defaults = arms
        .iter()
        .filter(|arm| arm.arguments.is_none() && arm.guard.is_empty());
    let conditions: Vec<_> = defaults
        .map(|arm| of_kinds(&arm.attributes, &[Kind::Cfg]))
        .collect();
    if conditions.is_empty() {
        let message = "`regex_match!` needs a last arm for a text that no pattern matches\n\
                       help: add `_ => ...`";
        return Err(syn::Error::new(Span::call_site(), message));
    }
    Ok(quote!(match () { #(#conditions _ => ::core::unreachable!(),)* }))
}

fn arm(input: ParseStream<'_>) -> syn::Result<Arm> {
    let attributes = input.call(Attribute::parse_outer)?;
    let mut errors = Errors::default();
    let arguments = match input.parse::<Option<Token![_]>>()? {
        Some(_) => None,
        None => Some(Arguments::parse(input, Place::Macro, &mut errors)),
    };
    if let Some(arguments) = &arguments
        && let Some(literal) = &arguments.literal
        && !arguments.options().inputs.is_empty()
    {
        let message = "an arm cannot take `inputs(...)`\nhelp: use `regex!` and its `with` method";
        errors.add(literal.span, message);
    }
    let mut guard = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![=>]) {
        guard.extend([input.parse::<TokenTree>()?]);
    }
    let body = body(input)?;
    Ok(Arm {
        attributes,
        arguments,
        errors,
        guard,
        body,
    })
}

/// Reads `=>` and an expression. That ends at a comma or a block after which an arm starts.
fn body(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<Token![=>]>()?;
    let mut body = TokenStream::new();
    while !input.is_empty() {
        if input.peek(Token![=>]) {
            let message =
                "an arm starts with a string literal or `_`, after the comma of the one before";
            return Err(input.error(message));
        }
        let token: TokenTree = input.parse()?;
        let is_comma = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ',');
        let is_block =
            matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        let is_last = (is_comma || is_block) && starts_arm(&input.fork());
        if !(is_last && is_comma) {
            body.extend([token]);
        }
        if is_last {
            break;
        }
    }
    Ok(body)
}

fn starts_arm(ahead: ParseStream<'_>) -> bool {
    let _ = ahead.call(Attribute::parse_outer);
    ahead.is_empty()
        || (ahead.peek(Token![_]) && (ahead.peek2(Token![=>]) || ahead.peek2(Token![if])))
        || Literal::starts_arm(ahead)
}

/// The warning for an arm that an earlier one leaves no text for.
fn repetition(arm: &Arm, earlier: &[Arm]) -> Option<TokenStream> {
    let hides = |other: &Arm| other.has_pattern_of(arm) && other.is_unconditional();
    let message = format!(
        "this arm is never taken: arm {} has the same pattern and options\n\
         help: remove one of them, or give the earlier one an `if` guard\n\
         note: if you mean it, put `#[allow(deprecated)]` on this arm",
        earlier.iter().position(hides)? + 1
    );
    Some(warning(arm.literal()?.span, &message))
}

/// One arm, which goes on to `otherwise` if it is not taken. `condition` says whether its pattern is
/// worth trying.
fn attempt(
    arm: &Arm,
    checked: Option<Result<Checked<'_>, (Names, Errors)>>,
    repetition: Option<TokenStream>,
    condition: Option<TokenStream>,
    text: &Ident,
    otherwise: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let Arm {
        attributes,
        guard,
        body,
        ..
    } = arm;
    let Some((arguments, checked)) = arm.arguments.as_ref().zip(checked) else {
        return quote!(match () { #(#attributes)* _ #guard => #body, _ => #otherwise });
    };
    // With the span of the literal that holds its name, a variable is as visible as if the author of
    // that literal had declared it.
    let variable = |name: &str, offset: usize| {
        let span = arguments.literal.as_ref().map(|all| all.span_at(offset));
        Ident::new_raw(name, span.unwrap_or_else(Span::call_site))
    };
    let cfg = of_kinds(attributes, &[Kind::Cfg]);
    let (items, subject, taken) = match checked {
        Ok(checked) => {
            let module = emit::module(&checked, runtime, &format_ident!("__arm"));
            let fields = checked.fields.named.iter();
            let names: Vec<_> = fields
                .zip(&checked.pattern.groups.names)
                .filter_map(|(field, name)| {
                    Some(variable(field.identifier.as_ref()?, name.span.start))
                })
                .collect();
            let notices = arguments.notices(&checked);
            // A name that one of the user's constants has would quietly be compared with it. After
            // `ref` it can only be a variable, so rustc reports the clash.
            let clashes = (!names.is_empty()).then(|| {
                quote!(let _ = |__arm::Captures { #(ref #names,)* .. }| { let _ = (#(#names,)*); };)
            });
            // Borrowing each variable keeps one that the body ignores from being a warning.
            let taken = quote! {
                ::core::option::Option::Some(__arm::Captures { #(#names,)* .. }) #guard => {
                    #repetition #notices #clashes
                    match (#(&#names,)*) { _ => #body }
                }
            };
            let mut subject = quote!(__arm::REGEX.captures(#text));
            if let Some(condition) = condition {
                subject = quote!(if #condition { #subject } else { ::core::option::Option::None });
            }
            (quote!(#cfg #module), subject, taken)
        }
        Err((names, errors)) => {
            let source = arguments.literal.as_ref().map(Literal::source);
            let source = String::from_utf8_lossy(source.map_or(&[], |source| source.as_bytes()));
            let offset = |name: &str| source.find(&format!("<{name}>")).map_or(0, |at| at + 1);
            let names = distinct_identifiers(&names);
            let names = names.iter().map(|name| variable(name, offset(name)));
            let taken = quote!((#(#names,)* 0) #guard => #body,);
            (TokenStream::new(), errors.into_expression(), taken)
        }
    };
    let arms = quote!(#(#attributes)* #taken _ => #otherwise);
    if cfg.is_empty() {
        return quote!({ #items match #subject { #arms } });
    }
    // An arm that is switched off is neither checked nor tried.
    let found = emit::variable("found");
    quote!({
        #items
        let #found = ::core::option::Option::None::<()>;
        #cfg let #found = #subject;
        match #found { #arms }
    })
}
