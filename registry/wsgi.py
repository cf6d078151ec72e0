import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "registry.settings")

application = get_wsgi_application()
# Importing the views now spares the first visitor the wait.
get_resolver().url_patterns  # noqa: B018
