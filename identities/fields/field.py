from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from identities.fields.values import ValueType
from identities.formats.errors import Invalid

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Field:
    name: str
    label: "StrOrPromise"
    type: ValueType
    hint: "StrOrPromise" = ""
    public: bool = False
    autocomplete: str = ""

    def show(self, value: Any) -> str:
        """In the reader's language. A value that an import kept as typed is shown as typed."""
        try:
            parsed = self.type.read(value)
        except Invalid:
            return str(value)
        return "" if parsed is None else self.type.show(parsed)
