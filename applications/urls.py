from django.urls import path

from applications.dashboard.views import dashboard

urlpatterns = [
    path("supervision/", dashboard, name="dashboard"),
]
