import io
from html.parser import HTMLParser

import openpyxl
import pypdfium2
import pytest


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(content.decode())
        self.text = " ".join(self.words)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if data.strip() and self.lasttag != "style":
            self.words.append(data.strip())


def pdf_pages(content):
    pages = pypdfium2.PdfDocument(content)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


READERS = {
    "html": Page,
    "pdf": pdf_pages,
    "xlsx": lambda content: openpyxl.load_workbook(io.BytesIO(content)),
}


@pytest.fixture(scope="session")
def report(api):
    """Ask for a report, and read it as another program would."""

    def read(path, body, format="html", **query):
        method = "POST" if body else "GET"
        query["format"] = format
        answer = api.client.request(method, f"/v1/projects/report{path}", json=body, params=query)
        assert answer.status_code == 200, answer.text[:1000]
        return READERS[format](answer.content)

    return read
