"""Certification numbers of radio equipment, and the type designators of RSS-287."""

import re

from identities.formats._typed import tidy
from identities.formats.errors import Invalid, gettext_noop
from identities.formats.mmsi import Kind

DESIGNATORS = {
    "E1": gettext_noop("EPIRB, float-free"),
    "E2": gettext_noop("EPIRB, manually activated"),
    "E3": gettext_noop("EPIRB with AIS, float-free"),
    "E4": gettext_noop("EPIRB with AIS, manually activated"),
    "PL": gettext_noop("Personal locator beacon"),
    "PL1": gettext_noop("Personal locator beacon with AIS"),
    "A": gettext_noop("ELT, automatically ejected"),
    "AD": gettext_noop("ELT, automatic deployable"),
    "F": gettext_noop("ELT, fixed"),
    "AF": gettext_noop("ELT, automatic fixed"),
    "AP": gettext_noop("ELT, automatic portable"),
    "W": gettext_noop("ELT, water-activated"),
    "S": gettext_noop("ELT, survival"),
    "DT": gettext_noop("ELT, distress tracking"),
    "X": gettext_noop("Survivor locating device"),
    "X1": gettext_noop("Survivor locating device with AIS"),
    "X2": gettext_noop("Survivor locating device with DSC"),
    "X3": gettext_noop("Survivor locating device with AIS and DSC"),
}

_BEACON_TYPES = {"E": "epirb", "P": "plb", "X": "mob"}  # by first letter; the rest are ELTs
_DEVICE_TYPES = dict.fromkeys(("E3", "E4"), Kind.EPIRB_AIS) | dict.fromkeys(
    ("X1", "X2", "X3"), Kind.MOB
)
_CERTIFICATION = re.compile(
    r"(?:(?:IC|ISED|ISDE)(?:ID)?:?)?([0-9][0-9A-Z]{0,7}-[0-9A-Z][0-9A-Z-]{0,19})"
)


def parse_certification(text: str) -> str:
    """A certification number: the company's number, a hyphen and the product's."""
    found = _CERTIFICATION.fullmatch(tidy(text).replace(" ", ""))
    if not found:
        raise Invalid(
            gettext_noop(
                "Enter the certification number from the equipment's label, "
                "with its hyphen, such as 1234A-VHF100."
            )
        )
    return found[1]


def beacon_type_of(designator: str) -> str:
    """Which of epirb, plb, elt and mob a designator stands for."""
    code = tidy(designator)
    if code not in DESIGNATORS:
        raise Invalid(
            gettext_noop("Enter one of these type designators: %(codes)s."),
            codes=", ".join(DESIGNATORS),
        )
    return _BEACON_TYPES.get(code[0], "elt")


def device_type_of(designator: str) -> Kind | None:
    """The kind of identity that such equipment sends, if it is one that owners register."""
    return _DEVICE_TYPES.get(designator.strip().upper())
