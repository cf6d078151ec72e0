"""Which tables and columns a backup holds."""

from django.apps.registry import Apps
from django.db.models import Model

# Sessions expire. Migrating makes content types and permissions again, and we use neither.
_LEFT_OUT = ("auth", "contenttypes", "sessions")


def tables_of(apps: Apps) -> list[type[Model]]:
    models = apps.get_models(include_auto_created=True)
    own = (model for model in models if model._meta.managed and not model._meta.proxy)
    return sorted(own, key=lambda model: model._meta.label_lower)


def kept_tables(apps: Apps) -> dict[str, type[Model]]:
    kept = (model for model in tables_of(apps) if model._meta.app_label not in _LEFT_OUT)
    return {model._meta.label_lower: model for model in kept}


def columns_of(model: type[Model]) -> list[str]:
    return [field.attname for field in model._meta.local_concrete_fields if not field.generated]
