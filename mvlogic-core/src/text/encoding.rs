//! Telling the encoding from the first bytes.

use super::utf16::ByteOrder;
use super::{END_OF_FILE, Fault, latin};

/// How the bytes of a file make characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    /// UTF-8, as its byte-order mark promises.
    Utf8,
    /// UTF-8 or Windows-1252, line by line.
    Unmarked,
    /// UTF-16.
    Utf16(ByteOrder),
}

/// How many bytes are looked at.
pub(super) const HEAD: usize = 1024;

/// The signatures of files that people mistake for text.
const FORMATS: [(&[u8], &str); 11] = [
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"PK\x03\x04", "a ZIP archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"\x1F\x8B", "compressed with gzip"),
    (b"\xFD7zXZ\0", "compressed with xz"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"\x7FELF", "a program"),
    (b"SQLite format 3\0", "an SQLite database"),
];

impl Encoding {
    /// The encoding of a file that starts with `bytes`, and the length of its byte-order mark.
    pub(super) fn of(bytes: &[u8]) -> Result<(Self, usize), Fault> {
        let head = &bytes[..bytes.len().min(HEAD)];
        match head {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(Fault::Utf32),
            [0xFF, 0xFE, ..] => return Ok((Self::Utf16(ByteOrder::Little), 2)),
            [0xFE, 0xFF, ..] => return Ok((Self::Utf16(ByteOrder::Big), 2)),
            [0xEF, 0xBB, 0xBF, ..] => return Ok((Self::Utf8, 3)),
            _ => {}
        }
        if let Some((_, kind)) = FORMATS.iter().find(|(start, _)| head.starts_with(start)) {
            return Err(Fault::Format(kind));
        }
        if is_utf32(head, u32::from_le_bytes) || is_utf32(head, u32::from_be_bytes) {
            return Err(Fault::Utf32);
        }
        if let Some(&order) =
            [ByteOrder::Little, ByteOrder::Big].iter().find(|o| is_utf16(head, **o))
        {
            return Ok((Self::Utf16(order), 0));
        }
        // A stray control byte spoils only its line. Of random bytes, one in ten is a control.
        let controls = head.iter().filter(|&&byte| is_control(byte.into())).count();
        if controls > 3 + head.len() / 32 || 2 * controls > head.len() {
            return Err(Fault::Binary);
        }
        Ok((Self::Unmarked, 0))
    }

    /// Appends a line that is not UTF-8 to `text`, or as much of it as precedes the fault.
    pub(super) fn read_other(self, line: &[u8], text: &mut String) -> Result<(), Fault> {
        if self == Self::Unmarked && !latin::has_utf8(line) {
            return latin::read(line, text);
        }
        let Some(chunk) = line.utf8_chunks().next() else { return Ok(()) };
        text.push_str(chunk.valid());
        match (self, chunk.invalid()) {
            (_, []) => Ok(()),
            (Self::Utf16(_), _) => Err(Fault::BrokenUtf16),
            (_, &[byte, ..]) => Err(Fault::BrokenUtf8(byte)),
        }
    }
}

fn is_control(code: u32) -> bool {
    code < 0x20 && !(0x09..=0x0D).contains(&code) && code != END_OF_FILE.into()
}

fn is_utf32(head: &[u8], code: fn([u8; 4]) -> u32) -> bool {
    let mut codes = head.chunks_exact(4).map(|b| code([b[0], b[1], b[2], b[3]]));
    head.len() >= 4 && codes.all(|code| !is_control(code) && code < 0x2_0000)
}

/// Whether unmarked bytes can only be UTF-16: their NULs, which no other text has, are the high
/// halves of ASCII characters, line endings among them.
fn is_utf16(head: &[u8], order: ByteOrder) -> bool {
    let count = |holds: fn(u16) -> bool| order.units(head).filter(|&unit| holds(unit)).count();
    let narrow = count(|unit| unit < 0x100);
    count(|unit| is_control(unit.into())) == 0
        && 8 * narrow >= head.len() / 2
        && narrow > 2 * count(|unit| unit & 0xFF == 0)
        && 2 * count(|unit| matches!(unit, 0x0A | 0x0D))
            >= count(|unit| unit.to_le_bytes().contains(&0x0A))
}
