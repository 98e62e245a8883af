//! Labels of blocks and loops.

use std::cell::Cell;

use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};

pub(super) struct Label {
    name: Ident,
    used: Cell<bool>,
}

impl Label {
    pub fn new(name: Ident) -> Self {
        Self {
            name,
            used: Cell::new(false),
        }
    }

    /// Leaves the block or loop.
    pub fn leave(&self) -> TokenStream {
        self.used.set(true);
        quote!(break #self)
    }

    /// A statement that leaves when the condition holds.
    pub fn leave_if(&self, condition: TokenStream) -> TokenStream {
        self.used.set(true);
        quote!(if #condition { break #self })
    }

    /// The labelled block. rustc reports unreachable code even in a macro's output, so a block
    /// that is never left gets an exit that is never taken.
    pub fn block(&self, body: TokenStream) -> TokenStream {
        let exit = (!self.used.get()).then(|| self.leave_if(quote!(false)));
        quote!(#self: { #exit #body })
    }
}

impl ToTokens for Label {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(Punct::new('\'', Spacing::Joint));
        tokens.append(self.name.clone());
    }
}
