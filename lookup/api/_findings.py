"""How a text was read, as the API gives it to rescuers and staff."""

from django.utils.translation import gettext as _

from identities.ais._rows import rows_of
from identities.formats._alerts import Alert
from identities.search._free_text.clues import Clue
from identities.search._free_text.weighing import WeighedHit
from lookup.presentation.explanations import Explanation
from lookup.serializers import Data
from lookup.services.search import Found


def findings_data(found: Found, explanations: list[Explanation]) -> Data:
    return {
        "read_as": list(map(_clue, found.read_as)),
        "alerts": list(map(_alert, found.alerts)),
        "conflict": [
            _clue(clue) | {"number": record.number, "id": record.pk}
            for clue, record in found.conflict
        ],
        "heard_on_ais": list(rows_of(found.heard)),
        "explanations": [
            {"heading": each.desk_heading, "advice": each.desk_advice, "facts": each.facts}
            for each in explanations
        ],
    }


def agreement_data(hit: object) -> Data:
    if not isinstance(hit, WeighedHit):
        return {}
    agrees = [_clue(clue) | {"match": match} for clue, match in hit.agreeing]
    return {"agrees": agrees, "differs": list(map(_clue, hit.gainsaid))}


def _clue(clue: Clue) -> Data:
    return {"kind": clue.kind, "value": clue.value}


def _alert(alert: Alert) -> Data:
    return {
        "source": alert.source,
        "title": _(alert.title),
        "distress": alert.is_distress,
        "number": alert.number or None,
        "sender": alert.sender or None,
        "nature": _(alert.nature) if alert.nature else None,
        "positions": [
            {
                "latitude": round(each.latitude, 6),
                "longitude": round(each.longitude, 6),
                "label": _(each.label) if each.label else None,
            }
            for each in alert.positions
        ],
        "time": alert.time or None,
        "message": alert.message or None,
        "doubts": list(map(_, alert.doubts)),
    }
