//! A plan as text, with the reasons for it.

use std::fmt::{self, Display, Formatter};

use super::*;
use crate::hir::{Direction, Greed, Look};

impl Display for Plan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let slots = match self.layout {
            Layout::Groups => "a pair for each group",
            Layout::OneGroup => "one shared pair, since a match sets at most one group",
            Layout::Marked => "a pair for each group, and the last mark",
            Layout::Recorded => "on the heap, for repeated groups or many groups",
        };
        writeln!(f, "captures: {slots}")?;
        writeln!(f, "an attempt needs: {} bytes", self.search.min_len)?;
        writeln!(f, "starts: {}", self.search.locator)?;
        let code = match &self.code {
            Ok(code) => code,
            Err(reason) => return writeln!(f, "matcher: the machine alone, because {reason}"),
        };
        write!(f, "attempt: {}", code.attempt)?;
        if let Some(automaton) = &code.automaton {
            let states = automaton.states();
            writeln!(
                f,
                "automaton: {states} states, for a text that wastes attempts"
            )?;
        }
        match &code.strict {
            Strict::Shared => {}
            Strict::Separate(attempt) => write!(f, "attempt for full_match: {attempt}")?,
            Strict::Machine => writeln!(f, "full_match: the machine, to save code")?,
        }
        code.routines.iter().try_for_each(|(group, row)| {
            writeln!(f, "routine for group {}:", group.0)?;
            write_row(f, row, 1)
        })
    }
}

impl Display for Attempt {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self.time {
            Time::ProvablyLinear => "provably linear, so it has no budget\n",
            Time::Budgeted => "not provably linear, so it has a budget and the machine behind it\n",
        })?;
        write_row(f, &self.steps, 1)
    }
}

impl Display for Locator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (landmark, way): (&dyn Display, _) = match self {
            Self::Everywhere => return f.write_str("everywhere, since no filter would pay"),
            Self::Once => return f.write_str("only where the search does, since it is anchored"),
            Self::At(filter) => return write!(f, "at {filter}"),
            Self::AtCharacter(filter) => {
                return write!(f, "at {filter}, and between the halves there");
            }
            Self::After(filter, _, lead) => return write!(f, "at +{lead} from {filter}"),
            Self::Before(filter, _, way, _) => (filter, way),
            Self::BeforeLineEnd(filter, way, _) => (
                &format!("the end of the text, or of a line at +1 from {filter}"),
                way,
            ),
            Self::BeforeEnd(way, _) => (&"the end of the text", way),
        };
        write!(f, "from {landmark}, back over")?;
        way.iter().try_for_each(|Stretch { bytes, width }| {
            write!(
                f,
                " {bytes:?}{}",
                Count {
                    min: width.min,
                    max: width.max,
                    order: Some(Greed::Greedy)
                }
            )
        })?;
        match self {
            Self::Before(.., Some(passed))
            | Self::BeforeLineEnd(.., Some(passed))
            | Self::BeforeEnd(_, Some(passed)) => {
                write!(f, ", on to {:?}", !*passed)
            }
            _ => Ok(()),
        }
    }
}

impl Display for Filter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Probes(probes) => {
                let each = probes
                    .iter()
                    .map(|(offset, set)| format!("{set:?} at +{offset}"));
                write!(
                    f,
                    "the rarest bytes ({})",
                    each.collect::<Vec<_>>().join(", ")
                )
            }
            Self::Run(set, length) => write!(f, "a run of {length} of {set:?}"),
            Self::Hashed(length, _) => write!(f, "the hits of a hash of {length} bytes"),
            Self::Buckets(tables) => {
                let offsets: Vec<_> = tables.iter().map(|table| table.offset).collect();
                write!(f, "the hits of Teddy on offsets {offsets:?}")
            }
        }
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

fn write_row(f: &mut Formatter<'_>, row: &[Step], depth: usize) -> fmt::Result {
    let indent = "  ".repeat(depth);
    row.iter().try_for_each(|step| {
        let choices = match step.choices() {
            Choices::None => "",
            Choices::InLocals => "  (choice point in locals)",
            Choices::OnStack => "  (choice points on the stack)",
        };
        writeln!(f, "{indent}{step}{choices}")?;
        step.rows().iter().enumerate().try_for_each(|(index, row)| {
            if index > 0 {
                writeln!(f, "{indent}or")?;
            }
            write_row(f, row, depth + 1)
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
                role: RunRole::Inner,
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
