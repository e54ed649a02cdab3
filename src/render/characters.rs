//! Unicode in the fonts that every TeX installation has.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use mvlogic_core::syntax::MATH;
use unicode_normalization::UnicodeNormalization;

/// Each entry is a character and then its form in text mode.
const TEXT: &str = r"
    Ł\L ł\l Ø\O ø\o Æ\AE æ\ae Œ\OE œ\oe ß\ss ı\i ¡!` ¿?` –-- —--- ‘` ’' “`` ”'' _\_ ^\^{} `\`{}
    #\# %\% &\& [[ ** …\dots";

/// Each entry is a combining mark and then the command that sets it.
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \
                       \u{30a}r \u{30b}H \u{30c}v \u{323}d \u{327}c \u{331}b";

type Forms = LazyLock<BTreeMap<char, &'static str>>;

static MATH_FORMS: Forms = LazyLock::new(|| forms(MATH));
static TEXT_FORMS: Forms = LazyLock::new(|| forms(TEXT));
static ACCENT_FORMS: Forms = LazyLock::new(|| forms(ACCENTS));

fn forms(table: &'static str) -> BTreeMap<char, &'static str> {
    let entry = |entry: &'static str| {
        let mut characters = entry.chars();
        Some((characters.next()?, characters.as_str()))
    };
    table.split_ascii_whitespace().filter_map(entry).collect()
}

/// The form of a symbol, a digit or a Greek letter in math mode.
pub fn math(character: char) -> Option<String> {
    if character.is_ascii_digit() || "!()*+,-./:;<=>?@[]|".contains(character) {
        return Some(character.into());
    }
    MATH_FORMS.get(&character).map(|&form| form.to_owned())
}

/// `text` in text mode. A letter that the fonts lack stays as it is, for [`declarations`] to
/// define; any other such character becomes its code point.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.nfc() {
        // Two of these in a row would make a dash or a quotation mark.
        if matches!(character, '-' | '\'') && escaped.ends_with(character) {
            escaped.push_str("{}");
        }
        match known(character) {
            Some(form) => escaped.push_str(&form),
            None if character.is_alphabetic() => escaped.push(character),
            None => escaped.push_str(&code_point(character)),
        }
    }
    escaped
}

/// Lines for the preamble that let `pdflatex` set each character of `body` outside ASCII. A reader
/// with a font for the script deletes them.
pub fn declarations(body: &str) -> String {
    let declare = |character: char| {
        let form = known(character).unwrap_or_else(|| code_point(character));
        format!("\\DeclareUnicodeCharacter{{{:04X}}}{{\\text{{{form}}}}}\n", u32::from(character))
    };
    let characters: BTreeSet<char> = body.chars().filter(|c| !c.is_ascii()).collect();
    if characters.is_empty() {
        return String::new();
    }
    let lines: String = characters.into_iter().map(declare).collect();
    format!("% Stand-ins for the characters that the standard fonts lack.\n{lines}")
}

fn code_point(character: char) -> String {
    format!("{{\\scriptsize\\texttt{{[U+{:04X}]}}}}", u32::from(character))
}

/// Whether `character` is shown as its code point.
pub fn is_unknown(character: char) -> bool {
    !character.is_ascii_graphic() && known(character).is_none()
}

fn known(character: char) -> Option<String> {
    if let Some(form) = TEXT_FORMS.get(&character) {
        return Some(format!("{{{form}}}"));
    }
    match character {
        '"' => Some("\\texttt{\\char34}".to_owned()),
        space if space.is_whitespace() => Some(" ".to_owned()),
        plain if plain.is_ascii_graphic() && !"\\{}$<>|~".contains(plain) => Some(plain.into()),
        _ => math(character)
            .map(|form| format!("\\ensuremath{{{{{form}}}}}"))
            .or_else(|| script(character))
            .or_else(|| accented(character)),
    }
}

/// A lowered or a raised digit.
fn script(character: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|digit| digit == character);
    let lowered = digit("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("\\textsubscript{{{digit}}}"));
    lowered.or_else(|| digit("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("\\textsuperscript{{{digit}}}")))
}

/// A letter with accents.
fn accented(character: char) -> Option<String> {
    let mut parts = std::iter::once(character).nfd();
    let base = parts.next().filter(|&base| base != character)?;
    let mut marks = parts.peekable();
    if let Some(greek) = math(base).filter(|_| marks.peek() == Some(&'\u{301}')) {
        return Some(format!("\\ensuremath{{\\acute{{{greek}}}}}"));
    }
    marks.try_fold(known(base)?, |letter, mark| match (mark, ACCENT_FORMS.get(&mark)) {
        // The default encoding has no ogonek.
        ('\u{328}', _) => Some(format!("{{\\fontencoding{{T1}}\\selectfont\\k{{{letter}}}}}")),
        (_, accent) => Some(format!("\\{}{{{letter}}}", accent?)),
    })
}
