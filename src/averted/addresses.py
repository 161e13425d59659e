"""A database's address, which comes from the environment and whose password is never shown."""

import os
import re
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote, quote_plus

if TYPE_CHECKING:
    from sqlalchemy import Connection, Engine

# Without an encoding, a database in SQL_ASCII would give bytes for text.
_POSTGRES_OPTIONS = {"connect_timeout": "15", "client_encoding": "utf8"}
_MYSQL = ("mariadb", "mysql")
_EXTRAS = {"psycopg": "postgres", "pymysql": "mariadb"}
_IN_A_FILE = ("sqlite", "duckdb")
_SECRET_OPTION = re.compile("pass|pwd|secret|token|key|odbc_connect", re.IGNORECASE)


class AddressError(Exception):
    """The address cannot be used. The message names the variable, and never its value."""


class Address:
    def __init__(self, variable: str, folder: Path) -> None:
        """A database file that is given by a relative path is looked for in `folder`."""
        # SQLAlchemy takes a while to import, and most studies have no database.
        from sqlalchemy import make_url
        from sqlalchemy.exc import ArgumentError

        self.variable = variable
        text = os.environ.get(variable, "").strip()
        if not text:
            raise AddressError(
                f"the environment variable {variable} is not set. Set it to an address such as "
                "postgresql://USER:PASSWORD@HOST/DATABASE"
            )
        url = None
        with suppress(ArgumentError, ValueError):
            url = make_url(re.sub("^postgres://", "postgresql://", text))
        # After a bare @ the rest of a password would be taken for the host, and quoted as such.
        if url is None or (url.password and re.search(r"@.*@|\?\w+=.*@", text)):
            raise AddressError(
                f"{variable} holds no SQLAlchemy address. Write it like "
                "postgresql://USER:PASSWORD@HOST/DATABASE, with %40 for any other @"
            )
        self.kind = url.get_backend_name()
        if self.kind in _IN_A_FILE:
            url = url.set(database=str((folder / Path(url.database or "").expanduser()).absolute()))
        elif self.kind == "postgresql":
            if url.drivername == self.kind:
                only_older = find_spec("psycopg2") and not find_spec("psycopg")
                url = url.set(drivername=f"postgresql+psycopg{'2' if only_older else ''}")
            if "+psycopg" in url.drivername:
                url = url.set(query={**_POSTGRES_OPTIONS, **url.query})
        elif self.kind in _MYSQL:
            if url.drivername == self.kind:
                only_other = find_spec("MySQLdb") and not find_spec("pymysql")
                url = url.set(drivername=f"{self.kind}+{'mysqldb' if only_other else 'pymysql'}")
            if url.drivername.endswith(("+pymysql", "+mysqldb")):
                # In any other encoding the server would put ? for the letters that it lacks.
                url = url.set(query={"connect_timeout": "15", **url.query, "charset": "utf8mb4"})
        self.url = url

    @property
    def file(self) -> Path | None:
        return Path(self.url.database or "") if self.kind in _IN_A_FILE else None

    @property
    def is_mysql(self) -> bool:
        """Or MariaDB."""
        return self.kind in _MYSQL

    @property
    def remedy(self) -> str:
        """What to check when it cannot be opened."""
        if self.file:
            return f"Check that {self.file} can be opened, and that no program is writing to it"
        return "Check the address, that the server is running, and your rights there"

    def engine(self) -> "Engine":
        from sqlalchemy import NullPool, create_engine
        from sqlalchemy.exc import ArgumentError, NoSuchModuleError

        # psycopg prepares a statement that it has sent five times, in a session that a pooler
        # such as PgBouncer may then give to someone else.
        options = {"prepare_threshold": None} if self.url.drivername.endswith("+psycopg") else {}
        try:
            return create_engine(
                self.url, poolclass=NullPool, hide_parameters=True, connect_args=options
            )
        except (ImportError, NoSuchModuleError) as error:
            module = getattr(error, "name", None)
            remedy = f"the package that has the module {module}" if module else "its dialect"
            if module in _EXTRAS:
                remedy = f'averted with its extra "{_EXTRAS[module]}"'
            raise AddressError(
                f"{self.variable} needs a driver for {self.url.drivername}. Install {remedy}"
            ) from None
        except (ArgumentError, TypeError, ValueError) as error:
            raise self._wrong_option(error) from None

    def connect(self) -> "Connection":
        try:
            return self.engine().connect()
        except (TypeError, ValueError) as error:  # The driver gets the options as arguments.
            raise self._wrong_option(error) from None

    def _wrong_option(self, error: Exception) -> AddressError:
        return AddressError(
            f"{self.variable} has an option that cannot be used ({self.cause(error)}). Correct it"
        )

    def cause(self, error: Exception) -> str:
        """The driver's own first line, which leaves out the statement."""
        own = getattr(error, "orig", None) or error
        match own.args:
            case (int(), str(text)) if self.is_mysql:
                text = text.strip()
            case _:
                text = str(own).strip()
        options = self.url.normalized_query.items()
        secrets = [self.url.password or ""]
        secrets += [each for name, own in options if _SECRET_OPTION.search(name) for each in own]
        for secret in sorted(filter(None, secrets), key=len, reverse=True):
            for spelling in (secret, quote(secret, safe=""), quote_plus(secret)):
                text = text.replace(spelling, "***")
        return text.partition("\n")[0][:400].rstrip(".") or type(error).__name__
