"""Protection systems that guard nodes against attacks."""

from netcheck.reading.fields import Model, PositiveHours, about


class ProtectionSystem(Model):
    """A protection system."""

    min_time_to_breach: PositiveHours | None = about(
        "The least acceptable mean time to a breach.",
        "Наименьшая допустимая наработка до аварии.",
        default=None,
    )
