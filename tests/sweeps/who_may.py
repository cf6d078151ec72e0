"""Who may use each route, and how. It is written from the rules, and never derived from the views.

Whatever an address names is the owner's, so "stranger" is another owner. The "manager" and the
"helper" act for the owner, "removed" once did, and the invitation to "expired" has run out.
"""

SUPERVISOR = {"supervisor"}
STAFF = {"officer", "supervisor"}
READERS = {"rescuer", *STAFF}
OWNER = {"owner"}
MANAGERS = {"owner", "manager"}
MEMBERS = {"helper", *MANAGERS}
APPLICANTS = {"stranger", "removed", "expired", *MEMBERS, *READERS}
SIGNED_IN = APPLICANTS | READERS
EVERYONE = {"visitor", *SIGNED_IN}

READ = {"GET", "HEAD"}
SEND = {"POST"}
BOTH = READ | SEND
GET = {"GET"}

_TABLE = [
    (EVERYONE, READ, "home choose choose-at not-eligible forms blank-form codes api-docs"),
    (EVERYONE, READ, "search identity report-sent healthz readyz api-docs-shortcut demo-mail"),
    (EVERYONE, BOTH, "apply claim report confirm-by-link undo-address-change"),
    (EVERYONE, BOTH, "account_login account_logout account_signup account_confirm_email"),
    (EVERYONE, BOTH, "account_reset_password account_reset_password_from_key mfa_authenticate"),
    (EVERYONE, READ, "account_inactive account_email_verification_sent"),
    (EVERYONE, READ, "account_reset_password_done account_reset_password_from_key_done"),
    (SIGNED_IN, READ, "start account mfa_index mfa_download_recovery_codes"),
    (SIGNED_IN, READ, "mfa_view_recovery_codes"),
    (SIGNED_IN, BOTH, "tokens account_email account_change_password account_reauthenticate"),
    (SIGNED_IN, BOTH, "mfa_activate_totp mfa_deactivate_totp mfa_reauthenticate"),
    (SIGNED_IN, BOTH, "mfa_generate_recovery_codes"),
    (EVERYONE, READ, "help contact privacy papers paper"),
    (APPLICANTS, READ, "mine owners my-data"),
    (APPLICANTS, BOTH, "first-page close-account"),
    (OWNER, BOTH, "step check invitation"),
    (OWNER, SEND, "discard take-up revoke-token"),
    (MEMBERS, READ, "application my-record owner members"),
    (MEMBERS, BOTH, "consent contacts confirm-all"),
    (MEMBERS, SEND, "withdraw begin-change confirm copy-vessel leave"),
    (MANAGERS, BOTH, "sell sale invite"),
    (MANAGERS, SEND, "member withdraw-invitation"),
    (MANAGERS | STAFF, READ, "proof"),
    (MEMBERS | STAFF, READ, "certificate helm-card"),
    (READERS, READ, "desk rescue-card rescue-pending rescue-near"),
    (READERS, BOTH, "rescue-note rescue-copy"),
    (STAFF, READ, "reports counter clean-up"),
    (STAFF, BOTH, "queue review open-report staff-record counter-new counter-change"),
    (STAFF, SEND, "clean-up-accept"),
    (STAFF, READ, "unreachable"),
    (STAFF, SEND, "confirm-for-owner not-duplicates"),
    (STAFF, READ, "register applicant find next-case duplicates"),
    (STAFF, BOTH, "correct mend ais-findings ais-finding"),
    (READERS, READ, "number"),
    (SUPERVISOR, READ, "period-report change-log ais-log"),
    (SUPERVISOR, BOTH, "office-settings"),
    (SUPERVISOR, SEND, "text-remove"),
    (STAFF, GET, "api:list_register"),
    (READERS, GET, "api:read_number"),
    (SUPERVISOR, READ, "dashboard offices jobs access-log import-refused export-register"),
    (SUPERVISOR, BOTH, "staff staff-member office office-new editions withheld withholding"),
    (SUPERVISOR, BOTH, "imports import ais-logs"),
    (SUPERVISOR, SEND, "staff-link staff-reset-factor job-run edition-remove import-discard"),
    (SUPERVISOR, SEND, "mail-resend"),
    (SUPERVISOR, READ, "itu-batches itu-held-back itu-fields itu-ship-form itu-notice-form"),
    (SUPERVISOR, READ, "itu-batch-file itu-batch-workbook itu-batch-note"),
    (SUPERVISOR, BOTH, "itu-batch itu-reconcile itu-reconciliation"),
    (SUPERVISOR, SEND, "itu-prepare"),
    (EVERYONE, READ, "api:openapi-json"),
    (EVERYONE, GET, "api:search_identities api:read_identity api:decode_value"),
    (APPLICANTS, SEND, "api:file_application"),
    (APPLICANTS, GET, "api:list_applicants"),
    (MEMBERS, SEND, "api:change_contacts"),
    (MEMBERS | STAFF, GET, "api:read_application"),
    (STAFF, SEND, "api:approve_application api:reject_application"),
    (READERS, GET, "api:download_copy api:read_changes api:list_pending api:read_pending"),
    (set(), set(), "api:api-root"),
]

WHO_MAY = {route: (who, how) for who, how, routes in _TABLE for route in routes.split()}
