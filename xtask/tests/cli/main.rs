//! The `panelc` command and its outputs, as users meet them.

mod bad_specs;
mod check;
mod consumers;
mod corpus;
mod docs;
mod format;
mod generate;
mod import;
mod outputs;
mod reference_material;
mod sequencers;
mod support;
mod verify_capture;
mod verify_edid;
