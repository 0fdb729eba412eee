//! The web page in Chromium, driven through its DevTools pipe. `$CHROMIUM` names the program.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::fixture::program;
use crate::html::page;

/// Chromium reads commands on descriptor 3 and answers on 4. It has no sandbox for root.
const LAUNCH: &str = r#"
    [ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
    exec "${CHROMIUM:-chromium}" --headless --remote-debugging-pipe --window-size=1280,800 \
        --disable-background-networking --disable-component-update --disable-sync --disable-quic \
        --no-first-run --log-level=3 "$@" 3<&0 4>&1 </dev/null >/dev/null"#;

struct Browser {
    process: Child,
    answers: BufReader<ChildStdout>,
    tab: Option<Value>,
    last_id: u32,
    _folder: TempDir,
}

impl Browser {
    fn open(page: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let (path, profile) = (folder.path().join("page.html"), folder.path().join("profile"));
        std::fs::write(&path, page).unwrap();
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh", &format!("--user-data-dir={}", profile.display())])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, answers, tab: None, last_id: 0, _folder: folder };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        browser.tab = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        browser.call("Page.navigate", json!({"url": format!("file://{}", path.display())}));
        browser.wait_for("document.readyState == 'complete' && location.protocol == 'file:'");
        browser
    }

    fn send(&mut self, method: &str, parameters: Value) -> std::io::Result<()> {
        self.last_id += 1;
        let mut request = json!({"id": self.last_id, "method": method, "params": parameters});
        if let Some(tab) = &self.tab {
            request["sessionId"] = tab.clone();
        }
        self.process.stdin.as_ref().unwrap().write_all(format!("{request}\0").as_bytes())
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.send(method, parameters).expect("Chromium is not running");
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium is not running");
            let mut answer: Value = serde_json::from_slice(&bytes).unwrap();
            if answer["id"] == self.last_id {
                assert!(answer["error"].is_null(), "{answer}");
                return answer["result"].take();
            }
        }
    }

    fn value(&mut self, expression: &str) -> Value {
        let request =
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        self.call("Runtime.evaluate", request)["result"]["value"].take()
    }

    #[track_caller]
    fn wait_for(&mut self, condition: &str) {
        let later = format!("new Promise(done => setTimeout(done, 50)).then(() => {condition})");
        assert!((0..600).any(|_| self.value(&later) == true), "never true: {condition}");
    }

    /// Moves the mouse to an element, and clicks if asked to.
    fn point_at(&mut self, selector: &str, clicks: bool) {
        let element = format!("document.querySelector('{selector}')");
        self.value(&format!("{element}.scrollIntoView({{block: 'center'}})"));
        let middle = format!(
            "(box => [box.x + box.width / 2, box.y + box.height / 2])({element}.getBoundingClientRect())"
        );
        self.wait_for(&format!("{element}.contains(document.elementFromPoint(...{middle}))"));
        let at = self.value(&middle);
        for kind in &["mouseMoved", "mousePressed", "mouseReleased"][..if clicks { 3 } else { 1 }] {
            let event =
                json!({"type": kind, "x": at[0], "y": at[1], "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.tab = None;
        if self.send("Browser.close", json!({})).is_err() {
            _ = self.process.kill();
        }
        _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs Chromium; .ci/run runs it"]
fn a_reader_follows_links_in_chromium() {
    let data = "77  TOTAL PIC S9(5) COMP-3 VALUE 0.\n77  TAG PIC X(20) VALUE '</script><h1>'.";
    let filling = "    DISPLAY TAG.\n".repeat(1000);
    let procedure =
        format!("MAIN.\n    PERFORM ADD-UP.\n{filling}    STOP RUN.\nADD-UP.\n    ADD 1 TO TOTAL.");
    let mut browser = Browser::open(&page(&program(data, &procedure)));
    let shows = |text: &str| {
        format!(
            "(row => row?.textContent.includes('{text}') && row.getBoundingClientRect().top >= 0 \
             && row.getBoundingClientRect().bottom <= innerHeight)(document.querySelector('.reached'))"
        )
    };
    assert_eq!(browser.value("document.querySelector('q').textContent"), "'</script><h1>'");
    assert_eq!(browser.value("document.querySelectorAll('h1').length"), 1);

    browser.point_at("#source a.P", true);
    browser.wait_for(&shows("ADD-UP."));

    browser.point_at("#source p > a.C", false);
    browser.wait_for("!tip.hidden && /TOTAL +PIC S9.*size 3 bytes/s.test(tip.textContent)");
    browser.point_at("#source p > a.C", true);
    browser.wait_for(&shows("77  TOTAL"));

    browser.point_at(".marks button", true);
    browser.wait_for("document.querySelectorAll('#uses a').length == 1000");
    browser.point_at("#uses button", true);
    browser.point_at(".trees a:last-child", true);
    browser.wait_for(&shows("ADD-UP."));

    let paper = "getComputedStyle(document.body).backgroundColor";
    for (scheme, colour) in [("dark", "rgb(21, 24, 29)"), ("light", "rgb(253, 253, 251)")] {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        browser.call("Emulation.setEmulatedMedia", features);
        assert_eq!(browser.value(paper), colour);
    }
}
