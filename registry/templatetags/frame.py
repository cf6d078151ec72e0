from django import template
from django.template.base import Node, NodeList, Parser, Token
from django.template.context import Context

register = template.Library()


@register.tag
def same_for_visitors(parser: Parser, token: Token) -> Node:
    """Marks a part of the frame that varies only by language and route until someone signs in.

    It is then rendered once. The frame's links would otherwise cost more than a look-up's query.
    """
    content = parser.parse(("end_same_for_visitors",))
    parser.delete_first_token()
    return _SameForVisitors(content)


class _SameForVisitors(Node):
    def __init__(self, content: NodeList) -> None:
        self.nodelist = content
        self._rendered: dict[tuple[str, str], str] = {}

    def render(self, context: Context) -> str:
        request = context.get("request")
        if not request or not request.resolver_match or request.user.is_authenticated:
            return self.nodelist.render(context)
        key = (context["page_language"], request.resolver_match.route)
        if key not in self._rendered:
            self._rendered[key] = self.nodelist.render(context)
        return self._rendered[key]
