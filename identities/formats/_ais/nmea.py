"""A receiver's log of AIVDM and AIVDO sentences."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from pyais.exceptions import AISBaseException
from pyais.messages import AISSentence

from identities.formats._ais.messages import Message, moment_in, sent_imo_number, sent_text

_SENTENCE = re.compile(
    rb"[!$][A-Z0-9]{2}VD[MO],[1-9],[1-9],[0-9]*,\w?,[0-W`-w]*,[0-5]\*[0-9A-Fa-f]{2}"
)
_NO_AIS_MEANT = re.compile(rb"\s*(?:$|#|//|;)|(?!.*VD[MO],).*\$[A-Z]{3,8},")
_TAG_TIME = re.compile(rb"[\\,]c:([0-9]+)")
_TIME = re.compile(
    rb"(?<![\w.:-])(?:1[0-9]{9}(?:[0-9]{3}|\.[0-9]+)?(?!\w)"
    rb"|20[0-9]{2}([-/]?)[01][0-9]\1[0-3][0-9][T ][0-9:]{4,8}(?:\.[0-9]+)?"
    rb"(?:Z|[+-][0-9]{2}:?[0-9]{2})?)"
)
# The group of a tag block, or else the station, which the US Coast Guard puts at the end.
_GROUP = re.compile(rb"[\\,](?:g:[0-9]+-[0-9]+-|[0-9]G[0-9]:)(\w+)")
_STATION = re.compile(rb"[\\,]s:([^,*\\]+)|,([rbB]\w+)")
_MOST_BEGUN = 500
_TYPES = range(1, 29)
_WITH_TEXT = frozenset((5, 19, 21, 24))
# A shorter message has lost its end, and perhaps part of a name.
_LEAST_BITS = {**dict.fromkeys((1, 2, 3, 4, 9, 11, 18), 144), 5: 232, 19: 263, 21: 163, 24: 132}
_BITS_TO_THE_NUMBER = 38
_BITS_TO_A_NAMES_END = 160

_Begun = tuple[list[AISSentence], float | None]


class NmeaReader:
    def __init__(self) -> None:
        self.unreadable = 0
        """Lines that are no comment and no other NMEA sentence, and that gave no message."""
        self._begun: dict[tuple[bytes, str, int | None], _Begun] = {}

    def messages(self, lines: Iterable[bytes]) -> Iterator[Message]:
        for line in lines:
            found = _SENTENCE.search(line)
            sentence = _checked(found[0]) if found else None
            if not (found and sentence):
                self.unreadable += not _NO_AIS_MEANT.match(line)
                continue
            around = line[: found.start()] + b" " + line[found.end() :]
            parts, at = [sentence], _moment(around) if len(around) > 10 else None
            if sentence.frag_cnt > 1:
                parts, at = self._joined(sentence, around, at)
            if parts and (message := _message(AISSentence.assemble_from_iterable(parts), at)):
                yield message
            else:
                self.unreadable += len(parts)
        self.unreadable += sum(len(parts) for parts, _at in self._begun.values())
        self._begun.clear()

    def _joined(self, part: AISSentence, around: bytes, at: float | None) -> _Begun:
        """No parts until the last has come. Stations in one feed reuse each other's serials."""
        begun, source = self._begun, _GROUP.search(around) or _STATION.search(around)
        key = (b"".join(source.groups(b"")) if source else b"", part.channel, part.seq_id)
        if part.frag_num == 1:
            self._give_up(next(iter(begun)) if len(begun) >= _MOST_BEGUN else key)
            self._give_up(key)
            begun[key] = [part], at
            return [], None
        if not source and key not in begun:  # Some feeds tag only a message's first part.
            key = next((other for other in reversed(begun) if other[1:] == key[1:]), key)
        parts, first_at = begun.get(key, ([], None))
        if len(parts) + 1 != part.frag_num or parts[0].frag_cnt != part.frag_cnt:
            self.unreadable += 1
            return [], None
        parts.append(part)
        if part.frag_num < part.frag_cnt:
            return [], None
        del begun[key]
        return parts, first_at or at

    def _give_up(self, key: tuple[bytes, str, int | None]) -> None:
        self.unreadable += len(self._begun.pop(key, ([], None))[0])


def _checked(text: bytes) -> AISSentence | None:
    try:
        sentence = AISSentence(text)
    except (AISBaseException, ValueError):
        return None
    return sentence if sentence.is_valid else None


def _moment(around: bytes) -> float | None:
    if tag := _TAG_TIME.search(around):
        return moment_in(tag[1].decode())
    found = _TIME.search(around)
    return moment_in(found[0].decode()) if found else None


def _message(sentence: AISSentence, at: float | None) -> Message | None:
    kind, bits = sentence.ais_id, sentence.bv
    if kind not in _TYPES or len(bits) < _LEAST_BITS.get(kind, _BITS_TO_THE_NUMBER):
        return None
    if kind not in _WITH_TEXT:  # So a position is never even decoded.
        return Message(bits.get(8, 30), at)
    try:
        said: Any = sentence.decode()
    except (AISBaseException, ValueError):
        return None
    name = said.full_name if kind == 21 else getattr(said, "shipname", "")
    if name and len(bits) < _BITS_TO_A_NAMES_END:
        name = ""
    return Message(
        said.mmsi,
        at,
        sent_text(name or ""),
        sent_text(getattr(said, "callsign", "") or ""),
        sent_imo_number(str(getattr(said, "imo", ""))),
    )
