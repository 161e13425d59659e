"""What the database servers that the tests start have in common."""

import os
import shutil
import socket
import time

PASSWORD = "s3cret@%/word"
# They refuse to run as root.
USER = "nobody" if os.geteuid() == 0 else None


def daemon(name):
    """A server's program, which Debian keeps off the PATH of all but root."""
    return shutil.which(name) or shutil.which(name, path="/usr/sbin")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until_listening(process, port, log):
    while True:
        assert process.poll() is None, log.read_text()
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
