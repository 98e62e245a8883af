//! The manual's links lead somewhere, in the repository and in rustdoc.

use std::fs;
use std::path::{Path, PathBuf};

use regex_typed::regex;

use crate::project::ROOT;

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "md")))
}

/// A page without its blocks of code.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).unwrap();
    regex!(r"(?ms)^```.*?^```")
        .replace_all(&text, "")
        .into_owned()
}

fn anchors(page: &Path) -> Vec<String> {
    let anchor = |title| regex!(r"[^\w -]").replace_all(title, "").replace(' ', "-");
    let text = prose(page).to_lowercase();
    let headings = regex!(r"(?m)^#+ (?<title>.*)").captures_iter(&text);
    headings.map(|heading| anchor(heading.title)).collect()
}

#[test]
fn every_link_names_a_file_and_a_heading_that_exist() {
    let link = regex!(r"`[^`\n]*`(*SKIP)(*FAIL)|\]\((?<file>[\w./-]*)(?:#(?<anchor>[^)]*))?\)");
    let mut links = 0;
    for page in pages()
        .into_iter()
        .chain([Path::new(ROOT).join("README.md")])
    {
        for found in link.captures_iter(&prose(&page)) {
            let target = match found.file {
                "" => page.clone(),
                file => page.with_file_name(file),
            };
            let has_anchor = |anchor| anchors(&target).iter().any(|it| it == anchor);
            let is_good = target.exists() && found.anchor.is_none_or(has_anchor);
            assert!(is_good, "{} has the link {}", page.display(), &found[0]);
            links += 1;
        }
    }
    assert!(links > pages().len());
}

#[test]
fn every_page_is_in_rustdoc_and_in_the_readme() {
    for page in pages() {
        let path = format!("docs/{}", page.file_name().unwrap().display());
        assert!(
            include_str!("../../src/manual.rs").contains(&path),
            "{path}"
        );
        assert!(include_str!("../../README.md").contains(&path), "{path}");
    }
}
