use super::Subject;
use crate::edid::{Descriptor, Feature, TextKind, Version};
use crate::{Finding, Rule};

pub(super) const RULES: &[&Rule] = &[&CONFORMANCE, &IGNORED_TIMING];

static CONFORMANCE: Rule = Rule::note(
    "edid.conformance",
    "The EDID has a product name, range limits where its version asks for them, and no text with trailing spaces.",
    "Drivers tolerate these lapses, and most panels have them. Mend them only in an EDID of your own.",
);

static IGNORED_TIMING: Rule = Rule::warning(
    "edid.ignored-timing",
    "No timing in the EDID has a sync width of 0 or an active size under 64: Linux drops those.",
    "Give the pulse a width, taking it from a porch.",
);

/// Linux's `drm_mode_detailed` ignores smaller timings.
const LEAST_ACTIVE: i64 = 64;

pub(super) fn check(Subject { panel, modes, edid }: &Subject, findings: &mut Vec<Finding>) {
    let Some(block) = edid.map(|edid| &edid.base_block) else { return };
    let has = |wanted: fn(&Descriptor) -> bool| block.descriptors.iter().any(wanted);
    let mut lapse =
        |span, message: &str| findings.push(CONFORMANCE.finding(message).label(span, "a lapse from the standard"));

    if !has(|descriptor| matches!(descriptor, Descriptor::Text(TextKind::Name, _))) {
        lapse(panel.edid.span, "the EDID has no product name");
    }
    let needs_range = block.version == Version::V1_3 || block.features.contains(&Feature::Continuous);
    if needs_range && !has(|descriptor| matches!(descriptor, Descriptor::Range(_))) {
        lapse(panel.edid.span, "the EDID has no range limits");
    }
    let listed = &panel.edid.descriptors;
    let texts = panel.edid.name.all().iter().chain(&listed.name).chain(&listed.text).chain(&listed.serial);
    texts.filter(|text| text.ends_with(' ')).for_each(|text| lapse(text.span, "this text ends with a space"));

    let is_included =
        |name: &str| block.descriptors.iter().any(|it| matches!(it, Descriptor::Timing(timing) if timing.mode == name));
    for mode in modes.iter().filter(|mode| is_included(&mode.name)) {
        for scan in mode.scans.iter().filter(|scan| scan.sync == 0 || scan.active < LEAST_ACTIVE) {
            let fault = if scan.sync == 0 { "a sync width of 0" } else { "an active size under 64" };
            findings.push(
                IGNORED_TIMING
                    .finding(format!("Linux will ignore mode `{}` in the EDID", *mode.name))
                    .label(scan.span, fault),
            );
        }
    }
}
