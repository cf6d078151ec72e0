"""Django's settings, all derived from the environment. `docs/reference.md` lists the variables."""

from importlib.resources import files
from pathlib import Path
from urllib.parse import urlsplit

from django.utils.functional import lazy

from registry import environment as env
from registry.profiles.loading import load_profile
from registry.secret import kept_secret_key

# A wheel carries the templates, styles and translations inside this package.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent

DATA_DIR = Path(env.text("NMID_DATA_DIR", "nmid-data")).resolve()
BASE_URL = env.base_url()
PROFILE = load_profile(env.text("NMID_PROFILE", "canada"))
REDIS_URL = env.url("REDIS_URL", "redis", "rediss")
REDIS_PREFIX = env.text("NMID_REDIS_PREFIX", "nmid:")
DEMO = env.switch("NMID_DEMO", False)
DEBUG = env.switch("NMID_DEBUG", False)
# Lazy, so that a command which signs nothing leaves no data folder behind.
SECRET_KEY = env.text("NMID_SECRET_KEY") or lazy(kept_secret_key, str)(DATA_DIR)
ALLOWED_HOSTS = [urlsplit(BASE_URL).hostname, "localhost", "127.0.0.1", "[::1]"]

INSTALLED_APPS = [
    "lookup",
    "applications",
    "identities",
    "registry",
    "registry.accounts",
    "registry.jobs",
    "registry.mail",
    "allauth",
    "allauth.account",
    "allauth.mfa",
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
    "allauth.account.middleware.AccountMiddleware",
    "registry.accounts.access.AccessRuleMiddleware",
]

ROOT_URLCONF = "registry.urls"
CSRF_FAILURE_VIEW = "registry.web.problems.stale_form"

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

DATABASES = {"default": env.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "start"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "mandatory"

_LANGUAGE_NAMES = {"en": "English", "fr": "Français"}
LANGUAGES = [(code, _LANGUAGE_NAMES[code]) for code in PROFILE.languages]
LANGUAGE_CODE = PROFILE.languages[0]
LOCALE_PATHS = [_ASSETS / "locale"]
TIME_ZONE = PROFILE.time_zone

vars().update(env.mail_server())
EMAIL_TIMEOUT = 15
MAIL_DIR = DATA_DIR / "mail"
DEFAULT_FROM_EMAIL = env.text("NMID_MAIL_FROM", f"no-reply@{urlsplit(BASE_URL).hostname}")

CELERY_BROKER_URL = REDIS_URL or "filesystem://"
CELERY_BROKER_TRANSPORT = None if REDIS_URL else "registry.jobs.broker:Transport"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"global_keyprefix": REDIS_PREFIX}
    if REDIS_URL
    else dict.fromkeys(("data_folder_in", "data_folder_out", "control_folder"), DATA_DIR / "jobs")
)
CELERY_TIMEZONE = TIME_ZONE
