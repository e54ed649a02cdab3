//! Windows-1252, which has all the printable characters of Latin-1.

use super::Fault;

/// The characters of the bytes 0x80 to 0x9F; the five that have none are NUL here.
const WINDOWS: [char; 32] = [
    '€', '\0', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\0', 'Ž', '\0', //
    '\0', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\0', 'ž', 'Ÿ',
];

/// Appends `line` to `text`, or as much of it as precedes a byte that has no character.
pub(super) fn read(line: &[u8], text: &mut String) -> Result<(), Fault> {
    for &byte in line {
        text.push(match WINDOWS.get(usize::from(byte.wrapping_sub(0x80))) {
            Some('\0') => return Err(Fault::UnknownEncoding(byte)),
            Some(&character) => character,
            None => char::from(byte),
        });
    }
    Ok(())
}

/// Whether `line` has a UTF-8 character beyond ASCII, or the stump of a mathematical symbol.
pub(super) fn has_utf8(line: &[u8]) -> bool {
    line.utf8_chunks().any(|chunk| {
        !chunk.valid().is_ascii() || matches!(chunk.invalid(), [0xE2 | 0xEF | 0xF0, _, ..])
    })
}

/// The start of three accented letters in a row. Western words have no such run, and text in other
/// alphabets has little else.
#[cfg(feature = "lines")]
pub(super) fn foreign_run(line: &[u8]) -> Option<u8> {
    line.windows(3).find(|run| run.iter().all(|&byte| byte >= 0xC0)).map(|run| run[0])
}
