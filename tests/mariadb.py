"""A MariaDB server of one's own, on loopback, with the least helpful defaults that are common."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

import pymysql

from tests.servers import PASSWORD, USER, daemon, free_port, wait_until_listening

# Left alone it cuts long values, writes ? for most of the world's letters, and cannot roll back.
_CARELESS = ("--sql-mode=", "--character-set-server=latin1", "--default-storage-engine=MyISAM")
_ACCOUNT = f"""
create database if not exists registry;
create user if not exists owner@'127.0.0.1' identified by '{PASSWORD}';
grant all on *.* to owner@'127.0.0.1' with grant option;
"""


class MariaDb:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        (folder / "account.sql").write_text(_ACCOUNT)
        if USER:
            shutil.chown(folder, USER)
        self._files = ("--no-defaults", f"--datadir={folder}/data", "--innodb-log-file-size=8M")
        install = ["mariadb-install-db", *self._files, "--skip-test-db"]
        subprocess.run(install, cwd=folder, user=USER, check=True, capture_output=True)

    def start(self):
        command = [
            *(daemon("mariadbd"), *self._files, *_CARELESS, "--skip-name-resolve"),
            *("--bind-address=127.0.0.1", f"--port={self.port}", f"--socket={self.folder}/socket"),
            f"--init-file={self.folder}/account.sql",
        ]
        with (self.folder / "log").open("w") as log:
            self._process = subprocess.Popen(command, cwd=self.folder, user=USER, stderr=log)
        wait_until_listening(self._process, self.port, self.folder / "log")
        self.sql("select 1")

    def stop(self):
        self._process.kill()
        self._process.wait()

    def url(self, user="owner", password=PASSWORD):
        return f"mariadb://{user}:{quote(password, safe='')}@127.0.0.1:{self.port}/registry"

    def connect(self):
        place = {"host": "127.0.0.1", "port": self.port, "database": "registry"}
        return pymysql.connect(user="owner", password=PASSWORD, autocommit=True, **place)

    def sql(self, *statements):
        """The rows of the last."""
        with self.connect() as connection, connection.cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)
            return list(cursor.fetchall()) if cursor.description else None


@contextmanager
def running_mariadb():
    with TemporaryDirectory(prefix="averted-mariadb-") as folder:
        server = MariaDb(Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.stop()
