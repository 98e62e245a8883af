//! A piece matches in any host what it matches by itself.

use std::rc::Rc;

use regex_typed_compiler::hir::{Encoding, Pattern};
use regex_typed_compiler::pieces::Use;
use regex_typed_compiler::{Flavor, Options, Source, read, read_piece};
use regex_typed_runtime::search::Anchor;

use super::{Verdict, prove_of_some};
use crate::engines::{Engine, Interpreter, Literal};
use crate::random::Mix;

/// Its groups move those of the piece, and its modes must not reach it.
const HOST: &str = "(?is:()(?:x{9}())?(?&P))";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Searches {
    WhatThePieceDoes,
    Bytes,
}

fn keeps_its_meaning(mix: Mix, host: Flavor, searches: Searches) {
    prove_of_some(mix, 100, |literal, flavor| {
        let options = |flavor| Options {
            flavor,
            ..Options::default()
        };
        let (piece, alone) = read_piece(literal.source(), &options(flavor)).ok()?;
        let source = match (literal, searches) {
            (Literal::Text(_), Searches::WhatThePieceDoes) => Source::Text(HOST),
            _ => Source::Bytes(HOST.as_bytes()),
        };
        let pieces = vec![Use {
            name: "P".into(),
            prefix: "p_".into(),
            piece: Rc::new(piece),
        }];
        let joined = Options {
            pieces,
            ..options(host)
        };
        let joined = limited(read(source, &joined).ok()?, host);
        let is_bytes = alone.encoding == Encoding::Bytes;
        let alone = limited(alone, flavor);
        Some(Box::new(move |text| {
            if (!is_bytes && str::from_utf8(text).is_err()) || text.windows(9).any(is_host_text) {
                return Verdict::Unknown;
            }
            let starts = (0..=text.len().min(12))
                .filter(|&at| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80));
            let outcomes = |engine: &Interpreter| -> Result<Vec<_>, _> {
                let outcome = |at| {
                    let found = engine.find(text, at, Anchor::Start)?;
                    let names = &engine.pattern.groups.names;
                    Ok(found.map(|found| {
                        let numbers = names.iter().flat_map(|name| &name.numbers);
                        let named: Vec<_> = numbers.map(|n| found.groups[n.index()]).collect();
                        (found.span(), named, found.mark)
                    }))
                };
                starts.clone().map(outcome).collect()
            };
            Verdict::equal::<_, crate::engines::GaveUp>(outcomes(&joined), outcomes(&alone))
        }))
    });
}

fn limited(pattern: Pattern, flavor: Flavor) -> Interpreter {
    let mut interpreter = Interpreter::new(pattern, flavor);
    interpreter.limit = 20_000;
    interpreter
}

fn is_host_text(window: &[u8]) -> bool {
    window.iter().all(|byte| byte.eq_ignore_ascii_case(&b'x'))
}

#[test]
fn a_piece_keeps_its_meaning_in_a_host_of_any_flavor() {
    use Flavor::{Dotnet, Go, Java, Javascript, Pcre, Perl, Rust};
    for (mix, host) in [
        (Mix::Everyday, Rust),
        (Mix::Everyday, Dotnet),
        (Mix::Tangled, Perl),
        (Mix::Nested, Java),
        (Mix::Rust, Pcre),
        (Mix::Pairs, Pcre),
        (Mix::Pairs, Rust),
        (Mix::Dotnet, Perl),
        (Mix::Xregexp, Pcre),
        (Mix::Ruby, Pcre),
        (Mix::Javascript, Go),
        (Mix::Go, Javascript),
    ] {
        keeps_its_meaning(mix, host, Searches::WhatThePieceDoes);
    }
}

#[test]
fn a_text_piece_keeps_its_meaning_in_a_byte_pattern() {
    for (mix, host) in [
        (Mix::Everyday, Flavor::Pcre),
        (Mix::Rust, Flavor::Pcre),
        (Mix::Nested, Flavor::Rust),
    ] {
        keeps_its_meaning(mix, host, Searches::Bytes);
    }
}
