//! Visits what statements are made of.

use super::expression::{Move, Scan, Test, Value};
use super::statement::{Jump, Local, Place, Statement};

#[derive(Clone, Copy)]
pub(super) enum Item<'b> {
    Statement(&'b Statement),
    Test(&'b Test),
    Move(&'b Move),
    Scan(&'b Scan),
    Declares(Local),
    Reads(Local),
    Writes(Local),
    Jump(Jump),
}

pub(super) struct Walk<'v>(pub &'v mut dyn FnMut(Item));

impl Walk<'_> {
    pub fn block(&mut self, block: &[Statement]) {
        for statement in block {
            self.statement(statement);
            for inner in statement.blocks() {
                self.block(inner);
            }
        }
    }

    /// Leaves out the blocks inside it.
    pub fn statement(&mut self, statement: &Statement) {
        self.0(Item::Statement(statement));
        match statement {
            Statement::Let(local, value) | Statement::LetMut(local, value) => {
                self.value(value);
                self.0(Item::Declares(*local));
            }
            Statement::Set(place, value) => {
                self.value(value);
                self.write(*place);
            }
            Statement::SetPair(_, values) => self.values(values),
            Statement::Save(copy, _) => self.0(Item::Declares(*copy)),
            Statement::Restore(copy, _) => self.0(Item::Reads(*copy)),
            Statement::Push(top, values) => {
                self.values(values);
                self.0(Item::Writes(*top));
            }
            Statement::Pop(top, places) => {
                self.0(Item::Writes(*top));
                for place in places {
                    self.write(*place);
                }
            }
            Statement::Spend(value, _) | Statement::ReadTo(value) | Statement::Switch(value, _) => {
                self.value(value)
            }
            Statement::If(test, _) => self.test(test),
            Statement::Jump(jump) | Statement::Window(.., jump) => self.0(Item::Jump(*jump)),
            Statement::Try(end, way, _) => {
                self.way(way);
                self.0(Item::Writes(*end));
            }
            Statement::Call(call, _) => {
                for value in [&call.from, &call.top, &call.depth] {
                    self.value(value);
                }
                self.0(Item::Declares(call.result));
            }
            Statement::Fragment(call) => {
                for &local in &call.fragment.copied {
                    self.0(Item::Reads(local));
                }
                for &local in &call.fragment.borrowed {
                    self.0(Item::Writes(local));
                }
                self.0(Item::Declares(call.exit));
            }
            Statement::Comment(_)
            | Statement::Effect(_)
            | Statement::Labelled(..)
            | Statement::Loop(..)
            | Statement::WithWanted(..) => {}
        }
    }

    fn write(&mut self, place: Place) {
        if let Place::Local(local) = place {
            self.0(Item::Writes(local));
        }
    }

    fn values(&mut self, values: &[Value]) {
        for value in values {
            self.value(value);
        }
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Place(Place::Local(local)) => self.0(Item::Reads(*local)),
            Value::Binary(_, values) => self.values(&**values),
            Value::OneIf(test) => self.test(test),
            Value::Scan(scan, arguments) => {
                self.0(Item::Scan(scan));
                self.values(arguments);
            }
            Value::Number(_)
            | Value::Unset
            | Value::Place(Place::Slot(..))
            | Value::TextLength
            | Value::WantedLength
            | Value::SearchStart
            | Value::Origin
            | Value::ListEnd
            | Value::Lookup(_) => {}
        }
    }

    fn tests(&mut self, tests: &[Test]) {
        for test in tests {
            self.test(test);
        }
    }

    fn test(&mut self, test: &Test) {
        self.0(Item::Test(test));
        match test {
            Test::Compare(_, values) => self.values(&**values),
            Test::Not(test) => self.test(test),
            Test::All(tests) | Test::Any(tests) => self.tests(tests),
            Test::Differ(tests) => self.tests(&**tests),
            Test::Beside(.., local) | Test::ScriptRun(local) => self.0(Item::Reads(*local)),
            Test::Inside(_, value) => self.value(value),
            Test::GoalRefuses => self.0(Item::Reads(Local::START)),
            Test::TooDeep => self.0(Item::Reads(Local::DEPTH)),
            Test::Captures
            | Test::Literal(_)
            | Test::At(_)
            | Test::MarkedBoundary(_)
            | Test::BesideMark(_)
            | Test::SplitsCharacter(_)
            | Test::OutOfFuel
            | Test::WantsFirstEnd
            | Test::AddsEnd => {}
        }
    }

    fn way(&mut self, way: &Move) {
        self.0(Item::Move(way));
        match way {
            Move::Back { from, count, .. } => {
                self.0(Item::Reads(*from));
                self.value(count);
            }
            Move::Word { from, tried, .. } => {
                self.0(Item::Reads(*from));
                if let Some(tried) = tried {
                    self.0(Item::Writes(*tried));
                }
            }
            Move::ListedEnd { entry, limit } => {
                self.0(Item::Reads(*entry));
                self.0(Item::Reads(*limit));
            }
            Move::Characters(..) | Move::Path { .. } | Move::Same(_) | Move::SameSpan(_) => {}
        }
    }
}
