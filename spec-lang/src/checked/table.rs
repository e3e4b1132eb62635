//! The min/typ/max rows of a block, as constants.

use std::marker::PhantomData;

use crate::lower::{Block, Field};
use crate::resolve::Limits;

/// Names one kind of block.
pub trait TableKind {
    /// Its fields that take min, typ and max.
    fn fields() -> impl Iterator<Item = &'static Field>;
}

/// The limits of each of [`TableKind::fields`].
#[derive(Debug)]
pub struct Table<K> {
    limits: Vec<Limits>,
    kind: PhantomData<K>,
}

impl<K: TableKind> Table<K> {
    /// Every field, stated or not, in the order of the field reference.
    pub fn iter(&self) -> impl Iterator<Item = (&'static Field, &Limits)> {
        K::fields().zip(&self.limits)
    }

    /// The limits of the field of this name, if the block has such a field.
    pub fn get(&self, name: &str) -> Option<&Limits> {
        self.iter().find(|(field, _)| field.name == name).map(|(_, limits)| limits)
    }

    /// One entry for each field, in order.
    pub(super) fn new(limits: Vec<Limits>) -> Self {
        assert_eq!(limits.len(), K::fields().count());
        Self { limits, kind: PhantomData }
    }

    pub(super) fn of(block: &impl Block) -> Self {
        Self::new(block.slots().iter().filter_map(|slot| Some(slot.as_rows()?.limits())).collect())
    }
}

macro_rules! table_kinds {
    ($($block:ident),*) => {$(
        #[doc = concat!("Marks the table of `", stringify!($block), "` rows.")]
        #[derive(Debug)]
        pub struct $block;

        impl TableKind for $block {
            fn fields() -> impl Iterator<Item = &'static Field> {
                crate::model::$block::FIELDS.iter().filter(|field| field.is_range)
            }
        }
    )*};
}

/// The kinds of block that have min/typ/max rows.
pub mod tables {
    use super::{Block, Field, TableKind};

    table_kinds!(Panel, Interface, Timing, AxisLimits, Optics, Environment, Mechanical, Supply, Input, Backlight);
}
