"""Puts the sections in order and renders them as one HTML document."""

from importlib.resources import files

from altair.utils.schemapi import debug_mode
from jinja2 import Environment, PackageLoader, StrictUndefined

from averted.presentation import rounding
from averted.presentation.marts import Marts, Record
from averted.report.blocks import Figure, Section, Table
from averted.report.charts.theme import CONFIG
from averted.report.packing import pack_block
from averted.report.sections.answer import answer, cross_check
from averted.report.sections.course import course
from averted.report.sections.doses import doses
from averted.report.sections.estimates import estimates
from averted.report.sections.record import record
from averted.report.sections.regions import regions
from averted.report.sections.scenarios import scenarios
from averted.report.sections.seasons import seasons
from averted.report.sections.trust import trust
from averted.report.sections.worth import total_effect, worth
from averted.report.vega_bundle import vega_bundle

_WEEKLY_FIRST = (
    answer,
    worth,
    course,
    cross_check,
    estimates,
    doses,
    total_effect,
    scenarios,
    trust,
    regions,
    seasons,
    record,
)
_SEASONAL_ONLY = (answer, worth, seasons, regions, record)
_SCRIPTS = ("downloads.js", "charts.js", "page.js")


def make_sections(marts: Marts) -> list[Section]:
    is_weekly = marts.value("select count(*) > 0 from marts.observed_weekly")
    order = _WEEKLY_FIRST if is_weekly else _SEASONAL_ONLY
    # Altair would validate each object as it is made. The tests validate the finished charts.
    with debug_mode(False):
        return [made for make in order if (made := make(marts)).blocks]


def render_page(run: Record, sections: list[Section]) -> str:
    blocks = {
        block.name: pack_block(block, is_coarse=bool(run["suppress_below"]))
        for section in sections
        for block in section.blocks
        if isinstance(block, Figure | Table)
    }
    templates = Environment(
        loader=PackageLoader("averted.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    templates.filters.update(day=rounding.day, amount=rounding.count)
    return templates.get_template("report.html.jinja").render(
        run=run,
        sections=sections,
        payload={
            "study": run["study_name"],
            "isSimulated": run["is_simulated"],
            "config": CONFIG,
            "blocks": blocks,
        },
        style=_static("report.css"),
        vega=vega_bundle(),
        script="\n".join(map(_static, _SCRIPTS)),
    )


def _static(name: str) -> str:
    return (files("averted.report") / "static" / name).read_text(encoding="utf-8")
