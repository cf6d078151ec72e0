"""The shapes of the answers. Operations write JSON directly, and tests hold them to these."""

from typing import Any, Literal

from ninja import Field, Schema
from pydantic import ConfigDict

from identities.formats.mmsi import Kind
from identities.search._free_text.clues import ClueKind
from identities.search.matches import Match

_AS_TYPED = "Text only where an import kept a doubtful value, which the public is never given."


class Outline(Schema):
    number: str | None = Field(description="Null for a station that is only applied for.")
    kind: Kind | None = Field(description="Null, like all below, in a public cancelled record.")
    status: Literal["active", "cancelled", "pending"]
    name: str | None
    call_sign: str | None
    general_class: str | None
    individual_class: str | None
    individual_class_2: str | None
    length_m: float | str | None = Field(description=_AS_TYPED)
    gross_tonnage: float | str | None = Field(description=_AS_TYPED)
    official_number: str | None
    imo_number: str | None
    id: int | None = Field(None, description="For rescuers and staff: the record's lasting key.")
    reference: str | None = Field(None, description="Of a pending application.")


class Record(Outline):
    """Its owner, staff and rescuers also get every private answer, under the answer's name."""

    model_config = ConfigDict(extra="allow")

    assigned_on: str | None = None
    cancelled_on: str | None = None
    cancel_reason: str | None = None
    confirmed_at: str | None = Field(None, description="When the owner last vouched for it.")
    unconfirmed: bool | None = Field(None, description="The owner was asked and did not answer.")
    unreachable: bool | None = Field(
        None,
        description="There is no telephone to call, or the owner could not be asked to confirm.",
    )
    flagged: list[str] | None = Field(None, description="The answers that await staff.")
    pending_sales: list[dict[str, Any]] | None = Field(
        None, description="For rescuers and staff: a buyer's contacts, `reported_at`, `disputed`."
    )
    rescuer_notes: list[dict[str, Any]] | None = Field(
        None, description="For rescuers and staff: the `at` and `text` of each that is still open."
    )
    earlier_owners: list[dict[str, Any]] | None = Field(
        None, description="For rescuers and staff: their contacts and `until`, the latest first."
    )


class Identity(Record):
    others: list[Record] | None = Field(
        None, description="For rescuers and staff: the number's other records, past and pending."
    )


class _Clue(Schema):
    kind: ClueKind
    value: str


class _Agreement(_Clue):
    match: Match


class _Pointer(_Clue):
    number: str = Field(description="Of the record that this fact points to.")
    id: int


class _Position(Schema):
    latitude: float
    longitude: float
    label: str | None


class _Alert(Schema):
    source: Literal["dsc", "ais", "cospas_sarsat"]
    title: str
    distress: bool
    number: str | None = Field(description="Of the casualty, or the station that it is about.")
    sender: str | None = Field(description="Only if that is another station, as in a relay.")
    nature: str | None
    positions: list[_Position]
    time: str | None = Field(description="In UTC, as the alert gives it.")
    message: str | None
    doubts: list[str] = Field(description="Such as a wrong checksum.")


class _Explanation(Schema):
    heading: str
    advice: str
    facts: list[tuple[str, str]]


class _Heard(Schema):
    """As a line of `nmid check-ais --format jsonl`, which may have more."""

    model_config = ConfigDict(extra="allow")

    number: str
    finding: str
    messages: int
    heard: str | None = Field(None, description="The name that was sent.")
    points_to: str | None = Field(None, description="The number of the record that it may be.")


class Item(Outline):
    match: Match
    guess: bool = Field(description="It is not what was asked for, only close to it.")
    agrees: list[_Agreement] | None = Field(None, description="In a search by several facts.")
    differs: list[_Clue] | None = Field(None, description="The facts that its record gainsays.")


class Items(Schema):
    items: list[Item]
    next: str | None
    read_as: list[_Clue] | None = Field(
        None, description="With what follows, for rescuers and staff: what was picked out of `q`."
    )
    alerts: list[_Alert] | None = None
    conflict: list[_Pointer] | None = Field(
        None, description="Empty, or the facts that point to different stations."
    )
    explanations: list[_Explanation] | None = Field(
        None, description="Of a number that has no record: withheld, foreign, a factory default."
    )
    heard_on_ais: list[_Heard] | None = Field(
        None, description="What AIS logs have shown of a number that has no record."
    )


class PendingRecords(Schema):
    items: list[Record]
    next: str | None


class ChangedRecords(Schema):
    items: list[Record]
    cursor: str = Field(description="Keep it once the items are stored, and send it next time.")
    next: str | None = Field(description="Null when nothing more has changed for now.")


class Decoded(Schema):
    valid: bool
    kind: Kind | Literal["beacon"] | None
    number: str | None
    mid: str | None
    country: str | None = Field(description="An ISO 3166 code.")
    problem: str | None
    subtype: str | None = None
    reserved: str | None = Field(None, description="What it means, if no station may hold it.")
    maker: str | None = None
    serial: str | int | None = Field(None, description="A device's is text, a beacon's a number.")
    hex_id: str | None = None
    beacon_type: str | None = None
    mmsi: str | None = None
    call_sign: str | None = None
    tac: int | None = None
    protocol: str | None = None
    is_test: bool | None = None
    long_form: str | None = Field(None, description="A device's twelve characters, if given so.")
    notes: list[str] | None = Field(None, description="What rests on secondary sources.")
