from django import template
from django.template.context import RequestContext
from django.urls import reverse
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def nav_link(context: RequestContext, route: str, label: str) -> str:
    """A list item that links to a route, and says so when that is the present page."""
    url = reverse(route)
    if url == context.request.path:
        return format_html('<li><a href="{}" aria-current="page">{}</a></li>', url, label)
    return format_html('<li><a href="{}">{}</a></li>', url, label)
