//! Snapshots of every file that each back end writes.

use panelc_codegen::BACKENDS;

use crate::support::{Sandbox, tree};

#[test]
fn every_output_of_a_small_spec() {
    let sandbox = Sandbox::new();
    sandbox.copy_fixture("specs/sampler.panel", "panels/sampler.panel");
    for backend in BACKENDS {
        sandbox.panelc(&format!("gen --emit {}", backend.name)).exits(0);
    }
    for (path, bytes) in tree(&sandbox.path("generated")).into_iter().filter(|(path, _)| path.contains("sampler")) {
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|binary| binary.as_bytes().chunks(16).map(|row| format!("{row:02x?}\n")).collect());
        insta::with_settings!({ snapshot_path => "snapshots/outputs", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(path.replace('/', "-"), text);
        });
    }
}
