//! The arguments that several subcommands take.

mod format;
mod logic;
pub mod quantities;
mod query;
mod reading;

pub use format::Format;
pub use logic::{LogicOption, OneLogic, TwoLogics};
pub use quantities::MaxSteps;
pub use query::OneQuery;
pub use reading::Reading;
