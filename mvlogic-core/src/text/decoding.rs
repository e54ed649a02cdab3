//! Bytes as people save them → text. Queries, `.logic` files and `.lgc` files all come through here.
//!
//! The first bytes settle whether the input is UTF-16 or made of single bytes. In the second case
//! each line is UTF-8 if it can be, and otherwise Windows-1252, which extends Latin-1.

use super::encoding::Encoding;
use super::{END_OF_FILE, Fault, comments, utf16};

/// A whole file as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decoded {
    /// The text, with no byte-order mark and with `\n` for each line ending.
    pub text: String,
    /// The first line that was read as Windows-1252, from 1.
    pub first_latin_line: Option<usize>,
}

/// Why a whole file is not text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecodable {
    /// The cause.
    pub fault: Fault,
    /// The text up to the guilty byte, unless the file is refused as a whole.
    pub before: Option<String>,
}

/// Reads a logic's whole file, whose comments may hold any bytes.
///
/// ```
/// let decoded = mvlogic_core::text::decode(b"\xACp\r\n").unwrap();
/// assert_eq!(decoded.text, "¬p\n");
/// ```
pub fn decode(bytes: &[u8]) -> Result<Decoded, Undecodable> {
    let mut decoded = strictly(bytes).or_else(|first| match Encoding::of(bytes) {
        Ok((Encoding::Unmarked | Encoding::Utf8, _)) | Err(Fault::Binary) => {
            strictly(&comments::blanked(bytes))
        }
        _ => Err(first),
    })?;
    let text = decoded.text.trim_end().trim_end_matches(char::from(END_OF_FILE));
    if text.len() < decoded.text.trim_end().len() {
        decoded.text.truncate(text.len());
    }
    Ok(decoded)
}

fn strictly(bytes: &[u8]) -> Result<Decoded, Undecodable> {
    let (encoding, mark) =
        Encoding::of(bytes).map_err(|fault| Undecodable { fault, before: None })?;
    let mut transcoded = Vec::new();
    let mut rest = &bytes[mark..];
    if let Encoding::Utf16(order) = encoding {
        utf16::transcode(order, rest, true, &mut transcoded);
        rest = &transcoded;
    }
    let mut decoded = Decoded::default();
    let mut number = 0;
    while !rest.is_empty() {
        number += 1;
        let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        let (line, ending) = rest.split_at(end);
        let start = decoded.text.len();
        let mut outcome =
            str::from_utf8(line).map(|line| decoded.text.push_str(line)).or_else(|_| {
                decoded.first_latin_line.get_or_insert(number);
                encoding.read_other(line, &mut decoded.text)
            });
        if let Some(position) = decoded.text[start..].find('\0') {
            decoded.text.truncate(start + position);
            outcome = Err(Fault::Nul);
        }
        if let Err(fault) = outcome {
            return Err(Undecodable { fault, before: Some(decoded.text) });
        }
        decoded.text.extend(ending.first().map(|_| '\n'));
        rest = ending.strip_prefix(b"\r\n").or(ending.get(1..)).unwrap_or_default();
    }
    Ok(decoded)
}
