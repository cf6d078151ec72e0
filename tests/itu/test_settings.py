import pytest
from django.core.exceptions import ImproperlyConfigured

from identities.tasks import prepare_itu_batches
from registry import environment
from registry.celery import app


def test_beat_prepares_batches_daily():
    schedule = app.conf.beat_schedule[prepare_itu_batches.task.name]["schedule"]
    assert (schedule.hour, schedule.minute, len(schedule.day_of_week)) == ({5}, {0}, 7)


def test_other_hours_can_be_set(monkeypatch):
    monkeypatch.setenv("NMID_ITU_HOURS", "05, 17")
    assert environment.hours("NMID_ITU_HOURS", 5) == {5, 17}


@pytest.mark.parametrize("value", ["24", ",", "a@example.org, b@example.org"])
def test_a_wrong_setting_is_named(monkeypatch, value):
    monkeypatch.setenv("NMID_WRONG", value)
    with pytest.raises(ImproperlyConfigured, match="NMID_WRONG must list hours"):
        environment.hours("NMID_WRONG", 5)
    with pytest.raises(ImproperlyConfigured, match="NMID_WRONG must be one e-mail"):
        environment.email("NMID_WRONG")
