"""Awkward text, and a NUL, in one field at a time: each is refused clearly or stays text."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from applications.annexes import ANNEXES
from identities.fields import FIELDS
from identities.fields.lists import BEACON_PARTS
from tests.support.paperwork import PDF, body
from tests.sweeps import staying_text
from tests.sweeps.awkward import JUDGED_WITH_OTHERS, TEXT, WITH_NUL, awkward_answers, questions_of
from tests.sweeps.callers import undone
from tests.sweeps.markup import markup_of
from tests.sweeps.pages import ANNEX_FORMS, is_page, opened, submit


@pytest.mark.parametrize("letter", ANNEXES)
def test_every_answer_through_the_api(world, letter):
    """The world already holds the text in each answer that takes it. The rest must say no."""
    asked = set(questions_of(letter))
    taken = {name for name, value in awkward_answers(letter).items() if value == TEXT}
    for text, names in ((TEXT, asked - taken - JUDGED_WITH_OTHERS), (WITH_NUL, asked)):
        data = body(letter, **dict.fromkeys(names, text))
        response = _post(world, "owner", "api:file_application", data)
        assert response.status_code == 422
        assert response.json()["errors"].keys() == names


def test_every_other_field_of_the_api(world):
    filed = body()
    sent = [
        ("owner", "api:file_application", (), data)
        for text in (TEXT, WITH_NUL)
        for data in (
            *(filed | {name: text} for name in ("annex", "action", "number", text)),
            *(body(beacons=[{part: text}]) for part in (*BEACON_PARTS, text)),
            body(**{text: text}),
            body("C", parent_mmsi=None, parent_application=text),
        )
    ]
    reference = (world.clean.reference,)
    sent += [
        ("officer", "api:approve_application", reference, {name: WITH_NUL})
        for name in ("note", "number", "inmarsat", "conflicts", "disclose")
    ]
    sent.append(("officer", "api:reject_application", reference, {"reason": WITH_NUL}))
    for who, route, args, data in sent:
        response = _post(world, who, route, data, args)
        assert response.status_code == 422, data
        assert response.json()["errors"], data


def _post(world, who, route, data, args=()):
    with undone():
        return world.callers[who].ask("POST", reverse(route, args=args), data)


@pytest.mark.slow
def test_every_field_of_every_form(world):
    tried, unrefused = set(), []
    for visit, page in opened(world, "en"):
        for form in markup_of(page).forms if is_page(page) else ():
            names = {*form.values, *form.hidden, *form.files} - {"csrfmiddlewaretoken"}
            if new := {name for name in names if (visit.route, name) not in tried}:
                tried |= {(visit.route, name) for name in new}
                unrefused += _try_fields(world, visit, page, form, new)
    assert not unrefused
    assert {("step", "rig"), ("tokens", "name"), ("withheld", "file")} <= tried


def _try_fields(world, visit, page, form, names):
    """Yields each box that was sent a NUL and shows no error of its own."""
    # These long forms name every fault at once, so their fields are tried together.
    together = visit.route in (*ANNEX_FORMS, "import")
    button = form.buttons[0] if form.buttons and not together else {}
    valid = form.values | visit.sends | form.hidden | button
    for group in [names] if together else [{name} for name in names]:
        for text in (TEXT, WITH_NUL):
            typed = dict.fromkeys(group, text)
            typed |= {name: _file_named(text, visit) for name in group & set(form.files)}
            with undone():
                response = submit(world, visit, page, form, valid | typed)
            with staying_text.naming(f"{visit.path()}: {text!r} in {group}"):
                staying_text.check(response)
            if text == WITH_NUL and form.method == "POST":
                for name in group & set(form.boxes):
                    if f'_{name.partition("-")[0]}_error"' not in response.text:
                        yield visit.route, name


def _file_named(name, visit):
    content = visit.sends["file"].file.getvalue() if "file" in visit.sends else PDF
    return SimpleUploadedFile(f"{name}.csv", content)


def test_a_nul_in_an_imported_file_is_refused(world):
    """The world has the other text in every column."""
    upload = world.upload([{"number": "316006001", **dict.fromkeys(FIELDS, WITH_NUL)}])
    page = world.callers["supervisor"].ask("GET", reverse("import", args=[upload.pk]))
    assert "holds binary data" in page.text
