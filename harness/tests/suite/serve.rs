//! `serve`, as its page and as strangers ask it.

use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    path::PathBuf,
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::binary::qlmntal;

/// A child process that ends with the test.
pub struct Background(pub Child);

impl Drop for Background {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Server {
    pub address: String,
    pub file: PathBuf,
    port: u16,
    _child: Background,
    _folder: TempDir,
}

impl Server {
    pub fn start(program: &str, flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("model.lmn");
        fs::write(&file, program).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_qlmntal"));
        command
            .args(["serve", "--port", "0", "--no-open"])
            .args(flags)
            .arg(&file);
        let mut child = Background(
            command
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        let address = BufReader::new(child.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let port = address
            .strip_prefix("http://127.0.0.1:")
            .unwrap()
            .trim_end_matches('/')
            .parse()
            .unwrap();
        Self {
            address,
            file,
            port,
            _child: child,
            _folder: folder,
        }
    }

    fn post(&self, path: &str, body: &Value) -> (u16, String) {
        request(
            self.port,
            &format!("POST {path}"),
            &format!("Host: 127.0.0.1:{}", self.port),
            &body.to_string(),
        )
    }

    fn json(&self, path: &str, body: &Value) -> Value {
        let (status, text) = self.post(path, body);
        assert_eq!(status, 200, "{text}");
        serde_json::from_str(&text).unwrap()
    }

    fn path(&self, choices: &[usize]) -> Value {
        json!({"edition": self.json("/program", &json!({}))["program"]["edition"], "choices": choices})
    }
}

/// Asks a server of the test's own on this machine, and returns the status and the body.
pub fn request(port: u16, line: &str, headers: &str, body: &str) -> (u16, String) {
    let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
    let head = format!(
        "{line} HTTP/1.1\r\n{headers}\r\nContent-Type: application/json\r\nContent-Length: {}",
        body.len()
    );
    stream
        .write_all(format!("{head}\r\n\r\n{body}").as_bytes())
        .unwrap();
    let mut reader = BufReader::new(stream);
    let head = Vec::from_iter(
        (&mut reader)
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty()),
    );
    let length = head.iter().find_map(|line| {
        line.to_lowercase()
            .strip_prefix("content-length:")?
            .trim()
            .parse()
            .ok()
    });
    let mut body = String::new();
    reader
        .take(length.unwrap_or(0))
        .read_to_string(&mut body)
        .unwrap();
    (head[0].split(' ').nth(1).unwrap().parse().unwrap(), body)
}

#[test]
fn it_answers_only_its_own_page_and_has_no_files() {
    let server = Server::start("a.", &[]);
    let (port, own) = (server.port, format!("Host: 127.0.0.1:{}", server.port));
    for (headers, status) in [
        (own.clone(), 200),
        (
            format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}"),
            200,
        ),
        (format!("Host: other.example:{port}"), 403),
        ("Host: 127.0.0.1".into(), 403),
        (format!("{own}\r\nOrigin: http://other.example"), 403),
        (format!("{own}\r\nOrigin: null"), 403),
    ] {
        assert_eq!(request(port, "GET /", &headers, "").0, status, "{headers}");
        assert_eq!(
            request(port, "POST /program", &headers, "{}").0,
            status,
            "{headers}"
        );
    }
    for path in [
        "/model.lmn",
        "/../model.lmn",
        &server.file.display().to_string(),
    ] {
        assert_eq!(request(port, &format!("GET {path}"), &own, "").0, 404);
    }
}

#[test]
fn a_saved_path_is_checked_whatever_the_program_and_the_flags() {
    let twins = "{a, (a :- b)}, {a, (a :- b)}. {b,$p,@p} :- {c,$p,@p}.";
    for (program, flags, version) in [
        ("a, a. a :- b.", &[][..], 1),
        ("k, a, a. k \\ a :- b.", &[], 2),
        (
            "a, a. a :- b(!X). {'$callback'(zerostep). b(X) :- c(X)}.",
            &[],
            2,
        ),
        (twins, &["--like-slim"], 3),
        ("n(1+2+3).", &["--arithmetic"], 3),
    ] {
        let server = Server::start(program, flags);
        let (_, trace) = server.post("/trace", &server.path(&[0, 0]));
        assert!(
            trace.starts_with(&format!("version: {version}\n")),
            "{trace}"
        );
        let checked = qlmntal(&["trace", "-"], &trace).stdout;
        assert!(
            checked.ends_with("2 claims checked, 0 wrong\n"),
            "{trace}{checked}"
        );
    }
}

#[test]
fn an_infinite_model_is_stepped_on_demand_and_its_path_is_a_trace() {
    let server = Server::start(
        "n(0).\nup @@ n(X) :- Y=X+1 | n(Y).\nstop @@ n(X) :- X<0 | done.",
        &[],
    );
    let state = server.json("/state", &server.path(&[0, 0, 0]));
    assert_eq!(
        (&state["text"], &state["steps"][0]["summary"]),
        (&json!("n(3)"), &json!("- 3  + 4"))
    );
    assert!(
        state["causes"][1][0]
            .as_str()
            .unwrap()
            .contains("`X < 0` fails"),
        "{state}"
    );
    let (_, trace) = server.post("/trace", &server.path(&[0, 0, 0]));
    let checked = qlmntal(&["trace", "-"], &trace);
    assert!(
        checked.stdout.contains("3 claims checked, 0 wrong"),
        "{trace}\n{checked:?}"
    );
}

#[test]
fn the_copies_of_a_match_are_told_apart() {
    let server = Server::start("{a,a},{a}. M<+>{N<+>a} :- M<+>N<+>b.", &[]);
    let state = server.json("/state", &server.path(&[]));
    let matched = state["steps"][0]["matched"].as_array().unwrap();
    let copies = std::collections::BTreeSet::from_iter(
        matched.iter().map(|entry| entry[1].as_str().unwrap()),
    );
    assert!(
        copies.len() == 5 && copies.contains("M2") && copies.contains("M2.N1"),
        "{copies:?}"
    );
}

#[test]
fn limits_and_bad_questions_get_an_answer() {
    let server = Server::start("a. a :- a,a.", &["--max-size", "3"]);
    let state = server.json("/state", &server.path(&[0, 0]));
    assert!(
        state["note"].as_str().unwrap().contains("size limit"),
        "{state}"
    );
    for (question, message) in [
        (server.path(&[0, 0, 0]), "--max-size"),
        (server.path(&[7]), "no such step"),
        (server.path(&[0; 10_001]), "path limit"),
        (json!({"edition": 99, "choices": []}), "has changed"),
        (json!({"choices": -1}), "choices"),
    ] {
        let (status, text) = server.post("/state", &question);
        assert!(status == 422 && text.contains(message), "{status} {text}");
    }
}

#[test]
fn it_needs_a_file_and_a_free_port() {
    let server = Server::start("a.", &[]);
    let (file, port) = (server.file.to_str().unwrap(), server.port.to_string());
    for (args, message) in [
        (&["-"][..], "needs a file"),
        (&["absent.lmn"], "cannot read"),
        (&[file, "--port", &port], "cannot listen"),
    ] {
        let outcome = qlmntal(&[&["serve", "--no-open"], args].concat(), "");
        assert!(
            outcome.status == 2 && outcome.stderr.contains(message),
            "{outcome:?}"
        );
    }
}
