//! JSON on one line, with a space after each comma and colon. It is appended to a string with no
//! tree in between: a verdict takes microseconds, and a proof can have millions of nodes.

use std::fmt::Display;

/// What can stand after a key or in a list.
pub(super) trait Json {
    fn write(self, out: &mut String);
}

impl Json for &str {
    #[inline]
    fn write(self, out: &mut String) {
        if self.bytes().all(|byte| byte >= b' ' && byte != b'"' && byte != b'\\') {
            out.push('"');
            out.push_str(self);
            out.push('"');
        } else {
            out.push_str(&serde_json::Value::from(self).to_string());
        }
    }
}

impl Json for usize {
    #[inline]
    fn write(self, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(self));
    }
}

impl Json for bool {
    fn write(self, out: &mut String) {
        out.push_str(if self { "true" } else { "false" });
    }
}

impl<T: Json> Json for Option<T> {
    fn write(self, out: &mut String) {
        match self {
            Some(value) => value.write(out),
            None => out.push_str("null"),
        }
    }
}

/// A value that a function writes.
pub(super) struct Written<F: FnOnce(&mut String)>(pub F);

impl<F: FnOnce(&mut String)> Json for Written<F> {
    #[inline]
    fn write(self, out: &mut String) {
        self.0(out);
    }
}

/// The string that `value` displays as.
pub(super) fn text(value: impl Display) -> impl Json {
    Written(move |out| value.to_string().write(out))
}

pub(super) fn list(items: impl IntoIterator<Item: Json>) -> impl Json {
    Written(|out| {
        out.push('[');
        for (position, item) in items.into_iter().enumerate() {
            out.push_str(if position == 0 { "" } else { ", " });
            item.write(out);
        }
        out.push(']');
    })
}

/// The object whose entries `fill` adds.
#[inline]
pub(super) fn object(fill: impl FnOnce(&mut Entries<'_>)) -> impl Json {
    Written(|out| {
        out.push('{');
        fill(&mut Entries { out, is_first: true });
        out.push('}');
    })
}

pub(super) struct Entries<'a> {
    out: &'a mut String,
    is_first: bool,
}

impl Entries<'_> {
    #[inline]
    pub fn add(&mut self, key: &str, value: impl Json) -> &mut Self {
        if !std::mem::take(&mut self.is_first) {
            self.out.push_str(", ");
        }
        key.write(self.out);
        self.out.push_str(": ");
        value.write(self.out);
        self
    }

    /// Adds the entry only if there is a value.
    #[inline]
    pub fn add_some(&mut self, key: &str, value: Option<impl Json>) -> &mut Self {
        match value {
            Some(value) => self.add(key, value),
            None => self,
        }
    }
}
