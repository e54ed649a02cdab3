//! `--format`, for proofs and rules.

use clap::ValueEnum;
use mvlogic::render;

use crate::console::Output;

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
    /// The format that was `asked` for, or else the one that the output file's extension names.
    pub fn choose(asked: Option<Self>, output: &Output) -> Self {
        asked.or_else(|| output.named_format()).unwrap_or(Self::Text)
    }

    pub fn drawn(self) -> Option<render::Format> {
        match self {
            Self::Text | Self::Json => None,
            Self::Latex => Some(render::Format::Latex),
            Self::Svg => Some(render::Format::Svg),
            Self::Html => Some(render::Format::Html),
        }
    }
}
