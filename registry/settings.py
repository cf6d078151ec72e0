"""Django's settings, all derived from the environment. `docs/reference.md` lists the variables."""

from importlib.resources import files
from pathlib import Path
from urllib.parse import urlsplit

from django.utils.functional import lazy

from registry import OUR_PACKAGES, _redis_url
from registry import environment as env
from registry.profiles.loading import load_profile
from registry.secret import kept_secret_key

# A wheel carries the templates, styles and translations inside this package.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent

DATA_DIR = Path(env.text("NMID_DATA_DIR", "nmid-data")).resolve()
BASE_URL = env.base_url()
PROFILE = load_profile(env.text("NMID_PROFILE", "canada"))
REDIS_URL = _redis_url.redis_url()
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
    "registry.web.edge.EdgeMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "registry.web.static.StaticFilesMiddleware",
    "registry.web._streaming.WholeDownloadsMiddleware",
    "registry.db.write_queue.WritersInLineMiddleware",
    "registry.web.second_clicks.SecondClickMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    # These two come before the CSRF check, which reads the body.
    "registry.accounts.access.AccessRuleMiddleware",
    "registry.web.limits.BodyLimitMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "registry.accounts.middleware.SignedInMiddleware",
]

RATE_LIMITS = env.switch("NMID_RATE_LIMITS", True)
TRUSTED_PROXIES = env.networks("NMID_TRUSTED_PROXIES")
DATA_UPLOAD_MAX_MEMORY_SIZE = 1024 * 1024
CACHES = {"default": {"BACKEND": "registry.cache.backend.SharedCache"}}

_USES_TLS = BASE_URL.startswith("https:")
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _USES_TLS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _USES_TLS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _USES_TLS else 0
CSRF_COOKIE_HTTPONLY = True
CSRF_TRUSTED_ORIGINS = [BASE_URL]

_LOG_LEVEL = env.choice("NMID_LOG_LEVEL", "warning", "info").upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "registry.logs.JsonFormatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        # `registry.web` logs requests and their errors, without the address.
        "django.request": {"level": "CRITICAL"},
        **{package: {"level": _LOG_LEVEL} for package in OUR_PACKAGES},
    },
}

# An import changes existing records through this module, so that their paperwork follows.
FILE_UPDATES = "applications.services.file_updates"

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
                "registry.web.context_processors.site",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static", ("bootstrap", str(files("bootstrap") / "css"))]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 600

DATABASES = {"default": env.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
SESSIONS_FILE = DATA_DIR / "sessions.sqlite3"
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    SESSION_ENGINE = "registry.accounts.sessions"
else:
    SESSION_ENGINE = "registry.accounts._database_sessions"

ACCESS_LOG = "lookup.services.access_log.log_entry"
AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "start"
LOGOUT_REDIRECT_URL = "home"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
SIGN_IN_LIMITS = {"login_failed": "30/5m/ip,5/5m/key", "signup": "10/m/ip"}
ACCOUNT_RATE_LIMITS = SIGN_IN_LIMITS if RATE_LIMITS else False
ACCOUNT_ADAPTER = "registry.accounts.adapters.AccountAdapter"
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_EMAIL_NOTIFICATIONS = True
ACCOUNT_LOGIN_ON_EMAIL_CONFIRMATION = True
ACCOUNT_LOGIN_ON_PASSWORD_RESET = True
ACCOUNT_LOGIN_TIMEOUT = 3600
ACCOUNT_REAUTHENTICATION_METHODS = {"password", "mfa"}
ACCOUNT_REAUTHENTICATION_REQUIRED = True
MFA_ADAPTER = "registry.accounts.adapters.SecondFactorAdapter"
# Only lets someone with a second factor start a change of address: sign-in needs a verified one.
MFA_ALLOW_UNVERIFIED_EMAIL = True
MFA_TOTP_TOLERANCE = 1
_PASSWORD_CHECKS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_PASSWORD_CHECKS}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_PASSWORD_CHECKS}.CommonPasswordValidator"},
    {"NAME": f"{_PASSWORD_CHECKS}.UserAttributeSimilarityValidator"},
]

_LANGUAGE_NAMES = {"en": "English", "fr": "Français"}
LANGUAGES = [(code, _LANGUAGE_NAMES[code]) for code in PROFILE.languages]
LANGUAGE_CODE = PROFILE.languages[0]
FORMAT_MODULE_PATH = "registry._formats"
LOCALE_PATHS = [_ASSETS / "locale"]
TIME_ZONE = PROFILE.time_zone

vars().update(env.mail_server())
EMAIL_TIMEOUT = 15
ITU_EMAIL = env.email("NMID_ITU_EMAIL")
MAIL_DIR = DATA_DIR / "mail"
DEFAULT_FROM_EMAIL = env.email("NMID_MAIL_FROM") or f"no-reply@{urlsplit(BASE_URL).hostname}"

CELERY_BROKER_URL = REDIS_URL or "filesystem://localhost"
CELERY_BROKER_TRANSPORT = None if REDIS_URL else "registry.jobs.broker:Transport"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"global_keyprefix": REDIS_PREFIX}
    if REDIS_URL
    else dict.fromkeys(("data_folder_in", "data_folder_out", "control_folder"), DATA_DIR / "jobs")
)
CELERY_TIMEZONE = TIME_ZONE
