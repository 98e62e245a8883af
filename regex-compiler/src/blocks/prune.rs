//! Drops the statements that nothing reaches, and the labels that nothing leaves.
//!
//! rustc reports unreachable code even in a macro's output, and judges it as this does.

use super::statement::{Block, Jump, Label, Statement};

/// Whether what follows some statements can be reached through them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Flow {
    Stops,
    GoesOn,
}

pub(super) fn prune(block: &mut Block) -> Flow {
    Breaks(Vec::new()).block(block)
}

/// How many statements that can be reached leave each label, by its number.
struct Breaks(Vec<usize>);

impl Breaks {
    fn of(&mut self, label: Label) -> &mut usize {
        if self.0.len() <= label.number {
            self.0.resize(label.number + 1, 0);
        }
        &mut self.0[label.number]
    }

    fn block(&mut self, block: &mut Block) -> Flow {
        for statement in std::mem::take(block) {
            if self.add(statement, block) == Flow::Stops {
                return Flow::Stops;
            }
        }
        Flow::GoesOn
    }

    fn add(&mut self, mut statement: Statement, block: &mut Block) -> Flow {
        let mut flow = Flow::Stops;
        for inner in statement.blocks_mut() {
            flow = flow.max(self.block(inner));
        }
        let flow = match &mut statement {
            Statement::Labelled(label, inner) => {
                if matches!(inner.last(), Some(Statement::Jump(Jump::Break(to))) if to == label) {
                    inner.pop();
                    *self.of(*label) -= 1;
                    flow = Flow::GoesOn;
                }
                if *self.of(*label) == 0 {
                    block.append(inner);
                    return flow;
                }
                Flow::GoesOn
            }
            Statement::Loop(label, _) if *self.of(*label) == 0 => Flow::Stops,
            Statement::Jump(Jump::Break(label)) => {
                *self.of(*label) += 1;
                Flow::Stops
            }
            Statement::Jump(_) => Flow::Stops,
            Statement::Window(.., Jump::Break(fail)) => {
                *self.of(*fail) += 1;
                Flow::GoesOn
            }
            Statement::If(..)
            | Statement::Switch(..)
            | Statement::Try(..)
            | Statement::Call(..) => flow,
            _ => Flow::GoesOn,
        };
        block.push(statement);
        flow
    }
}
