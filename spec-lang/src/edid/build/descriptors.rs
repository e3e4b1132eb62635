//! Which four descriptors a base block gets.

use super::{Builder, Code, OVERFLOW};
use crate::Span;
use crate::edid::descriptor::PAYLOAD_LENGTH;
use crate::edid::{Descriptor, TextKind};
use crate::lower::Stated;
use crate::model::edid::{RangeLimits, VendorData};
use crate::number::exact;

const SLOTS: usize = 4;

/// A descriptor and the row that asks for it. `None` holds the place of one that failed.
type Wanted = (Span, Option<Descriptor>);

impl Builder<'_> {
    pub(super) fn descriptors(&mut self) -> [Descriptor; SLOTS] {
        let is_listed = self.edid.descriptors.head.is_some();
        let mut wanted = if is_listed { self.listed() } else { self.every_mode() };
        if let Some(name) = self.edid.name.get() {
            let is_the_same = |listed: &Stated<String>| listed.value == name.value;
            if !self.edid.descriptors.name.iter().any(is_the_same) {
                wanted.push((name.span, self.text(TextKind::Name, name)));
            }
            if let Some(other) = self.edid.descriptors.name.iter().find(|listed| !is_the_same(listed)) {
                let finding = OVERFLOW.finding("an EDID holds one product name, but two are stated");
                self.fail::<()>(finding.label(name.span, "one").label(other.span, "and another"));
            }
        }
        if let Some((extra, _)) = wanted.get(SLOTS) {
            let finding =
                OVERFLOW.finding(format!("{} descriptors are needed, but an EDID holds {SLOTS}", wanted.len()));
            self.fail::<()>(finding.label(*extra, "the fifth").help("choose four in a `descriptors` block"));
        }

        let mut descriptors: Vec<_> = wanted.into_iter().filter_map(|(_, descriptor)| descriptor).collect();
        if !is_listed {
            let model =
                self.panel.model.get().filter(|model| self.edid.name.get().is_none() && text_fault(model).is_none());
            descriptors.extend(model.map(|model| Descriptor::Text(TextKind::Name, model.value.clone())));
            if descriptors.len() < SLOTS {
                descriptors.extend(self.derived_range());
            }
        }
        let mut descriptors = descriptors.into_iter();
        std::array::from_fn(|_| descriptors.next().unwrap_or(Descriptor::Dummy))
    }

    fn every_mode(&mut self) -> Vec<Wanted> {
        self.modes.iter().map(|mode| (mode.name.span, Some(self.timing(mode)))).collect()
    }

    fn listed(&mut self) -> Vec<Wanted> {
        let rows = &*self.edid.descriptors;
        let mut wanted = Vec::new();
        for name in &rows.timing {
            // The check on references reports a name that no mode has.
            let mode = self.modes.iter().find(|mode| *mode.name == name.text);
            self.has_failed |= mode.is_none();
            wanted.push((name.span, mode.map(|mode| self.timing(mode))));
        }
        for (kind, texts) in
            [(TextKind::Name, &rows.name), (TextKind::Text, &rows.text), (TextKind::Serial, &rows.serial)]
        {
            wanted.extend(texts.iter().map(|text| (text.span, self.text(kind, text))));
        }
        wanted.extend(rows.range.iter().map(|range: &Stated<RangeLimits>| (range.span, self.range(range, range.span))));
        wanted.extend(rows.vendor.iter().map(|data| (data.span, self.vendor(data))));
        wanted.extend(rows.dummy.iter().map(|dummy| (dummy.span, Some(Descriptor::Dummy))));
        wanted.sort_by_key(|(span, _)| *span);
        wanted
    }

    fn text(&mut self, kind: TextKind, text: &Stated<String>) -> Option<Descriptor> {
        match text_fault(text) {
            Some(fault) => self.fail(OVERFLOW.finding(fault).label(text.span, "does not fit")),
            None => Some(Descriptor::Text(kind, text.value.clone())),
        }
    }

    fn vendor(&mut self, data: &Stated<VendorData>) -> Option<Descriptor> {
        let tag = self.fit("the vendor tag", exact(data.tag), &Code::whole(), data.span);
        let Ok(bytes) = data.bytes.as_slice().try_into() else {
            let message =
                format!("{} bytes are given, but a vendor descriptor holds exactly {PAYLOAD_LENGTH}", data.bytes.len());
            return self.fail(OVERFLOW.finding(message).label(data.span, "does not fit"));
        };
        Some(Descriptor::Vendor { tag, bytes })
    }
}

/// Why a descriptor cannot hold `text`.
fn text_fault(text: &str) -> Option<String> {
    if let Some(other) = text.chars().find(|c| !(' '..='~').contains(c)) {
        return Some(format!("{text:?} has {other:?} in it, but an EDID holds only printable ASCII"));
    }
    (text.len() > PAYLOAD_LENGTH)
        .then(|| format!("{text:?} has {} characters, but an EDID holds at most {PAYLOAD_LENGTH}", text.len()))
}
