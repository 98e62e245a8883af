//! Reads dates in two orders into the same three fields.

use regex_typed::regex;

fn main() {
    // Without `duplicate_names`, the second `day` is a compile error.
    let date = regex!(
        r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d) | (?<day>\d\d)\.(?<month>\d\d)\.(?<year>\d{4})",
        duplicate_names,
        ignore_whitespace
    );
    println!("`day` is groups {:?}", date.group_numbers("day"));

    // Each branch sets each name, so the fields are `&str` and need no unwrapping.
    for c in date.captures_iter("ordered 2026-03-01, delivered 04.03.2026") {
        println!("year {}, month {}, day {}", c.year, c.month, c.day);
    }
}
