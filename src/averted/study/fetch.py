"""Download a paper's data and write it as a study, by a recipe in the folder `published`."""

import hashlib
import os
import warnings
from http.client import HTTPException
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import HTTPError
from urllib.request import urlopen

import yaml

from averted.study.errors import StudyError, shown, suggestion
from averted.study.new_folder import refuse_existing, write_new_files

URL_VARIABLE = "AVERTED_FETCH_URL"

_RECIPES = Path(__file__).with_name("published")
_TIMEOUT_SECONDS = 30
_MOST_BYTES = 50_000_000


def published_studies() -> list[str]:
    return sorted(recipe.stem for recipe in _RECIPES.glob("*.yml"))


def fetch_study(name: str, folder: Path, base_url: str | None = None) -> list[Path]:
    """Write the study and return its files. On a StudyError nothing has been written."""
    if name not in published_studies():
        cause = f"There is no published study {shown(name)}."
        raise StudyError(f"{cause} {suggestion(name, published_studies())}", "fetch")
    recipe = yaml.safe_load((_RECIPES / f"{name}.yml").read_text(encoding="utf-8"))
    refuse_existing(folder, [*recipe["queries"], *recipe["texts"]])
    base_url = base_url or os.environ.get(URL_VARIABLE) or recipe["base_url"]
    downloads = {
        table: _download(f"{base_url.rstrip('/')}/{download['file']}", download["sha256"])
        for table, download in recipe["downloads"].items()
    }
    texts = {file: text.encode() for file, text in recipe["texts"].items()}
    return write_new_files(folder, _query(downloads, recipe["queries"]) | texts)


def _download(url: str, sha256: str) -> bytes:
    remedy = f"Check the connection, or set {URL_VARIABLE} to the address of a copy of the files."
    if not url.lower().startswith(("http://", "https://")):
        raise StudyError(f"{url} is no web address. Begin it with http:// or https://.", "fetch")
    try:
        with urlopen(url, timeout=_TIMEOUT_SECONDS) as response:
            content: bytes = response.read(_MOST_BYTES)
    except HTTPError as error:
        error.close()
        cause = f"the server answered {error.code} {error.reason}"
        raise StudyError(f"{url} cannot be downloaded: {cause}. {remedy}", "fetch") from None
    except (OSError, HTTPException, ValueError) as error:
        cause = str(getattr(error, "reason", error))
        raise StudyError(f"{url} cannot be downloaded: {cause}. {remedy}", "fetch") from None
    if (found := hashlib.sha256(content).hexdigest()) != sha256:
        raise StudyError(
            f"{url} is not the published file: its sha256 checksum is {found}, not {sha256}. "
            f"A proxy may have replaced it or cut it short. {remedy}",
            "fetch",
        )
    return content


def _query(downloads: dict[str, bytes], queries: dict[str, str]) -> dict[str, bytes]:
    import rdata

    from averted.connections import connect

    files = {}
    with TemporaryDirectory() as scratch, connect() as connection:
        for table, content in downloads.items():
            # rdata warns that it reads a tibble as a plain data frame, which is what we want.
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                frame = rdata.read_rds(BytesIO(content), default_encoding="utf-8")
            connection.register(table, frame.rename(columns=str))
        for name, query in queries.items():
            path = Path(scratch) / name
            connection.sql(query).write_csv(str(path), header=True)
            files[name] = path.read_bytes()
    return files
