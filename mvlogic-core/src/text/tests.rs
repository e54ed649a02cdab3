use super::*;

const CLEAN: &str = "¬p & café\n\n# déjà vu\np |- q\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn utf32(text: &str, bytes: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(bytes).collect()
}

/// `text` in each encoding that has all its characters, with each line ending.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut savings = Vec::new();
    for ending in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', ending);
        savings.extend(text.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>());
        for text in [format!("\u{FEFF}{text}"), text] {
            savings.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)]);
            savings.push(text.into_bytes());
        }
    }
    savings
}

fn fault(bytes: &[u8]) -> (Fault, Option<String>) {
    let Undecodable { fault, before } = decode(bytes).unwrap_err();
    (fault, before)
}

#[test]
fn every_way_of_saving_a_file_gives_the_clean_text() {
    for text in [CLEAN, "p", "", "∀ 𝑝 → 𝑞 ∊ r\nq\n", "# закон исключённого третьего\np | ~p\n"]
    {
        for bytes in savings(text) {
            assert_eq!(decode(&bytes).unwrap().text, text, "{bytes:?}");
        }
    }
}

#[test]
fn windows_punctuation_is_read_and_its_line_reported() {
    let decoded = decode(b"a\n% \x93quoted\x94 \x80\n").unwrap();
    assert_eq!((&*decoded.text, decoded.first_latin_line), ("a\n% “quoted” €\n", Some(2)));
}

#[test]
fn what_is_not_text_is_refused_by_name() {
    for text in ["\u{FEFF}p & q", "p & q"] {
        assert_eq!(fault(&utf32(text, u32::to_le_bytes)), (Fault::Utf32, None));
        assert_eq!(fault(&utf32(text, u32::to_be_bytes)), (Fault::Utf32, None));
    }
    assert_eq!(fault(b"%PDF-1.7\n").0, Fault::Format("a PDF document"));
    assert_eq!(fault(&[0; 100]).0, Fault::Binary);
    assert_eq!(fault(&(0..=255).collect::<Vec<u8>>()).0, Fault::Binary);
}

#[test]
fn a_damaged_file_is_refused_at_the_guilty_byte() {
    let at = |fault, before: &str| (fault, Some(before.to_owned()));
    assert_eq!(fault(b"a\n\xC2\xACp \xACq"), at(Fault::BrokenUtf8(0xAC), "a\n¬p "));
    assert_eq!(fault(b"\xEF\xBB\xBFa \xACq"), at(Fault::BrokenUtf8(0xAC), "a "));
    assert_eq!(fault(b"p \xE2\x88 q"), at(Fault::BrokenUtf8(0xE2), "p "));
    assert_eq!(fault(b"p \x81"), at(Fault::UnknownEncoding(0x81), "p "));
    assert_eq!(fault(b"p\n\0\nq\n"), at(Fault::Nul, "p\n"));
    assert_eq!(fault(b"\xFF\xFEp\0q"), at(Fault::BrokenUtf16, "p"));
    assert_eq!(fault(b"\xFF\xFEp\0\x00\xD8q\0"), at(Fault::BrokenUtf16, "p"));
}

#[cfg(feature = "lines")]
mod streams {
    use std::io::{self, Read};

    use super::*;

    /// A source that gives a few bytes at a time.
    struct Trickle<'a>(&'a [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = self.1.min(buffer.len());
            self.0.read(&mut buffer[..count])
        }
    }

    fn all(mut lines: Lines<impl Read>) -> Vec<Result<String, Fault>> {
        let mut all = Vec::new();
        while let Some(line) = lines.next_line().unwrap() {
            all.push(line.text.map(str::to_owned));
            assert_eq!(line.number, all.len());
        }
        all
    }

    #[test]
    fn lines_do_not_depend_on_the_encoding_or_on_where_reads_end() {
        for text in [CLEAN, "p\n\n\nq", "", "p -> 𝑝\n𝑞𝑞𝑞\n", &CLEAN.repeat(60)] {
            let expected: Vec<_> = text.lines().map(|line| Ok(line.to_owned())).collect();
            for bytes in savings(text) {
                for size in [1, 2, 3, 7, 1 << 20] {
                    assert_eq!(all(Lines::new(Trickle(&bytes, size))), expected, "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn a_line_past_the_limit_does_not_stop_the_others() {
        let long = Err(Fault::TooLong(4));
        let expected = [Ok("four".into()), long.clone(), Ok(String::new()), Ok("p".into()), long];
        for bytes in savings("four\nfar too long a line\n\np\nfives") {
            for size in [1, 3, 100] {
                assert_eq!(all(Lines::with_limit(Trickle(&bytes, size), 4)), expected);
            }
        }
    }

    #[test]
    fn an_endless_line_is_refused_without_waiting_for_its_end() {
        let mut lines = Lines::with_limit(io::repeat(b'p'), 100_000);
        assert_eq!(lines.next_line().unwrap().unwrap().text, Err(Fault::TooLong(100_000)));
    }

    #[test]
    fn an_undecodable_line_does_not_stop_the_others_and_a_comment_may_hold_anything() {
        let bytes = b"\xC2\xACp \xACq\n\xE4\xEE\xEC\n\xC2\xACp # caf\xE9\np # \x81\n\xAC\xAC\xACp";
        let expected = [
            Err(Fault::BrokenUtf8(0xAC)),
            Err(Fault::UnknownEncoding(0xE4)),
            Ok("¬p # café".into()),
            Ok("p # \u{FFFD}".into()),
            Ok("¬¬¬p".into()),
        ];
        assert_eq!(all(Lines::new(&bytes[..])), expected);
    }

    #[test]
    fn a_line_is_given_out_before_the_next_is_read() {
        struct Stuck;
        impl Read for Stuck {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                Err(io::ErrorKind::WouldBlock.into())
            }
        }
        let mut lines = Lines::new(b"p\nq\r\nr".chain(Stuck));
        assert_eq!(lines.next_line().unwrap().unwrap().text, Ok("p"));
        assert!(lines.is_ready());
        assert_eq!(lines.next_line().unwrap().unwrap().text, Ok("q"));
        assert!(!lines.is_ready());
    }

    #[test]
    fn a_binary_stream_is_refused_once() {
        let mut lines = Lines::new(io::repeat(0));
        assert_eq!(lines.next_line().unwrap_err().to_string(), Fault::Binary.to_string());
        assert_eq!(lines.next_line().unwrap(), None);
    }
}
