//! Tells whether a macro is called among the items of an `impl` or a `trait`, or in a function.
//!
//! rustc does not tell a macro where it stands, and its errors for what `regex!` expands to there
//! speak of items that the user never wrote. So this reads the calling file up to the call. Where
//! there is no file, or it has changed, the answer is no and those errors stand.

use proc_macro2::Ident;

/// `token` stands directly inside the macro's delimiters.
pub fn is_in_impl(token: &Ident) -> bool {
    let blocks = blocks_around(token, &["impl", "trait"]).unwrap_or_default();
    matches!(blocks[..], [.., Block::Impl, Block::Other])
}

pub fn is_in_function(token: &Ident) -> bool {
    blocks_around(token, &["fn"]).is_some_and(|blocks| blocks.contains(&Block::Function))
}

/// `None` also if none of the `keywords` comes before the token, which spares reading further.
fn blocks_around(token: &Ident, keywords: &[&str]) -> Option<Vec<Block>> {
    let span = token.span().unwrap();
    let file = std::fs::read_to_string(span.local_file()?).ok()?;
    let (before, from_token) = file.split_at(offset_of(&file, span.line(), span.column())?);
    let may_matter = keywords.iter().any(|keyword| before.contains(keyword));
    (may_matter && from_token.starts_with(&token.to_string())).then(|| open_blocks(before))
}

/// Both numbers start at 1, and columns count characters.
fn offset_of(file: &str, line: usize, column: usize) -> Option<usize> {
    let lines = file.split_inclusive('\n').take(line.checked_sub(1)?);
    let start: usize = lines.map(str::len).sum();
    let (offset, _) = file[start..].char_indices().nth(column.checked_sub(1)?)?;
    Some(start + offset)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Block {
    /// The body of an `impl` or a `trait`.
    Impl,
    Function,
    Other,
}

/// The delimiters that are still open at the end of some Rust source, outermost first.
fn open_blocks(mut source: &str) -> Vec<Block> {
    // With each open delimiter, what the item around it is, once its first keyword has told.
    let mut open: Vec<(Block, Option<Block>)> = Vec::new();
    let mut item = None;
    while let Some(first) = source.chars().next() {
        let (token, rest) = source.split_at(token_length(source, first));
        match token {
            "{" => open.push((item.take().unwrap_or(Block::Other), None)),
            "(" | "[" => open.push((Block::Other, item.take())),
            "}" | ")" | "]" => item = open.pop().and_then(|(_, outer)| outer),
            ";" => item = None,
            "impl" | "trait" => item = item.or(Some(Block::Impl)),
            "fn" if item != Some(Block::Impl) => item = Some(Block::Function),
            "#" | "pub" | "unsafe" => {}
            _ if first.is_whitespace() || token.starts_with("//") || token.starts_with("/*") => {}
            _ => item = item.or(Some(Block::Other)),
        }
        source = rest;
    }
    open.into_iter().map(|(block, _)| block).collect()
}

/// The length of the word, literal, comment or other character that `source` starts with.
fn token_length(source: &str, first: char) -> usize {
    let bytes = source.as_bytes();
    let through = |from: usize, end: &str| {
        let found = source.get(from..).and_then(|rest| rest.find(end));
        found.map_or(source.len(), |at| from + at + end.len())
    };
    match bytes {
        [b'/', b'/', ..] => through(2, "\n"),
        [b'/', b'*', ..] => block_comment_length(bytes),
        [b'"', ..] => string_length(bytes),
        [b'\'', b'\\', ..] => through(3, "'"),
        // Anything else after a quote is a lifetime, or a character that means nothing here.
        [b'\'', _, b'\'', ..] => 3,
        _ if first.is_alphanumeric() || first == '_' => {
            let rest = source.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            let word = source.len() - rest.len();
            let hashes = &rest[..rest.len() - rest.trim_start_matches('#').len()];
            if matches!(&source[..word], "r" | "br" | "cr") && rest[hashes.len()..].starts_with('"')
            {
                through(word + hashes.len() + 1, &format!("\"{hashes}"))
            } else {
                word
            }
        }
        _ => first.len_utf8(),
    }
}

fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + 1)
}

fn block_comment_length(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < bytes.len() {
        (at, depth) = match bytes[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    at
}

#[cfg(test)]
mod tests {
    use super::Block::{Function, Impl, Other};
    use super::open_blocks;

    #[test]
    fn the_body_of_an_impl_or_a_trait_is_told_from_other_blocks() {
        for source in [
            "impl S { m! {",
            "fn f() {} #[a] /* b */ unsafe impl<'a, F: Fn(u8)> T for [&'a F; 2] { fn g() {} m!(",
            "use a; pub(crate) trait T { const C: char = '}'; const D: char = '\\''; m! {",
            "impl S { const A: &str = \"\\\"}\"; const B: &str = r#\"\"}\"#; // }\n m! {",
        ] {
            assert_eq!(open_blocks(source), [Impl, Other], "{source}");
        }
        for source in [
            "fn f(a: impl T) -> impl T { m! {",
            "impl S {} const fn f() { m! {",
            "/* /* */ impl S { */ const A: &str = r\"\\\"; const B: &str = \"impl S {\"; fn f() { m! {",
        ] {
            assert_eq!(open_blocks(source), [Function, Other], "{source}");
        }
        assert_eq!(
            open_blocks("impl S {} fn f(); mod m { m! {"),
            [Other, Other]
        );
        assert_eq!(
            open_blocks("impl S { fn f() { m! {"),
            [Impl, Function, Other]
        );
    }
}
