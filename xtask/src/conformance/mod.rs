//! `conformance`: runs PCRE2's Perl-compatible tests through the parser and the machine, beside PCRE2.

mod testinput;

use std::collections::BTreeMap;
use std::path::Path;

use regex_typed_compiler::Flavor;
use regex_typed_compiler::hir::{Hir, Pattern};
use regex_typed_compiler::strategy::Strategy;

use self::testinput::Test;
use crate::engines::{Engine, Interpreter, Optimisations, Pcre2};
use crate::{Arguments, Outcome};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Agreement {
    Same,
    SameUnoptimised,
    Refused,
    Wrong,
    NotRun,
}

impl Agreement {
    fn describe(self) -> &'static str {
        match self {
            Self::Same => "as PCRE2",
            Self::SameUnoptimised => "as PCRE2 without its optimisations",
            Self::Refused => "refused",
            Self::Wrong => "wrong",
            Self::NotRun => "not run",
        }
    }
}

#[derive(Default)]
struct Tally {
    verdicts: BTreeMap<Agreement, usize>,
    subjects: usize,
    /// The subjects for which PCRE2 itself has no answer.
    unanswered: usize,
    /// The valid patterns that use no verb.
    ordinary: usize,
    /// Why those that are left to the machine are, and how many.
    not_generated: BTreeMap<String, usize>,
}

pub fn run(arguments: Arguments) -> Outcome {
    let [directory] = &arguments.rest()?[..] else {
        return Err(
            "`conformance` needs the directory that holds testinput1 and testinput4".into(),
        );
    };
    let mut tally = Tally::default();
    for name in ["testinput1", "testinput4"] {
        let path = Path::new(directory).join(name);
        let file = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        for test in testinput::parse(&file) {
            let (agreement, detail) = tally.judge(&test);
            *tally.verdicts.entry(agreement).or_default() += 1;
            if agreement != Agreement::Same {
                println!(
                    "{name}:{}: {}: {detail:.300}",
                    test.line,
                    agreement.describe()
                );
            }
        }
    }
    println!("\n{} patterns:", tally.verdicts.values().sum::<usize>());
    for (agreement, count) in &tally.verdicts {
        println!("{count:6} {}", agreement.describe());
    }
    println!(
        "{} subjects compared; PCRE2 has no answer for {} more",
        tally.subjects, tally.unanswered
    );
    let generated = tally.ordinary - tally.not_generated.values().sum::<usize>();
    let share = 100.0 * generated as f64 / tally.ordinary.max(1) as f64;
    println!(
        "{generated} of the {} valid patterns with no verb get generated code ({share:.1}%)",
        tally.ordinary
    );
    for (reason, count) in &tally.not_generated {
        println!("{count:6} do not: {reason}");
    }
    Ok(tally.subjects > 0 && !tally.verdicts.contains_key(&Agreement::Wrong))
}

impl Tally {
    fn count_plan(&mut self, pattern: &Pattern) {
        if pattern
            .root
            .descendants()
            .any(|node| matches!(node, Hir::Verb(..)))
        {
            return;
        }
        self.ordinary += 1;
        if let Err(reason) = Strategy::new(pattern).code {
            *self.not_generated.entry(reason.to_string()).or_default() += 1;
        }
    }

    /// Compares every match of every subject: its groups and its mark.
    fn judge(&mut self, test: &Test) -> (Agreement, String) {
        let literal = match &test.pattern {
            Ok(literal) => literal,
            Err(modifier) => {
                return (
                    Agreement::NotRun,
                    format!("the modifier {modifier} has no inline spelling"),
                );
            }
        };
        let (machine, pcre2) = match (
            literal.read(Flavor::Pcre),
            Pcre2::new(literal, Optimisations::On),
        ) {
            (Ok(pattern), Ok(pcre2)) => (Interpreter::new(pattern, Flavor::Pcre), pcre2),
            (Err(_), Err(_)) => return (Agreement::Same, String::new()),
            (Err(rejected), Ok(_)) => {
                return (Agreement::Refused, rejected.diagnostics[0].message.clone());
            }
            (Ok(_), Err(message)) => {
                return (
                    Agreement::Wrong,
                    format!("{literal} must be rejected: {message}"),
                );
            }
        };
        self.count_plan(&machine.pattern);
        let mut agreement = Agreement::Same;
        for subject in &test.subjects {
            let expected = pcre2.find_all(subject);
            if expected.is_err() {
                self.unanswered += 1;
                continue;
            }
            self.subjects += 1;
            let got = machine.find_all(subject);
            if got == expected {
                continue;
            }
            let plain = Pcre2::new(literal, Optimisations::Off);
            if got.is_err() || !plain.is_ok_and(|plain| plain.find_all(subject) == got) {
                let subject = subject.escape_ascii();
                return (
                    Agreement::Wrong,
                    format!("{literal} on \"{subject}\": got {got:?}, expected {expected:?}"),
                );
            }
            agreement = Agreement::SameUnoptimised;
        }
        (agreement, literal.to_string())
    }
}
