import pytest


@pytest.fixture
def limits_on(settings, tmp_path):
    """Rate limits as in production, counted from nothing."""
    settings.RATE_LIMITS = True
    settings.ACCOUNT_RATE_LIMITS = settings.SIGN_IN_LIMITS
    settings.DATA_DIR = tmp_path
