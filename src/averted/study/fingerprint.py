"""The files that a study's results depend on, and one hash of them all."""

import hashlib
from contextlib import suppress
from pathlib import Path

from averted.study.document import SETTINGS_FILE
from averted.study.errors import StudyError
from averted.study.file_settings import FileSettings
from averted.study.inputs import INPUTS, Inputs
from averted.study.locations import find_files, relative_name
from averted.study.seeds import SEEDS
from averted.study.settings import read_settings


def study_files(folder: Path, inputs: Inputs = INPUTS) -> list[Path]:
    """study.yml, the data files and the seed overrides; of a wrong study, those that are found."""
    settings, _ = read_settings(folder, inputs)
    files = set()
    with suppress(OSError):
        if (folder / SETTINGS_FILE).is_file():
            files.add(folder / SETTINGS_FILE)
    for name in (*inputs, *SEEDS):
        own = settings.files.get(name, FileSettings())
        with suppress(StudyError, OSError):
            files.update([] if own.query else find_files(folder, name, own.path))
    if settings.region_names:
        with suppress(StudyError, OSError):
            files.update(find_files(folder, "region_names", settings.region_names.path))
    return sorted(files)


def input_hash(folder: Path, inputs: Inputs = INPUTS) -> str:
    """A SHA-256 that changes with the name or content of any file, but not with the folder's."""
    whole = hashlib.sha256()
    for file in study_files(folder, inputs):
        whole.update(relative_name(folder, file).encode() + b"\0")
        with suppress(OSError), file.open("rb") as content:
            whole.update(hashlib.file_digest(content, "sha256").digest())
    return whole.hexdigest()
