//! Findings with the lines of the spec, drawn by miette.

use miette::{
    GraphicalReportHandler, GraphicalTheme, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents,
    ThemeCharacters, ThemeStyles,
};
use panelc_lang::{Finding, Severity, Source, Span};

use crate::terminal::{self, count};

/// More than anyone reads. JSON has them all.
pub(super) const MOST_SHOWN: usize = 100;
/// Longer lines, such as those of a file that is no spec, are not drawn.
const LONGEST_LINE: usize = 400;

/// More would fill several screens.
const MOST_LABELS: usize = 100;

pub(crate) fn show(findings: &[(&Source, &Finding)]) {
    let styles = if terminal::wants_colour() { ThemeStyles::ansi() } else { ThemeStyles::none() };
    let theme = GraphicalTheme { characters: ThemeCharacters::unicode(), styles };
    let handler =
        GraphicalReportHandler::new_themed(theme).with_context_lines(0).with_wrap_lines(false).with_links(false);

    // The gravest are the ones to keep.
    let mut order: Vec<_> = (0..findings.len()).collect();
    order.sort_by_key(|&index| !findings[index].1.is_open(Severity::Error));
    order.truncate(MOST_SHOWN);
    order.sort_unstable();
    order.iter().for_each(|&index| terminal::say(render(&handler, findings[index].0, findings[index].1)));
    if findings.len() > MOST_SHOWN {
        terminal::say(format!(
            "{} not shown; `check --format json` has all",
            count(findings.len() - MOST_SHOWN, "more finding")
        ));
    }
}

fn render(handler: &GraphicalReportHandler, source: &Source, finding: &Finding) -> String {
    let is_drawable = finding.labels.len() <= MOST_LABELS
        && finding.labels.iter().all(|label| {
            let line = source.text().lines().nth(source.position(label.span).line - 1);
            line.is_some_and(|line| line.len() <= LONGEST_LINE && !line.contains(|c: char| c.is_control() && c != '\t'))
        });
    let mut text = String::new();
    let report = miette::Report::new(finding.clone()).with_source_code(WholeLines(source.clone()));
    if is_drawable && handler.render_report(&mut text, report.as_ref()).is_ok() {
        return text;
    }
    let place = source.position(finding.labels[0].span);
    let help = finding.help.as_ref().map(|help| format!("  help: {help}\n")).unwrap_or_default();
    let (rule, name) = (finding.rule, source.name());
    format!("{}[{}] {name}:{}:{}: {}\n{help}", rule.severity, rule.name, place.line, place.column, finding.message)
}

/// Gives miette whole lines and no others, with columns that count characters instead of bytes.
struct WholeLines(Source);

impl SourceCode for WholeLines {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (text, span) = (self.0.text(), Span { start: span.offset(), end: span.offset() + span.len() });
        let start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let end = text[span.end..].find('\n').map_or(text.len(), |at| span.end + at + 1);
        let (lines, position) = (&text[start..end], self.0.position(span));
        let (name, extent) = (self.0.name().to_owned(), (start..end).into());
        let (line, column, count) = (position.line - 1, position.column - 1, lines.lines().count());
        Ok(Box::new(MietteSpanContents::new_named(name, lines.as_bytes(), extent, line, column, count)))
    }
}
