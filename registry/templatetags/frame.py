from django import template
from django.template.base import Node, NodeList, Parser, Token
from django.template.context import Context

register = template.Library()


@register.tag
def same_for_role(parser: Parser, token: Token) -> Node:
    """Marks fixed text and links, which vary only by language, route and the reader's role.

    They are then rendered once, where they would otherwise cost more than a look-up's query.
    Nothing of a record or a person may stand inside.
    """
    content = parser.parse(("end_same_for_role",))
    parser.delete_first_token()
    return _SameForRole(content)


class _SameForRole(Node):
    def __init__(self, content: NodeList) -> None:
        self._content = content
        self._rendered: dict[tuple[object, ...], str] = {}

    def render(self, context: Context) -> str:
        if not (audience := context.get("audience")):
            return self._content.render(context)
        if audience not in self._rendered:
            self._rendered[audience] = self._content.render(context)
        return self._rendered[audience]
