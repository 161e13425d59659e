"""PgBouncer in transaction mode on loopback, in front of a Postgres of one's own."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.servers import PASSWORD, USER, daemon, free_port, wait_until_listening

# With one connection to the server, each client meets whatever the last one left in its session.
_SETTINGS = """
[databases]
postgres = host=127.0.0.1 port={server}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
default_pool_size = 1
server_login_retry = 1
"""


class PgBouncer:
    def __init__(self, postgres):
        self.postgres, self.port = postgres, free_port()

    def url(self, **login):
        return self.postgres.url(**login).replace(f":{self.postgres.port}/", f":{self.port}/")


@contextmanager
def running_pgbouncer(postgres):
    with TemporaryDirectory(prefix="averted-pgbouncer-") as name:
        folder, pooler = Path(name), PgBouncer(postgres)
        (folder / "settings").write_text(_SETTINGS.format(server=postgres.port, port=pooler.port))
        (folder / "users").write_text(f'"owner" "{PASSWORD}"\n')
        if USER:
            shutil.chown(folder, USER)
        command = [daemon("pgbouncer"), "settings"]
        with (
            (folder / "log").open("w") as log,
            subprocess.Popen(command, cwd=folder, user=USER, stderr=log) as process,
        ):
            try:
                wait_until_listening(process, pooler.port, folder / "log")
                yield pooler
            finally:
                process.kill()
