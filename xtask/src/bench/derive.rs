//! `#[derive(FromRegex)]` beside the same work written out.

use std::hint::black_box;

use regex_typed::{FromRegex, regex};

use super::clock::{Job, fastest};
use super::texts::Text;
use super::{Section, markdown};

#[derive(FromRegex)]
#[regex(r#"(?<id>\d+),(?<year>\d+)-(?<month>\d+)-(?<day>\d+),"(?<text>[^"]*)",(?<mail>.+)?"#)]
struct Row<'t> {
    id: u32,
    year: u16,
    month: u8,
    day: u8,
    text: &'t str,
    mail: Option<&'t str>,
}

fn written_out(line: &str) -> Option<Row<'_>> {
    let pattern = regex!(
        r#"^(?<id>\d+),(?<year>\d+)-(?<month>\d+)-(?<day>\d+),"(?<text>[^"]*)",(?<mail>.+)?\z"#
    );
    let c = pattern.captures(line)?;
    let (id, year) = (c.id.parse().ok()?, c.year.parse().ok()?);
    let (month, day) = (c.month.parse().ok()?, c.day.parse().ok()?);
    Some(Row {
        id,
        year,
        month,
        day,
        text: c.text,
        mail: c.mail,
    })
}

fn checksum(row: Row) -> usize {
    let Row {
        id,
        year,
        month,
        day,
        text,
        mail,
    } = row;
    id as usize
        + usize::from(year)
        + usize::from(month + day)
        + text.len()
        + mail.map_or(0, str::len)
}

pub fn table() -> Section {
    let text = Text::Table.generate();
    let lines: Vec<&str> = text.lines().collect();
    let mut jobs: [Job; 2] = [
        Box::new(|| {
            black_box(&lines)
                .iter()
                .map(|line| written_out(line).map(checksum))
                .sum()
        }),
        Box::new(|| {
            black_box(&lines)
                .iter()
                .map(|line| Row::from_regex(line).ok().map(checksum))
                .sum()
        }),
    ];
    if jobs[0]().is_none() || jobs[0]() != jobs[1]() {
        return Err("the derive and the written-out parser disagree".into());
    }
    let times = fastest(&mut jobs);
    let row = vec![
        format!("{:.0}", times[0]),
        format!("{:.0}", times[1]),
        format!("{:.2}", times[1] / times[0]),
    ];
    Ok(markdown(
        &[
            "`captures`, then `parse`",
            "the derive",
            "derive / written out",
        ],
        0,
        [row],
    ))
}
