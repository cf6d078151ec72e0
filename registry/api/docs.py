"""The API's reference page, drawn on the server from its OpenAPI description."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from registry.accounts.access import public
from registry.api.root import api

Json = dict[str, Any]


@public
@require_safe
def api_docs(request: HttpRequest) -> HttpResponse:
    described = api.get_openapi_schema()
    operations = [
        _operation(method, path, operation)
        for path, methods in described["paths"].items()
        for method, operation in methods.items()
    ]
    shapes = [
        {"name": name, "type": _type(schema), "fields": _fields(schema)}
        for name, schema in sorted(described["components"]["schemas"].items())
    ]
    return render(request, "api/docs.html", {"operations": operations, "shapes": shapes})


def _operation(method: str, path: str, operation: Json) -> Json:
    return {
        "route": f"{method.upper()} {path}",
        "summary": operation["summary"],
        "description": operation.get("description", ""),
        "needs_token": {} not in operation.get("security", []),
        "parameters": [
            {**parameter, "type": _type(parameter["schema"])}
            for parameter in operation["parameters"]
        ],
        "body": _content_type(operation.get("requestBody", {})),
        "answers": _answers(operation["responses"]),
    }


def _answers(responses: Json) -> list[Json]:
    """The statuses, grouped by the shape of their body."""
    statuses: dict[str, list[str]] = {}
    for status, answer in responses.items():
        statuses.setdefault(_content_type(answer), []).append(str(status))
    return [{"status": ", ".join(group), "type": shape} for shape, group in statuses.items()]


def _fields(schema: Json) -> list[Json]:
    return [
        {
            "name": name,
            "type": _type(field),
            "required": name in schema.get("required", ()),
            "description": field.get("description", ""),
        }
        for name, field in schema.get("properties", {}).items()
    ]


def _content_type(message: Json) -> str:
    return " | ".join(_type(body["schema"]) for body in message.get("content", {}).values())


def _type(schema: Json) -> str:
    if "$ref" in schema:
        return str(schema["$ref"].rpartition("/")[2])
    if "enum" in schema:
        return " | ".join(f'"{value}"' for value in schema["enum"])
    if options := schema.get("anyOf") or schema.get("oneOf") or schema.get("allOf"):
        return " | ".join(map(_type, options))
    if "items" in schema:
        return f"[{_type(schema['items'])}]"
    return str(schema.get("format") or schema.get("type", "any"))
