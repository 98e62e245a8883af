//! The engine that defines a flavor, and the few questions on which we differ from it by design.

use regex_typed_compiler::Flavor;
use regex_typed_compiler::analysis::may_recurse_in_place;
use regex_typed_compiler::hir::{Direction, Hir, Look, Verb};
use regex_typed_runtime::search::Anchor;

use super::units::Units;
use super::{Engine, GaveUp, Interpreter, Literal, Optimisations, Pcre2, Report, RustRegex};

pub struct Oracle(Box<dyn Engine>);

impl Oracle {
    /// An error is that engine's message. No engine of the other flavors is at hand, so there the
    /// reference is the machine.
    pub fn new(literal: &Literal, flavor: Flavor) -> Result<Self, String> {
        let pattern = || {
            let read = literal.read(flavor);
            read.map_err(|rejected| rejected.diagnostics[0].message.clone())
        };
        Ok(Self(match flavor {
            Flavor::Rust => Box::new(RustRegex::new(literal)?),
            Flavor::Dotnet => Box::new(Units::new(pattern()?, flavor)),
            Flavor::Java | Flavor::Xregexp | Flavor::Ruby | Flavor::Javascript | Flavor::Go => {
                Box::new(Interpreter::new(pattern()?, flavor))
            }
            _ => Box::new(Pcre2::new(literal, Optimisations::Off)?),
        }))
    }

    /// The right report, unless the engine has none, as PCRE2 for invalid UTF-8 or at its match
    /// limit. `ours` fills in the parts on which we differ by design.
    pub fn report(&self, text: &[u8], ours: &Interpreter) -> Result<Report, GaveUp> {
        let count = |test: fn(&Hir) -> bool| {
            ours.pattern
                .root
                .descendants()
                .filter(|node| test(node))
                .count()
        };
        // PCRE2 lets a call recurse in place for as long as each level looks farther into the text.
        if may_recurse_in_place(&ours.pattern.root.bodies(ours.pattern.groups.groups.len())) {
            return Err(GaveUp);
        }
        // PCRE2 can step back less far than a branch needs and run into a verb, takes an `(*ACCEPT)`
        // in an assertion to end one even when it is called, and loses its mark in a condition.
        let has_calls = count(|node| matches!(node, Hir::Call(_))) > 0;
        let is_quirky = |node: &Hir| match node {
            Hir::Around(around) if around.direction == Direction::Behind => {
                node.descendants().any(|node| matches!(node, Hir::Verb(..)))
            }
            Hir::Around(_) | Hir::ScanSubstring(_) => {
                has_calls && node.descendants().any(is_accept)
            }
            Hir::Conditional(_) => {
                !ours.pattern.marks.is_empty() && node.descendants().any(is_accept)
            }
            _ => false,
        };
        if ours.pattern.root.descendants().any(is_quirky) {
            return Err(GaveUp);
        }
        // PCRE2 gets past a `(*SKIP:name)` that finds no mark by starting again, which an anchored
        // search never does, and then it ignores the earlier ones too, even those in calls.
        match count(|node| matches!(node, Hir::Verb(Verb::SkipTo(_), _))) {
            0 => {}
            1 if count(|node| {
                matches!(
                    node,
                    Hir::Look(Look::Start | Look::SearchStart) | Hir::Call(_)
                )
            }) == 0 =>
            {
                let mut report = Report::of(ours, text)?;
                report.all.splice(
                    ..report.all.len().min(1),
                    self.0.find(text, 0, Anchor::Anywhere)?,
                );
                return Ok(report);
            }
            _ => return Err(GaveUp),
        }
        let mut report = Report::of(&*self.0, text)?;
        // PCRE2 gives up on an `(*ACCEPT)` short of the end, where `full_match` backtracks.
        if count(is_accept) > 0 {
            report.whole = ours.find(text, 0, Anchor::Whole)?;
        }
        Ok(report)
    }
}

fn is_accept(node: &Hir) -> bool {
    matches!(node, Hir::Verb(Verb::Accept, _))
}
