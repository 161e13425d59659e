"""What kind of fault a database's error is. A driver's classes of errors do not tell.

PyMySQL, for one, raises OperationalError both for a lost connection and for a misspelt column.
"""

import re
from enum import Enum, auto


class Fault(Enum):
    # The server is down, busy or out of room, or gave up on the statement. That may pass.
    UNAVAILABLE = auto()
    READ_ONLY = auto()
    # The server answered, and knows no such account, password, database or way of connecting.
    ADDRESS = auto()
    RIGHTS = auto()
    # Anything else: the statement itself, or its rows.
    STATEMENT = auto()


# By the start of the standard SQLSTATE. 55P03 is a lock that was not given, and HYT a timeout.
_STATES = {
    Fault.ADDRESS: ("28", "3D"),
    Fault.RIGHTS: ("42501",),
    Fault.READ_ONLY: ("25006",),
    Fault.UNAVAILABLE: ("08", "40", "53", "55P03", "57", "58", "25P03", "HYT"),
}
_MYSQL_NUMBERS = {
    Fault.ADDRESS: {1045, 1049, 1130, 1251, 1698, 1820, 1862, 2059, 3118, 3159, 4151},
    Fault.RIGHTS: {1044, 1142, 1143, 1227},
    Fault.READ_ONLY: {1290, 1792, 1836},
    Fault.UNAVAILABLE: {
        *(1021, 1037, 1038, 1040, 1041, 1114, 1203, 1226),  # out of room or of connections
        *(1205, 1213, 1317, 1969, 3024),  # a lock or a time limit
        *(1047, 1053, 1152, 1158, 1159, 1160, 1161, 1927, 4031),  # the connection was ended
        *(2002, 2003, 2005, 2006, 2013, 2055),  # as the client finds it
    },
}
_SQLITE_NAMES = {
    Fault.ADDRESS: ("SQLITE_NOTADB",),
    Fault.RIGHTS: ("SQLITE_READONLY", "SQLITE_PERM"),
    Fault.UNAVAILABLE: tuple(
        f"SQLITE_{name}" for name in ("BUSY", "LOCKED", "CANTOPEN", "IOERR", "FULL")
    ),
}
# A refused login to Postgres has no code, and all of PgBouncer's refusals have the same one.
_REFUSED = re.compile(
    r"authentication failed|no password supplied|pg_hba\.conf|is not permitted to log in"
    r'|(database|role) ".*" does not exist|permission denied for database|no such (database|user)'
    r"|invalid connection option|unsupported startup parameter|in statement pooling mode"
)


def fault_of(error: BaseException) -> Fault:
    """Of a driver's error, or of SQLAlchemy's that wraps one."""
    own = getattr(error, "orig", None) or error
    first = own.args[0] if own.args else None
    state = getattr(own, "sqlstate", None) or getattr(own, "pgcode", None)
    if isinstance(first, str) and re.fullmatch("[0-9A-Z]{5}", first):
        state = first  # as ODBC gives it
    if name := getattr(own, "sqlite_errorname", None):
        found = [fault for fault, names in _SQLITE_NAMES.items() if name.startswith(names)]
    elif isinstance(first, int) and type(own).__module__.lower().startswith(("pymysql", "mysql")):
        found = [fault for fault, numbers in _MYSQL_NUMBERS.items() if first in numbers]
    elif state in (None, "08P01") and _REFUSED.search(str(own)):
        found = [Fault.ADDRESS]
    elif state:
        found = [fault for fault, states in _STATES.items() if state.startswith(states)]
    else:
        is_of_the_connection = type(own).__name__ in ("OperationalError", "InterfaceError")
        found = [Fault.UNAVAILABLE] * (is_of_the_connection or isinstance(own, OSError))
    is_cut_off = getattr(error, "connection_invalidated", False)
    return found[0] if found else Fault.UNAVAILABLE if is_cut_off else Fault.STATEMENT
