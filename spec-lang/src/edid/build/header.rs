//! The fields before the colour points, and the two lists of timings after them.

use super::{Builder, Code, OVERFLOW};
use crate::edid::{Bits, Date, ESTABLISHED_TIMINGS, Encoding, Feature, Link, ListedTiming, StandardTiming, Version};
use crate::lower::{One, Size, Stated};
use crate::model::edid::{self as stated, OrUndefined, Whole};
use crate::number::{Exact, exact};
use crate::suggest;

impl Builder<'_> {
    /// A plain number, where 0 means none.
    pub(super) fn number<const WIDTH: u32>(&mut self, field: &One<Whole>, what: &str) -> Bits<WIDTH> {
        field.get().map(|row| self.fit(what, exact(row.0), &Code::whole(), row.span)).unwrap_or_default()
    }

    pub(super) fn manufacturer(&mut self) -> [Bits<5>; 3] {
        let Some(row) = self.edid.manufacturer.get() else { return Default::default() };
        let letter = |c: char| Bits::new(i64::from(u32::from(c)) - i64::from(b'@')).filter(|_| c.is_ascii_uppercase());
        let letters: Option<Vec<_>> = row.chars().map(letter).collect();
        letters.and_then(|letters| letters.try_into().ok()).unwrap_or_else(|| {
            let message = format!("the manufacturer is {:?}, but an EDID holds three capital letters", row.value);
            self.fail(OVERFLOW.finding(message).label(row.span, "not a PNP id"))
        })
    }

    pub(super) fn date(&mut self) -> Date {
        const LAST_WEEK: i64 = 54;
        let edid = self.edid;
        let week = edid
            .week
            .get()
            .map(|week| self.fit("the week", exact(week.0), &Code::whole().allowing(0..=LAST_WEEK), week.span));
        if let Some(model_year) = edid.model_year.get() {
            if self.version == Version::V1_3 {
                self.refuse_in_version::<()>("a model year", model_year.span);
            }
            if let Some(other) = edid.year.get().or(edid.week.get()) {
                let finding = OVERFLOW.finding("an EDID holds a model year or a date of manufacture, not both");
                self.fail::<()>(finding.label(model_year.span, "the model year").label(other.span, "the date"));
            }
        }
        let year = match edid.year.get().or(edid.model_year.get()) {
            Some(year) => self.fit("the year", exact(year.0), &Code::whole().from(Date::EPOCH), year.span),
            None => self.lack("a year", "add `year` or `model_year`"),
        };
        Date { week: edid.model_year.get().is_none().then(|| week.unwrap_or_default()), year }
    }

    pub(super) fn depth(&mut self) -> Bits<3> {
        let code = Code::steps_of(exact(2), "bits").from(4).allowing(1..=6);
        match (self.edid.depth.get(), self.version) {
            (Some(Stated { value: OrUndefined(None), .. }), _) | (None, Version::V1_3) => Bits::default(),
            (Some(row), Version::V1_3) => self.refuse_in_version("a colour depth", row.span),
            (Some(Stated { value: OrUndefined(Some(depth)), span, .. }), _) => {
                self.fit("the depth", depth.value, &code, *span)
            }
            (None, _) => self
                .panel
                .display
                .depth
                .get()
                .map(|depth| self.fit("the depth", depth.value.value, &code, depth.span))
                .unwrap_or_default(),
        }
    }

    pub(super) fn link(&mut self) -> Link {
        let Some(link) = self.edid.link.get() else { return Link::Undefined };
        if link.code(self.version).is_none() {
            self.refuse_in_version::<()>(&format!("`link {}`", link.value), link.span);
        }
        link.value
    }

    pub(super) fn screen_size(&mut self) -> [Bits<8>; 2] {
        self.size(&self.edid.screen_size, "screen", "cm", exact(10))
    }

    /// A stated size, or else the active area rounded to `millimetres`.
    pub(super) fn size<const WIDTH: u32>(
        &mut self,
        field: &One<OrUndefined<Size>>,
        what: &str,
        unit: &'static str,
        millimetres: Exact,
    ) -> [Bits<WIDTH>; 2] {
        let (sides, span) = match (field.get(), self.panel.display.active_area.get()) {
            (Some(Stated { value: OrUndefined(None), .. }), _) => return Default::default(),
            (Some(Stated { value: OrUndefined(Some(size)), span, .. }), _) => {
                (size.0.map(|side| side.value / millimetres), *span)
            }
            (None, Some(area)) => (area.0.map(|side| (side.value / millimetres).round()), area.span),
            (None, None) => {
                return self.lack(
                    &format!("its {what} size"),
                    &format!("add `active_area` to `display`, or `{what}_size` here"),
                );
            }
        };
        // A side of 0 would turn the size into an aspect ratio (section 3.6.2).
        let code = Code::steps_of(exact(1), unit).allowing(1..=i64::MAX);
        [0, 1].map(|side| self.fit(&format!("the {what} {}", Size::SIDES[side]), sides[side], &code, span))
    }

    pub(super) fn gamma(&mut self) -> Option<Bits<8>> {
        const DEFAULT: Exact = Exact::new_raw(11, 5);
        let (gamma, span) = match self.edid.gamma.get() {
            Some(row) => (row.0?.value, row.span),
            None => (DEFAULT, self.edid.span),
        };
        Some(self.fit("the gamma", gamma, &Code::steps_of(Exact::new(1, 100), "").from(1).allowing(0..=254), span))
    }

    pub(super) fn encoding(&mut self) -> Encoding {
        let Some(encoding) = self.edid.encoding.get() else { return Encoding::Rgb };
        if !Encoding::choices(self.version).contains(encoding) {
            self.refuse_in_version::<()>(&format!("`encoding {}`", encoding.value), encoding.span);
        }
        encoding.value
    }

    pub(super) fn features(&self, is_srgb: bool) -> Vec<Feature> {
        let default = || is_srgb.then_some(Feature::Srgb).into_iter().chain([Feature::PreferredTiming]).collect();
        let mut features: Vec<_> = self.edid.features.value().map_or_else(default, |features| features.0);
        features.sort();
        features.dedup();
        features
    }

    pub(super) fn established(&mut self) -> Vec<usize> {
        let edid = self.edid;
        let index = |row: &Stated<stated::ListedTiming>| {
            let index = ESTABLISHED_TIMINGS.iter().position(|&timing| Some(timing) == listed(row));
            index.or_else(|| {
                let all = suggest::list(ESTABLISHED_TIMINGS.iter().map(ToString::to_string), "and");
                let finding = OVERFLOW.finding(format!("{} {} is not an established timing", row.size, row.rate));
                self.fail(finding.label(row.span, "has no bit").help(format!("they are {all}")))
            })
        };
        let mut indexes: Vec<_> = edid.established.iter().filter_map(index).collect();
        indexes.sort_unstable();
        indexes.dedup();
        indexes
    }

    pub(super) fn standard(&mut self) -> [Option<StandardTiming>; 8] {
        let rows = &self.edid.standard;
        if let Some(extra) = rows.get(8) {
            self.fail::<()>(
                OVERFLOW.finding("an EDID holds at most 8 standard timings").label(extra.span, "the ninth"),
            );
        }
        std::array::from_fn(|slot| {
            let row = rows.get(slot)?;
            listed(row).and_then(StandardTiming::new).or_else(|| {
                let message = format!("a standard timing has {}", StandardTiming::FORM);
                self.fail(OVERFLOW.finding(message).label(row.span, "does not fit"))
            })
        })
    }
}

fn listed(row: &stated::ListedTiming) -> Option<ListedTiming> {
    let [width, height] = row.size.0.map(|side| side.integer());
    row.rate.value.is_integer().then(|| ListedTiming { width, height, rate: row.rate.integer() })
}
