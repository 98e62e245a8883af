//! What each flavor does around its matches: how it iterates, and how it reads templates.

use regex_typed_runtime::info::{AfterEmpty, StartDependence, Step, Syntax};

use crate::analysis::{Width, has_origin};
use crate::flavor::Flavor;
use crate::hir::{EmptyMatches, Encoding, Hir, Look, Pattern, Verb};

pub fn templates(flavor: Flavor) -> Syntax {
    flavor.spec().templates
}

/// Whether `\1` in a template of this pattern would be plain text, where `$1` is a group.
pub fn has_only_dollar_references(pattern: &Pattern, flavor: Flavor) -> bool {
    use Syntax::{Dotnet, Go, Java, Javascript, Pcre, Rust, Xregexp};
    pattern.groups.visible().len() > 1
        && matches!(
            templates(flavor),
            Pcre | Dotnet | Java | Xregexp | Rust | Javascript | Go
        )
}

pub fn start_dependence(pattern: &Pattern) -> StartDependence {
    let has = |wanted: fn(&Hir) -> bool| pattern.root.descendants().any(wanted);
    if has_origin(&pattern.root) || pattern.empty_matches == EmptyMatches::NotAtStart {
        StartDependence::FromOrigin
    } else if has(|node| {
        matches!(
            node,
            Hir::Verb(Verb::Commit | Verb::Skip | Verb::SkipTo(_), _)
        )
    }) {
        StartDependence::Steered
    } else if has(|node| matches!(node, Hir::ResetStart)) {
        StartDependence::Shifted
    } else {
        StartDependence::Independent
    }
}

pub fn after_empty(pattern: &Pattern, flavor: Flavor) -> AfterEmpty {
    if !may_match_empty(pattern) {
        return AfterEmpty::Unreachable;
    }
    match flavor.spec().after_empty {
        AfterEmpty::SearchThenRetryAnchored | AfterEmpty::RetryAnchored
            if !notices_new_search(pattern) =>
        {
            AfterEmpty::Retry
        }
        rule => rule,
    }
}

pub fn step(pattern: &Pattern, flavor: Flavor) -> Step {
    let over_crlf = flavor.spec().steps_over_crlf && pattern.crlf_is_newline;
    match (pattern.encoding, over_crlf) {
        (Encoding::Bytes, false) => Step::Byte,
        (Encoding::Bytes, true) => Step::ByteOrCrlf,
        (_, false) => Step::Character,
        (_, true) => Step::CharacterOrCrlf,
    }
}

/// Whether an anchored retry and then a new search can differ from one search that does both.
fn notices_new_search(pattern: &Pattern) -> bool {
    let depends_on_start =
        |node: &Hir| matches!(node, Hir::Look(Look::SearchStart) | Hir::Verb(..));
    pattern.empty_matches == EmptyMatches::NotAtStart
        || pattern.crlf_is_newline
        || pattern.root.descendants().any(depends_on_start)
}

fn may_match_empty(pattern: &Pattern) -> bool {
    let root = &pattern.root;
    let shortens_match = |node: &Hir| matches!(node, Hir::ResetStart | Hir::Verb(Verb::Accept, _));
    Width::of(root, pattern.encoding).min == 0 || root.descendants().any(shortens_match)
}
