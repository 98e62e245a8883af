//! What patterns mean and which are rejected, checked through `read` and the fallback machine.

mod anchors;
mod classes;
mod errors;
mod escapes;
mod flavor_classes;
mod flavor_counts;
mod flavor_groups;
mod flavor_syntax;
mod groups;
mod habits;
mod harness;
mod javascript_and_go;
mod limits;
mod messages;
mod rust_flavor;
