//! A strategy as text, with the reasons for it.

use std::fmt::{self, Display, Formatter};

use super::{Fallback, GeneratedCode, Strategy};
use crate::automaton::Exactness;
use crate::blocks::Kernels;
use crate::plan::{Layout, Strict};

impl Display for Strategy {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let slots = match self.layout {
            Layout::Groups => "a pair for each group",
            Layout::OneGroup => "one shared pair, since a match sets at most one group",
            Layout::Marked => "a pair for each group, and the last mark",
            Layout::Recorded => "on the heap, for repeated groups or many groups",
        };
        writeln!(f, "captures: {slots}")?;
        writeln!(f, "an attempt needs: {} bytes", self.candidates.min_len)?;
        writeln!(f, "prefilter: {}", self.candidates.prefilter)?;
        if let Some(automaton) = self.automaton() {
            let exactness = match automaton.exactness {
                Exactness::Exact => "exact",
                Exactness::Widened => "widened",
            };
            write!(f, "automaton: {exactness}, {} nodes, ", automaton.nodes())?;
            match automaton.states() {
                Some(states) if self.has_spare_tables() => {
                    writeln!(f, "lazy DFAs, or without std tables of {states} states")?
                }
                Some(states) => writeln!(f, "tables of {states} states")?,
                None => writeln!(f, "lazy DFAs of at most {} KiB", automaton.capacity >> 10)?,
            }
        }
        self.write_order(f)?;
        match &self.code {
            Ok(code) => write!(f, "{code}"),
            Err(reason) => writeln!(f, "no generated code, because {reason}"),
        }
    }
}

impl Display for GeneratedCode {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (blocks, size) = (&self.blocks, self.blocks.size);
        write!(f, "generated code: size {}, ", size.total)?;
        match blocks.kernels {
            Kernels::Inlined => writeln!(f, "with its scans inlined")?,
            Kernels::Called | Kernels::Unspecialised => writeln!(
                f,
                "with its scans called, in functions of up to {}",
                size.largest_function
            )?,
        }
        write!(f, "{}", self.plan)
    }
}

impl Strategy {
    /// The parts that each kind of entry point goes through. Erased and derived ones are no different.
    fn write_order(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let behind = match &self.fallback {
            Fallback::None => &[][..],
            Fallback::Dfa(_) => &["tables"],
            Fallback::Automaton(_) => &["automaton"],
            Fallback::Machine(Some(_)) => &["widened automaton", "machine"],
            Fallback::Machine(None) => &["machine"],
        };
        let (at_start, whole) = match self.fallback {
            Fallback::Dfa(_) => (&[][..], &[][..]),
            Fallback::Machine(_) => (&["machine"][..], behind),
            Fallback::None | Fallback::Automaton(_) => (behind, behind),
        };
        let code = self.plan();
        let strict = code.filter(|code| !matches!(code.strict, Strict::Fallback));
        let prefilter = self.candidates.is_filtered().then_some("prefilter");
        for (entry, prefilter, code, behind) in [
            ("a search", prefilter, code, behind),
            ("match_at", None, code, at_start),
            ("full_match", None, strict, whole),
        ] {
            let first = prefilter.into_iter().chain(code.map(|_| "generated code"));
            let parts: Vec<_> = first.chain(behind.iter().copied()).collect();
            writeln!(f, "{entry}: {}", parts.join(", then "))?;
        }
        Ok(())
    }
}
