from ninja import Schema


class Problem(Schema):
    detail: str


class InvalidProblem(Problem):
    errors: dict[str, list[str]]


def errors(*statuses: int) -> dict[int, type[Problem]]:
    """Error answers for an operation's `response=`, with those that any operation can give."""
    return {
        status: InvalidProblem if status == 422 else Problem
        for status in sorted({400, 401, 413, 503, *statuses})
    }
