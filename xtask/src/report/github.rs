//! Findings as GitHub Actions workflow commands, which show on the lines of a pull request.

use panelc_lang::{Finding, Severity, Source};

pub(super) fn annotations(findings: &[(&Source, &Finding)]) -> String {
    findings.iter().map(|(source, finding)| annotation(source, finding)).collect()
}

fn annotation(source: &Source, finding: &Finding) -> String {
    let level = [(Severity::Error, "error"), (Severity::Warning, "warning")]
        .into_iter()
        .find(|&(severity, _)| finding.is_open(severity));
    let mut lines = vec![finding.message.clone()];
    // An annotation has one place, so the other rows are named in its text.
    lines.extend(
        finding.labels[1..].iter().map(|label| format!("line {}: {}", source.position(label.span).line, label.text)),
    );
    lines.extend(finding.help.iter().map(|help| format!("help: {help}")));
    lines.extend(finding.waiver.iter().map(|reason| format!("waived: {reason}")));

    let place = source.position(finding.labels[0].span);
    format!(
        "::{} file={},line={},col={},title={}::{}\n",
        level.map_or("notice", |(_, level)| level),
        escape(source.name()).replace(':', "%3A").replace(',', "%2C"),
        place.line,
        place.column,
        finding.rule.name,
        escape(&lines.join("\n")),
    )
}

fn escape(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}
