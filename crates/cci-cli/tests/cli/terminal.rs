//! What the command shows when one of its streams is a terminal.

use std::fs::File;
use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::{CROSS, svg};

/// Runs the command with a terminal for its input and its messages, until that shows `text`. Its
/// answers are never read, so a run with many of them lasts as long as it takes.
#[track_caller]
fn assert_shows(args: &[&str], text: &'static str) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, []).unwrap().into_string().unwrap();
    let terminal = || File::options().read(true).write(true).open(&name).unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_cci"))
        .args(args)
        .env("TERM", "xterm")
        .stdin(terminal())
        .stdout(Stdio::piped())
        .stderr(terminal())
        .spawn()
        .unwrap();
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let (mut screen, mut shown, mut byte) = (File::from(screen), Vec::new(), [0]);
        while !shown.ends_with(text.as_bytes()) && screen.read_exact(&mut byte).is_ok() {
            shown.extend(byte);
        }
        sender.send(String::from_utf8_lossy(&shown).into_owned())
    });
    let shown = receiver.recv_timeout(Duration::from_secs(60));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(
        shown.as_ref().is_ok_and(|it| it.ends_with(text)),
        "{args:?}: {shown:?}"
    );
}

fn assert_shows_for(command: &str, input: &str, text: &'static str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, input).unwrap();
    assert_shows(&[command, "--json", file.path().to_str().unwrap()], text);
}

#[test]
fn waiting_for_a_terminal_is_announced() {
    for command in ["pairs", "closest", "combine"] {
        assert_shows(&[command], "waiting for input from the terminal");
    }
}

#[test]
fn a_long_run_of_records_shows_a_bar() {
    for command in ["pairs", "closest"] {
        assert_shows_for(command, &format!("{CROSS}\n").repeat(5000), " bytes, ");
    }
}

#[test]
fn the_bar_of_a_drawing_lasts_until_all_is_written() {
    let lines = (0..50).map(|k| format!(r#"<path d="M{k} -1V50"/><path d="M-1 {k}H50"/>"#));
    let grid = svg(&lines.collect::<String>());
    assert_shows_for("drawing", &grid, "/2,500 pairs written");
}
