import pytest

from registry.accounts.models import Office
from registry.profiles.loading import load_profile


@pytest.fixture
def adopt_profile(db, settings):
    """Makes the empty register that of another administration, with its offices."""

    def adopt(name):
        settings.PROFILE = profile = load_profile(name)
        settings.TIME_ZONE = profile.time_zone
        Office.objects.all().delete()
        for office in profile.offices:
            Office.objects.create(code=office.code, name=office.name, provinces=office.provinces)

    return adopt
