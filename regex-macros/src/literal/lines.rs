//! Cuts a literal into the rules of a set, one for each line.

use proc_macro2::TokenStream;
use regex_typed_compiler::diagnostic::Included;

use super::{Literal, Value};

impl Literal {
    /// Each line that is not empty, with a heading that says where it is. Lines end in LF or CRLF, and
    /// at the end of a file.
    pub fn rules(&self) -> Vec<Self> {
        let (bytes, mut rules) = (self.source().as_bytes(), Vec::new());
        let (mut start, mut number, mut last_file) = (0, 0, None);
        while start < bytes.len() {
            let file = self
                .files
                .iter()
                .position(|file| file.range.contains(&start));
            let limit = file.map_or(bytes.len(), |file| self.files[file].range.end);
            let rest = &bytes[start..limit];
            let length = rest
                .iter()
                .position(|&byte| byte == b'\n')
                .map_or(rest.len(), |end| end + 1);
            let line = rest[..length]
                .strip_suffix(b"\n")
                .unwrap_or(&rest[..length]);
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            number = if file == last_file { number + 1 } else { 1 };
            if !line.is_empty() {
                let name = file.map(|file| self.files[file].name.clone());
                rules.push(self.rule(rules.len(), line, name, number));
            }
            (start, last_file) = (start + length, file);
        }
        rules
    }

    fn rule(&self, index: usize, line: &[u8], file: Option<String>, number: usize) -> Self {
        let place = file
            .as_ref()
            .map_or(String::new(), |name| format!(" of `{name}`"));
        let included = |name| Included {
            name,
            range: 0..line.len(),
            lines_before: number - 1,
        };
        Self {
            value: match self.value {
                Value::Text(_) => Value::Text(String::from_utf8_lossy(line).into_owned()),
                Value::Bytes(_) => Value::Bytes(line.to_vec()),
            },
            span: self.span,
            parts: Vec::new(),
            files: file.map(included).into_iter().collect(),
            dependencies: TokenStream::new(),
            heading: format!("rule {index}, on line {number}{place}: "),
        }
    }
}
