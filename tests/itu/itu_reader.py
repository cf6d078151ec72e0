"""ITU's side, written from CM/24 and the documented layout. It uses none of the project's code."""

# For fields 1 to 34: the length of an occurrence, and how many there may be if more than one.
_TABLE = """50 7 6x2 9 13x8 5 3 3 2 9 2 3x2 2x2 5 3 5 4 4 4 200 50 7 10 7 7 200 30 30 30 4 100
15x15 9x10 9x10"""
LIMITS = [tuple(map(int, f"{entry}x1".split("x")[:2])) for entry in _TABLE.split()]


def read(content):
    """The records of a file, each checked. A field's number is its place."""
    text = content.decode("ascii")
    assert text == "" or text.endswith("\r\n")
    records = [line.split(";") for line in text.split("\r\n")[:-1]]
    for record in records:
        assert len(record) == 35 and record[0] in ("A", "M", "S")
        assert all(field.isprintable() for field in record)
        assert record[1] and record[7] and len(record[4]) == 9
        assert record[20] or not any(record[26:30])
        for field, (length, most) in zip(record[1:], LIMITS, strict=True):
            occurrences = field.split(",") if most > 1 else [field]
            assert len(occurrences) <= most and max(map(len, occurrences)) <= length
    assert len({record[4] for record in records}) == len(records)
    return records


class Bureau:
    def __init__(self):
        self.ships = {}

    def receive(self, content):
        for action, *fields in read(content):
            number = fields[3]
            assert (number in self.ships) == (action != "A"), f"{action} for {number}"
            if action == "S":
                del self.ships[number]
            else:
                self.ships[number] = [None, *fields]

    def prints(self, number):
        return number in self.ships or any(number in ship[33] for ship in self.ships.values())
