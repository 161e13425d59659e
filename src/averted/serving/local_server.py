"""A Prefect server of one's own, on loopback. Prefect's temporary one runs no schedules."""

import socket
import subprocess
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from averted.serving.errors import ScheduleError, ServingError
from averted.telemetry import NO_TELEMETRY
from averted.tether import stop, tethered

_HOST = "127.0.0.1"
_START_SECONDS = 300
_STOP_SECONDS = 15
# Variables that are meant for another Prefect server, and are kept from this one.
_FOREIGN = (
    *("PREFECT_API_KEY", "PREFECT_PROFILE", "PREFECT_UI_API_URL"),
    # With no password of its own, this server must never open a team's database.
    *("PREFECT_API_DATABASE_", "PREFECT_SERVER_DATABASE_"),
)


@dataclass(frozen=True)
class LocalServer:
    address: str
    # What a client's process needs in order to use this server.
    environment: dict[str, str]
    process: "subprocess.Popen[str]"
    log: Path

    def require_running(self) -> None:
        if self.process.poll() is not None:
            raise ServingError(f"The local Prefect server stopped. Its log is {self.log}")


@contextmanager
def local_server(home: Path, port: int, inherited: Mapping[str, str]) -> Iterator[LocalServer]:
    """A server that answers, with its records in `home`. Port 0 stands for any free port."""
    port = _free_port(port)
    address = f"http://{_HOST}:{port}"
    environment = _environment(home, address, inherited)
    home.mkdir(parents=True, exist_ok=True)
    log = home / "server.log"
    with (
        log.open("w") as output,
        tethered(
            "prefect.cli:app",
            ["server", "start", "--host", _HOST, "--port", str(port)],
            cwd=home,
            env=environment,
            stdout=output,
            stderr=subprocess.STDOUT,
            # Ctrl-C must not stop the server while the runner still needs it to shut down.
            hears_ctrl_c=False,
        ) as process,
    ):
        server = LocalServer(address, environment, process, log)
        deadline = time.monotonic() + _START_SECONDS
        while not _answers(port):
            server.require_running()
            if time.monotonic() > deadline:
                raise ServingError(f"The local Prefect server did not start. Its log is {log}")
            time.sleep(0.25)
        try:
            yield server
        finally:
            stop(process, _STOP_SECONDS)


def _environment(home: Path, address: str, inherited: Mapping[str, str]) -> dict[str, str]:
    unproxied = inherited.get("no_proxy") or inherited.get("NO_PROXY")
    return {
        **{
            name: value
            for name, value in inherited.items()
            if not name.upper().startswith(_FOREIGN)
        },
        **NO_TELEMETRY,
        **dict.fromkeys(("no_proxy", "NO_PROXY"), f"{unproxied},{_HOST}" if unproxied else _HOST),
        "PREFECT_HOME": str(home),
        "PREFECT_SERVER_DATABASE_CONNECTION_URL": f"sqlite+aiosqlite:///{home / 'prefect.db'}",
        "PREFECT_API_URL": f"{address}/api",
        "PREFECT_UI_URL": address,
        # By default the server unpacks its UI inside the installed package.
        "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(home / "ui"),
        "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
        # By default any page open in a browser on this machine could drive the API.
        "PREFECT_SERVER_API_CORS_ALLOWED_ORIGINS": address,
    }


def _free_port(port: int) -> int:
    try:
        with socket.create_server((_HOST, port)) as probe:
            return int(probe.getsockname()[1])
    except OSError:
        raise ScheduleError(
            f"Port {port} is in use or not allowed. Name another with --port, or leave it out."
        ) from None


def _answers(port: int) -> bool:
    with suppress(OSError, HTTPException), closing(HTTPConnection(_HOST, port, timeout=5)) as api:
        api.request("GET", "/api/health")
        return api.getresponse().status == 200
    return False
