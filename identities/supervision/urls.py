from django.urls import path

from identities.supervision.views import ais_logs, editions, withheld_numbers

urlpatterns = [
    path("ais/", ais_logs.ais_logs, name="ais-logs"),
    path("ais/<int:pk>/", ais_logs.ais_log, name="ais-log"),
    path("editions/", editions.edition_list, name="editions"),
    path("editions/<int:pk>/remove/", editions.remove_edition, name="edition-remove"),
    path("withheld/", withheld_numbers.withheld_list, name="withheld"),
    path("withheld/<int:pk>/", withheld_numbers.withholding, name="withholding"),
]
