from applications.audit.nightly import audit_register as audit_register
