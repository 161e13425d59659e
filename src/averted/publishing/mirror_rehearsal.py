"""A copy's statements, tried on no rows, so that the mirror's refusal comes before the build."""

import sqlalchemy as sa

from averted.project import PROJECT_DIR
from averted.publishing.mirror_register import REGISTER, SHORT_WAIT, Mirror


def rehearse(mirror: Mirror) -> None:
    """Where DDL commits, the schema and the empty register stay. Nothing else is changed."""
    connection = mirror.connection
    with mirror.transaction(SHORT_WAIT, in_turn=False):
        mirror.unregistered(_marts())
        is_new = REGISTER not in mirror.names()
    with mirror.transaction(SHORT_WAIT, in_turn=is_new):
        if is_new:
            mirror.create_register()
        connection.execute(mirror.register.update().where(sa.false()).values(run_id=None))
        # Skip tables with no transactions: until the copy converts them, they refuse this too.
        unsafe = mirror.dialect.unsafe_tables(connection)
        for name, (first, *_) in mirror.columns({REGISTER, *mirror.held()} - unsafe.keys()).items():
            table = sa.table(name, sa.column(first), schema=mirror.schema)
            connection.execute(
                table.insert().from_select([first], table.select().where(sa.false()))
            )
            connection.execute(table.delete().where(sa.false()))
        connection.rollback()


def _marts() -> list[str]:
    """The marts whose names are known without dbt: `config` can rename or disable a model."""
    models = (PROJECT_DIR / "models" / "marts").glob("*.sql")
    return [path.stem for path in models if "config(" not in path.read_text(encoding="utf-8")]
