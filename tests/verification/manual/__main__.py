import tempfile

from starlette.testclient import TestClient

from entramado.service.app import create_app
from entramado.service.settings import Settings
from tests.support.api import Api
from tests.verification.manual.page import PAGE, manual

with tempfile.TemporaryDirectory() as folder:
    app = create_app(settings=Settings(data_dir=folder))
    with TestClient(app, base_url="http://localhost") as client:
        PAGE.write_text(manual(Api(client)), encoding="utf-8", newline="\n")
print(f"Wrote {PAGE}")
