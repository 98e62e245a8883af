//! Compiles repeats. The body is emitted once whatever the counts, unless it holds a `(*THEN)`.

use regex_typed_runtime::program::SHORT_RUN;
use regex_typed_runtime::program::inst::{Direction, Inst, KeyPart, NONE};

use super::TextEnd;
use super::builder::{Builder, PENDING};

use crate::hir::{CharSet, EmptyIteration, Greed, Hir, Repeat, Verb};

/// Bounds on unrolling: the copies of one body, and the instructions after which it stops.
const MOST_COPIES: u32 = 16;
const UNROLLING_BUDGET: usize = 4096;

impl Builder<'_> {
    pub(super) fn repeat(&mut self, repeat: &Repeat) {
        match (repeat.min, repeat.max) {
            (_, Some(0)) => self.unreachable(&repeat.body),
            (1, Some(1)) => self.node(&repeat.body),
            _ if self.has_to_unroll(repeat) => self.unrolled(repeat),
            _ => match self.as_run(repeat) {
                Some(set) => self.run(set, repeat, |set, max, key| match repeat.greed {
                    Greed::Greedy => Inst::Greedy {
                        set,
                        max,
                        guard: NONE,
                        key,
                    },
                    Greed::Lazy => Inst::Lazy {
                        set,
                        max,
                        guard: NONE,
                        key,
                    },
                }),
                None => self.general_loop(repeat, repeat.min),
            },
        }
    }

    /// The class, if this is a repeat of one that the run instructions can do.
    pub(super) fn as_run<'r>(&self, repeat: &'r Repeat) -> Option<&'r CharSet> {
        let is_short =
            repeat.min <= SHORT_RUN && repeat.max.is_none_or(|max| max - repeat.min <= SHORT_RUN);
        let is_allowed = self.end == TextEnd::Final || (is_short && repeat.greed == Greed::Greedy);
        match &repeat.body {
            Hir::Set(set) if is_allowed && self.direction == Direction::Forward => Some(set),
            _ => None,
        }
    }

    /// The characters that must be there, then `rest(set, max, key)` for those that may be.
    pub(super) fn run(
        &mut self,
        set: &CharSet,
        repeat: &Repeat,
        rest: impl FnOnce(u32, u32, u32) -> Inst,
    ) {
        let set = self.data.set(set);
        if repeat.min > 0 {
            self.emit(if repeat.min == 1 {
                Inst::Char { set }
            } else {
                Inst::Chars {
                    set,
                    count: repeat.min,
                }
            });
        }
        if repeat.max != Some(repeat.min) {
            self.emit(rest(
                set,
                repeat.max.map_or(NONE, |max| max - repeat.min),
                self.key,
            ));
        }
    }

    /// A `(*THEN)` tells alternations apart by their addresses. PCRE2 gives each counted iteration
    /// its own, so that those of an earlier one do not stop it.
    fn has_to_unroll(&self, repeat: &Repeat) -> bool {
        let copies = repeat.max.unwrap_or(repeat.min);
        self.properties.has_then
            && (2..=MOST_COPIES).contains(&copies)
            && self.code.len() < UNROLLING_BUDGET
            && repeat.on_empty == EmptyIteration::EndsUnboundedLoop
            && repeat
                .body
                .descendants()
                .any(|node| matches!(node, Hir::Verb(Verb::Then, _)))
    }

    fn unrolled(&mut self, repeat: &Repeat) {
        let Some(max) = repeat.max else {
            for _ in 1..repeat.min {
                self.node(&repeat.body);
            }
            return self.general_loop(repeat, 1);
        };
        let mut exits = Vec::new();
        for copy in 0..max {
            if copy >= repeat.min {
                exits.push(self.loop_fork(repeat));
            }
            self.node(&repeat.body);
        }
        for exit in exits {
            self.land(exit);
        }
    }

    /// A body that only calls can reach.
    fn unreachable(&mut self, body: &Hir) {
        if !self.properties.callees.is_empty() {
            let skip = self.emit(Inst::Jump { to: PENDING });
            self.node(body);
            self.land(skip);
        }
    }

    /// The parts in brackets are left out where they are not needed:
    ///
    /// ```text
    ///        [Store counter, 0]  or, for `+`, [Jump body]
    /// head:  [Count]             to body or exit
    ///        Fork or Loop        to body or exit
    /// body:  [Iterate or Save]
    ///        ...
    ///        [IfAt start]        an empty iteration fails, or goes to exit
    ///        [Jump head]
    /// exit:
    /// ```
    fn general_loop(&mut self, repeat: &Repeat, min: u32) {
        let &Repeat { max, on_empty, .. } = repeat;
        let empty_matters = match on_empty {
            EmptyIteration::EndsUnboundedLoop => max.is_none(),
            EmptyIteration::EndsLoop => max != Some(min) && max != Some(1),
            EmptyIteration::Fails => max != Some(min),
        };
        let checks_empty = empty_matters && repeat.body.can_be_empty();
        let start = if checks_empty {
            self.new_register()
        } else {
            NONE
        };
        let unchecked = if on_empty == EmptyIteration::Fails {
            min
        } else {
            min.saturating_sub(1)
        };
        let counts = min > 1 || max.is_some_and(|max| max > 1) || checks_empty && unchecked > 0;

        let (head, mut exits) = (self.here() + u32::from(counts || min == 1), Vec::new());
        let counter = counts.then(|| self.new_register());
        if let Some(counter) = counter {
            self.emit(Inst::Store {
                register: counter,
                value: 0,
            });
            self.extend_key(|next| KeyPart::Counter {
                register: counter,
                next,
            });
            exits.push(self.emit(Inst::Count {
                counter,
                min,
                max: max.unwrap_or(NONE),
                exit: PENDING,
            }));
        } else if min == 1 {
            self.emit(Inst::Jump { to: head + 1 });
        }
        exits.push(self.loop_fork(repeat));

        if let Some(counter) = counter {
            self.emit(Inst::Iterate {
                counter,
                cap: max.unwrap_or(min),
                start,
                unchecked,
            });
        } else if checks_empty {
            self.emit(Inst::Save { register: start });
        }
        if checks_empty {
            self.extend_key(|next| KeyPart::Distance {
                register: start,
                bound: 1,
                next,
            });
        }
        self.links.enter_loop();
        self.node(&repeat.body);
        if checks_empty && on_empty == EmptyIteration::Fails {
            self.emit(Inst::IfAt {
                register: start,
                to: NONE,
            });
        } else if checks_empty {
            exits.push(self.emit(Inst::IfAt {
                register: start,
                to: PENDING,
            }));
        }
        if max != Some(1) {
            self.emit(Inst::Jump { to: head });
        }
        self.links.leave_loop(self.here());
        for exit in exits {
            self.land(exit);
        }
    }

    fn loop_fork(&mut self, repeat: &Repeat) -> u32 {
        let (first, second) = match repeat.greed {
            Greed::Greedy => (self.here() + 1, PENDING),
            Greed::Lazy => (PENDING, self.here() + 1),
        };
        if repeat.max.is_some() {
            return self.fork(first, second);
        }
        self.emit(Inst::Loop {
            first,
            second,
            first_guard: NONE,
            second_guard: NONE,
            key: self.key,
        })
    }
}
