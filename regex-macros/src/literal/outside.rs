//! Reads the files and the environment variables that a pattern names.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::quote;

/// No more of a file is read. A pattern's own limit is lower, and has its own error.
const LONGEST_FILE: u64 = 16 << 20;

pub struct Contents {
    pub bytes: Vec<u8>,
    /// An item through which rustc learns that the crate depends on them.
    pub dependency: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Text,
    Bytes,
}

/// A file without its BOM and its final line ending. `span` is where its `name` was written.
pub fn file(name: &str, holds: Holds, span: Span) -> syn::Result<Contents> {
    let error = |message: String| syn::Error::new(span, message);
    let path = locate(name, span).ok_or_else(|| {
        error(format!(
            "cannot look for `{name}`, since this editor or tool does not say which file the macro is in\n\
             help: `cargo build` does say; to suit both, write `concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/path/from/there\")`"
        ))
    })?;
    let mut bytes = Vec::new();
    let read =
        File::open(&path).and_then(|file| file.take(LONGEST_FILE + 1).read_to_end(&mut bytes));
    let absolute = read.and_then(|_| std::path::absolute(&path));
    let absolute = absolute.map_err(|cause| {
        let help = match Path::new(name).is_absolute() {
            true => "",
            false => "\nhelp: a path is relative to the file in which it is written",
        };
        error(format!("cannot read `{}`: {cause}{help}", path.display()))
    })?;
    if bytes.len() as u64 > LONGEST_FILE {
        return Err(error(format!(
            "`{name}` is too long: it has more than 16 MiB"
        )));
    }
    if holds == Holds::Text {
        check_text(name, &bytes).map_err(error)?;
    }
    let absolute = (absolute.to_str())
        .ok_or_else(|| error(format!("the path of `{name}` is not valid UTF-8")))?;
    Ok(Contents {
        bytes: trimmed(&bytes).to_vec(),
        dependency: quote! {
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#absolute);
        },
    })
}

fn check_text(name: &str, bytes: &[u8]) -> Result<(), String> {
    let is_utf16 = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    let message = match str::from_utf8(bytes) {
        // A `#` comment would run on to the end of the file.
        Ok(text) if text.contains('\r') && !text.contains('\n') => format!(
            "`{name}` ends its lines with a carriage return alone\n\
             help: save it with LF or CRLF, and write `\\r` to match that character"
        ),
        Ok(_) => return Ok(()),
        Err(_) if is_utf16 => {
            format!("`{name}` is not UTF-8: it starts as UTF-16 does\nhelp: save it as UTF-8")
        }
        Err(error) => {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            format!(
                "`{name}` is not UTF-8: line {} has the byte 0x{:02X}\n\
                 help: save it as UTF-8, or use `include_bytes!` for a pattern that searches bytes",
                valid.split(|&byte| byte == b'\n').count(),
                rest[0]
            )
        }
    };
    Err(message)
}

/// `complaint` is the second argument of `env!`.
pub fn variable(name: &str, complaint: Option<String>, span: Span) -> syn::Result<Contents> {
    let value = std::env::var(name).map_err(|cause| {
        let message = match cause {
            std::env::VarError::NotPresent => complaint.unwrap_or_else(|| {
                format!(
                    "the environment variable `{name}` is not set at compile time\n\
                     help: set it for the build, or under `[env]` in `.cargo/config.toml`"
                )
            }),
            std::env::VarError::NotUnicode(_) => {
                format!("the environment variable `{name}` is not valid UTF-8")
            }
        };
        syn::Error::new(span, message)
    })?;
    Ok(Contents {
        bytes: value.into_bytes(),
        dependency: quote!(
            const _: &::core::primitive::str = ::core::env!(#name);
        ),
    })
}

fn locate(name: &str, span: Span) -> Option<PathBuf> {
    if Path::new(name).is_absolute() {
        return Some(name.into());
    }
    Some(span.unwrap().local_file()?.parent()?.join(name))
}

fn trimmed(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    match bytes {
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] => text,
        _ => bytes,
    }
}
