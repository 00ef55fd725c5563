"""Real processes for tests and benchmarks: Entramado's own, PostgreSQL and Redis."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import httpx
import pytest

from tests.system import servers

ROOT = Path(__file__).parents[2]
ENTRAMADO = [sys.executable, "-c", "from entramado.cli.main import app; app()"]
_handed_out = set()


def free_port():
    while True:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            port = listener.getsockname()[1]
        if port not in _handed_out:
            _handed_out.add(port)
            return port


def eventually(condition, seconds=120):
    """Wait for `condition` to give something, and return that."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Still not so after {seconds} s"
        time.sleep(0.05)
    return found


def connect(port, key=None):
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    url = f"http://127.0.0.1:{port}"
    return httpx.Client(base_url=url, headers=headers, timeout=120, trust_env=False)


def environment(settings=None, path=()):
    """This process's, less any Entramado setting, and with `settings`."""
    own = {name: value for name, value in os.environ.items() if not name.startswith("ENTRAMADO_")}
    folders = [*map(str, path), str(ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
    return own | {"PYTHONPATH": os.pathsep.join(folders)} | (settings or {})


def command(*arguments, env=None):
    """Run `entramado …` to its end."""
    return subprocess.run(
        [*ENTRAMADO, *map(str, arguments)],
        env=env or environment(),
        capture_output=True,
        text=True,
        timeout=120,
    )


def _needed(found, name):
    if not found or sys.platform == "win32":
        pytest.skip(f"Needs {name} on Linux or macOS: install it, or run `make test`")
    return found


class Process:
    def __init__(self, arguments, log, port=None, **options):
        self.arguments, self.log, self.port = [*map(str, arguments)], log, port
        self._options = options
        self.start()

    def start(self):
        with self.log.open("ab") as log:
            self.popen = subprocess.Popen(
                self.arguments, stdout=log, stderr=log, stdin=subprocess.DEVNULL, **self._options
            )
        return self

    @property
    def alive(self):
        return self.popen.poll() is None

    def ready(self, path="/healthz"):
        def answers():
            assert self.alive, self.log.read_text()[-3000:]
            with suppress(OSError, httpx.TransportError):
                if not path:
                    socket.create_connection(("127.0.0.1", self.port)).close()
                    return True
                return client.get(path).status_code == 200

        with connect(self.port) as client:
            eventually(answers)
        return self

    def kill(self):
        self.popen.kill()
        self.popen.wait()
        return self

    def stop(self, sign=signal.SIGTERM):
        if self.alive:
            self.popen.send_signal(sign)
        try:
            return self.popen.wait(40)
        finally:
            self.kill()


class Machine(ExitStack):
    """Starts processes, with their logs in `folder`, and leaves none behind."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self._count = folder, 0

    def start(self, name, arguments, port=None, sign=None, **options):
        self._count += 1
        process = Process(arguments, self.folder / f"{name}-{self._count}.log", port, **options)
        self.callback(lambda: process.stop(sign) if sign else process.kill())
        return process

    def entramado(self, *arguments, env, port=None):
        port = port or free_port()
        return self.start(arguments[0], [*ENTRAMADO, *arguments, "--port", port], port, env=env)

    def redis(self, arguments=("--save", ""), port=None):
        program = _needed(servers.redis_program(), "Redis or Valkey")
        port = port or free_port()
        local = ["--port", port, "--bind", "127.0.0.1", "--dir", self.folder]
        return self.start("redis", [program, *arguments, *local], port).ready(None)

    def postgres(self, arguments=(), password=None, port=None):
        return Postgres(self, arguments, password or secrets.token_hex(8), port or free_port())


class Postgres:
    def __init__(self, machine, arguments, password, port):
        self.port, self.password = port, password
        self._install = _needed(servers.postgres_folder(), "PostgreSQL")
        folder = Path(machine.enter_context(tempfile.TemporaryDirectory(prefix="postgres-")))
        (folder / "password").write_text(password)
        server, user = self._install, {"cwd": folder}
        if os.geteuid() == 0:
            # PostgreSQL will not run as root.
            user |= {"user": "nobody"}
            shutil.chown(folder, "nobody")
            server = servers.readable_by_all(self._install, folder)
        creation = "-D data -U entramado --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N"
        subprocess.run(
            [server / "bin/initdb", *creation.split()],
            check=True,
            stdout=subprocess.DEVNULL,
            **user,
        )
        local = ["-D", "data", "-p", port, "-h", "127.0.0.1", "-k", ""]
        self.process = machine.start(
            "postgres", [server / "bin/postgres", *local, *arguments], port, signal.SIGINT, **user
        )
        self.ready()

    def ready(self):
        eventually(lambda: self.tool("pg_isready", check=False).returncode == 0)

    def tool(self, name, *arguments, check=True, **options):
        login = {"PGHOST": "127.0.0.1", "PGPORT": str(self.port), "PGPASSWORD": self.password}
        return subprocess.run(
            [self._install / "bin" / name, *arguments],
            env={"PGUSER": "entramado", **login},
            check=check,
            capture_output=True,
            **options,
        )

    def database(self, name):
        """Make a database, and return its URL."""
        self.tool("createdb", name)
        return f"postgresql://entramado:{self.password}@127.0.0.1:{self.port}/{name}"
