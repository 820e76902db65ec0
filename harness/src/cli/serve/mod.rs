//! `qlmntal serve`.

mod http;
mod simulator;

use std::{
    net::{Ipv4Addr, TcpListener},
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use self::simulator::Simulator;
use super::{
    failure::{Failure, Status},
    flags::{LimitFlags, ReadingFlag},
    language::LanguageFlags,
    output,
};
use crate::io::source;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  qlmntal serve corpus/examples/leader.lmn")]
pub(super) struct Args {
    /// The program, which is read again whenever it is saved
    file: PathBuf,
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 0)]
    port: u16,
    /// Start no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    limits: LimitFlags,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    if args.file == Path::new("-") || args.file.exists() && !args.file.is_file() {
        return Err(Failure::bad_input(
            "`serve` needs a file, which it can read again when it changes",
        ));
    }
    // Errors in the program are for the page to show.
    source::read_bytes(&args.file)?;
    let cannot_listen = |error| {
        Failure::bad_input(format_args!("cannot listen on port {}: {error}", args.port))
            .with_help("--port 0 picks a free port")
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, args.port)).map_err(cannot_listen)?;
    let port = listener.local_addr().map_err(cannot_listen)?.port();
    let address = format!("http://127.0.0.1:{port}/");
    output::print(|out| writeln!(out, "{address}"))?;
    output::note("Ctrl-C stops the server.");
    if !args.no_open {
        std::thread::spawn(move || open_browser(&address));
    }
    http::serve(listener, port, Simulator::new(args))
        .map_err(|error| Failure::bad_input(format_args!("the server failed: {error}")))?;
    Ok(Status::Success)
}

fn open_browser(address: &str) {
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let mut command = Command::new(opener);
    if command
        .arg(address)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .is_err()
    {
        output::note("No browser could be started, so open that address in one.");
    }
}
