"""The system's Chromium, and a user at the console."""

import json
import shutil
from contextlib import contextmanager
from importlib.resources import files

from playwright.sync_api import expect, sync_playwright

from entramado.glossary import term

STATIC = files("entramado_portal") / "static"
SPANISH = json.loads((STATIC / "es.json").read_text(encoding="utf-8"))
CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
PATIENCE = 60_000


@contextmanager
def chromium():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


class User:
    """Names things in English, and looks for them in the language of the page."""

    def __init__(self, browser, url, lang="en", **device):
        device = {"viewport": {"width": 1440, "height": 1000}, **device}
        self.url, self.lang, self.complaints = url, lang, []
        self.page = browser.new_context(locale=lang, **device).new_page()
        self.page.set_default_timeout(PATIENCE)
        self.page.on("pageerror", lambda error: self.complaints.append(error.stack))
        self.page.on("console", self._logged)
        self.page.on("request", self._asked)

    def _logged(self, message):
        if message.type in ("error", "warning"):
            self.complaints.append(message.text)

    def _asked(self, request):
        if not request.url.removeprefix("blob:").startswith(self.url):
            self.complaints.append(f"A request to another host: {request.url}")

    def forgive(self, words):
        """The browser logs every refused request, also one that a test asked for."""
        assert any(words in complaint for complaint in self.complaints)
        self.complaints = [complaint for complaint in self.complaints if words not in complaint]

    def words(self, sentence):
        return SPANISH[sentence] if self.lang == "es" else sentence

    def go(self, place):
        self.page.goto(f"{self.url}#/{place}")

    def find(self, selector):
        return self.page.locator(selector)

    def press(self, sentence, within="body"):
        button = self.find(within).get_by_role("button", name=self.words(sentence), exact=True)
        button.first.click()

    def field(self, pointer, within="body"):
        return self.find(f'{within} [data-pointer="{pointer}"]').locator("input, select").first

    def term(self, key):
        return term(key, self.lang)

    def upload(self, name, content, within="main"):
        data = content if isinstance(content, bytes) else json.dumps(content).encode()
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.find(f"{within} input[type=file]").first.set_input_files(file)

    def download(self, label, within="body"):
        with self.page.expect_download() as arriving:
            self.find(within).get_by_role("button", name=label, exact=True).first.click()
        return arriving.value.path().read_bytes()

    @contextmanager
    def designing(self):
        """Wait for the design that what is done within sets off. Gives the model that was sent."""
        sent = {}
        with self.page.expect_response(lambda answer: "/projects/design?" in answer.url) as asked:
            yield sent
        sent.update(asked.value.request.post_data_json)
        self.page.wait_for_selector('main > [aria-busy="false"]')

    def middle(self, selector):
        box = self.find(selector).first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, by):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(start[0] + by[0], start[1] + by[1], steps=3)
        self.page.mouse.up()
