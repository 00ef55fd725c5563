"""The OpenAPI document is good enough to generate a client from, and to design the house with."""

import shutil
import subprocess

import pytest

from tests.system.processes import ROOT, Machine, connect, environment

EXAMPLE, HOUSE = ROOT / "examples/typescript", ROOT / "examples/house.json"


@pytest.mark.skipif(
    not (shutil.which("npm") and (EXAMPLE / "node_modules").is_dir()),
    reason="Needs Node.js, and `npm install` in examples/typescript",
)
def test_a_generated_client_designs_the_house(tmp_path):
    def npm_run(*arguments):
        done = subprocess.run(
            [shutil.which("npm"), "run", "--silent", *arguments],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
        return done.stdout

    for name in ("package.json", "tsconfig.json", "design.ts"):
        shutil.copy(EXAMPLE / name, tmp_path)
    (tmp_path / "node_modules").symlink_to(EXAMPLE / "node_modules")
    with Machine(tmp_path) as machine:
        server = machine.entramado("serve", "--data-dir", tmp_path, env=environment()).ready()
        with connect(server.port) as client:
            (tmp_path / "openapi.json").write_bytes(client.get("/openapi.json").content)
            expected = client.post("/v1/projects/design", content=HOUSE.read_bytes()).json()
        npm_run("generate", "--", "openapi.json")
        lines = npm_run("design", "--", f"http://127.0.0.1:{server.port}", HOUSE).splitlines()

    verdict, utilization = lines[0].split()
    assert (verdict, float(utilization)) == ("pass", expected["utilization"])
    assert [line.split()[-1] for line in lines[1:]] == ["kgf", "kgf"]
