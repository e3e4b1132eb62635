//! The text of a spec, and places in it.

use std::sync::OnceLock;

use encoding_rs::{Encoding, WINDOWS_1252};

/// One `.panel` file.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: OnceLock<Vec<usize>>,
}

/// A range of bytes in [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// Counts from 1.
    pub line: usize,
    /// Counts characters, from 1.
    pub column: usize,
}

impl Source {
    /// `name` is what findings call the file. Every kind of line end becomes `\n`.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        Self { name: name.into(), text: text.replace("\r\n", "\n").replace('\r', "\n"), line_starts: OnceLock::new() }
    }

    /// Decodes a file: by its byte-order mark, else as UTF-8, else as Windows-1252.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
            (_, Ok(text)) => Self::new(name, text),
            (Some((encoding, _)), _) => Self::new(name, &encoding.decode(bytes).0),
            (None, _) => Self::new(name, &WINDOWS_1252.decode(bytes).0),
        }
    }

    /// What findings call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, which spans refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column at which `span` starts.
    pub fn position(&self, span: Span) -> Position {
        let starts = self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let line = starts.partition_point(|&start| start <= span.start);
        let column = self.text[starts[line - 1]..span.start].chars().count() + 1;
        Position { line, column }
    }
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(crate) fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

impl From<Span> for miette::SourceSpan {
    fn from(span: Span) -> Self {
        (span.start..span.end).into()
    }
}
