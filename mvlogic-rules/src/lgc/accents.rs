//! TeX's accents and special letters. MUltlog writes a logic's name into a TeX document, so files
//! spell it `G\"odel` or `\L ukasiewicz`.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The commands that put a mark on the next letter.
const MARKS: [(&str, char); 15] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("r", '\u{30a}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("d", '\u{323}'),
    ("c", '\u{327}'),
    ("k", '\u{328}'),
    ("b", '\u{331}'),
];

/// The commands that are a letter. Each is named by the ASCII that stands in for that letter.
const LETTERS: [(&str, char); 12] = [
    ("L", 'Ł'),
    ("l", 'ł'),
    ("O", 'Ø'),
    ("o", 'ø'),
    ("AA", 'Å'),
    ("aa", 'å'),
    ("AE", 'Æ'),
    ("ae", 'æ'),
    ("OE", 'Œ'),
    ("oe", 'œ'),
    ("ss", 'ß'),
    ("i", 'ı'),
];

/// `name` as TeX would print it, or as it stands if it has any other command.
pub(super) fn typeset(name: &str) -> String {
    name.contains('\\').then(|| interpret(name)).flatten().unwrap_or_else(|| name.to_owned())
}

fn interpret(mut rest: &str) -> Option<String> {
    let (mut text, mut mark) = (String::new(), None);
    while let Some(mut letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        if letter == '{' || letter == '}' {
            continue;
        }
        if letter == '\\' {
            let word = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
            let (command, after) = rest.split_at_checked(word.max(1))?;
            let find = |list: &[(&str, char)]| list.iter().find(|e| e.0 == command).map(|e| e.1);
            rest = after.trim_start();
            if let Some(found) = find(&MARKS) {
                mark = Some(found);
                continue;
            }
            letter = find(&LETTERS)?;
        }
        // TeX needs the dotless letter under a mark, and Unicode composes the dotted one.
        text.push(if letter == 'ı' && mark.is_some() { 'i' } else { letter });
        text.extend(mark.take());
    }
    mark.is_none().then(|| text.nfc().collect())
}

/// `name` with ASCII for its accented Latin letters.
pub fn unaccented(name: &str) -> String {
    let mut plain = String::new();
    for c in name.nfd() {
        match LETTERS.iter().find(|(_, letter)| *letter == c) {
            Some((ascii, _)) => plain.push_str(ascii),
            None if is_combining_mark(c) && plain.ends_with(|last: char| last.is_ascii()) => {}
            None => plain.push(c),
        }
    }
    plain.nfc().collect()
}

#[cfg(test)]
mod tests {
    use super::{typeset, unaccented};

    #[test]
    fn accents_read_as_tex_prints_them() {
        for (written, printed, plain) in [
            (r#"G\"odel"#, "Gödel", "Godel"),
            (r#"G{\"o}del 3"#, "Gödel 3", "Godel 3"),
            (r"\L ukasiewicz", "Łukasiewicz", "Lukasiewicz"),
            (r"S\l{}upecki", "Słupecki", "Slupecki"),
            (r"Soboci\'{n}ski", "Sobociński", "Sobocinski"),
            (r"Bo\v cvar", "Bočvar", "Bocvar"),
            (r"Mart\'\i n", "Martín", "Martin"),
        ] {
            assert_eq!((&*typeset(written), &*unaccented(printed)), (printed, plain));
        }
        assert_eq!(unaccented("трёхзначный"), "трёхзначный");
    }

    #[test]
    fn a_name_with_other_commands_or_none_stays() {
        for name in [r"$\alpha$", "end\\", r"end\'", r"\é", "{0, 1}"] {
            assert_eq!(typeset(name), name);
        }
    }
}
