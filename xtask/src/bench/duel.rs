//! Times a table of patterns beside one peer. Each is a program, since rustc has to compile both.

use super::program::Program;
use super::{Section, markdown};
use crate::project;

pub struct Duel {
    pub name: &'static str,
    pub patterns: usize,
    pub text: String,
    /// They define the closures `theirs` and `ours`, which give a checksum of their work on `text`.
    pub statements: String,
}

/// The headings are those of the number of patterns and of the peer.
pub fn table(
    [patterns, peer]: [&str; 2],
    dependency: &str,
    duels: impl Iterator<Item = Duel>,
) -> Section {
    let dependencies = format!("{dependency}\nregex-typed = {{ path = {:?} }}", project());
    let (program, mut rows) = (Program::new("duel", &dependencies)?, Vec::new());
    program.add_source("clock.rs", include_str!("clock.rs"))?;
    for duel in duels {
        program.add_source("text.txt", &duel.text)?;
        let output = program.output(&format!(
            "#[path = \"clock.rs\"] mod clock;
            drop(text);
            let text = std::hint::black_box(include_str!(\"text.txt\"));
            {}
            let mut jobs: [clock::Job; 2] = [Box::new(|| Some(theirs())), Box::new(|| Some(ours()))];
            assert!(jobs[0]() > Some(0) && jobs[0]() == jobs[1](), \"the answers differ\");
            clock::fastest(&mut jobs).iter().for_each(|time| println!(\"{{time}}\"));",
            duel.statements
        ))?;
        let times = output
            .lines()
            .map(str::parse)
            .collect::<Result<Vec<f64>, _>>()?;
        let [theirs, ours] = times[..] else {
            return Err(format!("`{}` printed {output:?}", duel.name).into());
        };
        rows.push(vec![
            duel.name.into(),
            duel.patterns.to_string(),
            format!("{theirs:.0}"),
            format!("{ours:.0}"),
            format!("{:.2}", theirs / ours),
        ]);
    }
    Ok(markdown(
        &["workload", patterns, peer, "ours", "ratio"],
        1,
        rows,
    ))
}
