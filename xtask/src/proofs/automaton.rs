//! The automaton finds the match and the groups that the machine does, in each of its ways.

use std::cell::RefCell;

use regex_typed_compiler::automaton::{AutomatonBuf, Covers, Exactness};
use regex_typed_compiler::hir::{Encoding, Hir};
use regex_typed_compiler::strategy::Strategy;
use regex_typed_compiler::{Flavor, Optimisation};
use regex_typed_runtime::automaton::{Automaton, Cache, Scan};
use regex_typed_runtime::search::{Anchor, Capture, EmptyMatch, Need, Query, UNSET};
use regex_typed_runtime::unicode::{utf8, utf16};

use super::{Check, Verdict, interpreter, prove_of_some};
use crate::engines::{Engine, Found, GaveUp, Interpreter, Literal, Span};
use crate::random::Mix;

/// How many of a text's first positions a search starts from.
const STARTS: usize = 12;
const MIXES: [Mix; 10] = [
    Mix::Everyday,
    Mix::Nested,
    Mix::Tangled,
    Mix::Rust,
    Mix::Pairs,
    Mix::Marks,
    Mix::Dotnet,
    Mix::Xregexp,
    Mix::Javascript,
    Mix::Ruby,
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Tables,
    Lazy,
    /// With a cache that is cleared as often as it can be.
    Thrashing,
    FromTheEnd,
}

fn automaton_and_machine(literal: &Literal, flavor: Flavor) -> Option<(AutomatonBuf, Interpreter)> {
    let mut pattern = literal.read(flavor).ok()?;
    // Every capture of the first group is recorded, to test the history too.
    let first = pattern.root.descendants().find_map(|node| match node {
        Hir::Capture(group, _) => Some(*group),
        _ => None,
    });
    pattern.repeated.extend(first);
    let automaton = Strategy::without(&pattern, &[Optimisation::Code])
        .automaton()?
        .clone();
    let mut machine = Interpreter::new(pattern, flavor);
    machine.limit = 100_000;
    Some((automaton, machine))
}

/// Each kind of search from each of the first positions.
fn queries(text: &[u8], encoding: Encoding) -> Vec<(Query<'static>, Anchor)> {
    let is_text = matches!(encoding, Encoding::Utf8 | Encoding::Utf16);
    let mut queries = Vec::new();
    for from in
        (0..=text.len().min(STARTS)).filter(|&at| !is_text || !utf8::is_inside_character(text, at))
    {
        let (plain, empty) = (Query::at(from), EmptyMatch::NotAtStart);
        queries.extend([
            (plain, Anchor::Anywhere),
            (plain, Anchor::Start),
            (plain, Anchor::Whole),
            (Query { empty, ..plain }, Anchor::Anywhere),
            (Query { origin: 0, ..plain }, Anchor::Anywhere),
        ]);
    }
    queries
}

/// The answer as the machine would report it; `None` where this way does not serve the query.
fn answer(
    way: Way,
    automaton: &Automaton,
    cache: &mut Cache,
    scan: &mut Scan,
    (query, anchor): (Query, Anchor),
) -> Option<Option<(Found, Vec<Capture>)>> {
    let (text, need) = (scan.text, scan.need);
    let found = match way {
        Way::Tables => scan.with_tables(
            &automaton.alphabet,
            automaton.tables_for(text, &query, anchor, query.start)?,
        ),
        Way::Lazy | Way::Thrashing => cache.find(automaton, scan, &query, anchor).unwrap(),
        Way::FromTheEnd
            if anchor == Anchor::Whole || utf8::is_inside_character(text, query.start) =>
        {
            return None;
        }
        Way::FromTheEnd => {
            cache.read_from_end(automaton, text);
            cache
                .find_without_lookahead(automaton, scan, &query, anchor)
                .unwrap()
        }
    };
    Some(found.map(|found| {
        if way != Way::FromTheEnd && need == Need::Groups {
            cache
                .groups(automaton, text, &query, found.span.clone())
                .unwrap();
        }
        let is_utf16 = automaton.alphabet.encoding == Encoding::Utf16.at_run_time();
        let edge = |at| {
            if is_utf16 {
                utf16::reported_edge(text, at, found.span.start)
            } else {
                at
            }
        };
        let captured = cache.captured();
        let span = |&[start, end]: &[usize; 2]| (end != UNSET).then(|| (edge(start), edge(end)));
        let capture = |Capture { group, span }: &Capture| Capture {
            group: *group,
            span: edge(span.start)..edge(span.end),
        };
        let (groups, mark) = (captured.pairs.iter().map(span).collect(), None);
        (
            Found { groups, mark },
            captured.history.iter().map(capture).collect(),
        )
    }))
}

fn agrees_with_machine(way: Way, literal: &Literal, flavor: Flavor) -> Option<Check> {
    let (mut automaton, machine) = automaton_and_machine(literal, flavor)?;
    if automaton.exactness != Exactness::Exact
        || (way == Way::Tables && automaton.states().is_none())
    {
        return None;
    }
    if way == Way::Thrashing {
        automaton.capacity = 0;
    }
    // One cache serves all the texts.
    let cache = RefCell::new(Cache::new(&automaton.borrowed()));
    Some(Box::new(move |text| {
        let (automaton, cache) = (&automaton.borrowed(), &mut *cache.borrow_mut());
        let (mut got, mut expected) = (Vec::new(), Vec::new());
        for (query, anchor) in queries(text, machine.pattern.encoding) {
            let mut session = machine.session(text);
            let Ok(found) = session.search(query, anchor) else {
                return Verdict::Unknown;
            };
            // The weakest prefilter, and the best.
            let first = found.as_ref().map_or(text.len(), |found| found.span().0);
            let (mut best, mut weakest) = (|at: usize| Some(at.max(first)), Some);
            let scans = [
                Scan::new(text, query.start, Need::Groups, Some(&mut best)),
                Scan::new(text, query.start, Need::Existence, Some(&mut weakest)),
            ];
            let [Some(ours), Some(any)] =
                scans.map(|mut scan| answer(way, automaton, cache, &mut scan, (query, anchor)))
            else {
                continue;
            };
            got.push((query.start, anchor, any.is_some(), ours));
            expected.push((
                query.start,
                anchor,
                found.is_some(),
                found.map(|found| (found, session.history)),
            ));
            if got.last() != expected.last() {
                return Verdict::equal(Ok::<_, GaveUp>(got.pop()), Ok(expected.pop()));
            }
        }
        if got.is_empty() {
            Verdict::Unknown
        } else {
            Verdict::Holds
        }
    }))
}

fn prove_agreement(way: Way) {
    for mix in MIXES {
        prove_of_some(mix, 120, |literal, flavor| {
            agrees_with_machine(way, literal, flavor)
        });
    }
}

#[test]
fn the_macros_tables_agree_with_the_machine() {
    prove_agreement(Way::Tables);
}

#[test]
fn lazy_dfas_agree_with_the_machine() {
    prove_agreement(Way::Lazy);
}

#[test]
fn lazy_dfas_that_thrash_agree_with_the_machine() {
    prove_agreement(Way::Thrashing);
}

#[test]
fn reading_from_the_end_agrees_with_the_machine() {
    prove_agreement(Way::FromTheEnd);
}

#[test]
fn a_widened_automaton_rules_out_no_match() {
    for mix in [
        Mix::Everyday,
        Mix::Nested,
        Mix::Tangled,
        Mix::Steered,
        Mix::Dotnet,
        Mix::Ruby,
    ] {
        prove_of_some(mix, 150, |literal, flavor| {
            let (automaton, machine) = automaton_and_machine(literal, flavor)?;
            (automaton.exactness == Exactness::Widened).then_some(())?;
            Some(Box::new(move |text| {
                let automaton = &automaton.borrowed();
                let cache = &mut Cache::new(automaton);
                for (query, anchor) in queries(text, machine.pattern.encoding) {
                    let Ok(Some(found)) = machine.session(text).search(query, anchor) else {
                        continue;
                    };
                    let mut scan = Scan::new(text, query.start, Need::Span, None);
                    let first = cache.find(automaton, &mut scan, &query, anchor).unwrap();
                    // A match of UTF-16 units can be reported from before its start.
                    let is_late = |start| utf8::floor(text, start) > found.span().0;
                    if first.as_ref().is_none_or(|first| is_late(first.span.start)) {
                        return Verdict::Broken(format!(
                            "{query:?} {anchor:?} gave {first:?}, not {found:?}"
                        ));
                    }
                }
                Verdict::Holds
            }))
        });
    }
}

#[test]
fn a_match_has_the_id_of_the_first_pattern_that_gives_it() {
    let machines =
        [r"\d+px", r"\d+", "if", r"[a-z]\w*"].map(|pattern| interpreter(pattern, Flavor::Pcre));
    let roots = machines.each_ref().map(|machine| &machine.pattern.root);
    let automaton = AutomatonBuf::new(&machines[0].pattern, &roots, Covers::All).unwrap();
    let (automaton, text) = (&automaton.borrowed(), b"12px 12p iffy of".as_slice());
    let cache = &mut Cache::new(automaton);
    for from in 0..=text.len() {
        let alone = machines.iter().zip(0..).filter_map(|(machine, id)| {
            Some((
                machine.find(text, from, Anchor::Anywhere).unwrap()?.span(),
                id,
            ))
        });
        let expected: Option<(Span, u32)> = alone.min_by_key(|(span, _)| span.0);
        let mut scan = Scan::new(text, from, Need::Span, None);
        let found = cache
            .find(automaton, &mut scan, &Query::at(from), Anchor::Anywhere)
            .unwrap();
        assert_eq!(
            found.map(|found| ((found.span.start, found.span.end), found.pattern)),
            expected
        );
    }
}
