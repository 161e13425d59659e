"""Why a result could not be published. In each case what was published before is unchanged."""


class PublishError(Exception):
    """The release could not be written; the message says why and what to do."""


class WriteError(PublishError):
    """The disk refused a write; the same release may be written later."""


class HistoryError(PublishError):
    """The stored history cannot be carried forward, so nothing may replace it."""


class FolderError(PublishError):
    """The output folder that was named cannot be used."""


class UnusableMirrorError(PublishError):
    """The mirror's address, rights or tables allow no copy, so nothing was built."""


class MirrorError(PublishError):
    """The release is published in the folder, but not in the mirror."""
