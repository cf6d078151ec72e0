"""Text that a page, a template, a spreadsheet, a mail header or an ITU file might act on."""

from applications.annexes import ANNEXES
from applications.annexes.questions import question_field
from identities.formats.errors import Invalid
from tests.support.paperwork import ANSWERS

ONE_LINE = "=1+1;\"'><script>{{ x }}"
TEXT = f"{ONE_LINE}\r\nBcc: a@b.zz"
WITH_NUL = "A\0B"
JUDGED_WITH_OTHERS = {"parent_application", "undisclosed_reason"}


def questions_of(letter):
    steps = [step.as_asked(new=True) for step in ANNEXES[letter].steps]
    return [question.name for step in steps for question in step.questions]


def awkward_answers(letter):
    """A valid application, with the text in every answer that takes it."""
    kind = ANNEXES[letter].kinds[0]
    names = set(questions_of(letter)) - JUDGED_WITH_OTHERS
    return ANSWERS[letter] | {name: TEXT for name in names if _takes_text(name, kind)}


def _takes_text(name, kind):
    try:
        question_field(name, kind).type.read(TEXT)
    except Invalid:
        return False
    return True
