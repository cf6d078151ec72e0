from django.urls import path

from identities.supervision import editions, withheld

urlpatterns = [
    path("editions/", editions.edition_list, name="editions"),
    path("editions/<int:pk>/remove/", editions.remove_edition, name="edition-remove"),
    path("withheld/", withheld.withheld_list, name="withheld"),
    path("withheld/<int:pk>/", withheld.withholding, name="withholding"),
]
