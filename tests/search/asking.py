from identities.search.finding import search
from identities.search.query import read_query
from identities.search.scope import Scope


def found(text, everything=False, page=1, **filters):
    """Each record found, with why."""
    hits = search(read_query(text), Scope(everything, **filters), page).hits
    return [(hit.record, hit.match) for hit in hits]


def records(text, **options):
    return [record for record, _match in found(text, **options)]
