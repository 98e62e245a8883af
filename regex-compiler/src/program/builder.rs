//! Turns the tree into instructions, in pattern order.

use regex_typed_runtime::program::Header;
use regex_typed_runtime::program::inst::{self, Direction, Inst, KeyPart, NONE, register};

use super::assertions::Enclosing;
use super::data::Data;
use super::groups::Links;
use super::guards::Guards;
use super::properties::ProgramProperties;
use super::scripts;
use super::{Instructions, TextEnd};
use crate::analysis::Width;
use crate::classes::grapheme_cluster;
use crate::hir::{Bumpalong, EmptyMatches, Encoding, Greed, Hir, Look, Pattern, StepBack, Verb};
use crate::ordered::Map;

/// An operand that is filled in later.
pub(super) const PENDING: u32 = NONE - 1;

pub(super) struct Builder<'p> {
    pub pattern: &'p Pattern,
    pub end: TextEnd,
    pub properties: ProgramProperties<'p>,
    pub code: Vec<Inst>,
    pub data: &'p mut Data,
    pub direction: Direction,
    /// The chain of key parts for the constructs around the next instruction, within its scope.
    pub key: u32,
    /// The constructs around the next instruction that `(*ACCEPT)` has to close, outermost first.
    pub enclosing: Vec<Enclosing>,
    pub links: Links,
    /// For an assertion that says nothing of the next byte, the address at which matching goes on.
    pub bypasses: Map<u32, u32>,
    pub registers: u32,
    pub needs_folding: bool,
    pub grapheme: Option<Hir>,
}

impl<'p> Builder<'p> {
    pub fn new(pattern: &'p Pattern, end: TextEnd, data: &'p mut Data) -> Self {
        Self {
            pattern,
            end,
            properties: ProgramProperties::of(pattern),
            code: Vec::new(),
            data,
            direction: Direction::Forward,
            key: NONE,
            enclosing: Vec::new(),
            links: Links::default(),
            bypasses: Map::new(),
            registers: mark_register(pattern, pattern.marks.len() as u32 + pattern.junctions()),
            needs_folding: false,
            grapheme: None,
        }
    }

    pub fn build(mut self) -> Instructions {
        let pattern = self.pattern;
        self.whole_pattern();
        self.emit(Inst::Match);
        self.link_calls();
        let key = self.shared_key();
        let guards = |builder: &mut Self, give: fn(Guards) -> u32| {
            give(Guards::new(
                &mut builder.code,
                builder.data,
                &builder.bypasses,
                pattern.encoding,
            ))
        };
        let guard = match self.end {
            TextEnd::Final => guards(&mut self, |guards| guards.fill_in()),
            // Only with verbs does a stream have the machine try many positions in a row.
            TextEnd::Open if self.properties.has_verbs => {
                guards(&mut self, |guards| guards.of_start())
            }
            TextEnd::Open => NONE,
        };
        let properties = &self.properties;
        let header = Header {
            encoding: pattern.encoding.at_run_time(),
            starts: match pattern.bumpalong {
                _ if self.is_anchored() => inst::Starts::Once,
                Bumpalong::EveryCharacter => inst::Starts::EveryCharacter,
                Bumpalong::NotInsideCrlf => inst::Starts::NotInsideCrlf,
            },
            empty_matches: match pattern.empty_matches {
                EmptyMatches::Allowed => inst::EmptyMatches::Allowed,
                EmptyMatches::NotAtStart => inst::EmptyMatches::NotAtStart,
                EmptyMatches::Never => inst::EmptyMatches::Never,
            },
            guard,
            min_len: if properties.accept.is_some() {
                0
            } else {
                let width = Width::without_ceiling(&pattern.root, pattern.encoding);
                u32::try_from(width.min).unwrap_or(u32::MAX)
            },
            groups: pattern.groups.groups.len() as u32,
            registers: self.registers,
            repeated: self.data.groups(&pattern.repeated),
            key,
            scripts: match properties.has_script_runs {
                true => scripts::table(self.data),
                false => NONE,
            },
            failures: if properties.has_junctions {
                inst::Failures::AtJunctions
            } else {
                inst::Failures::Intrinsic
            },
            reach: properties.reach,
            origin_reach: match properties.search_start_behind {
                // `NONE` is taken, and `reach` already says that there is no bound.
                Some(_) => properties.reach.min(NONE - 1),
                None if properties.has_search_start => 0,
                None => NONE,
            },
        };
        let mut code = Vec::new();
        for inst in self.code {
            code.extend_from_slice(&inst.encode());
        }
        Instructions {
            code,
            header: self.data.header(header),
            reach: header.reach,
            needs_folding: self.needs_folding,
        }
    }

    fn is_anchored(&self) -> bool {
        let first = self
            .code
            .iter()
            .find(|inst| !matches!(inst, Inst::Open { .. }));
        matches!(
            first,
            Some(Inst::Look {
                look: inst::Look::Start | inst::Look::SearchStart,
                ..
            })
        )
    }

    /// The address of the next instruction.
    pub fn here(&self) -> u32 {
        self.code.len() as u32
    }

    pub fn emit(&mut self, inst: Inst) -> u32 {
        self.code.push(inst);
        self.here() - 1
    }

    /// Makes the pending address in the instruction at `address` that of the next instruction.
    pub fn land(&mut self, address: u32) {
        let here = self.here();
        match &mut self.code[address as usize] {
            Inst::Fork {
                first: to @ PENDING,
                ..
            }
            | Inst::Loop {
                first: to @ PENDING,
                ..
            }
            | Inst::Fork { second: to, .. }
            | Inst::Loop { second: to, .. }
            | Inst::Jump { to }
            | Inst::IfAt { to, .. }
            | Inst::Count { exit: to, .. }
            | Inst::Enter { otherwise: to }
            | Inst::UnlessSet { to, .. }
            | Inst::UnlessCalled { to, .. }
            | Inst::Branch { end: to, .. } => *to = here,
            _ => unreachable!("the instruction holds no address"),
        }
    }

    pub fn new_register(&mut self) -> u32 {
        self.registers += 1;
        self.registers - 1
    }

    /// Puts a part, given the rest of the chain, at the head of the current key.
    pub fn extend_key(&mut self, part: impl FnOnce(u32) -> KeyPart) {
        self.key = self.data.add(&part(self.key).encode());
    }

    /// Compiles a node. What it adds to the key and to `enclosing` ends with it.
    pub fn node(&mut self, node: &Hir) {
        let (key, depth) = (self.key, self.enclosing.len());
        match node {
            Hir::Empty => {}
            Hir::Set(_) => self.sequence(std::slice::from_ref(node)),
            Hir::Concat(nodes) => self.sequence(nodes),
            Hir::Look(look) => self.look(look),
            Hir::Alternation(branches) => self.alternation(branches, self.callee_of(node)),
            Hir::Repeat(repeat) => self.repeat(repeat),
            Hir::Capture(group, body) => self.capture(node, *group, body),
            Hir::Atomic(body) => self.atomic(body),
            Hir::Around(around) => self.around(around),
            Hir::StepBack(step) => self.step_back(*step),
            Hir::Backreference(reference) => self.backreference(reference),
            Hir::Input(input) => self.input(*input),
            Hir::Call(call) => self.call(*call),
            Hir::Conditional(conditional) => self.conditional(conditional),
            Hir::ResetStart => {
                self.emit(Inst::Save {
                    register: register::MATCH_START,
                });
            }
            Hir::Unset(groups) => {
                let groups = self.data.groups(groups);
                self.emit(Inst::Unset { groups });
            }
            Hir::Grapheme => {
                let max_char = self.pattern.encoding.max_char();
                let cluster = self
                    .grapheme
                    .take()
                    .unwrap_or_else(|| grapheme_cluster(max_char));
                self.node(&cluster);
                self.grapheme = Some(cluster);
            }
            Hir::Verb(verb, _) => self.verb(*verb),
            Hir::ScriptRun(body, _) => self.script_run(body),
            Hir::ScanSubstring(scan) => self.scan_substring(scan),
            Hir::Balance(balance) => self.balance(balance),
            Hir::Junction(id) => {
                let register = mark_register(self.pattern, self.pattern.marks.len() as u32 + id.0);
                self.emit(Inst::IfAt { register, to: NONE });
                self.emit(Inst::Save { register });
            }
        }
        self.key = key;
        self.enclosing.truncate(depth);
    }

    fn sequence(&mut self, nodes: &[Hir]) {
        if self.direction == Direction::Backward {
            for node in nodes.iter().rev() {
                if let Hir::Set(set) = node {
                    let set = self.data.set(set);
                    self.emit(Inst::CharBackward { set });
                } else {
                    self.node(node);
                }
            }
            return;
        }
        let mut literal = Vec::new();
        for node in nodes {
            let Hir::Set(set) = node else {
                self.literal(&mut literal);
                self.node(node);
                continue;
            };
            match set.as_single().and_then(char::from_u32) {
                Some(byte) if self.pattern.encoding == Encoding::Bytes => literal.push(byte as u8),
                Some(single) => {
                    literal.extend_from_slice(single.encode_utf8(&mut [0; 4]).as_bytes())
                }
                None if set.is_empty() => {
                    self.literal(&mut literal);
                    self.emit(Inst::Fail);
                }
                None => {
                    self.literal(&mut literal);
                    let set = self.data.set(set);
                    self.emit(Inst::Char { set });
                }
            }
        }
        self.literal(&mut literal);
    }

    /// Emits the bytes gathered so far, and clears them.
    fn literal(&mut self, bytes: &mut Vec<u8>) {
        let inst = match bytes[..] {
            [] => return,
            [byte] => Inst::Byte { byte: byte.into() },
            _ => Inst::Literal {
                bytes: self.data.add(bytes),
                len: bytes.len() as u32,
            },
        };
        self.emit(inst);
        bytes.clear();
    }

    fn look(&mut self, look: &Look) {
        let (look, set) = match look {
            Look::Start => (inst::Look::Start, NONE),
            Look::End => (inst::Look::End, NONE),
            Look::EndOrFinalNewline => (inst::Look::EndOrFinalNewline, NONE),
            Look::LineStart => (inst::Look::LineStart, NONE),
            Look::InnerLineStart => (inst::Look::InnerLineStart, NONE),
            Look::LineEnd => (inst::Look::LineEnd, NONE),
            Look::SearchStart => (inst::Look::SearchStart, NONE),
            Look::Boundary(set) => (inst::Look::Boundary, self.data.set(set)),
            Look::NotBoundary(set) => (inst::Look::NotBoundary, self.data.set(set)),
            Look::MarkedBoundary { word, marks, .. } => {
                (inst::Look::MarkedBoundary, self.data.sets(&[word, marks]))
            }
            Look::NotMarkedBoundary { word, marks } => (
                inst::Look::NotMarkedBoundary,
                self.data.sets(&[word, marks]),
            ),
        };
        self.emit(Inst::Look { look, set });
    }

    pub fn fork(&mut self, first: u32, second: u32) -> u32 {
        self.emit(Inst::Fork {
            first,
            second,
            first_guard: NONE,
            second_guard: NONE,
            key: self.key,
        })
    }

    fn alternation(&mut self, branches: &[Hir], callee: u32) {
        let Some((last, others)) = branches.split_last() else {
            self.emit(Inst::Fail);
            return;
        };
        let mut exits = Vec::new();
        for branch in others {
            let fork = self.fork(self.here() + 1, PENDING);
            self.branch(branch, callee);
            exits.push(self.emit(Inst::Jump { to: PENDING }));
            self.land(fork);
        }
        self.branch(last, callee);
        for exit in exits {
            self.land(exit);
        }
    }

    fn branch(&mut self, branch: &Hir, callee: u32) {
        let start = self.properties.has_then.then(|| {
            self.emit(Inst::Branch {
                end: PENDING,
                callee,
            })
        });
        self.node(branch);
        if let Some(start) = start {
            self.land(start);
        }
    }

    fn step_back(&mut self, StepBack { min, max, greed }: StepBack) {
        let key = self.key;
        self.emit(match greed {
            Greed::Greedy => Inst::BackFar { min, max, key },
            Greed::Lazy => Inst::BackNear { min, max, key },
        });
    }

    fn verb(&mut self, verb: Verb) {
        let (verb, seen) = match verb {
            Verb::Accept => return self.accept(),
            Verb::Mark(mark) | Verb::Label(mark) => {
                self.emit(Inst::Store {
                    register: register::MARK,
                    value: mark.0,
                });
                if matches!(verb, Verb::Mark(_)) {
                    self.emit(Inst::Mark {
                        seen: mark_register(self.pattern, mark.0),
                    });
                }
                return;
            }
            Verb::Commit => (inst::Verb::Commit, NONE),
            Verb::Prune => (inst::Verb::Prune, NONE),
            Verb::Skip => (inst::Verb::Skip, NONE),
            Verb::Then => (inst::Verb::Then, NONE),
            Verb::SkipTo(mark) => {
                let seen = mark_register(self.pattern, mark.0);
                self.links.sought_marks.insert(seen);
                (inst::Verb::SkipTo, seen)
            }
        };
        self.emit(Inst::Verb { verb, seen });
    }
}

/// The register that says whether a mark is on the stack. These follow the groups' registers.
fn mark_register(pattern: &Pattern, mark: u32) -> u32 {
    register::opened(pattern.groups.groups.len() as u32) + mark
}
