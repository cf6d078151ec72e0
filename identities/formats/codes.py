"""ITU's codes for ship stations, from CPC-2-3-07 (Annexes G and H) and CM/24."""

from decimal import Decimal

from identities.formats._code_table import CodeTable
from identities.formats._vessel_classes import GENERAL_CLASSES, INDIVIDUAL_CLASSES
from identities.formats.errors import gettext_noop

__all__ = [
    "GENERAL_CLASSES",
    "INDIVIDUAL_CLASSES",
    "POSITION_FIXING",
    "SERVICES",
    "SERVICE_HOURS",
    "SERVICE_NATURES",
    "TELEGRAPHY_BANDS",
    "TELEPHONY_BANDS",
    "TONNAGE_BY_LENGTH",
    "CodeTable",
    "pleasure_craft_tonnage",
]

SERVICE_NATURES = CodeTable(
    gettext_noop("Nature of service"),
    {
        "CO": gettext_noop("Official correspondence only"),
        "CP": gettext_noop("Public correspondence"),
        "CR": gettext_noop("Limited public correspondence"),
        "CV": gettext_noop("Correspondence of a private agency"),
        "OT": gettext_noop("Operational traffic only"),
    },
    spellings={
        "CO": (
            "official correspondence|official correspondance|correspondance officielle|"
            "station open to official correspondence exclusively|"
            "correspondance officielle seulement"
        ),
        "CP": (
            "public correspondance|correspondance publique|station open to public correspondence"
        ),
        "CR": (
            "limited public correspondance|correspondance publique restreinte|"
            "station open to limited public correspondence"
        ),
        "CV": (
            "correspondance of a private agency|correspondance d'une entreprise privée|"
            "station open exclusively to correspondence of a private agency"
        ),
        "OT": (
            "operational traffic|operational traffic of the service concerned|"
            "trafic d'exploitation|"
            "station open exclusively to operational traffic of the service concerned|"
            "trafic d'exploitation seulement"
        ),
    },
)

SERVICES = CodeTable(
    gettext_noop("Services available"),
    {
        "C": gettext_noop("Radiotelephone calls"),
        "D": gettext_noop("Radiotelex calls"),
        "O": gettext_noop("OBS messages (voluntary observing ship)"),
        "P": gettext_noop("Facsimile communications"),
        "R": gettext_noop("Radiotelegrams"),
    },
    spellings={
        "C": "radiotelephone|communications radiotéléphoniques|appels radiotéléphoniques",
        "D": "radiotelex|communications radiotélex|appels radiotélex",
        "O": "OBS|OBS messages|messages OBS|messages OBS (navire d'observation bénévole)",
        "P": "facsimile|fax|télécopie|communications par télécopie",
        "R": "radiotélégrammes",
    },
)

SERVICE_HOURS = CodeTable(
    gettext_noop("Hours of service"),
    {
        "H24": gettext_noop("24-hour continuous service"),
        "H16": gettext_noop("16-hour service"),
        "H8": gettext_noop("8-hour service"),
        "HX": gettext_noop("Intermittent service, or no set hours"),
        "HJ": gettext_noop("Day service"),
        "HN": gettext_noop("Night service"),
    },
    spellings={
        "H24": (
            "24|24 h|24 hours|continuous|continuous 24 hour service|service continu|"
            "service permanent|service continu de 24 heures"
        ),
        "H16": (
            "16|16 h|16 hours|service de 16 heures|"
            "16-hour service provided by a ship station of the second category"
        ),
        "H8": (
            "8|8 h|8 hours|service de 8 heures|"
            "8-hour service provided by a ship station of the third category"
        ),
        "HX": (
            "intermittent|intermittent service|intermittent 24 hour service|service intermittent|"
            "intermittent service throughout 24 hours, or station having no specific working hours|"
            "service intermittent ou sans horaire fixe"
        ),
        "HJ": "day|service de jour",
        "HN": "night|service de nuit",
    },
)

TELEGRAPHY_BANDS = CodeTable(
    gettext_noop("Telegraphy frequency bands"),
    {
        "S": gettext_noop("Maritime mobile-satellite service bands"),
        "W": gettext_noop("Bands between 110 and 160 kHz"),
        "X": gettext_noop("Bands between 415 and 535 kHz"),
        "Y": gettext_noop("Bands between 1,605 and 4,000 kHz"),
        "Z": gettext_noop("Bands between 4,000 and 27,500 kHz"),
    },
    spellings={
        "S": (
            "frequency bands used in the maritime mobile-satellite service|satellite|"
            "bandes du service mobile maritime par satellite"
        ),
        "W": "between 110 and 160 kHz|110-160 kHz|entre 110 et 160 kHz|bandes entre 110 et 160 kHz",
        "X": "between 415 and 535 kHz|415-535 kHz|entre 415 et 535 kHz|bandes entre 415 et 535 kHz",
        "Y": (
            "between 1,605 and 4,000 kHz|1,605-4,000 kHz|entre 1,605 et 4,000 kHz|"
            "bandes entre 1 605 et 4 000 kHz"
        ),
        "Z": (
            "between 4,000 and 27,500 kHz|4,000-27,500 kHz|entre 4,000 et 27,500 kHz|"
            "bandes entre 4 000 et 27 500 kHz"
        ),
    },
)

TELEPHONY_BANDS = CodeTable(
    gettext_noop("Telephony frequency bands"),
    {
        "S": gettext_noop("Maritime mobile-satellite service bands"),
        "T": gettext_noop("Bands between 1,605 and 4,000 kHz"),
        "U": gettext_noop("Bands between 4,000 and 27,500 kHz"),
        "V": gettext_noop("Bands between 156 and 174 MHz"),
    },
    spellings={
        "S": (
            "frequency bands used in the maritime mobile-satellite service|satellite|"
            "bandes du service mobile maritime par satellite"
        ),
        "T": (
            "between 1,605 and 4,000 kHz|1,605-4,000 kHz|entre 1,605 et 4,000 kHz|MF|"
            "bandes entre 1 605 et 4 000 kHz"
        ),
        "U": (
            "between 4,000 and 27,500 kHz|4,000-27,500 kHz|entre 4,000 et 27,500 kHz|HF|"
            "bandes entre 4 000 et 27 500 kHz"
        ),
        "V": (
            "between 156 and 174 MHz|156-174 MHz|entre 156 et 174 MHz|VHF|"
            "bandes entre 156 et 174 MHz"
        ),
    },
)

# Numbered as on Annex G, which differs from the codes in AIS messages.
POSITION_FIXING = CodeTable(
    gettext_noop("Position-fixing devices"),
    {
        "1": gettext_noop("Undefined"),
        "2": gettext_noop("GPS"),
        "3": gettext_noop("GLONASS"),
        "4": gettext_noop("Combined GPS and GLONASS"),
        "5": gettext_noop("LORAN-C"),
        "6": gettext_noop("Chayka"),
        "7": gettext_noop("Integrated navigation system"),
        "8": gettext_noop("Surveyed"),
        "9": gettext_noop("Galileo"),
    },
    spellings={
        "1": "non défini",
        "4": (
            "combined GPS/GLONASS|combines GPS/GLONASS|GPS/GLONASS combinés|GPS et GLONASS combinés"
        ),
        "5": "LORAN",
        "6": "Tchaïka",
        "7": "système de navigation intégré",
        "8": "position levée|position établie par levé",
    },
)

# A pleasure craft shorter than so many metres has this gross tonnage. The last row includes 12 m.
TONNAGE_BY_LENGTH = (
    (Decimal("8.5"), 5),
    (Decimal("9"), 6),
    (Decimal("9.5"), 7),
    (Decimal("10"), 8),
    (Decimal("10.5"), 10),
    (Decimal("11"), 11),
    (Decimal("11.5"), 13),
    (Decimal("12"), 15),
)


def pleasure_craft_tonnage(length_m: Decimal | float) -> int | None:
    """The tonnage that Annex H gives a pleasure craft, or None above 12 m."""
    for limit, tonnage in TONNAGE_BY_LENGTH:
        if length_m < limit:
            return tonnage
    longest, tonnage = TONNAGE_BY_LENGTH[-1]
    return tonnage if length_m == longest else None
