//! Replacing matches.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::api::Storage;
use crate::api::iter::{Cursor, WithGroups};
use crate::api::pattern::Engine;
use crate::api::pattern::KeptInputs;
use crate::api::unlimited;
use crate::api::{Captures, Inputs, Pattern, Regex, Text};
use crate::search::Slots;
use crate::template::{self, Template, TemplateError};

type Owned<T> = <T as ToOwned>::Owned;

impl<P: Pattern, I> Regex<P, I> {
    /// Checks a template that is known only at run time, as the flavor's engine would.
    ///
    /// # Errors
    ///
    /// Where that engine rejects the template, or its syntax is not supported here.
    ///
    /// ```
    /// let pair = regex_typed::regex!(r"(?<key>\w+)=(?<value>\w+)");
    /// let swap = pair.template("$value=$key").unwrap();
    /// assert_eq!(pair.replace_all("a=1 b=2", &swap), "1=a 2=b");
    /// assert!(pair.template("$key_x").is_err());
    /// ```
    pub fn template(
        &self,
        template: &(impl AsRef<P::Text> + ?Sized),
    ) -> Result<Template<P::Text>, TemplateError> {
        Template::new(template.as_ref(), self.info())
    }
}

impl<P: Pattern, I: Inputs> Regex<P, I> {
    /// The text with its first match replaced. See [`Replacer`] for what can replace it.
    ///
    /// ```
    /// let name = regex_typed::regex!(r"(?<last>\w+), (?<first>\w+)");
    /// assert_eq!(name.replace("Hopper, Grace", "$first $last"), "Grace Hopper");
    /// ```
    pub fn replace<'t>(&self, text: &'t P::Text, with: impl Replacer<'t, P>) -> Cow<'t, P::Text> {
        self.replacen(text, 1, with)
    }

    /// The text with every match replaced.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex!(r"\d+").replace_all("1 22", "<$0>"), "<1> <22>");
    /// ```
    pub fn replace_all<'t>(
        &self,
        text: &'t P::Text,
        with: impl Replacer<'t, P>,
    ) -> Cow<'t, P::Text> {
        self.replacen(text, 0, with)
    }

    /// The text with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// ```
    /// assert_eq!(regex_typed::regex!("a").replacen("aaa", 2, "b"), "bba");
    /// ```
    pub fn replacen<'t>(
        &self,
        text: &'t P::Text,
        limit: usize,
        with: impl Replacer<'t, P>,
    ) -> Cow<'t, P::Text> {
        with.replace_in(self, Edit::new(text, limit))
    }

    /// The text with its first match replaced by what a closure makes of the captures.
    ///
    /// ```
    /// let word = regex_typed::regex!(r"(?<word>\w+)");
    /// assert_eq!(word.replace_with("go on", |c| c.word.to_uppercase()), "GO on");
    /// ```
    pub fn replace_with<'t, S: AsRef<P::Text>>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> S,
    ) -> Cow<'t, P::Text> {
        self.replace(text, with)
    }

    /// The text with every match replaced by what a closure makes of its captures.
    ///
    /// ```
    /// let word = regex_typed::regex!(r"(?<initial>\w)\w*");
    /// assert_eq!(word.replace_all_with("go on", |c| c.initial), "g o");
    /// ```
    pub fn replace_all_with<'t, S: AsRef<P::Text>>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> S,
    ) -> Cow<'t, P::Text> {
        self.replace_all(text, with)
    }

    fn replace_by_text<'t>(&self, mut edit: Edit<'t, P::Text>, with: &P::Text) -> Cow<'t, P::Text> {
        for found in self.find_iter(edit.text).take(edit.limit) {
            with.append_to(edit.cut(found.range()));
        }
        edit.finish()
    }

    fn replace_by_groups<'t>(
        &self,
        mut edit: Edit<'t, P::Text>,
        mut append: impl FnMut(Captures<'t, P::Engine>, &mut Owned<P::Text>),
    ) -> Cow<'t, P::Text> {
        let mut cursor = Cursor::new(*self, edit.text, None);
        for _ in 0..edit.limit {
            let Some(slots) = unlimited(cursor.advance::<WithGroups>()) else {
                break;
            };
            let groups = self.untyped(edit.text, slots);
            let output = edit.cut(groups.get_match().range());
            append(groups, output);
        }
        edit.finish()
    }

    fn replace_by_template<'t>(&self, edit: Edit<'t, P::Text>, with: &P::Text) -> Cow<'t, P::Text> {
        if template::is_plain(with.as_ref()) {
            return self.replace_by_text(edit, with);
        }
        let (mut pieces, mut previous_end) = (None, 0);
        self.replace_by_groups(edit, |groups, output| {
            let pieces: &Vec<_> =
                pieces.get_or_insert_with(|| template::pieces(with, self.info()).collect());
            groups
                .as_found(previous_end)
                .expand(with, pieces.iter().copied(), output);
            previous_end = groups.get_match().end();
        })
    }
}

impl<E: Engine> Captures<'_, E> {
    /// Appends a template to `output`, with its references replaced by these groups.
    ///
    /// ```
    /// let c = regex_typed::regex!(r"(?<n>\d+)").captures("7 days").unwrap();
    /// let mut output = String::from("n");
    /// c.expand(" = $n", &mut output);
    /// assert_eq!(output, "n = 7");
    /// ```
    pub fn expand(&self, template: &E::Text, output: &mut <E::Text as ToOwned>::Owned) {
        let pieces = template::pieces(template, self.info());
        self.as_found(0).expand(template, pieces, output);
    }
}

/// A text on its way to its replaced form. Nothing is copied until there is a match.
pub struct Edit<'t, T: Text + ?Sized> {
    text: &'t T,
    limit: usize,
    copied: usize,
    output: Option<T::Owned>,
}

impl<'t, T: Text + ?Sized> Edit<'t, T> {
    fn new(text: &'t T, limit: usize) -> Self {
        Self {
            text,
            limit: if limit == 0 { usize::MAX } else { limit },
            copied: 0,
            output: None,
        }
    }

    /// Leaves out a match, and returns the output, where its replacement goes next.
    #[inline]
    fn cut(&mut self, span: Range<usize>) -> &mut T::Owned {
        let capacity = self.text.as_ref().len();
        let output = self
            .output
            .get_or_insert_with(|| T::with_capacity(capacity));
        self.text[self.copied..span.start].append_to(output);
        self.copied = span.end;
        output
    }

    fn finish(self) -> Cow<'t, T> {
        let Some(mut output) = self.output else {
            return Cow::Borrowed(self.text);
        };
        self.text[self.copied..self.text.as_ref().len()].append_to(&mut output);
        Cow::Owned(output)
    }
}

/// What can replace a match.
///
/// - A string, or bytes for a byte pattern: a template in the flavor's syntax. A reference that
///   [`Regex::template`] would reject stays in the output as it was typed.
/// - A [`Template`], which has been checked.
/// - [`NoExpand`], for text to insert as it is.
/// - A closure whose argument is annotated. [`Regex::replace_with`] needs no annotation.
///
/// ```
/// use regex_typed::regex;
///
/// regex! { const WORD: Regex<Word> = r"(?<text>\w+)"; }
/// assert_eq!(WORD.replace("hi", "$text $txet"), "hi $txet");
/// assert_eq!(WORD.replace("hi", |c: &Word<'_>| c.text.repeat(2)), "hihi");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace a match of this pattern",
    label = "expected a string, a `Template`, `NoExpand(text)` or a closure"
)]
pub trait Replacer<'t, P: Pattern> {
    #[doc(hidden)]
    fn replace_in(self, regex: &Regex<P, impl Inputs>, edit: Edit<'t, P::Text>)
    -> Cow<'t, P::Text>;
}

/// Text to insert as it is, with no meaning for `$` or `\`.
///
/// ```
/// use regex_typed::{NoExpand, regex};
///
/// assert_eq!(regex!("(price)").replace("price", NoExpand("$1")), "$1");
/// ```
#[derive(Debug)]
pub struct NoExpand<'s, T: ?Sized = str>(pub &'s T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for NoExpand<'_, T> {}

impl<'t, P: Pattern, T: AsRef<P::Text> + ?Sized> Replacer<'t, P> for NoExpand<'_, T> {
    fn replace_in(
        self,
        regex: &Regex<P, impl Inputs>,
        edit: Edit<'t, P::Text>,
    ) -> Cow<'t, P::Text> {
        regex.replace_by_text(edit, self.0.as_ref())
    }
}

impl<'t, P: Pattern, F, S> Replacer<'t, P> for F
where
    F: FnMut(&P::Captures<'t>) -> S,
    S: AsRef<P::Text>,
{
    fn replace_in(
        mut self,
        regex: &Regex<P, impl Inputs>,
        edit: Edit<'t, P::Text>,
    ) -> Cow<'t, P::Text> {
        regex.replace_by_groups(edit, |groups, output| {
            self(&P::with_fields(groups)).as_ref().append_to(output);
        })
    }
}

macro_rules! templates {
    ($([$($generics:tt)*] $replacer:ty => $text:ty;)*) => {$(
        impl<'t, P: Pattern, $($generics)*> Replacer<'t, P> for $replacer
        where
            $text: AsRef<P::Text>,
        {
            fn replace_in(
                self,
                regex: &Regex<P, impl Inputs>,
                edit: Edit<'t, P::Text>,
            ) -> Cow<'t, P::Text> {
                let template = AsRef::<$text>::as_ref(&self);
                regex.replace_by_template(edit, template.as_ref())
            }
        }
    )*};
}

templates! {
    [] &str => str;
    [] String => str;
    [] &String => str;
    [] &[u8] => [u8];
    [] Vec<u8> => [u8];
    [] &Vec<u8> => [u8];
    [const N: usize] [u8; N] => [u8];
    [const N: usize] &[u8; N] => [u8];
    [T: Text + ?Sized] Cow<'_, T> => T;
    [T: Text + ?Sized] &Cow<'_, T> => T;
    [T: Text + ?Sized] Template<T> => T;
    [T: Text + ?Sized] &Template<T> => T;
}

impl<E: Engine> Captures<'_, E> {
    fn as_found(&self, previous_end: usize) -> template::Found<'_, E::Text> {
        template::Found {
            haystack: self.haystack,
            info: self.info(),
            groups: self,
            previous_end,
        }
    }
}

impl<E: Engine> template::Groups for Captures<'_, E> {
    fn by_number(&self, group: usize) -> Option<Range<usize>> {
        self.slots.span(group)
    }

    fn by_name(&self, index: usize) -> Option<Range<usize>> {
        self.info().names[index].span(&self.slots)
    }

    fn input(&self, index: usize) -> &[u8] {
        self.kept_inputs.text(index)
    }

    fn mark(&self) -> Option<&'static str> {
        Captures::mark(self)
    }
}
