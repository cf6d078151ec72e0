"""A length that is kept in metres, for someone who thinks in feet."""

METRES_IN_A_FOOT = 0.3048


def in_feet(metres: float) -> float | int:
    feet = round(metres / METRES_IN_A_FOOT, 1)
    return int(feet) if feet.is_integer() else feet


def whole_feet(metres: object) -> int | None:
    """If it was plainly given in feet: 7.92 is 26 ft, but 6.1 may well have been typed as it is."""
    if not isinstance(metres, float) or round(metres, 1) == metres:
        return None
    feet = round(metres / METRES_IN_A_FOOT)
    return feet if round(feet * METRES_IN_A_FOOT, 2) == metres else None
