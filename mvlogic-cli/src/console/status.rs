//! The exit status.

use std::process::ExitCode;

use mvlogic::{Error, ErrorKind};

/// How a question ended. Of several, the greatest is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes,
    No,
    Unknown,
    Error,
}

impl From<Option<bool>> for Status {
    fn from(answer: Option<bool>) -> Self {
        answer.map_or(Self::Unknown, |is_yes| if is_yes { Self::Yes } else { Self::No })
    }
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Budget | ErrorKind::Cancelled => Self::Unknown,
            _ => Self::Error,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Yes => 0,
            Status::No => 1,
            Status::Error => 2,
            Status::Unknown => 3,
        })
    }
}
