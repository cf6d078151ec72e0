from django import template

from identities.ais import _wording as wording

register = template.Library()
for _words in (wording.what_was_sent, wording.support, wording.remark, wording.evidence):
    register.filter(_words)
