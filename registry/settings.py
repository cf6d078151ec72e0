"""Django's settings, all derived from the environment. `docs/reference.md` lists the variables."""

from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.utils.functional import lazy

from registry.profiles.loading import load_profile
from registry.secret import kept_secret_key

env = environ.Env()

# A wheel carries the templates, styles and translations inside this package.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent

DATA_DIR = Path(env.str("NMID_DATA_DIR", "") or "nmid-data").resolve()
BASE_URL = (env.str("NMID_BASE_URL", "") or "http://127.0.0.1:8000").rstrip("/")
PROFILE = load_profile(env.str("NMID_PROFILE", "") or "canada")
REDIS_URL = env.str("REDIS_URL", "")
DEMO = env.bool("NMID_DEMO", False)
DEBUG = env.bool("NMID_DEBUG", False)
# Lazy, so that a command which signs nothing leaves no data folder behind.
SECRET_KEY = env.str("NMID_SECRET_KEY", "") or lazy(kept_secret_key, str)(DATA_DIR)
ALLOWED_HOSTS = [urlsplit(BASE_URL).hostname, "localhost", "127.0.0.1", "[::1]"]

INSTALLED_APPS = [
    "lookup",
    "applications",
    "identities",
    "registry",
    "registry.accounts",
    "registry.mail",
    "crispy_forms",
    "crispy_bootstrap5",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "registry.accounts.access.AccessRuleMiddleware",
]

ROOT_URLCONF = "registry.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "registry.context.site",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static", ("bootstrap", str(files("bootstrap") / "css"))]
WHITENOISE_USE_FINDERS = True


def _database() -> dict[str, Any]:
    url = env.str("DATABASE_URL", "")
    database: dict[str, Any] = (
        env.db_url_config(url)
        if url
        else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "nmid.sqlite3"}
    )
    options = database.setdefault("OPTIONS", {})
    if database["ENGINE"].endswith("sqlite3"):
        # Without IMMEDIATE, a transaction that reads and then writes fails instead of waiting.
        options.update(
            transaction_mode="IMMEDIATE", timeout=20, init_command="PRAGMA journal_mode=WAL"
        )
        database["CONN_MAX_AGE"] = None
    else:
        options["pool"] = {"min_size": 1, "max_size": 8, "timeout": 10}
    return database


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "/en/accounts/login/"

_LANGUAGE_NAMES = {"en": "English", "fr": "Français"}
LANGUAGES = [(code, _LANGUAGE_NAMES[code]) for code in PROFILE.languages]
LANGUAGE_CODE = PROFILE.languages[0]
LOCALE_PATHS = [_ASSETS / "locale"]
TIME_ZONE = PROFILE.time_zone
