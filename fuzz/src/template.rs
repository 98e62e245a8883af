//! Any text, as a template of any flavor: nothing panics, every error's span lies on character
//! boundaries, and a template that is accepted expands as the plain text does.

#![no_main]

use regex_typed::regex;

macro_rules! check {
    ($template:ident, $pattern:literal: $($flavor:ident)*) => {$({
        let regex = regex!($pattern, flavor = $flavor);
        let plain = regex.replace_all("-éb é-", $template);
        match regex.template($template) {
            Ok(parsed) => assert_eq!(regex.replace_all("-éb é-", &parsed), plain),
            Err(error) => assert!($template.get(error.span()).is_some(), "{error}"),
        }
    })*};
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(template) = str::from_utf8(input) else {
        return;
    };
    check!(template, "(?<n>é)(?<m>b)?": pcre perl dotnet java ruby boost xregexp jgsoft powergrep php r delphi rust javascript go);
    check!(template, "(?P<n>é)(?P<m>b)?": python);
});
