//! Compiles a pattern for the fallback machine, and says whether the machine matches it in linear time.

mod assertions;
mod builder;
mod data;

mod groups;
mod guards;
mod linear;
mod loops;
mod scripts;
mod survey;

pub use linear::nonlinear_cause;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_typed_runtime::program::Program;

use crate::hir::Pattern;

/// A program for the machine, owned.
#[derive(Clone, Debug)]
pub struct ProgramBuf {
    code: Vec<u8>,
    data: Vec<u8>,
    needs_folding: bool,
}

impl ProgramBuf {
    pub fn as_program(&self) -> Program<'_> {
        let program = Program::new(&self.code, &self.data);
        if self.needs_folding {
            program.with_folding()
        } else {
            program
        }
    }

    /// A constant expression of type `Program<'static>`, where that name is in scope.
    pub fn to_tokens(&self) -> TokenStream {
        let (code, data) = (
            Literal::byte_string(&self.code),
            Literal::byte_string(&self.data),
        );
        let folding = self.needs_folding.then(|| quote!(.with_folding()));
        quote!(Program::new(#code, #data) #folding)
    }
}

/// The program has a few instructions for each node: counts are counters, and equal classes are shared.
pub fn compile(pattern: &Pattern) -> ProgramBuf {
    builder::Builder::new(pattern).build()
}
