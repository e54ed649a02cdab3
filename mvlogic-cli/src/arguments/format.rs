//! `--format`, for proofs and rules.

use clap::ValueEnum;
use mvlogic::render;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    #[value(alias = "jsonl")]
    Json,
    #[value(alias = "tex")]
    Latex,
    Svg,
    #[value(alias = "htm")]
    Html,
}

impl Format {
    pub fn drawn(self) -> Option<render::Format> {
        match self {
            Self::Text | Self::Json => None,
            Self::Latex => Some(render::Format::Latex),
            Self::Svg => Some(render::Format::Svg),
            Self::Html => Some(render::Format::Html),
        }
    }
}

/// The formats of what has no JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Medium {
    Text,
    #[value(alias = "tex")]
    Latex,
    Svg,
    #[value(alias = "htm")]
    Html,
}

impl Medium {
    pub fn drawn(self) -> Option<render::Format> {
        match self {
            Self::Text => None,
            Self::Latex => Some(render::Format::Latex),
            Self::Svg => Some(render::Format::Svg),
            Self::Html => Some(render::Format::Html),
        }
    }
}
