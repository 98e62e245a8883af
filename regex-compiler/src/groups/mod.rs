//! Resolves numbers, names, branch resets and references into one group table.
//!
//! Every conflict of names and numbers is found here.

mod listed;
mod numbering;
mod references;

pub use crate::group_table::{Group, GroupName, GroupNumber, GroupTable, Lookup};
pub(crate) use listed::{check_inputs, repeated_groups};
pub(crate) use numbering::{Numbered, number};
pub(crate) use references::{Resolved, resolve};
