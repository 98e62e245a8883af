//! A set and a lexer's table give what a loop over their patterns does.

use std::panic::{AssertUnwindSafe, catch_unwind};

use regex_typed_compiler::Flavor;
use regex_typed_compiler::lexer::{LexerPlan, Needs, Purpose, Sharing, Variant, Winner};
use regex_typed_compiler::set::{SetPlan, prefilter_for_arms};
use regex_typed_runtime::api::{Captures, Erased};
use regex_typed_runtime::lexer::Scanner;
use regex_typed_runtime::search::{Anchor, Query};

use super::loaded_set::{load_prefilter, load_set};
use super::{Check, Verdict, scaled};
use crate::engines::{Found, GaveUp, Literal, PlainLoop};
use crate::random::{Mix, Table};
use crate::shrink;

const TEXTS: usize = 10;
const MIXES: [Mix; 14] = {
    use Mix::*;
    [
        Everyday, Rust, Steered, Everyday, Nested, Pairs, Everyday, Tangled, Marks, Dotnet,
        Xregexp, Ruby, Javascript, Go,
    ]
};

type Property = fn(PlainLoop, Flavor) -> Check;
type Counterexample = (Vec<Literal>, Vec<u8>, String);

/// The number of texts on which the property holds, or the first on which it does not.
fn try_on(
    property: Property,
    flavor: Flavor,
    patterns: &[Literal],
    texts: &[Vec<u8>],
) -> Result<u64, Counterexample> {
    let run = || {
        let Some(plain) = PlainLoop::new(patterns, flavor) else {
            return Ok(0);
        };
        let (check, mut held) = (property(plain, flavor), 0);
        for text in texts {
            let verdict = catch_unwind(AssertUnwindSafe(|| check(text)));
            match verdict.unwrap_or_else(|_| Verdict::Broken("it panicked".into())) {
                Verdict::Holds => held += 1,
                Verdict::Unknown => {}
                Verdict::Broken(detail) => return Err((patterns.to_vec(), text.clone(), detail)),
            }
        }
        Ok(held)
    };
    // A loaded set needs a thread of its own.
    std::thread::scope(|scope| scope.spawn(run).join()).unwrap()
}

fn prove_of_tables(tables: u64, table: fn(u64, Mix) -> Table, property: Property) {
    let mut held = 0;
    for (seed, mix) in (0..scaled(tables)).zip(MIXES.into_iter().cycle()) {
        let try_on = |patterns: &[Literal], texts: &[Vec<u8>]| {
            try_on(property, mix.flavor(), patterns, texts)
        };
        let mut table = table(seed, mix);
        let texts: Vec<_> = (0..TEXTS).map(|_| table.text()).collect();
        let mut case = match try_on(&table.patterns(), &texts) {
            Ok(count) => {
                held += count;
                continue;
            }
            Err(case) => case,
        };
        while let Some(smaller) = try_on(&case.0, &shrink::texts(&case.1)).err().or_else(|| {
            let mut tables = shrink::tables(&case.0).into_iter();
            tables.find_map(|patterns| try_on(&patterns, std::slice::from_ref(&case.1)).err())
        }) {
            case = smaller;
        }
        let patterns: Vec<_> = case.0.iter().map(Literal::to_string).collect();
        panic!(
            "seed {seed}, {mix:?}: [{}] on \"{}\"\n{}",
            patterns.join(", "),
            case.1.escape_ascii(),
            case.2
        );
    }
    assert!(
        held > scaled(tables) * TEXTS as u64 / 4,
        "only {held} cases were decided"
    );
}

fn entry((rule, captures): (usize, Captures<Erased<[u8]>>)) -> (usize, Found) {
    let span = |group| {
        captures
            .get(group)
            .map(|found| (found.start(), found.end()))
    };
    let groups = (0..captures.len()).map(span).collect();
    let mark = captures.mark().map(String::from);
    (rule, Found { groups, mark })
}

#[test]
fn each_rule_of_a_set_gives_its_answer_alone() {
    prove_of_tables(240, Table::of_rules, |plain, flavor| {
        let set = load_set(&plain.patterns(), flavor);
        Box::new(move |text| {
            let Ok(each) = plain.each(text, Query::at(0), Anchor::Anywhere) else {
                return Verdict::Unknown;
            };
            let rules = Vec::from_iter(each.iter().map(|entry| entry.0));
            let matches = Vec::from_iter(set.matches(text));
            Verdict::equal::<_, GaveUp>(
                Ok((set.is_match(text), matches, set.first(text).map(entry))),
                Ok((!each.is_empty(), rules, each.into_iter().next())),
            )
        })
    });
}

#[test]
fn a_set_iterates_over_the_leftmost_matches() {
    prove_of_tables(120, Table::of_rules, |plain, flavor| {
        let set = load_set(&plain.patterns(), flavor);
        Box::new(move |text| match plain.leftmost(text, Winner::First) {
            Ok(all) => Verdict::equal::<_, GaveUp>(
                Ok(set.captures_iter(text).map(entry).collect()),
                Ok(all),
            ),
            Err(GaveUp) => Verdict::Unknown,
        })
    });
}

#[test]
fn every_arm_that_matches_is_a_candidate() {
    prove_of_tables(120, Table::of_rules, |plain, _| {
        let arms = Vec::from_iter(plain.patterns().into_iter().map(Some));
        let prefilter = load_prefilter(Box::leak(Box::new(prefilter_for_arms(&arms))));
        Box::new(move |text| {
            let candidates = prefilter.candidates::<2>(text);
            let missed = plain
                .each(text, Query::at(0), Anchor::Anywhere)
                .map(|mut each| {
                    each.retain(|entry| !candidates.has(entry.0));
                    each
                });
            Verdict::equal(missed, Ok(Vec::new()))
        })
    });
}

#[test]
fn the_rules_of_a_set_share_their_classes() {
    let bytes = |count: usize| {
        let rules =
            (0..count).map(|rule| Literal::Text(format!(r"(*UCP)\b(\p{{Lu}}\w+) w{rule}x")));
        let plain = PlainLoop::new(&Vec::from_iter(rules), Flavor::Pcre).unwrap();
        SetPlan::new(&plain.patterns()).data.len()
    };
    assert!(bytes(1) > 5_000 && bytes(100) < bytes(1) + 100 * 200);
}

fn lexer_plan(plain: &PlainLoop, winner: Winner) -> LexerPlan {
    let needs = Needs::Span;
    let variants = plain
        .patterns()
        .into_iter()
        .map(|pattern| Variant { pattern, needs });
    LexerPlan::new(
        &Vec::from_iter(variants),
        winner,
        Purpose::Lexer,
        Sharing::Everything,
    )
}

/// One scanner is asked at every character, so that it leaves and meets as many trails as it can.
fn table_gives_each_token(mut plain: PlainLoop, winner: Winner) -> Check {
    let plan = lexer_plan(&plain, winner);
    let mut variants = Vec::from_iter(0..plain.machines.len());
    for &index in plan.other_variants.iter().rev() {
        plain.machines.remove(index);
        variants.remove(index);
    }
    Box::new(move |text| {
        let (Some(table), Ok(string)) = (&plan.table, str::from_utf8(text)) else {
            return Verdict::Unknown;
        };
        let (compact, mut scanner) = (table.compact.borrowed(), Scanner::default());
        for (at, _) in string.char_indices() {
            let token = scanner.token_at(&compact, table.free, text, at);
            let got = (!token.is_none()).then_some((token.variant.into(), token.end));
            let expected = (plain.token_at(text, at, winner))
                .map(|best| best.map(|(index, found)| (variants[index], found.span().1)));
            if let Some(&(beaten, _)) = plan
                .beaten
                .iter()
                .find(|pair| got.is_some_and(|got| got.0 == pair.0))
            {
                return Verdict::Broken(format!("{beaten} is said to be beaten, but wins at {at}"));
            }
            match Verdict::equal(Ok((at, got)), expected.map(|token| (at, token))) {
                Verdict::Holds => {}
                other => return other,
            }
        }
        Verdict::Holds
    })
}

#[test]
fn the_table_of_a_lexer_gives_the_first_variant() {
    prove_of_tables(60, Table::of_tokens, |plain, _| {
        table_gives_each_token(plain, Winner::First)
    });
}

#[test]
fn the_table_of_a_lexer_gives_the_longest_variant() {
    prove_of_tables(60, Table::of_tokens, |plain, _| {
        table_gives_each_token(plain, Winner::Longest)
    });
}

#[test]
fn the_dispatch_of_an_enum_leads_to_the_first_variant_that_matches_in_full() {
    prove_of_tables(60, Table::of_tokens, |plain, _| {
        let plan = lexer_plan(&plain, Winner::First);
        Box::new(move |text| {
            let Some(dispatch) = &plan.dispatch else {
                return Verdict::Unknown;
            };
            for word in text
                .split_inclusive(|&byte| byte == b'\n')
                .flat_map(|line| line.split(|&byte| byte == b' '))
            {
                let Ok(each) = plain.each(word, Query::at(0), Anchor::Whole) else {
                    return Verdict::Unknown;
                };
                // A variant with no matcher is taken on the table's word.
                let is_taken = |&index: &usize| {
                    plan.duties[index].is_none() || each.iter().any(|entry| entry.0 == index)
                };
                let got = dispatch.borrowed().candidates(word).find(is_taken);
                if got != each.first().map(|entry| entry.0) {
                    return Verdict::Broken(format!("got {got:?}, expected {:?}", each.first()));
                }
            }
            Verdict::Holds
        })
    });
}
