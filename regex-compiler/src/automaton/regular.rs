//! A pattern in the terms that an NFA has: sets, counts, groups, and tests of the two characters
//! beside a position.
//!
//! What has no such form is widened to something that matches wherever it could: a backreference to
//! any text, `(?>a|ab)` to `a|ab`, `(?=ab)` to nothing. The automaton can then only rule text out.

use crate::groups::GroupNumber;
use crate::hir::{
    Around, AroundKind, CharSet, Direction, EmptyIteration, Greed, Hir, Look, Repeat,
};
use crate::ordered::Map;

/// An index into [`Translator::sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SetId(pub usize);

/// A set of the symbols that an NFA reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SymbolSet {
    Set(SetId),
    /// Every character, and every invalid byte.
    Anything,
    Edge,
    FinalNewline,
    /// The marks that Java's `\b` counts as part of a word.
    AttachedMark,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Test {
    Before(SymbolSet),
    After(SymbolSet),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    fn differ(a: Self, b: Self) -> Self {
        Self::Any(vec![
            Self::All(vec![a.clone(), b.clone().negated()]),
            Self::All(vec![a.negated(), b]),
        ])
    }
}

/// An index into [`Translator::tests`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TestId(pub usize);

#[derive(Debug)]
pub(super) enum Regular {
    Read(SymbolSet),
    Test(TestId),
    /// `\G`
    Origin,
    Concat(Vec<Regular>),
    Alternation(Vec<Regular>),
    Count(Box<Count>),
    Capture(GroupNumber, Box<Regular>),
    Unset(Vec<GroupNumber>),
}

#[derive(Debug)]
pub(super) struct Count {
    pub body: Regular,
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    /// `None` if no iteration can be empty.
    pub on_empty: Option<EmptyIteration>,
    /// For a possessive count of a set: where it can stop short of its greatest.
    pub stops_at: Option<TestId>,
}

/// Whether an automaton gives the pattern's own answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Exactness {
    #[default]
    Exact,
    /// It matches wherever the pattern could, and knows nothing of groups.
    Widened,
}

/// The sets that Java's `\b` goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MarkedWords {
    pub bases: SetId,
    pub marks: SetId,
}

#[derive(Default)]
pub(super) struct Translator {
    pub sets: Vec<CharSet>,
    pub tests: Vec<Test>,
    pub marked_words: Option<MarkedWords>,
    pub exactness: Exactness,
    set_ids: Map<CharSet, SetId>,
    test_ids: Map<Test, TestId>,
}

const NOTHING: Regular = Regular::Concat(Vec::new());

impl Translator {
    pub fn regular(&mut self, node: &Hir) -> Regular {
        match node {
            Hir::Empty => NOTHING,
            Hir::Set(set) => Regular::Read(self.members(set)),
            Hir::Look(Look::SearchStart) => Regular::Origin,
            Hir::Look(_) | Hir::Around(_) => match self.assertion(node) {
                Some(test) => Regular::Test(self.test_id(test)),
                None => self.widened(NOTHING),
            },
            Hir::Concat(nodes) => Regular::Concat(self.each(nodes)),
            Hir::Alternation(nodes) => Regular::Alternation(self.each(nodes)),
            Hir::Repeat(repeat) => self.count(repeat, None),
            Hir::Capture(group, body) => Regular::Capture(*group, Box::new(self.regular(body))),
            Hir::Unset(groups) => Regular::Unset(groups.clone()),
            Hir::Atomic(body) => self.atomic(body),
            Hir::ScriptRun(body, _) => self.widened_to(body),
            Hir::Balance(balance) => self.widened_to(&balance.body),
            Hir::Conditional(choice) => {
                let branches = vec![self.regular(&choice.yes), self.regular(&choice.no)];
                self.widened(Regular::Alternation(branches))
            }
            Hir::Backreference(_) | Hir::Input(_) | Hir::Call(_) => self.any_text(0),
            Hir::Grapheme => self.any_text(1),
            // A pattern whose verbs can steer a search comes as its outline, which has none.
            Hir::ResetStart
            | Hir::Junction(_)
            | Hir::ScanSubstring(_)
            | Hir::StepBack(_)
            | Hir::Verb(..) => self.widened(NOTHING),
        }
    }

    /// The test that a search makes after its first position, if it steps over `\r\n` as one.
    pub fn outside_crlf(&mut self) -> TestId {
        let halves = vec![
            Test::Before(self.single(b'\r')),
            Test::After(self.single(b'\n')),
        ];
        self.test_id(Test::All(halves).negated())
    }

    fn each(&mut self, nodes: &[Hir]) -> Vec<Regular> {
        let mut all = Vec::with_capacity(nodes.len());
        for node in nodes {
            all.push(self.regular(node));
        }
        all
    }

    fn widened(&mut self, wider: Regular) -> Regular {
        self.exactness = Exactness::Widened;
        wider
    }

    fn widened_to(&mut self, body: &Hir) -> Regular {
        self.exactness = Exactness::Widened;
        self.regular(body)
    }

    pub fn any_text(&mut self, min: u32) -> Regular {
        self.widened(Regular::Count(Box::new(Count {
            body: Regular::Read(SymbolSet::Anything),
            min,
            max: None,
            greed: Greed::Lazy,
            on_empty: None,
            stops_at: None,
        })))
    }

    fn atomic(&mut self, body: &Hir) -> Regular {
        if let Hir::Repeat(run) = body
            && let (Hir::Set(set), Greed::Greedy) = (&run.body, run.greed)
        {
            let outside = Test::After(self.members(set)).negated();
            let stops_at = self.test_id(outside);
            return self.count(run, Some(stops_at));
        }
        let has_choice = |node: &Hir| match node {
            Hir::Repeat(repeat) => repeat.max != Some(repeat.min),
            _ => matches!(node, Hir::Alternation(_)),
        };
        match body.descendants().any(has_choice) {
            true => self.widened_to(body),
            false => self.regular(body),
        }
    }

    fn count(&mut self, repeat: &Repeat, stops_at: Option<TestId>) -> Regular {
        if repeat.max == Some(0) {
            return NOTHING;
        }
        Regular::Count(Box::new(Count {
            body: self.regular(&repeat.body),
            min: repeat.min,
            max: repeat.max,
            greed: repeat.greed,
            on_empty: repeat.body.can_be_empty().then_some(repeat.on_empty),
            stops_at,
        }))
    }

    fn set_id(&mut self, set: &CharSet) -> SetId {
        *self.set_ids.get_or_insert(set.clone(), || {
            self.sets.push(set.clone());
            SetId(self.sets.len() - 1)
        })
    }

    fn members(&mut self, set: &CharSet) -> SymbolSet {
        SymbolSet::Set(self.set_id(set))
    }

    fn single(&mut self, byte: u8) -> SymbolSet {
        self.members(&CharSet::single(byte.into()))
    }

    fn test_id(&mut self, test: Test) -> TestId {
        *self.test_ids.get_or_insert(test.clone(), || {
            self.tests.push(test);
            TestId(self.tests.len() - 1)
        })
    }

    /// The test that a node makes, if it consumes nothing and looks at no more than its neighbours.
    fn assertion(&mut self, node: &Hir) -> Option<Test> {
        match node {
            Hir::Empty => Some(Test::All(Vec::new())),
            Hir::Look(look) => self.look(look),
            Hir::Around(around) => self.around(around),
            _ => None,
        }
    }

    fn around(&mut self, around: &Around) -> Option<Test> {
        let test = self.neighbour(&around.body, around.direction)?;
        Some(match around.kind {
            AroundKind::Negative => test.negated(),
            AroundKind::Positive | AroundKind::NonAtomic => test,
        })
    }

    /// The test for the body of a lookaround that takes at most one character.
    fn neighbour(&mut self, body: &Hir, direction: Direction) -> Option<Test> {
        let mut tests = Vec::new();
        match body {
            Hir::Set(set) if direction == Direction::Ahead => Some(Test::After(self.members(set))),
            Hir::Set(set) => Some(Test::Before(self.members(set))),
            Hir::Alternation(branches) => {
                for branch in branches {
                    tests.push(self.neighbour(branch, direction)?);
                }
                Some(Test::Any(tests))
            }
            // Only the node that is farthest from the position may take the character.
            Hir::Concat(nodes) => {
                let (farthest, others) = match (&nodes[..], direction) {
                    ([others @ .., last], Direction::Ahead) => (last, others),
                    ([Hir::StepBack(_), first, others @ ..] | [first, others @ ..], _) => {
                        (first, others)
                    }
                    ([], _) => return None,
                };
                tests.push(self.neighbour(farthest, direction)?);
                for node in others {
                    tests.push(self.assertion(node)?);
                }
                Some(Test::All(tests))
            }
            Hir::StepBack(back) if back.max == 0 => Some(Test::All(tests)),
            _ => self.assertion(body),
        }
    }

    fn look(&mut self, look: &Look) -> Option<Test> {
        let (start, end) = (Test::Before(SymbolSet::Edge), Test::After(SymbolSet::Edge));
        Some(match look {
            Look::Start => start,
            Look::End => end,
            Look::EndOrFinalNewline => Test::Any(vec![end, Test::After(SymbolSet::FinalNewline)]),
            Look::LineStart => Test::Any(vec![start, Test::Before(self.single(b'\n'))]),
            Look::InnerLineStart => {
                let inner = vec![Test::Before(self.single(b'\n')), end.negated()];
                Test::Any(vec![start, Test::All(inner)])
            }
            Look::LineEnd => Test::Any(vec![end, Test::After(self.single(b'\n'))]),
            Look::Boundary(word) => self.boundary(word),
            Look::NotBoundary(word) => self.boundary(word).negated(),
            Look::MarkedBoundary { word, marks, .. } => self.marked_boundary(word, marks)?,
            Look::NotMarkedBoundary { word, marks } => self.marked_boundary(word, marks)?.negated(),
            Look::SearchStart => return None,
        })
    }

    fn boundary(&mut self, word: &CharSet) -> Test {
        let word = self.members(word);
        Test::differ(Test::Before(word), Test::After(word))
    }

    /// As the runtime's `unicode::marks` has it. An alphabet serves one kind of word.
    fn marked_boundary(&mut self, word: &CharSet, marks: &CharSet) -> Option<Test> {
        let words = MarkedWords {
            bases: self.set_id(&word.difference(&CharSet::single(b'_'.into()))),
            marks: self.set_id(marks),
        };
        if *self.marked_words.get_or_insert(words) != words {
            return None;
        }
        let (word, at_mark) = (self.members(word), Test::After(SymbolSet::Set(words.marks)));
        let after_word = Test::Any(vec![
            Test::Before(word),
            Test::Before(SymbolSet::AttachedMark),
        ]);
        Some(Test::Any(vec![
            Test::All(vec![at_mark.clone(), Test::Before(self.single(b'_'))]),
            Test::All(vec![
                at_mark.negated(),
                Test::differ(after_word, Test::After(word)),
            ]),
        ]))
    }
}

impl Regular {
    fn children_mut(&mut self) -> &mut [Regular] {
        match self {
            Self::Concat(nodes) | Self::Alternation(nodes) => nodes,
            Self::Count(count) => std::slice::from_mut(&mut count.body),
            Self::Capture(_, body) => std::slice::from_mut(body),
            Self::Read(_) | Self::Test(_) | Self::Origin | Self::Unset(_) => &mut [],
        }
    }

    /// Measures it, after widening each count above `largest` to one with no bound.
    pub fn capped(&mut self, largest: u32) -> Size {
        let mut size = Size::default();
        for child in self.children_mut() {
            let inner = child.capped(largest);
            size.written += inner.written;
            size.unrolled = size.unrolled.saturating_add(inner.unrolled);
            size.empty_loops = size.empty_loops.max(inner.empty_loops);
        }
        size.written += 1;
        size.unrolled = size.unrolled.saturating_add(1);
        match self {
            Self::Count(count) => {
                if count.max.unwrap_or(count.min) > largest {
                    (count.min, count.max, count.stops_at) = (count.min.min(largest), None, None);
                }
                let copies = count.max.unwrap_or(count.min + 1) as usize;
                size.unrolled = size.unrolled.saturating_mul(copies);
                size.empty_loops += usize::from(count.on_empty.is_some());
            }
            Self::Unset(groups) => size.unrolled += groups.len(),
            _ => {}
        }
        size
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub written: usize,
    /// Its nodes, with the counts written out.
    pub unrolled: usize,
    /// How deep the loops nest whose iterations can be empty.
    pub empty_loops: usize,
}
