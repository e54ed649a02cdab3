//! UTF-16 → UTF-8, a piece at a time.

/// Which half of a UTF-16 unit comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// The whole units of `bytes`.
    pub(super) fn units(self, bytes: &[u8]) -> impl DoubleEndedIterator<Item = u16> {
        bytes.chunks_exact(2).map(move |pair| match self {
            Self::Little => u16::from_le_bytes([pair[0], pair[1]]),
            Self::Big => u16::from_be_bytes([pair[0], pair[1]]),
        })
    }
}

/// Stands for half a character. It is never UTF-8, so it spoils its own line and no other.
const BROKEN: u8 = 0xFF;

/// Appends `bytes` to `out` as UTF-8 and returns how many it took. Unless they are the `last`, it
/// leaves a character that they only begin.
pub(super) fn transcode(order: ByteOrder, bytes: &[u8], last: bool, out: &mut Vec<u8>) -> usize {
    let begun = !last && matches!(order.units(bytes).next_back(), Some(0xD800..0xDC00));
    let whole = bytes.len() / 2 * 2 - if begun { 2 } else { 0 };
    for character in char::decode_utf16(order.units(&bytes[..whole])) {
        match character {
            Ok(character) if character.is_ascii() => out.push(character as u8),
            Ok(character) => out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Err(_) => out.push(BROKEN),
        }
    }
    if last && whole < bytes.len() {
        out.push(BROKEN);
        return bytes.len();
    }
    whole
}
