//! A plan as text, with the reasons for it.

use std::fmt::{self, Display, Formatter};

use super::*;
use crate::analysis::Class;
use crate::hir::{Direction, Greed, Look};

impl Display for Plan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "attempt: {}", self.attempt)?;
        if let Strict::Separate(attempt) = &self.strict {
            write!(f, "attempt for full_match: {attempt}")?;
        }
        self.routines.iter().try_for_each(|(group, sequence)| {
            writeln!(f, "routine for group {}:", group.0)?;
            write_sequence(f, sequence, 1)
        })
    }
}

impl Display for AttemptPlan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self.time {
            Time::ProvablyLinear => "provably linear, so it has no budget\n",
            Time::Budgeted => "not provably linear, so it has a budget\n",
            Time::LinearInOneSearch => {
                "provably linear in one search, with a budget for iteration\n"
            }
        })?;
        write_sequence(f, &self.steps, 1)
    }
}

impl Display for Count {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let max = self.max.map_or(String::new(), |max| max.to_string());
        let order = self
            .order
            .map_or("+", |greed| if greed == Greed::Lazy { "?" } else { "" });
        write!(f, "{{{},{max}}}{order}", self.min)
    }
}

impl Display for Class {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Narrow(_) | Self::Open(..) => write!(f, "{:?}", self.sure_bytes()),
            Self::Mixed(..) => write!(f, "({:?} or some of the rest)", self.narrow()),
        }
    }
}

fn write_sequence(f: &mut Formatter<'_>, sequence: &[Step], depth: usize) -> fmt::Result {
    let indent = "  ".repeat(depth);
    sequence.iter().try_for_each(|step| {
        let choices = match step.choices() {
            Choices::None => "",
            Choices::InLocals => "  (choice point in locals)",
            Choices::OnStack => "  (choice points on the stack)",
        };
        writeln!(f, "{indent}{step}{choices}")?;
        step.sequences()
            .iter()
            .enumerate()
            .try_for_each(|(index, sequence)| {
                if index > 0 {
                    writeln!(f, "{indent}or")?;
                }
                write_sequence(f, sequence, depth + 1)
            })
    })
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let not = |expect: &Expect| if *expect == Expect::No { "not " } else { "" };
        let numbers =
            |groups: &[GroupNumber]| groups.iter().map(|group| group.0).collect::<Vec<_>>();
        match self {
            Self::Window(sets) => {
                f.write_str("bytes")?;
                sets.iter().try_for_each(|set| write!(f, " {set:?}"))
            }
            Self::Char(class) => write!(f, "character {class}"),
            Self::Run(Run {
                class,
                count,
                role: RunRole::Inner | RunRole::Closing,
            }) => write!(f, "run {class}{count}"),
            Self::Run(Run {
                class,
                count,
                role: RunRole::Leading,
            }) => {
                write!(f, "run {class}{count}, skipped whole after a failure")
            }
            Self::Words(list, _) => write!(f, "one of {} words, from a table", list.words.len()),
            Self::Backreference(reference) => write!(f, "text of {:?}", numbers(&reference.groups)),
            Self::Input(input) => write!(f, "text of input {}", input.index),
            Self::Call(group, _) => write!(f, "call group {}", group.0),
            Self::Back(back) => write!(f, "back {} to {} characters", back.min, back.max),
            Self::Look(Look::Boundary(_) | Look::MarkedBoundary { .. }) => {
                f.write_str("at a word boundary")
            }
            Self::Look(Look::NotBoundary(_) | Look::NotMarkedBoundary { .. }) => {
                f.write_str("not at a word boundary")
            }
            Self::Look(look) => write!(f, "at {look:?}"),
            Self::Peek(Direction::Ahead, class, expect) => {
                write!(f, "{}before {class}", not(expect))
            }
            Self::Peek(_, class, expect) => write!(f, "{}after {class}", not(expect)),
            Self::AnySet(groups, expect) => {
                write!(f, "{}any of {:?} set", not(expect), numbers(groups))
            }
            Self::Not(_) => f.write_str("not"),
            Self::Exit(NextStart::Usual) => f.write_str("fail this attempt"),
            Self::Exit(NextStart::Here) => f.write_str("fail, and search on from here"),
            Self::Exit(NextStart::Nowhere) => f.write_str("fail the whole search"),
            Self::Accept(_) => f.write_str("close the open groups, and match"),
            Self::Mark(mark) => write!(f, "set mark {}", mark.0),
            Self::HandOver => f.write_str("hand over to the machine"),
            Self::MeetGoal => f.write_str("meet the goal"),
            Self::Open(edge) => write!(f, "open group {}, {} back", edge.group.0, edge.back),
            Self::Close(edge) => write!(f, "close group {}, {} back", edge.group.0, edge.back),
            Self::ResetStart => f.write_str("start the match here"),
            Self::Unset(groups) => write!(f, "unset {:?}", numbers(groups)),
            Self::Remember(place) => write!(f, "remember place {}", place.0),
            Self::ExpectAt(place) => write!(f, "at place {}", place.0),
            Self::ScriptRun(place) => write!(f, "a script run since place {}", place.0),
            Self::Rewind(place) => write!(f, "return to place {}", place.0),
            Self::Atomic(_) => f.write_str("atomically"),
            Self::Branches(..) => f.write_str("either"),
            Self::Loop(repeat) => write!(f, "repeat {}", repeat.count),
        }
    }
}
