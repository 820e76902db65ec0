//! The viewer in headless Chromium. `cargo test browser -- --ignored` needs `chromedriver` on the PATH.

use std::{
    fs,
    io::{BufRead, BufReader},
    process::{Command, Stdio},
    thread,
    time::Duration,
};

use serde_json::{Value, json};

use crate::{
    binary::qlmntal,
    serve::{Background, Server, request},
};

const LEFT: &str = "\u{e012}";
const RIGHT: &str = "\u{e014}";
const DOWN: &str = "\u{e015}";
const ENTER: &str = "\u{e007}";

/// A session of the WebDriver protocol.
struct Browser {
    port: u16,
    session: String,
    _driver: Background,
}

impl Browser {
    fn open(address: &str) -> Self {
        let driver = Command::new("chromedriver")
            .arg("--port=0")
            .stdout(Stdio::piped())
            .spawn();
        let mut driver = Background(driver.expect("chromedriver is on the PATH"));
        let mut lines = BufReader::new(driver.0.stdout.take().unwrap())
            .lines()
            .map(Result::unwrap);
        let port = lines.find_map(|line| {
            line.split_once("successfully on port ")?
                .1
                .trim_end_matches('.')
                .parse()
                .ok()
        });
        thread::spawn(move || lines.count());
        let mut flags = Vec::from_iter(
            "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
             --disable-component-update --disable-sync --disable-dev-shm-usage --window-size=1300,800"
                .split_whitespace(),
        );
        // Chromium does not start as root with its sandbox.
        #[cfg(unix)]
        flags.extend(
            rustix::process::geteuid()
                .is_root()
                .then_some("--no-sandbox"),
        );
        let mut browser = Self {
            port: port.unwrap(),
            session: "/session".into(),
            _driver: driver,
        };
        let options =
            json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": flags}}}});
        browser.session = format!(
            "/session/{}",
            browser.post("", &options)["sessionId"].as_str().unwrap()
        );
        browser.post("/url", &json!({"url": address}));
        browser
    }

    fn ask(&self, method: &str, path: &str, body: &Value) -> (u16, String) {
        request(
            self.port,
            &format!("{method} {}{path}", self.session),
            &format!("Host: 127.0.0.1:{}", self.port),
            &body.to_string(),
        )
    }

    fn post(&self, path: &str, body: &Value) -> Value {
        let (status, text) = self.ask("POST", path, body);
        assert_eq!(status, 200, "{path}: {text}");
        serde_json::from_str::<Value>(&text).unwrap()["value"].take()
    }

    /// Waits until the visible elements of a selector have these texts, joined by `|`, or a part of that.
    #[track_caller]
    fn sees(&self, selector: &str, wanted: &str) {
        let script = "return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility()).map((e) => e.textContent).join('|')";
        let mut text = Value::Null;
        for _ in 0..300 {
            text = self.post(
                "/execute/sync",
                &json!({"script": script, "args": [selector]}),
            );
            let is_part = wanted
                .strip_prefix('…')
                .is_some_and(|part| text.as_str().unwrap().contains(part));
            if text == wanted || is_part {
                return;
            }
            thread::sleep(Duration::from_millis(100));
        }
        panic!("{selector} shows {text}, not {wanted:?}");
    }

    fn element(&self, selector: &str) -> Value {
        self.post(
            "/element",
            &json!({"using": "css selector", "value": selector}),
        )
    }

    fn point_at(&self, selector: &str, then: &[&str]) {
        let mut actions =
            vec![json!({"type": "pointerMove", "origin": self.element(selector), "x": 0, "y": 0})];
        actions.extend(then.iter().map(|kind| json!({"type": kind, "button": 0})));
        self.post(
            "/actions",
            &json!({"actions": [{"type": "pointer", "id": "mouse", "actions": actions}]}),
        );
    }

    fn click(&self, selector: &str) {
        self.point_at(selector, &["pointerDown", "pointerUp"]);
    }

    fn press(&self, keys: &str) {
        let actions =
            Vec::from_iter(keys.chars().flat_map(|key| {
                ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key}))
            }));
        self.post(
            "/actions",
            &json!({"actions": [{"type": "key", "id": "keys", "actions": actions}]}),
        );
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.ask("DELETE", "", &json!({}));
    }
}

const PROGRAM: &str = "'</script><img src=x>', {a}, {a}.
'<b>go</b>' @@ <+>{a} :- <+>{b}.
end @@ {b}, {b}, '</script><img src=x>' :- done.
";

#[test]
#[ignore = "needs Chromium"]
fn the_simulator_steps_goes_back_and_follows_the_file() {
    let server = Server::start(PROGRAM, &[]);
    let browser = Browser::open(&server.address);
    browser.sees("#text", "'</script><img src=x>', {a}, {a}");
    browser.sees("#picture .atom .label", "</script><img src=x>|a|a");
    browser.sees("#rules b", "<b>go</b>|end");
    browser.sees(".cause", "…b in {b} finds no partner");

    browser.point_at(".step", &[]);
    browser.sees("#text .removed", "a|a");
    browser.sees("#picture .membrane.matched .badge", "…2");
    browser.click(".step");
    browser.sees("#text", "'</script><img src=x>', {b}, {b}");
    browser.click("#back");
    browser.sees("#text", "'</script><img src=x>', {a}, {a}");
    browser.press(RIGHT);
    browser.sees("#text .made", "b|b");
    browser.press(&[DOWN, ENTER].concat());
    browser.sees("#text", "done");
    browser.sees("#path button", "…2 end");
    browser.press(&[LEFT, LEFT, "w"].concat());
    browser.sees("#state", "After step 2final");

    fs::write(&server.file, PROGRAM.replace("done.", "done(.")).unwrap();
    browser.sees("#error", "…model.lmn:3:");
    browser.sees("#text", "done");
    fs::write(&server.file, PROGRAM.replace("{a}, {a}", "{a}")).unwrap();
    browser.sees("#text", "'</script><img src=x>', {a}");
    browser.sees("#error, img", "");
}

fn saved(args: &[&str], program: &str) -> (Browser, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html").display().to_string();
    qlmntal(&[args, &["-", "--html", &page]].concat(), program);
    (Browser::open(&format!("file://{page}")), folder)
}

#[test]
#[ignore = "needs Chromium"]
fn a_saved_page_opens_on_its_counterexample() {
    let program = "a. in @@ a :- '</script>'. on @@ '</script>' :- c. round @@ c :- '</script>'. out @@ c :- end.";
    let (browser, _folder) = saved(
        &["verify", "--prop", "over=end", "--ltl", "<> over"],
        program,
    );
    browser.sees("#routes", "Fails: <> over");
    browser.sees("#path .note", "and then for ever:");
    browser.sees("#text", "'</script>'");
    browser.click("#start");
    for text in ["'</script>'", "c", "'</script>'", "c"] {
        browser.click("#forward");
        browser.sees("#text .made", text);
    }
    browser.sees("#map .state text", "0|1|2|3");
    browser.click(".rule:last-child .step");
    browser.sees("#state small", "final|over");
}

#[test]
#[ignore = "needs Chromium"]
fn a_saved_page_holds_and_searches_ten_thousand_states() {
    let program =
        "x(0), y(0). right @@ x(X) :- X<99, Y=X+1 | x(Y). up @@ y(X) :- X<99, Y=X+1 | y(Y).";
    let (browser, _folder) = saved(&["explore", "--prop", "edge=x(99)"], program);
    browser.sees("#found", "…10000 of 10000");
    browser.sees("#map .state text", "0|1|2");
    let choose = |option: &str| {
        let element = browser.element(option);
        browser.post(
            &format!(
                "/element/{}/click",
                element
                    .as_object()
                    .unwrap()
                    .values()
                    .next()
                    .unwrap()
                    .as_str()
                    .unwrap()
            ),
            &json!({}),
        );
    };
    choose("#by-proposition [value=edge]");
    browser.sees("#found", "…100 of 10000");
    choose("#by-rule [value='1']");
    browser.sees("#found", "…99 of 10000");
    browser.click("#search");
    browser.press("y(98)");
    browser.sees("#found", "1 of 10000");
    browser.click("#results button");
    browser.sees("#text", "x(99), y(98)");
    browser.sees("#path [aria-current=true]", "…197 ");
}
