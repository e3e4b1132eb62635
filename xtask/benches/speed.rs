//! Times whole processes, and prints the ratios of `docs/speed.md`. Needs `edid-decode`.
//!
//! `cargo bench -p panelc` takes the spec that `PANELC_BENCH_SPEC` names, or else the B121EW07.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const FEW: usize = 1000;
const MANY: usize = 10_000;

struct Bench(tempfile::TempDir);

impl Bench {
    fn time(&self, program: &str, arguments: &[&str]) -> Duration {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        let status = command.status().unwrap_or_else(|cause| panic!("cannot run {program}: {cause}"));
        // edid-decode fails an EDID that does not conform, after the same work.
        assert!(status.success() || program == "edid-decode", "{program} {:?} failed", &arguments[..2]);
        start.elapsed()
    }

    fn panelc(&self, arguments: &[&str]) -> Duration {
        self.time(env!("CARGO_BIN_EXE_panelc"), arguments)
    }

    fn edid_decode(&self) -> Duration {
        self.time("edid-decode", &["-c", "one/edid/p0.bin"])
    }

    /// The median of three runs, each into an empty `out`.
    fn settled(&self, arguments: &[&str]) -> Duration {
        let run = |_| {
            let _ = fs::remove_dir_all(self.0.path().join("out"));
            self.panelc(arguments)
        };
        median((0..3).map(run).collect())
    }

    fn copy(&self, folder: &str, extension: &str, count: usize, content: impl Fn(usize) -> Vec<u8>) -> Vec<String> {
        fs::create_dir_all(self.0.path().join(folder)).unwrap();
        let write = |index| {
            let name = format!("{folder}/p{index}.{extension}");
            fs::write(self.0.path().join(&name), content(index)).unwrap();
            name
        };
        (0..count).map(write).collect()
    }
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times[times.len() / 2]
}

fn compare(what: &str, one: Duration, other: Duration) {
    println!("{what:46}{:6.2}  ({one:.2?} / {other:.2?})", one.div_duration_f64(other));
}

fn main() {
    let default = Path::new(env!("CARGO_MANIFEST_DIR")).join("../panels/auo-b121ew07-v0.panel");
    let spec = fs::read_to_string(std::env::var_os("PANELC_BENCH_SPEC").map_or(default, PathBuf::from)).unwrap();
    let head = spec.lines().find(|line| line.starts_with("panel ")).expect("the spec has a panel");
    let bench = Bench(tempfile::tempdir().unwrap());
    for (folder, count) in [("few", FEW), ("many", MANY)] {
        bench.copy(folder, "panel", count, |index| spec.replacen(head, &format!("panel p{index} {{"), 1).into());
    }
    bench.panelc(&["gen", "few/p0.panel", "--emit", "edid", "--out", "one"]);

    // In turns, so that both meet the same load on the machine.
    let (ours, theirs) = (0..FEW).map(|_| (bench.panelc(&["check", "few/p0.panel"]), bench.edid_decode())).unzip();
    compare("check of one / edid-decode", median(ours), median(theirs));
    let many = bench.settled(&["check", "many"]);
    compare("edid-decode 10,000 times / check of 10,000", (0..MANY).map(|_| bench.edid_decode()).sum(), many);

    compare("check of 10,000 / of 1,000", many, bench.settled(&["check", "few"]));
    let generate = |folder| bench.settled(&["gen", folder, "--out", "out"]);
    compare("gen of 10,000 / of 1,000", generate("many"), generate("few"));
    let edid = fs::read(bench.0.path().join("one/edid/p0.bin")).unwrap();
    let dumps = bench.copy("dumps", "bin", MANY, |_| edid.clone());
    let import = |count| {
        let arguments = ["import", "--out", "out"].into_iter().chain(dumps[..count].iter().map(String::as_str));
        bench.settled(&arguments.collect::<Vec<_>>())
    };
    compare("import of 10,000 / of 1,000", import(MANY), import(FEW));
}
