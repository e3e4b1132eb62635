//! A `no_std` crate with a module for each panel.

mod panel;
mod print;
mod types;

use panelc_lang::checked::Panel;
use panelc_lang::names::rust_module;
use quote::{format_ident, quote};

use crate::data::{self, Node};
use crate::{File, NOTICE};

pub(crate) fn shared(panels: &[Panel]) -> Vec<File> {
    vec![
        File::shared("Cargo.toml", format!("# {NOTICE}\n\n{}", include_str!("shared/manifest.toml"))),
        File::shared("rustfmt.toml", format!("# {NOTICE}\n{}", include_str!("shared/rustfmt.toml"))),
        File::shared("src/lib.rs", root(panels)),
        File::shared("src/lookup.rs", print::source(&[include_str!("shared/lookup.rs")])),
        File::shared("src/sequencer.rs", print::source(&[include_str!("shared/sequencer.rs")])),
        File::shared(
            "src/types.rs",
            print::source(&[include_str!("shared/range.rs"), &types::declarations(&data::PANEL_TYPE)]),
        ),
    ]
}

pub(crate) fn module(panel: &Panel) -> File {
    let module = panel::module(panel, Node { ty: &data::PANEL_TYPE, value: &data::panel_value(panel) });
    File::of(panel, format!("src/{}.rs", rust_module(&panel.id)), module)
}

fn root(panels: &[Panel]) -> String {
    let modules: Vec<_> = panels.iter().map(|panel| format_ident!("{}", rust_module(&panel.id))).collect();
    let mut sorted = modules.clone();
    sorted.sort();
    let declarations = print::items(quote!(#(pub mod #sorted;)*), "");
    let list = quote! {
        /// Every panel, by id.
        pub const PANELS: &[Panel] = &[#(#modules::PANEL),*];
    };
    print::source(&[include_str!("shared/lib.rs"), &declarations, &print::items(list, "\n")])
}
