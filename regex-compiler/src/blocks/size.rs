//! Estimates how much work statements are for rustc, in units of a plain statement.

use super::expression::{Move, Scan, Test};
use super::statement::{Block, ByteTest, Statement, Wanted};
use super::walk::{Item, Walk};
use crate::analysis::Class;
use crate::ordered::Set;
use crate::plan::Layout;

/// How generated code reaches the runtime's larger kernels: vector scans, and tests of characters
/// outside ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernels {
    /// Each use has a copy.
    Inlined,
    /// The uses of a kernel with one class share a function.
    Called,
    /// All the uses of a kernel share a function, which is passed the class.
    Unspecialised,
}

/// What the size of a statement depends on.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub kernels: Kernels,
    pub layout: Layout,
}

/// A call of a function that is not inlined.
const CALL: usize = 3;
const VECTOR_SCAN: usize = 16;
/// Decoding a character, and looking it up.
const WIDE_TEST: usize = 16;

/// LLVM goes over the inside of a loop again for each loop around it. That adds one part in this many.
const SHARE_OF_LOOP: usize = 32;

pub(super) fn size_of(block: &[Statement], scale: Scale) -> usize {
    let mut size = 0;
    for statement in block {
        let inside = statement.blocks().iter().map(|inner| size_of(inner, scale));
        size += size_around(statement, inside.sum(), scale);
    }
    size
}

/// The size of a statement whose blocks have the size `inside`.
pub(super) fn size_around(statement: &Statement, inside: usize, scale: Scale) -> usize {
    let mut size = match statement {
        Statement::Loop(..) => inside / SHARE_OF_LOOP,
        _ => 0,
    };
    Walk(&mut |item| size += item_size(item, scale)).statement(statement);
    size + inside
}

/// How many different classes, or lists of them, the kernels in these functions are used with.
pub(super) fn specialisations<'b>(functions: impl Iterator<Item = &'b Block>) -> usize {
    let mut classes: Set<Vec<Class>> = Set::new();
    for function in functions {
        Walk(&mut |item| match item {
            Item::Scan(scan) => classes.extend([scan.classes()]),
            Item::Test(Test::Beside(_, Class::Narrow(_), _)) => {}
            Item::Test(Test::Beside(_, class, _)) | Item::Move(Move::Characters(class, _)) => {
                classes.extend([vec![class.clone()]])
            }
            _ => {}
        })
        .block(function);
    }
    classes.len()
}

fn item_size(item: Item, scale: Scale) -> usize {
    let inlined = match item {
        Item::Statement(statement) => return statement_size(statement, scale),
        Item::Declares(_) | Item::Reads(_) | Item::Writes(_) | Item::Jump(_) => return 0,
        Item::Scan(Scan::Run(class)) if class.few_wide_gaps().is_some() => {
            2 * VECTOR_SCAN + WIDE_TEST
        }
        Item::Scan(Scan::Run(class) | Scan::RunUpTo(class)) => match class {
            Class::Narrow(_) => VECTOR_SCAN,
            Class::Open(..) | Class::Mixed(..) => VECTOR_SCAN + WIDE_TEST,
        },
        Item::Scan(Scan::ShortRun(_)) => VECTOR_SCAN / 2,
        Item::Scan(Scan::BriefRun(_) | Scan::RunBack(_)) => VECTOR_SCAN + 4,
        Item::Scan(Scan::PairAhead { .. } | Scan::PairBack { .. }) => 2 * VECTOR_SCAN,
        Item::Test(Test::Beside(_, Class::Narrow(_), _)) => return 2,
        Item::Test(Test::Beside(..)) | Item::Move(Move::Characters(_, 1)) => WIDE_TEST,
        Item::Test(Test::MarkedBoundary(_)) => 4 * WIDE_TEST,
        Item::Move(Move::Characters(..) | Move::Word { .. }) => VECTOR_SCAN + WIDE_TEST,
        Item::Test(Test::Literal(_) | Test::At(_) | Test::Inside(..)) => return 2,
        Item::Test(Test::Not(_) | Test::All(_) | Test::Any(_) | Test::Captures) => return 0,
        Item::Test(_) => return 1,
        Item::Move(Move::Path { offsets, .. }) => return 4 * offsets,
        Item::Move(Move::Back { .. } | Move::ListedEnd { .. }) => return 6,
        Item::Move(Move::Same(_) | Move::SameSpan(_)) => return 20,
    };
    match scale.kernels {
        Kernels::Inlined => inlined,
        Kernels::Called | Kernels::Unspecialised => CALL,
    }
}

/// The locals in a wide frame are live all through their region, and LLVM compares each with each.
fn frame_size(words: usize) -> usize {
    words + words * words / 6
}

fn statement_size(statement: &Statement, scale: Scale) -> usize {
    // On the heap, each pair has a check of its index.
    let pair = if scale.layout == Layout::Recorded {
        6
    } else {
        1
    };
    match statement {
        Statement::Comment(_)
        | Statement::Labelled(..)
        | Statement::Jump(_)
        | Statement::If(..)
        | Statement::Let(..)
        | Statement::LetMut(..) => 0,
        Statement::Save(_, pairs) | Statement::Restore(_, pairs) => pair * pairs.len(),
        Statement::SetPair(..) => pair,
        Statement::Push(_, words) => 3 + frame_size(words.len()),
        Statement::Pop(_, places) => 2 + frame_size(places.len()),
        Statement::Switch(_, arms) => arms.len(),
        Statement::Loop(..) | Statement::WithWanted(Wanted::Group(_), _) => 3,
        Statement::Window(_, tests, _) => tests.iter().fold(2, |size, test| match test {
            ByteTest::Is(..) => size + 1,
            ByteTest::In(..) => size + 2,
            ByteTest::Lanes(..) => size + 6,
        }),
        Statement::Call(..) => 2 * CALL,
        Statement::Fragment(call) => {
            CALL + call.fragment.copied.len() + call.fragment.borrowed.len()
        }
        _ => 1,
    }
}
