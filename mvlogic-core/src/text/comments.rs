//! The comments of a logic's file, which may be in any encoding.

/// `bytes` with `?` for all but printable ASCII in each comment that is not text in UTF-8. Both
/// formats are served: `//`, `%` and `/* */` start a comment, except in a string.
pub(super) fn blanked(bytes: &[u8]) -> Vec<u8> {
    let (mut blanked, mut at) = (bytes.to_vec(), 0);
    while let Some(rest) = bytes.get(at..).filter(|rest| !rest.is_empty()) {
        let line = || rest.iter().position(|byte| b"\n\r".contains(byte)).unwrap_or(rest.len());
        let length = match rest {
            [b'/', b'/', ..] | [b'%', ..] => line(),
            [b'/', b'*', inner @ ..] => {
                inner.windows(2).position(|pair| pair == b"*/").map_or(line(), |end| end + 4)
            }
            [b'"', inner @ ..] => {
                let mut is_escaped = false;
                let ends = |&byte: &u8| {
                    let was_escaped = std::mem::replace(&mut is_escaped, byte == b'\\');
                    is_escaped &= !was_escaped;
                    byte == b'\n' || byte == b'"' && !was_escaped
                };
                at += inner.iter().position(ends).map_or(rest.len(), |end| end + 2);
                continue;
            }
            _ => 1,
        };
        let is_odd = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
        if length > 1
            && (str::from_utf8(&rest[..length]).is_err() || rest[..length].iter().any(is_odd))
        {
            blanked[at..at + length]
                .iter_mut()
                .filter(|byte| !byte.is_ascii() || is_odd(byte))
                .for_each(|byte| *byte = b'?');
        }
        at += length;
    }
    blanked
}
