"""Reading fields out of a 406 MHz beacon's bits."""

from dataclasses import dataclass

_BAUDOT = dict(
    zip(
        bytes.fromhex(
            "38 33 2E 32 30 36 2B 25 2C 3A 3E 29 27 26 23 2D 3D 2A 34 21 3C 2F 39 37 35 31"
            "24 18 17 0D 1D 19 10 0A 01 15 1C 0C 03"
        ),
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ -/0123456789",
        strict=True,
    )
)
_BCD = "0123456789 ?????"


@dataclass(frozen=True, slots=True)
class Bits:
    """Bits under the numbers that the standards give them, of which `last` is the lowest."""

    value: int
    last: int

    def number(self, first: int, last: int) -> int:
        return (self.value >> (self.last - last)) & ((1 << (last - first + 1)) - 1)

    def baudot(self, first: int, last: int) -> str:
        return "".join(_BAUDOT.get(code, "?") for code in self._codes(first, last, 6))

    def short_baudot(self, first: int, last: int) -> str:
        return "".join(_BAUDOT.get(code | 0b100000, "?") for code in self._codes(first, last, 5))

    def bcd(self, first: int, last: int) -> str:
        return "".join(_BCD[code] for code in self._codes(first, last, 4))

    def address(self, first: int) -> str:
        """An aircraft's 24-bit address."""
        return f"{self.number(first, first + 23):06X}"

    def _codes(self, first: int, last: int, width: int) -> list[int]:
        return [self.number(start, start + width - 1) for start in range(first, last, width)]
