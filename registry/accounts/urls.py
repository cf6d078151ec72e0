from allauth.account.urls import urlpatterns as account_routes

from registry.accounts.access import public

urlpatterns = list(account_routes)
for _route in urlpatterns:
    public(_route.callback)
