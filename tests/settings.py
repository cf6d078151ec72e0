"""The real settings, pointed at a data folder and a database of this run's own."""

import atexit
import os
import secrets
import shutil
import tempfile

from hatch_build import compile_catalogue

_data_dir = tempfile.mkdtemp(prefix="nmid-test-")
atexit.register(shutil.rmtree, _data_dir, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith(("NMID_", "CELERY_", "EMAIL_URL"))]:
    del os.environ[_name]
os.environ.update(NMID_DATA_DIR=_data_dir, NMID_RATE_LIMITS="off")

from registry.settings import *  # noqa: E402, F403
from registry.settings import DATABASES, LOCALE_PATHS  # noqa: E402

for _catalogue in LOCALE_PATHS[0].glob("*/LC_MESSAGES/*.po"):
    _compiled = _catalogue.with_suffix(".mo")
    if not _compiled.exists() or _compiled.stat().st_mtime < _catalogue.stat().st_mtime:
        compile_catalogue(_catalogue)

# SQLite in a file, as in production: threads and other processes must see the same database.
_on_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
DATABASES["default"]["TEST"] = {
    "NAME": f"{_data_dir}/test.sqlite3" if _on_sqlite else f"nmid_test_{secrets.token_hex(6)}"
}
# Jobs queued in this process go nowhere: a test calls the job, or starts a real site.
CELERY_BROKER_URL = "memory://"
CELERY_BROKER_TRANSPORT = None
CELERY_BROKER_TRANSPORT_OPTIONS = {}
REDIS_URL = ""
# Otherwise every test client would list the static files.
WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
