//! The language and its checks, through the public API.

mod constants;
mod datasheet_findings;
mod edid;
mod field_faults;
mod mutation;
mod power;
mod robustness;
mod support;
mod syntax;
