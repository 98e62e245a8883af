//! `explain`: what the compiler makes of one pattern.

use regex_typed_compiler::program::nonlinear_cause;
use regex_typed_compiler::strategy::Strategy;
use regex_typed_compiler::{Checked, Flavor, Options, Source};

use crate::arguments::Arguments;
use crate::{Outcome, expansion};

pub fn run(mut arguments: Arguments) -> Outcome {
    let mut options = Options::default();
    if let Some(name) = arguments.value::<String>("--flavor")? {
        options.flavor = Flavor::from_name(&name).ok_or(format!("there is no flavor `{name}`"))?;
    }
    options.unicode = arguments.flag("--unicode");
    options.unicode_sets = arguments.flag("--unicode-sets");
    let (bytes, plan_only) = (arguments.flag("--bytes"), arguments.flag("--plan"));
    let [text] = &arguments.rest()?[..] else {
        return Err("`explain` takes one pattern".into());
    };
    let source = if bytes {
        Source::Bytes(text.as_bytes())
    } else {
        Source::Text(text)
    };
    let checked = match Checked::read(source, &options) {
        Ok(checked) => checked,
        Err(rejected) => {
            for diagnostic in rejected.diagnostics {
                eprintln!("error: {}", diagnostic.render(source));
            }
            return Ok(false);
        }
    };

    println!("# Groups\n");
    let table = &checked.pattern.groups;
    for (number, group) in table.groups.iter().enumerate().skip(1) {
        let names = table
            .names
            .iter()
            .filter(|name| name.numbers.iter().any(|n| n.index() == number));
        let names: Vec<_> = names.map(|name| name.name.as_str()).collect();
        let definitions: Vec<_> = group
            .definitions
            .iter()
            .map(|span| &text[span.start..span.end])
            .collect();
        println!(
            "{number:>3}  {:<16}{}",
            names.join(", "),
            definitions.join("  ")
        );
    }
    println!("\n# Strategy\n");
    match nonlinear_cause(&checked.pattern) {
        None => println!("time: linear"),
        Some(cause) => println!("time: {}", cause.render(source)),
    }
    print!("{}", Strategy::new(&checked.pattern));
    if !plan_only {
        print!("\n# Expansion\n\n{}", expansion::formatted(checked)?);
    }
    Ok(true)
}
