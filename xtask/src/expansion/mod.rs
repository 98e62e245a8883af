//! A pattern's expansion, laid out for reading.

#[cfg(test)]
mod tests;

use quote::quote;
use regex_typed_compiler::blocks::Comments;
use regex_typed_compiler::{Checked, emit};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Ident, Item, LitByteStr, LitStr, Macro, Stmt, Token};

/// Of a longer table, only the length is shown.
const LONGEST_TABLE: usize = 32;
/// What a comment and a table's length stand behind while the code is formatted.
const COMMENT: &str = "COMMENT_";
const TABLE: &str = "TABLE_OF_";

/// As a program with `std` gets it, with a comment on each part of the generated code.
pub fn formatted(checked: Checked) -> syn::Result<String> {
    let checked = Checked {
        comments: Comments::Written,
        ..checked
    };
    let expression = emit::expression(&checked, &quote!(runtime));
    let (mut file, mut layout) = (
        syn::parse2(quote!(fn regex() #expression))?,
        Layout::default(),
    );
    layout.visit_file_mut(&mut file);
    let mut text = String::new();
    for line in prettyplease::unparse(&file).lines() {
        let comment = (line.split_once(COMMENT)).and_then(|(indent, rest)| {
            Some((indent, rest.strip_suffix(';')?.parse::<usize>().ok()?))
        });
        match comment {
            Some((indent, index)) => text += &format!("{indent}// {}\n", layout.comments[index]),
            None => text += &format!("{line}\n"),
        }
    }
    Ok(text)
}

#[derive(Default)]
struct Layout {
    comments: Vec<String>,
}

impl VisitMut for Layout {
    fn visit_block_mut(&mut self, block: &mut Block) {
        for statement in std::mem::take(&mut block.stmts) {
            let call = match &statement {
                Stmt::Macro(statement) => Some(&statement.mac),
                Stmt::Item(Item::Macro(item)) => Some(&item.mac),
                _ => None,
            };
            match call.and_then(|call| self.in_place_of(call)) {
                Some(statements) => block.stmts.extend(statements),
                None => block.stmts.push(statement),
            }
        }
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Macro(call) if is_named(&call.mac, "if_std") => {
                *expression = syn::parse_quote!(None)
            }
            Expr::Lit(literal) => {
                let table = syn::parse2::<LitByteStr>(quote!(#literal));
                let length = table.map_or(0, |table| table.value().len());
                if length > LONGEST_TABLE {
                    let name = quote::format_ident!("{TABLE}{length}_BYTES");
                    *expression = syn::parse_quote!(#name);
                }
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }
}

impl Layout {
    /// A formatter leaves the inside of a macro's call as it is.
    fn in_place_of(&mut self, call: &Macro) -> Option<Vec<Stmt>> {
        if is_named(call, "comment") {
            let mark = quote::format_ident!("{COMMENT}{}", self.comments.len());
            self.comments
                .push(call.parse_body::<LitStr>().ok()?.value());
            return Some(vec![syn::parse_quote!(#mark;)]);
        }
        let matcher = |input: ParseStream| {
            input.parse::<Ident>()?;
            input.parse::<Token![,]>()?;
            input.parse::<LitStr>()?;
            input.parse::<Token![,]>()?;
            Block::parse_within(input)
        };
        is_named(call, "with_alloc").then(|| matcher.parse2(call.tokens.clone()).ok())?
    }
}

fn is_named(call: &Macro, name: &str) -> bool {
    (call.path.segments.last()).is_some_and(|last| last.ident == name)
}
