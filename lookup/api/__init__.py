from ninja import Router

from lookup.api import identities, rescue

router = Router()
router.add_router("", identities.router)
router.add_router("", rescue.router)
