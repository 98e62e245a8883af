//! Replacing matches.

mod edit;
mod limited;
mod replacer;

use alloc::borrow::{Cow, ToOwned};
use core::ops::Range;

use self::edit::Edit;
pub use self::replacer::{NoExpand, Replacer};
use crate::api::pattern::{Engine, KeptInputs};
use crate::api::{Captures, Inputs, Pattern, Regex, unlimited};
use crate::template::{self, Template, TemplateError};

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
        unlimited(with.replace_in(Edit::new(*self, text, limit, ())))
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

    /// As [`replace_with`](Self::replace_with), for a closure that can fail.
    ///
    /// # Errors
    ///
    /// The closure's error.
    ///
    /// ```
    /// let size = regex_typed::regex!(r"(?<n>\d+)k");
    /// let spelt = size.try_replace_with("2k, 3k", |c| c.n.parse().map(|n: u8| format!("{n}000")));
    /// assert_eq!(spelt.unwrap(), "2000, 3k");
    /// ```
    pub fn try_replace_with<'t, S: AsRef<P::Text>, E>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> Result<S, E>,
    ) -> Result<Cow<'t, P::Text>, E> {
        unlimited(Edit::new(*self, text, 1, ()).by_closure(with))
    }

    /// As [`replace_all_with`](Self::replace_all_with), for a closure that can fail.
    ///
    /// # Errors
    ///
    /// The closure's first error, after which it is not called again.
    ///
    /// ```
    /// let variable = regex_typed::regex!(r"\$(?<name>\w+)");
    /// let value = |name| if name == "user" { Ok("ada") } else { Err(name) };
    /// assert_eq!(variable.try_replace_all_with("/home/$user", |c| value(c.name)).unwrap(), "/home/ada");
    /// assert_eq!(variable.try_replace_all_with("$user@$host", |c| value(c.name)), Err("host"));
    /// ```
    pub fn try_replace_all_with<'t, S: AsRef<P::Text>, E>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> Result<S, E>,
    ) -> Result<Cow<'t, P::Text>, E> {
        unlimited(Edit::new(*self, text, 0, ()).by_closure(with))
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
        let parts = template::parts(template, self.info());
        self.as_found(0).expand(template, parts, output);
    }
}

impl<E: Engine> Captures<'_, E> {
    pub(crate) fn as_found(&self, previous_end: usize) -> template::Found<'_, E::Text> {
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
        Some(self.get(group)?.range())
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
