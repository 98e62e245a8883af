//! Compiles a pattern for the fallback machine, and says whether the machine matches it in linear time.

mod assertions;
mod builder;
mod data;

mod groups;
mod guards;
mod linear;
mod loops;
mod properties;
mod scripts;

pub use linear::nonlinear_cause;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use regex_typed_runtime::partial::format;
use regex_typed_runtime::program::Program;

pub(crate) use self::data::Data;
use crate::hir::Pattern;

/// What the machine knows of the end of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextEnd {
    Final,
    /// More may follow. The machine must be able to tell before each instruction whether that would read
    /// past the end, so no instruction has a guard, and there are no lazy runs or long counted runs.
    Open,
}

/// A program for the machine, owned.
#[derive(Clone, Debug)]
pub struct ProgramBuf {
    instructions: Instructions,
    data: Vec<u8>,
}

impl ProgramBuf {
    pub fn as_program(&self) -> Program<'_> {
        self.instructions.with_data(&self.data)
    }

    /// A constant expression of type `Program<'static>`, where that name is in scope.
    pub fn to_tokens(&self) -> TokenStream {
        self.instructions
            .to_tokens(&Literal::byte_string(&self.data))
    }
}

/// A program without its data, which it may share with others.
#[derive(Clone, Debug)]
pub struct Instructions {
    code: Vec<u8>,
    header: u32,
    reach: u32,
    needs_folding: bool,
}

impl Instructions {
    /// There are a few for each node: counts are counters, and equal classes are shared.
    pub(crate) fn new(pattern: &Pattern, end: TextEnd, data: &mut Data) -> Self {
        builder::Builder::new(pattern, end, data).build()
    }

    /// As its header has it.
    pub(crate) fn reach(&self) -> u32 {
        self.reach
    }

    pub(crate) fn write_packed(&self, bytes: &mut Vec<u8>) {
        format::write_program(bytes, self.code.as_chunks().0, self.header);
    }

    pub fn with_data<'p>(&'p self, data: &'p [u8]) -> Program<'p> {
        let program = Program::new(&self.code, data, self.header);
        if self.needs_folding {
            program.with_folding()
        } else {
            program
        }
    }

    pub(crate) fn to_tokens(&self, data: &dyn ToTokens) -> TokenStream {
        let (code, header) = (
            Literal::byte_string(&self.code),
            Literal::u32_unsuffixed(self.header),
        );
        let folding = self.needs_folding.then(|| quote!(.with_folding()));
        quote!(Program::new(#code, #data, #header) #folding)
    }
}

pub fn compile(pattern: &Pattern) -> ProgramBuf {
    let mut data = Data::default();
    ProgramBuf {
        instructions: Instructions::new(pattern, TextEnd::Final, &mut data),
        data: data.into_bytes(),
    }
}
