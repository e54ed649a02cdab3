//! The reasons for which bytes are not read as text.

use std::fmt;

/// Why a file or a line was not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The file is UTF-32.
    Utf32,
    /// The file starts as this kind of file does, such as "a PDF document".
    Format(&'static str),
    /// The file is full of control bytes.
    Binary,
    /// A line holds a NUL.
    Nul,
    /// A UTF-16 line holds half a character.
    BrokenUtf16,
    /// This byte is not UTF-8, though the byte-order mark or the rest of the line is.
    BrokenUtf8(u8),
    /// This byte is not UTF-8, and the line does not look like Latin-1 either.
    UnknownEncoding(u8),
    /// A line has more than this many bytes.
    TooLong(usize),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Utf32 => f.write_str("the input is UTF-32, which is not read; save it as UTF-8"),
            Self::Format(kind) => write!(f, "the input is {kind}, not plain text"),
            Self::Binary => f.write_str("the input is binary data, not text"),
            Self::Nul => f.write_str("this line has a NUL byte, so it is not text"),
            Self::BrokenUtf16 => {
                f.write_str("this line has half a UTF-16 character; the input is cut or damaged")
            }
            Self::BrokenUtf8(byte) => write!(
                f,
                "byte 0x{byte:02X} is not valid in this UTF-8 text, which is damaged or mixes \
                 encodings; save it as UTF-8"
            ),
            Self::UnknownEncoding(byte) => write!(
                f,
                "byte 0x{byte:02X} is not UTF-8 and the line does not look like Latin-1, so its \
                 encoding is unknown; save it as UTF-8"
            ),
            Self::TooLong(limit) => write!(f, "the line is longer than the limit of {limit} bytes"),
        }
    }
}

impl std::error::Error for Fault {}
