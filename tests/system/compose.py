"""Runs docker-compose.yml with no Docker: its own commands and settings, as local processes.

Only addresses and paths change. Each container gets a loopback port in place of its name.
"""

import re
import secrets
import shutil
import signal
import subprocess

import yaml

from tests.system.processes import ENTRAMADO, ROOT, command, environment, free_port

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")


def read_compose(variables):
    def value(match):
        name, operator, fallback = match.groups()
        assert name in variables or operator == "-", f"{name}: {fallback}"
        return variables.get(name, fallback)

    text = (ROOT / "docker-compose.yml").read_text(encoding="utf-8")
    return yaml.safe_load(re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, text))


class Installation:
    def __init__(self, machine, **variables):
        passwords = {
            name: secrets.token_hex(16) for name in ("POSTGRES_PASSWORD", "REDIS_PASSWORD")
        }
        self.machine, self.services = machine, read_compose(passwords | variables)["services"]
        self.ports = {name: free_port() for name in self.services}
        self.processes = {}

        database = self.services["postgres"]
        self.postgres = machine.postgres(
            database["command"][1:],
            database["environment"]["POSTGRES_PASSWORD"],
            self.ports["postgres"],
        )
        self.postgres.database(database["environment"]["POSTGRES_DB"])
        machine.redis(self.services["redis"]["command"][1:], self.ports["redis"])
        self.run(*self.services["migrate"]["command"][1:])
        for name, service in self.services.items():
            if service["command"][:2] in (["entramado", "serve"], ["entramado", "worker"]):
                self._start(name, service)
        for process in self.processes.values():
            process.ready()
        if NGINX:
            self._start_nginx(self.services["nginx"])

    def run(self, *arguments):
        """As `docker compose run migrate entramado …`."""
        result = command(*arguments, env=self._environment("migrate"))
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()

    def is_healthy(self, name):
        """By the container's own health check."""
        _, python, *arguments = self.services[name]["healthcheck"]["test"]
        assert python == "python"
        arguments = [one.replace(":8000", f":{self.ports[name]}") for one in arguments]
        return subprocess.run([ENTRAMADO[0], *arguments], capture_output=True).returncode == 0

    def _start(self, name, service):
        local = {"0.0.0.0": "127.0.0.1", "8000": self.ports[name]}
        arguments = [*ENTRAMADO, *(local.get(one, one) for one in service["command"][1:])]
        env = self._environment(name)
        self.processes[name] = self.machine.start(name, arguments, self.ports[name], env=env)

    def _environment(self, name):
        settings = self.services[name]["environment"]
        return environment({key: self._local(value) for key, value in settings.items()})

    def _local(self, text):
        names = "|".join(self.ports)
        return re.sub(rf"\b({names}):\d+", lambda match: f"127.0.0.1:{self.ports[match[1]]}", text)

    def _start_nginx(self, service):
        folder, port = self.machine.folder, self.ports["nginx"]
        source, mounted, _ = service["volumes"][0].split(":")
        text = self._local((ROOT / source).read_text(encoding="utf-8"))
        text = text.replace("/tmp/", f"{folder}/").replace(
            "listen 8080", f"listen 127.0.0.1:{port}"
        )
        text = re.sub(r"\n *resolver .*", "", text).replace("/dev/stdout", f"{folder}/access.log")
        # As in its container, nginx's workers are the user who starts it.
        (folder / "nginx.conf").write_text(f"user {folder.owner()} {folder.group()};\n{text}")
        arguments = [folder / "nginx.conf" if one == mounted else one for one in service["command"]]
        process = self.machine.start("nginx", [NGINX, *arguments[1:]], port, signal.SIGTERM)
        self.processes["nginx"] = process.ready()
