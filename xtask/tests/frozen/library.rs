use panelc_codegen::Backend;
use panelc_lang::{Severity, Source, compile};

/// The paths of the C output, and the line of each waived finding.
pub(crate) fn run(spec: &[u8]) -> (Vec<String>, Vec<usize>) {
    let compilation = compile(vec![Source::from_bytes("frozen.panel", spec)]);
    assert_eq!(compilation.count(Severity::Error), 0);
    let panels = compilation.panels().unwrap();
    assert_eq!((panels[0].modes[0].clock.0, panels[0].edid.as_ref().unwrap().bytes().len()), (69_300_000, 128));
    assert!(panelc_codegen::rust_items(panels).contains("pub mod frozen"));

    let output = Backend::named("c").unwrap().generate(panels).unwrap();
    let report = &compilation.reports()[0];
    let waived = report.findings.iter().filter(|finding| finding.waiver.is_some());
    let lines = waived.map(|finding| report.source.position(finding.labels[0].span).line);
    (output.files.into_iter().map(|file| file.path).collect(), lines.collect())
}
