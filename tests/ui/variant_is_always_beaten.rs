#![deny(deprecated)]

use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(skip = "//.*")]
enum First {
    #[regex("[a-z]+")]
    Name,
    #[regex("let")]
    Let,
    #[regex("/")]
    Slash,
}

#[derive(FromRegex)]
#[regex(longest)]
enum Longest {
    #[regex("[a-z]+")]
    Name,
    #[regex("let")]
    Let,
    #[regex("let!")]
    Macro,
}

fn main() {}
